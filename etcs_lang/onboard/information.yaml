# What is accepted from the trackside (4.8), and what is forgotten on entering a mode (4.10).

# A is accepted, R rejected, - not applicable. Numbers are the table's exceptions, which acceptance.py applies.
# `direct` (balise, loop) and `rbc` go by level: 0, NTC, 1, 2, 3 (4.8.3.1).
# `modes`: NP SB PS SH FS LS SR OS SL NL UN TR PT SF IS SN RV (4.8.4).
information:
  national values:
    packets: [3]
    direct: A A A A A
    rbc: R2 R2 R2 A A
    modes: "- A2 A A A A A A A A A A A1 - - A A"
  linking:
    packets: [5]
    direct: R1 R1 A R1 R1
    rbc: R2 R2 R2 A3 A3
    modes: "- A2,4 R R A A A A R A A R A1 - - A R"
  trip order:
    direct: R1 R1 A R1 R1
    modes: "- A2,4 R R A A A A R R A R A1 - - A R"
  movement authority:
    packets: [12, 15, 80, 49]
    direct: R1 R1 A4 R1 R1
    rbc: R2 R2 R2 A3,4,5 A3,4,5
    modes: "- A2,4 R R A A A A R R A R A1 - - A R"
  repositioning:
    packets: [16]
    direct: R R A R R
    modes: "- R R R A A R A R R R R R - - R R"
  gradient profile:
    packets: [21]
    direct: R1 R1 A R1 R1
    rbc: R2 R2 R2 A3 A3
    modes: "- A2,4 R R A A A A R R A R A1 - - A R"
  static speed profile:
    packets: [27]
    direct: R1 R1 A R1 R1
    rbc: R2 R2 R2 A3 A3
    modes: "- A2,4 R R A A A A R R A R A1 - - A R"
  axle load speed profile:
    packets: [51]
    direct: R1 R1 A R1 R1
    rbc: R2 R2 R2 A3 A3
    modes: "- A2,4 R R A A A A R R A R A1 - - A R"
  level transition order:
    packets: [41]
    direct: A A A A A
    rbc: A A A A A
    modes: "- A2 A7 A7 A A A A A A A A A1,5 - - A R"
  conditional level transition order:
    packets: [46]
    direct: A11 A11 A11 A11 A11
    modes: "- A2 A7 A7 A A A A A A A A A1,5 - - A R"
  session management:
    packets: [42]
    direct: A A A A14 A14
    rbc: A A A A A
    modes: "- A A3 A3 A A A A A A A A A1 - - A A"
  radio network registration:
    packets: [45]
    direct: A A A A A
    rbc: A A A A A
    modes: "- A2 A A A A A A A A A A A1 - - A A"
  MA request parameters:
    packets: [57]
    rbc: A A A A A
    modes: "- A2 R R A A A A R R A R A1 - - A R"
  position report parameters:
    packets: [58]
    rbc: A A A A A
    modes: "- A2 R R A A A A R A A R A1 - - A A"
  SR authorisation:
    packets: [63]
    messages: [2]
    rbc: R R R A3 A3
    modes: "- A2,4 R R R R A R R R R R A1 - - R R"
  stop if in SR:
    packets: [137]
    direct: R R A A A
    modes: "- R R R R R A R R R R R R - - R R"
  SR distance from loop:
    packets: [13]
    direct: R R A R R
    modes: "- R R R R R A6 R R R R R R - - R R"
  temporary speed restriction:
    packets: [65]
    direct: A R1,2 A A8 A8
    rbc: R2 R2 R2 A3 A3
    modes: "- A2,4 R R A A A A R R A A A1 - - A R"
  TSR revocation:
    packets: [66]
    direct: A R1,2 A A A
    rbc: R2 R2 R2 A3 A3
    modes: "- A2,4 R R A A A A R R A A A1 - - A R"
  inhibition of TSRs from balises:
    packets: [64]
    rbc: R2 R2 R2 A A
    modes: "- A2 R R A A A A R R A A A1 - - A R"
  default gradient for TSR:
    packets: [141]
    direct: A R1,2 A A A
    modes: "- A2,4 R R A A A A R R A A A1 - - A R"
  route suitability:
    packets: [70]
    direct: R1 R1 A R1 R1
    rbc: R2 R2 R2 A3 A3
    modes: "- A2,4 R R A A A A R R A R A1 - - A R"
  adhesion factor:
    packets: [71]
    direct: R1 R1 A R R
    rbc: R2 R2 R2 A A
    modes: "- A2,4 R R A A A A R R A R A1 - - A R"
  plain text:
    packets: [72, 73]
    direct: A R1,2 A A A
    rbc: R2 R2 R2 A12 A12
    modes: "- A2 R R A A A A R R A A A1 - - A A"
  fixed text:
    packets: [76, 74]
    direct: A R1,2 A A A
    rbc: R2 R2 R2 A12 A12
    modes: "- A2 R R A A A A R R A A A1 - - A A"
  geographical position:
    packets: [79]
    direct: A R1,2 A A A
    rbc: R2 R2 R2 A A
    modes: "- A2 R R A A A A R A A A A1 - - A R"
  RBC transition order:
    packets: [131]
    direct: R R R A A
    rbc: R R R A3 A3
    modes: "- A2,4 A8 A8 A A A A A A R A A1 - - R R"
  danger for shunting:
    packets: [132]
    direct: A13 A13 A A A
    modes: "- R R A R R R R R R R R R - - R R"
  stop shunting on desk opening:
    packets: [135]
    direct: A A A A A
    modes: "- R A R R R R R R R R R R - - R R"
  radio infill area:
    packets: [133]
    direct: R R A R1 R1
    modes: "- R R R A A A A R R R R R - - R R"
  session with a neighbouring RIU:
    packets: [143]
    direct: R R A R R
    modes: "- R R R A A A A R R R R R - - R R"
  end of loop marker:
    packets: [134]
    direct: A A A A A
    modes: "- R R A A A A A A A A A R - - A A"
  coordinate system assignment:
    messages: [45]
    rbc: A10 A10 A10 A10 A10
    modes: "- A2 R R R R A R R A A R A1 - - A R"
  track conditions:
    packets: [68, 69, 39, 40]
    direct: R1 R1 A R1 R1
    rbc: R2 R2 R2 A3 A3
    modes: "- A2,4 R R A A A A R A A A A1 - - A R"
  big metal masses:
    packets: [67]
    direct: A A A A A
    modes: "- A2,4 A A A A A A A A A A A1 - - A R"
  recognition of exit from trip:
    messages: [6]
    rbc: R R R A A
    modes: "- R R R R R R R R R R R A - - R R"
  acknowledgement of train data:
    messages: [8]
    rbc: A A A A A
    modes: "- A2 R R A A A A R R A A A - - A A"
  request to shorten the authority:
    messages: [9]
    rbc: R R R A3,4,5 A3,4,5
    modes: "- R R R A A R A R R R R R - - R R"
  unconditional emergency stop:
    messages: [16]
    rbc: R2 R2 R2 A A
    modes: "- A2 R R A A A A R R A R R - - A R"
  conditional emergency stop:
    messages: [15]
    rbc: R2 R2 R2 A A
    modes: "- R R R A A R A R R A R R - - A R"
  revocation of an emergency stop:
    messages: [18]
    rbc: R R R A A
    modes: "- R R R A A R A R R R R A1 - - R R"
  shunting refused:
    messages: [27]
    rbc: R R R A3 A3
    modes: "- A2 R R A A A A R R R R A1 - - R R"
  shunting authorised:
    messages: [28]
    rbc: R R R A3 A3
    modes: "- A2 R R A A A A R R R R A1 - - R R"
  trackside system version:
    messages: [32]
    direct: A A A A A
    rbc: A A A A A
    modes: "- A A A A A A A A A A A A - - A A"
  system version order:
    packets: [2]
    direct: A A A A A
    modes: "- A A A A A A A A A A A A - - A A"
  track ahead free request:
    messages: [34]
    rbc: R R R A3 A3
    modes: "- A2 R R R A A A R R R R A1 - - R R"
  train running number:
    packets: [140]
    rbc: R R R A A
    modes: "- A2 R R A A A A R A R A A - - R A"
  end of session acknowledged:
    messages: [39]
    direct: A A A A A
    rbc: A A A A A
    modes: "- A A A A A A A A A A A A - - A A"
  train rejected:
    messages: [40]
    rbc: R R R A A
    modes: "- A2 R R R R R R R R R R R - - R R"
  train accepted:
    messages: [41]
    rbc: R R R A A
    modes: "- A2 R R R R R R R R R R R - - R R"
  start position confirmed:
    messages: [43]
    rbc: R R R A A
    modes: "- A2 R R R R R R R R R R R - - R R"
  reversing area:
    packets: [138]
    direct: R1 R1 A R1 R1
    rbc: R2 R2 R2 A3 A3
    modes: "- A2,4 R R A A A A R R A R A1 - - A A"
  reversing supervision:
    packets: [139]
    direct: R1 R1 A R1 R1
    rbc: R2 R2 R2 A3 A3
    modes: "- A2,4 R R A A A A R R A R A1 - - A A"
  default information:
    packets: [254]
    direct: A A A A A
    modes: "- A2 A A A A A A A A A A A - - A A"
  track ahead free up to the border:
    packets: [90]
    direct: A9 A9 A9 R R
    modes: "- A2 R R A A A A R R A A A - - A R"
  permitted braking distance:
    packets: [52]
    direct: R1 R1 A R1 R1
    rbc: R2 R2 R2 A3 A3
    modes: "- A2,4 R R A A A A R R A R A1 - - A R"
  level crossing:
    packets: [88]
    direct: R1,2 R1,2 A A A
    rbc: R2 R2 R2 A3 A3
    modes: "- A2,4 R R A A A A R R A R A1 - - A R"
  virtual balise cover order:
    packets: [6]
    direct: A A A A A
    modes: "- A A A A A A A A A A A A - - A A"
  generic LS marker:
    packets: [181]
    direct: A A A A A
    modes: "- A A A A A A A A A A A A - - A A"
  LSSMA display order:
    packets: [180]
    direct: R1 R1 A R1 R1
    rbc: R2 R2 R2 A3,5 A3,5
    modes: "- R R R A9 A A9 A9 R R A9 R R - - A9 R"
  data for other applications:
    packets: [44]
    direct: A A A A A
    rbc: A A A A A
    modes: "- A A A A A A A A A A A A - - A A"

