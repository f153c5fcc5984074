# Packet 71 declares the whole approach slippery. Each of the three caps is tried with a train that it applies to.
title: "3130237 case 3: A_NVMAXREDADH caps the deceleration on slippery rail"
include: common.yaml
variants:
  mode: [FS, OS, SR, LS]
  brakes: [independent, passenger, freight]
values:
  rail: slippery
  cap_1: 0.7 m/s2
  cap_2: 0.6 m/s2
  cap_3: 0.5 m/s2
  brake_position: {$brakes: {freight: freight_p, else: passenger_p}}
  independent_brake: {$brakes: {independent: true, else: false}}
end: {at_m: {$brakes: {independent: 1510, passenger: 1450, freight: 1380}}}

expect:
  - {at_m: 500, slippery: true}

  # A = min(0.8, 0.7)
  # LOA: SBI = 2201.9 - 482.9 - 52.0 - 75 - 5 = 1587.1, P = 1487.1, I = 1262.1
  # SR: SBI = 2155.0 - 482.9 - 52.0 - 75 - 5 = 1540.1, P = 1440.1, I = 1215.1
  - {only: {brakes: independent}, at_m: 1350, V_PERM: {$mode: {SR: [98.31, 98.41], else: [102.40, 102.50]}}, mode: $mode}
  - only: {brakes: independent}
    event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: overspeed
    at_m: {$mode: {SR: [1440, 1442.7], else: [1487, 1489.7]}}
    V_PERM: [89.5, 90]

  # A = min(0.8, 0.6)
  # LOA: SBI = 2227.2 - 563.3 - 52.0 - 75 - 5 = 1531.9, P = 1431.9, I = 1206.9
  # SR: SBI = 2155.0 - 563.3 - 52.0 - 75 - 5 = 1459.7, P = 1359.7, I = 1134.7
  - {only: {brakes: passenger}, at_m: 1300, V_PERM: {$mode: {SR: [94.78, 94.88], else: [100.33, 100.43]}}, mode: $mode}
  - only: {brakes: passenger}
    event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: overspeed
    at_m: {$mode: {SR: [1359.6, 1362.3], else: [1431.8, 1434.5]}}
    V_PERM: [89.5, 90]

  # A = min(0.8, 0.5)
  # LOA: SBI = 2262.7 - 676.0 - 52.0 - 75 - 5 = 1454.7, P = 1354.7, I = 1129.7
  # SR: SBI = 2155.0 - 676.0 - 52.0 - 75 - 5 = 1347.0, P = 1247.0, I = 1022.0
  - {only: {brakes: freight}, at_m: 1200, V_PERM: {$mode: {SR: [93.15, 93.25], else: [100.11, 100.21]}}, mode: $mode}
  - only: {brakes: freight}
    event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: overspeed
    at_m: {$mode: {SR: [1246.9, 1249.6], else: [1354.6, 1357.3]}}
    V_PERM: [89.5, 90]
