# Mode transitions (4.6).

# 4.6.3. A condition holds if all its facts do; `!` negates one. facts.py lists the facts.
conditions:
  1: "SELECTS_ISOLATION"
  2: "DESK_OPEN"
  3: "!SLEEPING STANDSTILL"
  4: "POWERED"
  5: "STANDSTILL !RADIO_LEVEL SELECTS_SHUNTING"
  6: "STANDSTILL RADIO_LEVEL SHUNTING_GRANTED"
  7: "ACKNOWLEDGES_TR STANDSTILL ETCS_LEVEL"
  8: "ACKNOWLEDGES_SR"
  10: "TRAIN_DATA AUTHORITY !MODE_REQUIRED"
  12: "ANTENNA_PAST_END LEVEL_1"
  13: "FAULT"
  14: "SLEEPING STANDSTILL !DESK_OPEN"
  15: "ACKNOWLEDGES_OS"
  16: "FRONT_PAST_END RADIO_LEVEL"
  17: "LINKING_TRIP"
  18: "TRIP_ORDER !OVERRIDE"
  19: "SELECTS_EXIT_SHUNTING STANDSTILL"
  20: "EMERGENCY_STOP"
  21: "ENTERS_LEVEL_0"
  22: "DESK_OPEN STOP_ON_DESK_OPENING"
  23: "DESK_OPEN !STOP_ON_DESK_OPENING"
  25: "ENTERS_ETCS_LEVEL AUTHORITY !MODE_REQUIRED"
  26: "!DESK_OPEN CONTINUES_SHUNTING PASSIVE_SHUNTING"
  27: "!DESK_OPEN !CONTINUES_SHUNTING"
  28: "!DESK_OPEN"
  29: "!POWERED"
  30: "!DESK_OPEN !PASSIVE_SHUNTING"
  31: "AUTHORITY !MODE_REQUIRED RADIO_LEVEL"
  32: "AUTHORITY !MODE_REQUIRED LEVEL_1 !TRIP_ORDER"
  34: "IN_OS_AREA ENTERS_ETCS_LEVEL"
  35: "SELECTS_SHUNTING NATIONAL_TRIP"
  36: "UNLISTED_IN_SR !OVERRIDE"
  37: "SELECTS_OVERRIDE"
  38: "LEAVES_LEVEL_NTC NATIONAL_TRIP"
  39: "ENTERS_ETCS_LEVEL !AUTHORITY"
  40: "IN_OS_AREA"
  41: "CONTACT_TRIP"
  42: "PAST_SR_DISTANCE !OVERRIDE"
  43: "PAST_FORMER_END !OVERRIDE"
  44: "OVERRIDE ENTERS_ETCS_LEVEL LEVEL_1"
  45: "OVERRIDE !UNCONDITIONAL_STOP_STORED ENTERS_ETCS_LEVEL RADIO_LEVEL"
  46: "SELECTS_NON_LEADING STANDSTILL NON_LEADING"
  47: "!NON_LEADING STANDSTILL"
  49: "STOP_IF_SHUNTING !OVERRIDE"
  50: "ACKNOWLEDGES_SH"
  51: "IN_SH_AREA"
  52: "UNLISTED_IN_SH !OVERRIDE"
  54: "STOP_IF_SR !OVERRIDE"
  56: "ENTERS_LEVEL_NTC"
  58: "LEVEL_NTC ACKNOWLEDGES_SN"
  59: "STANDSTILL ACKNOWLEDGES_RV"
  60: "ACKNOWLEDGES_UN"
  61: "IN_SH_AREA ENTERS_ETCS_LEVEL"
  62: "ACKNOWLEDGES_TR STANDSTILL LEVEL_0 TRAIN_DATA"
  63: "ACKNOWLEDGES_TR STANDSTILL LEVEL_NTC TRAIN_DATA"
  65: "UNSUPPORTED_VERSION ETCS_LEVEL"
  66: "WRONG_DIRECTION"
  67: "ENTERS_ETCS_LEVEL LEVEL_1 TRIP_ORDER !OVERRIDE"
  68: "ACKNOWLEDGES_TR STANDSTILL !ETCS_LEVEL !TRAIN_DATA"
  69: "BEHIND_DESCRIPTION"
  70: "ACKNOWLEDGES_LS"
  71: "IN_LS_AREA ENTERS_ETCS_LEVEL"
  72: "IN_LS_AREA"
  73: "IN_OS_AREA !NEAR_LS_AREA"
  74: "IN_LS_AREA !NEAR_OS_AREA"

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
