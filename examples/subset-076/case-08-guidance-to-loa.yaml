# The GUI (0.4 m/s2) has its foot at F, and comes before the P of case 9. V_P(d) = sqrt(V_target^2 + 0.8 (F - d - 5)).
title: "3130237 case 8: the guidance curve sets the permitted speed towards an EBD target"
include: common.yaml
variants:
  mode: [FS, OS, SR]
values:
  guidance: 1
end: {at_m: 1550}

expect:
  # P at the target speed, with f41(45 km/h) = 2.319 km/h: F = 2182.9 - 13.144^2 / 1.6 - 13.144 * 2 - 12.5 * 7 = 1961.2
  # In SR, with f41(0) = 2 km/h: F = 2155 - 0.556^2 / 1.6 - 0.556 * 2 = 2153.7
  # LOA: P = F - (25^2 - 12.5^2) / 0.8 - 5 = 1370.2. SR: P = F - 25^2 / 0.8 - 5 = 1367.4. I = P - 225.
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: indication
    at_m: {$mode: {SR: [1142.3, 1145], else: [1145.1, 1147.8]}}
    V_PERM: {$mode: {SR: [101.9, 102.2], else: [101.9, 102.2]}}
  - {at_m: 1350, V_PERM: {$mode: {SR: [90.95, 91.05], else: [91.11, 91.21]}}, mode: $mode}
  - {only: {mode: [FS, OS]}, at_m: 1350, V_TARGET: [44.9, 45.1], D_TARGET: [606, 606.3]} # F - 1350 - 5
  - event: SPEED AND DISTANCE MONITORING INFORMATION
    M_SDMTYPE: target
    M_SDMSUPSTAT: overspeed
    at_m: {$mode: {SR: [1367.3, 1370], else: [1370.1, 1372.8]}}
    V_PERM: [89.5, 90]
  - {never: SERVICE BRAKE COMMAND STATE, M_BRAKE_COMMAND_STATE: 1}
