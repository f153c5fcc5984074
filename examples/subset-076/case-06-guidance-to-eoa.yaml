# The danger point is 400 m beyond the EOA, so the SBD (0.625 m/s2) and the estimated front decide.
title: "3130237 case 6: the guidance curve sets the permitted speed towards an EOA"
include: common.yaml
variants:
  mode: [FS, OS]
values:
  target: EOA
  guidance: 1
end: {at_m: 1400}

expect:
  # The GUI (0.4 m/s2) comes before the 1375 m of case 7: P = 2050 - 25^2 / 0.8 = 1268.75, I = P - 225.
  # V_P(d) = sqrt(0.8 (2050 - d))
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: indication
    at_m: [1043.7, 1046.3]
    V_PERM: [101.9, 102.2]
  - {at_m: 1200, V_PERM: [93.83, 93.93], mode: $mode}
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: overspeed
    at_m: [1268.7, 1271.3]
    V_PERM: [89.5, 90]
  - {never: SERVICE BRAKE COMMAND STATE, M_BRAKE_COMMAND_STATE: 1}
