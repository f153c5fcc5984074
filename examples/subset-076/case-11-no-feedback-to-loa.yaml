# The train has service brake feedback, and reports a brake pipe pressure that would lock T_bs1 at 0 s and T_bs2 at 2 s.
# The national value forbids its use, so T_bs stays 8 s and T_indication is 0.8 * 8 + 4 = 10.4 s in place of 9 s.
# After the intervention the driver brakes at 1 m/s2, which takes the train back behind P before the commanded brake acts.
title: "3130237 case 11: Q_NVSBFBPERM keeps feedback out of the EBD limits"
include: common.yaml
variants:
  mode: [FS, OS, SR, LS]
values:
  feedback: 0
  service_build_up_s: 8
driver:
  - {at_m: 1250, pressure_kpa: 430}
  - {at_m: {$mode: {SR: 1485, else: 1510}}, wanted_kmh: 50}
end: {at_m: 1680}

expect:
  # LOA: SBI = 2182.9 - 422.5 - 52.0 - 200 - 5 = 1503.4, P = 1403.4, I = 1143.4
  # SR: SBI = 2155.0 - 422.5 - 52.0 - 200 - 5 = 1475.5, P = 1375.5, I = 1115.5
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: indication
    at_m: {$mode: {SR: [1115.4, 1118.1], else: [1143.3, 1146]}}
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: intervention
    at_m: {$mode: {SR: [1475.4, 1478.1], else: [1503.3, 1506]}}
    V_SBI: [89.5, 90]
  - {event: SERVICE BRAKE COMMAND STATE, M_BRAKE_COMMAND_STATE: 1, at_m: {$mode: {SR: [1475.4, 1478.1], else: [1503.3, 1506]}}}
  # Braking from b: b + (25^2 - v^2) / 2 = Z - (v + 1)^2 / 1.6 - 2 (v + 1) - 12 v - 5
  # LOA: v = 19.89 m/s, at 1624.7 m. SR: v = 19.75 m/s, at 1602.5 m.
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: indication
    at_m: {$mode: {SR: [1602, 1605.1], else: [1624.1, 1627.2]}}
  - {event: SERVICE BRAKE COMMAND STATE, M_BRAKE_COMMAND_STATE: 0, at_m: {$mode: {SR: [1602, 1605.1], else: [1624.1, 1627.2]}}}
