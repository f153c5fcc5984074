# etcs generate --line --system-version 2.1 --level 1 --seed 7 --length 3000 --invalid --fault missing-balise
# Fault: missing-balise, on a line of system version 2.1, seed 7. Clauses are those of SUBSET-026 3.6.0.
# What was changed: The balise with N_PIG 1 is taken out of balise group 101/766 at 1789 m. It has no duplicate.
# What must happen:
#   - The message of an announced group is not consistent, and is rejected. [3.16.2.4.1 a)]
#   - The service brake is commanded. [3.16.2.4.1 a)]
#   - The train is not tripped. [3.16.2.4.1 a)]
#   - The authority in the message is not used. [3.16.2.4.1 a)]
#   - The brake is released at standstill. [3.14.1.6]
# The train runs towards rising places, with its antenna 5 m behind its front. The places of radio messages and of
#   expectations are those of the front. They allow for any odometry within 5 m + 5 %.
format: 1
title: "missing-balise, clause 3.16.2.4.1 a), system version 2.1, seed 7"
system_version: "2.1"
step_s: 0.1
start: {mode: SR, level: 1, position_m: -25, session: false}
end: {at_m: 3050}

train:
  A_brake_emergency_ms2_steps: [[0, 1.2]]
  Kdry_rst_steps: [[0, 0.85]]
  Kwet_rst_steps: [[0, 0.9]]
  A_brake_service_ms2_steps: [[0, 1]]
  T_brake_emergency_s: 2
  T_brake_service_s: 2.5
  model: gamma
  brake_position: passenger_p
  length_m: 200
  max_speed_kmh: 200
  rotating_mass_percent: 5
  antenna_to_front_m: 5

# `etcs decode HEX --format yaml` gives a document, which may stand in place of its hex.
track:
  - at_m: 25
    balises:
      - "A102008CA17DC3102FBE007FE01716400A087FFFFFFFFFFFFFFFC0"  # S1, 101/763, N_PIG 0
      - "A1127F8CA17DC1505D2070C17E10C6075C17ED281A502FE2104560601421540FC8000008C07FC0849F4140B13FC6D02B200010001173FFC0454086803C0169B41FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFC"  # S1, 101/763, N_PIG 1
  - at_m: 473
    balises:
      - "A1127F8CA17E7FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFC0"  # G2, 101/764, N_PIG 1
      - "A1027F8CA17E7FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFC0"  # G2, 101/764, N_PIG 0
  - at_m: 947
    balises:
      - "A102008CA17EE2101302FE0C40BEA001FF8025390028202A8199000102103598281627F8DA05640002000212EFF81FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFC"  # S4 infill, 101/765, N_PIG 0
      - "A1127F8CA17EC15022A0D2817F1081FFFFFFFFFFFFFFFFFFFFFFC0"  # S4 infill, 101/765, N_PIG 1
  - at_m: 1789
    balises:
      - "A102008CA17F43002FA8007FE0094E400A087FFFFFFFFFFFFFFFC0"  # S4, 101/766, N_PIG 0 <- the fault
  - at_m: 1975
    balises:
      - "A102FF8CA17FBFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFC0"  # G5, 101/767, N_PIG 0
      - "A1137F8CA17FBFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFC0"  # G5, 101/767, N_PIG 1
  - at_m: 2899
    balises:
      - "A1027F8CA1807FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFC0"  # G6, 101/768, N_PIG 0
      - "A1127F8CA1807FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFC0"  # G6, 101/768, N_PIG 1

movement:
  speeds: [[-25, 200]]
  driver: obeys
  acknowledges_after_s: 2

expect:
  # 3.16.2.4.1 a): The message of an announced group is not consistent, and is rejected.
  - {event: "BALISE GROUP ERROR", NID_C: 101, NID_ERRORBG: 766, M_ERROR: 1, reaction: service_brake, at_m: [1791, 1866]}
  # 3.16.2.4.1 a): The service brake is commanded.
  - {event: "SERVICE BRAKE COMMAND STATE", M_BRAKE_COMMAND_STATE: 1, at_m: [1791, 1866]}
  # 3.16.2.4.1 a): The train is not tripped.
  - {never: "GENERAL MESSAGE", change: mode, mode: TR, at_m: [1791, 1866]}
  # 3.16.2.4.1 a): The authority in the message is not used.
  - {never: INFORMATION, what: "movement authority (packet 12)", outcome: accepted, at_m: [1791, 1866]}
  # 3.14.1.6: The brake is released at standstill.
  - {event: "SERVICE BRAKE COMMAND STATE", M_BRAKE_COMMAND_STATE: 0, kmh: 0}
