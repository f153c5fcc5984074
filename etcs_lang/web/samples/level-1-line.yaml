# etcs generate --line --system-version 2.1 --level 1 --seed 2 --length 12000
format: 1
title: A made-up level 1 line of 12000 m
version: "2.1"
NID_C: 372
end_m: 12000
balises: auto
spacing_m: 3
speeds: [[0, 90], [4689, 120]]
gradients: [[0, -5], [875, 3], [4053, 6], [5860, 4]]

restrictions:
  - {from_m: 6716, to_m: 6790, speed: 105, NID_TSR: 83}
  - {from_m: 9730, to_m: 9765, speed: 35}

groups:
  - name: S1
    NID_BG: 16382
    at_m: 23
    duplicated: true
    Q_LOCACC: 6
    Q_LINKREACTION: no reaction
    signal_m: 59
    aspects:
      clear:
        authority_to_m: 7345
        overlap_m: 7607
        overlap_release: 30
        overlap_timer: 1022
        overlap_timer_start_m: 7206
      caution: {authority_to_m: 3417, danger_point_m: 3531, release: 40, overlap_m: 3770, overlap_release: calculated}
      stop: {V_MAIN: 0}
    packets: [{NID_PACKET: 39, Q_DIR: nominal, D_TRACTION: 710 m, M_VOLTAGE: 0}]
  - name: S2
    NID_BG: 9
    at_m: 3381
    signal_m: 3417
    aspects:
      clear:
        authority_to_m: 7345
        overlap_m: 7607
        overlap_release: 30
        overlap_timer: 1022
        overlap_timer_start_m: 7206
      stop: {V_MAIN: 0}
  - name: S3
    NID_BG: 19
    at_m: 7309
    signal_m: 7345
    aspects:
      clear: {authority_to_m: 11990, danger_point_m: 12000, release: national}
      caution: {authority_to_m: 11041, danger_point_m: 11109, release: calculated, V_MAIN: 25}
      restricted: {authority_to_m: 11041, danger_point_m: 11109, release: calculated}
      stop: {V_MAIN: 0}
  - name: S4
    NID_BG: 29
    at_m: 11005
    signal_m: 11041
    aspects:
      clear: {authority_to_m: 11990, danger_point_m: 12000, release: national}
      restricted: {authority_to_m: 11990, danger_point_m: 12000, release: national}
      stop: {V_MAIN: 0}
  - {name: G5, NID_BG: 39, at_m: 11909, faces: falling, Q_LOCACC: 2}
