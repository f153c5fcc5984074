# A made-up packet 44 application: a detector tells the train which of its axle boxes run hot.
# Use it with: etcs decode --definitions examples/hot-box.yaml
variables:
  NID_DETECTOR: {bits: 12, title: Which detector measured}
  Q_SIDE: {bits: 2, title: Side of the train, values: {0: left, 1: right, 2: both}, spare: 3}
  M_TEMPERATURE: {bits: 9, signed: true, unit: °C, step: 0.5, title: Temperature of the axle box}

track_applications:
  300:
    name: HotBoxReport
    title: Hot axle box report
    senders: [balise, rbc]
    fields:
      - NID_DETECTOR
      - {list: boxes, of: HotBox, each: [N_AXLE, Q_SIDE, M_TEMPERATURE]}
