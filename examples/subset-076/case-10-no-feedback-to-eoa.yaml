# The train has service brake feedback, and reports a brake pipe pressure that would lock T_bs1 at 0 s and T_bs2 at 2 s.
# The national value forbids its use, so T_bs stays 8 s and T_indication is 0.8 * 8 + 4 = 10.4 s in place of 9 s.
# After the intervention the driver brakes at 1 m/s2, which takes the train back behind P before the commanded brake acts.
title: "3130237 case 10: Q_NVSBFBPERM keeps feedback out of the SBD limits"
include: common.yaml
variants:
  mode: [FS, OS, LS]
values:
  target: EOA
  feedback: 0
  service_build_up_s: 8
driver:
  - {at_m: 1100, pressure_kpa: 430}
  - {at_m: 1360, wanted_kmh: 40}
end: {at_m: 1500}

expect:
  # SBI = 2050 - 25^2 / 1.25 - 25 * 8 = 1350, W = SBI - 50, P = SBI - 100, I = P - 260
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: indication
    at_m: [989.9, 992.6]
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: overspeed
    at_m: [1249.9, 1252.6]
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: warning
    at_m: [1299.9, 1302.6]
  - {event: TRACTION CUT OFF COMMAND STATE, M_TCO_COMMAND_STATE: 1, at_m: [1299.9, 1302.6]}
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: intervention
    at_m: [1349.9, 1352.6]
  - {event: SERVICE BRAKE COMMAND STATE, M_BRAKE_COMMAND_STATE: 1, at_m: [1349.9, 1352.6]}
  # 1360 + (25^2 - v^2) / 2 = 2050 - v^2 / 1.25 - 12 v gives v = 20.72 m/s, at 1457.8 m
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: indication
    at_m: [1457.2, 1460.3]
  - {event: TRACTION CUT OFF COMMAND STATE, M_TCO_COMMAND_STATE: 0, at_m: [1457.2, 1460.3]}
  - {event: SERVICE BRAKE COMMAND STATE, M_BRAKE_COMMAND_STATE: 0, at_m: [1457.2, 1460.3]}
