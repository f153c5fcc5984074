title: A temporary speed restriction from a group that is unlinked, or linked
variants: {link: [unlinked, linked]}
train: passenger-train.yaml
start: {mode: FS, level: 1, kmh: 120}
end: {at_m: 3000}
track:
  - at_m: 10
    group:
      NID_C: 1
      NID_BG: 1
      packets:
        - {NID_PACKET: 12, Q_DIR: nominal, Q_SCALE: 1 m, V_MAIN: 140 km/h, V_EMA: 0 km/h, T_EMA: infinite, L_ENDSECTION: 6 km}
        - {NID_PACKET: 21, Q_DIR: nominal, Q_SCALE: 1 m, gradients: [{D_GRADIENT: 0 m, Q_GDIR: uphill, G_A: 0}]}
        - {NID_PACKET: 27, Q_DIR: nominal, Q_SCALE: 1 m, segments: [{D_STATIC: 0 m, V_STATIC: 140 km/h, Q_FRONT: 1}]}
        - only: {link: linked}
          NID_PACKET: 5
          Q_DIR: nominal
          Q_SCALE: 1 m
          links: [{D_LINK: 490 m, NID_BG: 2, Q_LINKORIENTATION: nominal, Q_LINKREACTION: service brake, Q_LOCACC: 5 m}]
  - at_m: 500
    group:
      NID_C: 1
      NID_BG: 2
      Q_LINK: $link
      packets:
        - {NID_PACKET: 65, Q_DIR: nominal, Q_SCALE: 1 m, NID_TSR: 1, D_TSR: 1500 m, L_TSR: 300 m, Q_FRONT: 0, V_TSR: 40 km/h}
expect:
  - {event: SERVICE BRAKE COMMAND STATE, M_BRAKE_COMMAND_STATE: 1}
  - {at_m: 2100, V_PERM: 40}
