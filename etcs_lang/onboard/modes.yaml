# Mode transitions (4.6).

# 4.6.3. A condition holds if all its facts do; `!` negates one. modes.py says when each fact holds.
conditions:
  1: "selects_isolation"
  2: "desk_open"
  3: "!sleeping standstill"
  4: "powered"
  5: "standstill !radio_level selects_shunting"
  6: "standstill radio_level shunting_granted"
  7: "acknowledges_TR standstill etcs_level"
  8: "acknowledges_SR"
  10: "train_data authority !mode_required"
  12: "antenna_past_end level_1"
  13: "fault"
  14: "sleeping standstill !desk_open"
  15: "acknowledges_OS"
  16: "front_past_end radio_level"
  17: "linking_trip"
  18: "trip_order !override"
  19: "selects_exit_shunting standstill"
  20: "emergency_stop"
  21: "enters_level_0"
  22: "desk_open stop_on_desk_opening"
  23: "desk_open !stop_on_desk_opening"
  25: "enters_etcs_level authority !mode_required"
  26: "!desk_open continues_shunting passive_shunting"
  27: "!desk_open !continues_shunting"
  28: "!desk_open"
  29: "!powered"
  30: "!desk_open !passive_shunting"
  31: "authority !mode_required radio_level"
  32: "authority !mode_required level_1 !trip_order"
  34: "in_OS_area enters_etcs_level"
  35: "selects_shunting national_trip"
  36: "unlisted_in_SR !override"
  37: "selects_override"
  38: "leaves_level_NTC national_trip"
  39: "enters_etcs_level !authority"
  40: "in_OS_area"
  41: "contact_trip"
  42: "past_SR_distance !override"
  43: "past_former_end !override"
  44: "override enters_etcs_level level_1"
  45: "override !unconditional_stop_stored enters_etcs_level radio_level"
  46: "selects_non_leading standstill non_leading"
  47: "!non_leading standstill"
  49: "stop_if_shunting !override"
  50: "acknowledges_SH"
  51: "in_SH_area"
  52: "unlisted_in_SH !override"
  54: "stop_if_SR !override"
  56: "enters_level_NTC"
  58: "level_NTC acknowledges_SN"
  59: "standstill acknowledges_RV"
  60: "acknowledges_UN"
  61: "in_SH_area enters_etcs_level"
  62: "acknowledges_TR standstill level_0 train_data"
  63: "acknowledges_TR standstill level_NTC train_data"
  65: "unsupported_version etcs_level"
  66: "wrong_direction"
  67: "enters_etcs_level level_1 trip_order !override"
  68: "acknowledges_TR standstill !etcs_level !train_data"
  69: "behind_description"
  70: "acknowledges_LS"
  71: "in_LS_area enters_etcs_level"
  72: "in_LS_area"
  73: "in_OS_area !near_LS_area"
  74: "in_LS_area !near_OS_area"

# 4.6.2. From a mode, by falling priority: the modes that share that priority, each with its alternative conditions.
transitions:
  NP:
    1: {IS: [1]}
    2: {SB: [4]}
  SB:
    1: {IS: [1]}
    2: {NP: [29]}
    3: {SF: [13]}
    4: {TR: [20]}
    5: {SL: [14]}
    6: {NL: [46]}
    7: {SH: [5, 6, 50], FS: [10], LS: [70], SR: [8, 37], OS: [15], UN: [60], SN: [58]}
  PS:
    1: {IS: [1]}
    2: {NP: [29]}
    3: {SF: [13]}
    4: {SB: [22], SH: [23], SL: [14]}
  SH:
    1: {IS: [1]}
    2: {NP: [29]}
    3: {SF: [13]}
    4: {TR: [49, 52, 65]}
    5: {SB: [19, 27, 30], PS: [26], NL: [46]}
  FS:
    1: {IS: [1]}
    2: {NP: [29]}
    3: {SF: [13]}
    4: {TR: [12, 16, 17, 18, 20, 41, 65, 66, 69]}
    5: {SB: [28]}
    6: {SH: [5, 6, 50, 51], LS: [70, 72], SR: [37], OS: [15, 40], NL: [46], UN: [21], SN: [56], RV: [59]}
  LS:
    1: {IS: [1]}
    2: {NP: [29]}
    3: {SF: [13]}
    4: {TR: [12, 16, 17, 18, 20, 41, 65, 66, 69]}
    5: {SB: [28]}
    6: {SH: [5, 6, 50, 51], FS: [31, 32], SR: [37], OS: [15, 73], NL: [46], UN: [21], SN: [56], RV: [59]}
  SR:
    1: {IS: [1]}
    2: {NP: [29]}
    3: {SF: [13]}
    4: {TR: [18, 20, 42, 43, 36, 54, 65]}
    5: {SB: [28]}
    6: {SH: [5, 6, 51], FS: [31, 32], LS: [72], OS: [40], NL: [46], UN: [21], SN: [56]}
  OS:
    1: {IS: [1]}
    2: {NP: [29]}
    3: {SF: [13]}
    4: {TR: [12, 16, 17, 18, 20, 41, 65, 66, 69]}
    5: {SB: [28]}
    6: {SH: [5, 6, 50, 51], FS: [31, 32], LS: [70, 74], SR: [37], NL: [46], UN: [21], SN: [56], RV: [59]}
  SL:
    1: {IS: [1]}
    2: {NP: [29]}
    3: {SB: [2, 3]}
  NL:
    1: {IS: [1]}
    2: {NP: [29]}
    3: {SB: [28, 47]}
  UN:
    1: {IS: [1]}
    2: {NP: [29]}
    3: {SF: [13]}
    4: {SR: [44, 45]}
    5: {TR: [67, 39, 20]}
    6: {SB: [28]}
    7: {SH: [5, 61], FS: [25], LS: [71], OS: [34], SN: [56]}
  TR:
    1: {IS: [1]}
    2: {NP: [29]}
    3: {SF: [13]}
    4: {SH: [68], UN: [62], PT: [7], SN: [63]}
  PT:
    1: {IS: [1]}
    2: {NP: [29]}
    3: {SF: [13]}
    4: {SB: [28]}
    5: {SH: [5, 6, 50], FS: [31], LS: [70], SR: [8, 37], OS: [15]}
  SF:
    1: {IS: [1]}
    2: {NP: [29]}
  SN:
    1: {IS: [1]}
    2: {NP: [29]}
    3: {SF: [13]}
    4: {SR: [44, 45]}
    5: {TR: [67, 39, 38, 35, 20]}
    6: {SB: [28]}
    7: {SH: [5, 61], FS: [25], LS: [71], OS: [34], UN: [21]}
  RV:
    1: {IS: [1]}
    2: {NP: [29]}
    3: {SF: [13]}
    4: {SB: [28]}
