# V_ura drops out of the formulas, so U = V = 25 m/s.
title: "3130237 case 4: Q_NVINHSMICPERM leaves the speed inaccuracy out"
include: common.yaml
variants:
  mode: [FS]
values:
  no_compensation: 1
end: {at_m: 1600}

expect:
  # LOA: SBI = 2182.9 - 390.6 - 50.0 - 75 - 5 = 1662.3, P = 1562.3, I = 1337.3
  - {at_m: 1500, M_SDMSUPSTAT: indication, V_SBI: [107.03, 107.13], mode: $mode}
  # At P: V_SBI = sqrt(25^2 + 1.6 * 100) = 28.02 m/s
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: overspeed
    at_m: [1562.2, 1564.9]
    V_SBI: [100.5, 101]
  - {never: SERVICE BRAKE COMMAND STATE, M_BRAKE_COMMAND_STATE: 1}
