# The run of case 8, with the guidance curve inhibited.
title: "3130237 case 9: without the guidance curve the EBD sets the permitted speed"
include: common.yaml
variants:
  mode: [FS, OS, SR]
values:
  guidance: 0
end: {at_m: 1550}

expect:
  # LOA: SBI = 2182.9 - 422.5 - 52.0 - 75 - 5 = 1628.4, P = 1528.4, I = 1303.4
  # SR: SBI = 2155.0 - 422.5 - 52.0 - 75 - 5 = 1600.5, P = 1500.5, I = 1275.5
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: indication
    at_m: {$mode: {SR: [1275.4, 1278.1], else: [1303.3, 1306]}}
    V_PERM: {$mode: {SR: [111.9, 112.4], else: [111.9, 112.4]}}
  - {at_m: 1350, V_PERM: {$mode: {SR: [105.35, 105.45], else: [107.98, 108.08]}}, mode: $mode}
  # P at the target speed, with f41(45 km/h) = 2.319 km/h: F = 2182.9 - 13.144^2 / 1.6 - 13.144 * 2 - 12.5 * 7 = 1961.2
  - {only: {mode: [FS, OS]}, at_m: 1350, V_TARGET: [44.9, 45.1], D_TARGET: [606, 606.3]} # F - 1350 - 5
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: overspeed
    at_m: {$mode: {SR: [1500.4, 1503.1], else: [1528.3, 1531]}}
    V_PERM: [89.5, 90]
  - {never: SERVICE BRAKE COMMAND STATE, M_BRAKE_COMMAND_STATE: 1}
