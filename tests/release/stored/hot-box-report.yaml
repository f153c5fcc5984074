NID_C: 1
NID_BG: 2
Q_LINK: 1
packets:
  - {NID_PACKET: 44, Q_DIR: both, NID_XUSER: 300, NID_DETECTOR: 7, boxes: [{N_AXLE: 3, Q_SIDE: right, M_TEMPERATURE: -1.5 °C}]}
