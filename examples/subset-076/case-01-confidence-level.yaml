# The train approaches the same kind of target twice. V_PERM is read at the same distance from each, and must differ.
title: "3130237 case 1: M_NVEBCL selects the dry rail factor"
include: common.yaml
variants:
  mode: [FS, OS, SR, LS]
values:
  approaches: 2
  confidence: 0
  second_confidence: 1
end: {at_m: 3100}

expect:
  # 50 %: Kdry_rst = 1, A = 1.25 * 1 * 0.8 = 1
  # LOA: SBI = 2156.3 - 338.0 - 52.0 - 75 - 5 = 1686.3, P = 1586.3, I = 1361.3
  # SR: SBI = 2155.0 - 338.0 - 52.0 - 75 - 5 = 1685.0, P = 1585.0, I = 1360.0
  - {at_m: 1500, M_SDMSUPSTAT: indication, V_PERM: {$mode: {SR: [101.06, 101.16], else: [101.23, 101.33]}}, mode: $mode}
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: overspeed
    at_m: {$mode: {SR: [1584.9, 1587.6], else: [1586.2, 1588.9]}}
    V_PERM: [89.5, 90]

  - {only: {level: 1}, event: TELEGRAM FROM BALISE}
  - {only: {level: [2, 3]}, event: MESSAGE FROM RBC, NID_MESSAGE: {$mode: {SR: 24, else: 3}}}
  # 90 %: Kdry_rst = 0.9, A = 1.25 * 0.9 * 0.8 = 0.9
  # LOA: SBI = 3668.2 - 375.6 - 52.0 - 75 - 5 = 3160.6, P = 3060.6, I = 2835.6
  # SR: SBI = 3655.0 - 375.6 - 52.0 - 75 - 5 = 3147.4, P = 3047.4, I = 2822.4
  - {at_m: 3000, M_SDMSUPSTAT: indication, V_PERM: {$mode: {SR: [95.69, 95.79], else: [97.22, 97.32]}}, mode: $mode}
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: overspeed
    at_m: {$mode: {SR: [3047.3, 3050], else: [3060.5, 3063.2]}}
    V_PERM: [89.5, 90]
  - {never: SERVICE BRAKE COMMAND STATE, M_BRAKE_COMMAND_STATE: 1}
