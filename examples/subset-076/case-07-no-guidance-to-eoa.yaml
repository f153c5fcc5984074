# The danger point is 400 m beyond the EOA, so the SBD (0.625 m/s2) and the estimated front decide.
title: "3130237 case 7: without the guidance curve the SBD sets the permitted speed"
include: common.yaml
variants:
  mode: [FS, OS]
values:
  target: EOA
  guidance: 0
end: {at_m: 1400}

expect:
  # P = 2050 - 25^2 / 1.25 - 25 * (3 + 4) = 1375, I = P - 225.
  # V_P(d) = sqrt(1.25 (2050 - 175 - d))
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: indication
    at_m: [1149.9, 1152.6]
    V_PERM: [108.1, 108.5]
  - {at_m: 1200, V_PERM: [104.52, 104.62], mode: $mode}
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: overspeed
    at_m: [1374.9, 1377.6]
    V_PERM: [89.5, 90]
  - {never: SERVICE BRAKE COMMAND STATE, M_BRAKE_COMMAND_STATE: 1}