# The modes whose entry resets each part of the track description or of the on-board's state.
forgotten:
  next_values: NP
  links: NP SB PS SH SR SL NL UN TR SN RV
  expected: NP SB PS SH SR SL NL UN TR SN RV
  authority: NP SB PS SH SR SL NL UN TR SN RV
  gradients: NP SB PS SH SR SL NL UN TR SN RV
  line_speeds: NP SB PS SH SR SL NL UN TR SN RV
  axle_loads: NP SB PS SH SR SL NL UN TR SN RV
  level_order: NP SB SH SR SL NL UN SN RV
  stops_on_desk_opening: NP SB SL
  shunting_groups: NP SB SR SL NL UN TR SN RV
  reporting: NP
  staff_responsible: NP SB PS SH FS LS OS SL NL UN TR SN RV
  temporary: NP SB PS SH SL NL SN RV
  ignores_balise_tsrs: NP SB PS SH SR SL NL UN SN RV
  tsr_gradient: NP SB PS SH SL NL SN RV
  signalled: NP SB PS SH SR SL NL UN TR SN RV
  slippery: NP SB PS SH SL NL SN
  driver_says_slippery: NP SB PS SH SL NL
  mode_areas: NP SB PS SH SR SL NL UN TR SN RV
  conditions: NP SB PS SH SR SL UN SN RV
  emergencies: NP SB PS SH SR SL NL UN SN RV
  has_train_data: NP SB SH
  reversing_area: NP SB PS SH SR SL NL UN TR SN
  reversing: NP SB PS SH SR SL NL UN TR SN
  crossings: NP SB PS SH SR SL NL UN TR SN RV
  session: NP
