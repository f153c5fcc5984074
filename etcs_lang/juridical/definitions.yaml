# SUBSET-027 4.0.0, clause 4.2, in the row syntax of packet_defs/. Variables that are not declared here are SUBSET-026's.
# A message that `carries` a telegram or radio message has it after its fields. Where no source settles a body, it is a `rest`.

types:
  speed: {bits: 10, unit: km/h, spare: 601-1022, values: {1023: none}}
  command: {bits: 1, values: {0: not commanded, 1: commanded}}
  state: {bits: 1, values: {0: inactive, 1: active}}
  fitted: {bits: 1, values: {0: not implemented, 1: implemented}}
  offset: {bits: 16, signed: true, step: Q_SCALE}
  consist: {bits: 12, unit: m}

variables:
  NID_MESSAGE_JRU: {bits: 8, rename: NID_MESSAGE}
  L_MESSAGE_JRU: {bits: 11, rename: L_MESSAGE, unit: bytes}
  YEAR: {bits: 7, spare: 100-126, values: {127: unknown}}
  MONTH: {bits: 4, spare: [0, 13-14], values: {15: unknown}}
  DAY: {bits: 5, values: {0: unknown}}
  HOUR: {bits: 5, spare: 24-30, values: {31: unknown}}
  MINUTES: {bits: 6, spare: 60-62, values: {63: unknown}}
  SECONDS: {bits: 6, spare: 60-62, values: {63: unknown}}
  TTS: {bits: 5, unit: s, step: 0.05, spare: 20-30, values: {31: unknown}}
  Q_LRBG: {bits: 2, spare: 3, values: {0: no LRBG, 1: the LRBG is the SOLR, 2: another LRBG}}
  V_TRAIN: {like: speed, change: {1023: standstill}}
  M_BRAKE_COMMAND_STATE: {like: command}
  M_TCO_COMMAND_STATE: {like: command}
  NID_ERRORBG: {bits: 14, values: {16383: unknown}}
  M_DRIVERACTIONS:
    bits: 8
    spare: [37, 56-255]
    values: {0: acknowledge OS, 1: acknowledge SH, 2: acknowledge TR, 3: acknowledge SR, 4: acknowledge UN, 5: acknowledge RV,
      6: acknowledge level 0, 7: acknowledge end of NL, 8: supervised manoeuvre, 9: exit supervised manoeuvre,
      10: acknowledge level NTC, 11: shunting, 12: non leading, 13: acknowledge LS, 14: override, 15: continue shunting,
      16: acknowledge brake, 17: exit shunting, 18: isolation, 19: start, 20: open train data entry, 21: train data,
      22: confirm track ahead free, 23: acknowledge plain text, 24: acknowledge fixed text, 25: hide limits,
      26: confirm integrity, 27: show limits, 28: acknowledge SN, 29: choose language, 30: show geographical position,
      31: hide geographical position, 32: slippery, 33: not slippery, 34: level 0, 35: level 1, 36: level 2, 38: level NTC,
      39: show tunnel stopping area, 40: hide tunnel stopping area, 41: scroll up, 42: scroll down, 43: ATO on,
      44: ATO stand-by, 45: engage ATO, 46: disengage ATO, 47: skip ATO stop, 48: revoke the skip, 49: inhibit BTM alarm,
      50: revoke the inhibition, 51: FRMCS, 52: FRMCS and GSM-R, 53: GSM-R, 54: mission with one radio system,
      55: no mission with one radio system}
  T_TRACTION_CUT_OFF: {bits: 12, unit: s, step: 0.01}
  M_BRAKE_POSITION: {bits: 2, spare: 3, values: {0: passenger P, 1: freight P, 2: freight G}}
  M_NOM_ROT_MASS: {bits: 5, unit: "%", spare: 17-31, values: {16: unknown}}
  Q_BRAKE_CAPT_TYPE: {bits: 1, values: {0: lambda, 1: gamma}}
  M_BRAKE_PERCENTAGE: {bits: 8, unit: "%", spare: 251-255}
  NID_STMX: {bits: 8, values: {255: all}}
  NID_STMEVENT: {bits: 2, spare: 3, values: {0: disconnection, 1: status message, 2: packet}}
  M_DISCSENDER: {bits: 1, values: {0: STM, 1: STM control function}}
  M_DISCTYPE: {bits: 1, values: {0: final, 1: not final}}
  STM_SYSTEM_STATUS_MESSAGE: {bits: 4, flags: [brake demand, needs data, failed, not available]}
  NID_STMPACKET: {bits: 8, spare: [0-5, 7-13, 19, 24-30, 33, 36-37, 41-42, 44-45, 48-127, 131-160, 162-255]}
  M_COLD_MVT: {bits: 2, spare: 3, values: {0: no movement, 1: movement, 2: no information}}
  M_SDMTYPE: {bits: 2, spare: 3, values: {0: ceiling, 1: target, 2: release}}
  M_SDMSUPSTAT: {bits: 3, spare: 5-7, values: {0: normal, 1: indication, 2: overspeed, 3: warning, 4: intervention}}
  V_PERM: {like: speed}
  V_SBI: {like: speed}
  V_TARGET: {like: speed}
  V_RELEASE: {like: speed}
  V_LSSMA: {like: speed}
  V_SETSPEED: {like: speed}
  V_TARGETADVICESPEED: {like: speed}
  D_TARGET: {bits: 15, unit: m, values: {32767: none}}
  M_TTI: {bits: 4, spare: 11-15, values: {0: none}}
  DMI_SOUND_STATUS: {bits: 3, flags: [information, overspeed, warning]}
  Q_RBCENTRY: {bits: 2, values: {0: last RBC, 1: short number, 2: RBC without a number, 3: RBC with a number}}
  D_SR: {bits: 17, unit: m, spare: 100001-131071}
  V_SR: {bits: 10, unit: km/h, spare: 601-1023}
  M_SLEEPING: {like: state}
  M_PASSIVE_SHUNTING: {like: state}
  M_NON_LEADING: {like: state}
  M_RB_STATUS: {like: state}
  M_MSB_STATUS: {like: state}
  M_ECB_STATUS: {like: state}
  M_EP_STATUS: {like: state}
  M_AB_STATUS: {like: state}
  M_CAB_A_STATUS: {like: state}
  M_CAB_B_STATUS: {like: state}
  Q_CAB_B: {bits: 1}
  M_TRACTION_STATUS: {like: state}
  M_REMOTE_SHUNTING_STATE: {like: state}
  M_DIRECTION_CONTROLLER: {bits: 2, spare: 3, values: {0: neutral, 1: backward, 2: forward}}
  M_TRAIN_DATA_ENTRY: {bits: 2, spare: 3, values: {0: fixed, 1: flexible, 2: switchable}}
  M_NATIONAL_SYSTEM_ISOLATION: {bits: 1, values: {0: isolated, 1: not isolated}}
  N_TRACKCOND_TI: {bits: 5}
  M_TRACKCOND_TI:
    bits: 4
    spare: 10-15
    values: {0: lower pantograph, 1: main power off, 2: air tightness, 3: no regenerative brake, 4: no magnetic shoe brake,
      5: no eddy current emergency brake, 6: no eddy current service brake, 7: traction system, 8: allowed current, 9: platform}
  D_MAXSFE_TO_START: {like: offset, values: {32768: not relevant}}
  D_MINSFE_TO_END: {like: offset}
  D_MINSRE_TO_END: {bits: 15, step: Q_SCALE}
  Q_SERVICEBRAKEINTERFACE: {like: fitted}
  Q_SERVICEBRAKEFEEDBACK: {like: fitted}
  Q_SPECADDBRAKEINDADH: {like: fitted}
  Q_TRACTIONCUTOFFINTERFACE: {like: fitted}
  M_REGENERATIVEBRAKE: {bits: 2, values: {0: no interface, 1: emergency brake, 2: service brake, 3: both}}
  M_EDDYCURRENTBRAKE: {bits: 2, values: {0: no interface, 1: emergency brake, 2: service brake, 3: both}}
  M_MAGNETICSHOEBRAKE: {bits: 2, spare: 2-3, values: {0: no interface, 1: emergency brake}}
  M_ELECTROPNEUMATICBRAKE: {bits: 2, spare: 3, values: {0: no interface, 1: service brake, 2: both}}
  M_TRAIN_INTEGRITY_INFO: {bits: 2, spare: 3, values: {0: confirmed, 1: lost, 2: unknown}}
  Q_OVCONSISTLENGTH: {bits: 1}
  L_CONSISTFRONTCABANOM: {like: consist}
  L_CONSISTFRONTCABAMIN: {like: consist}
  L_CONSISTFRONTCABAMAX: {like: consist}
  L_CONSISTREARCABANOM: {like: consist}
  L_CONSISTREARCABAMIN: {like: consist}
  L_CONSISTREARCABAMAX: {like: consist}

# Too wide for a number: the bits of each.
strings: {DRIVER_ID: 128, DMI_SYMB_STATUS: 110}

header:
  time: [NID_MESSAGE_JRU as NID_MESSAGE, L_MESSAGE_JRU as L_MESSAGE, YEAR, MONTH, DAY, HOUR, MINUTES, SECONDS, TTS]
  position:
    - Q_SCALE
    - NID_LRBG as NID_SOLR
    - D_LRBG as D_SOLR
    - Q_DIRLRBG as Q_DIRSOLR
    - Q_DLRBG as Q_DSOLR
    - L_DOUBTOVER as L_DOUBTOVER_SOLR
    - L_DOUBTUNDER as L_DOUBTUNDER_SOLR
    - Q_LRBG
    - if: Q_LRBG = 2
      then: [Q_SCALE, NID_LRBG, D_LRBG, Q_DIRLRBG, Q_DLRBG, L_DOUBTOVER as L_DOUBTOVER_LRBG, L_DOUBTUNDER as L_DOUBTUNDER_LRBG]
  train: [V_TRAIN, DRIVER_ID, NID_ENGINE, M_VERSION, M_LEVEL, M_MODE]

messages:
  1: {title: General message}
  2:
    title: Train data  # how N_BRAKE_CONF counts is not stated, and all that follows depends on it
    fields: [V_MAXTRAIN, NC_CDTRAIN, NC_TRAIN, L_TRAIN, T_TRACTION_CUT_OFF, M_BRAKE_POSITION, M_NOM_ROT_MASS, Q_BRAKE_CAPT_TYPE,
      {if: Q_BRAKE_CAPT_TYPE = 0, then: [M_BRAKE_PERCENTAGE]}, rest: DATA]
  3: {title: Emergency brake command state, fields: [M_BRAKE_COMMAND_STATE]}
  4: {title: Service brake command state, fields: [M_BRAKE_COMMAND_STATE]}
  5: {title: Message to radio infill unit, fields: [NID_C, NID_RIU], carries: radio}
  6: {title: Telegram from balise, carries: balise}
  7: {title: Message from Euroloop, carries: loop}
  8: {title: Message from radio infill unit, fields: [NID_C, NID_RIU], carries: radio}
  9: {title: Message from RBC, fields: [NID_C, NID_RBC], carries: radio}
  10: {title: Message to RBC, fields: [NID_C, NID_RBC], carries: radio}
  11: {title: Driver's actions, fields: [M_DRIVERACTIONS]}
  12: {title: Balise group error, fields: [NID_C, NID_ERRORBG, M_ERROR]}
  13: {title: Radio error, fields: [NID_C, NID_RBC, M_ERROR]}
  14:
    title: STM information
    fields: [NID_STMX, NID_STMEVENT, {if: NID_STMEVENT = 0, then: [M_DISCSENDER, M_DISCTYPE]},
      {if: NID_STMEVENT = 1, then: [STM_SYSTEM_STATUS_MESSAGE]}, {if: NID_STMEVENT = 2, then: [NID_STMPACKET]}, rest: DATA]
  15: {title: Cold movement detector, fields: [M_COLD_MVT]}
  16: {title: Start showing fixed text, fields: [Q_TEXT]}
  17: {title: Stop showing fixed text, fields: [Q_TEXT]}
  18: {title: Start showing plain text, fields: [text: X_TEXT]}
  19: {title: Stop showing plain text, fields: [text: X_TEXT]}
  20: {title: Speed and distance monitoring information, fields: [M_SDMTYPE, M_SDMSUPSTAT, V_PERM, V_SBI, V_TARGET, D_TARGET, V_RELEASE, M_TTI]}
  21: {title: DMI symbol status, fields: [DMI_SYMB_STATUS]}
  22: {title: DMI sound status, fields: [DMI_SOUND_STATUS]}
  23: {title: DMI system status message, fields: [rest: DATA]}  # given as 29 bits in one place, and 31 in another
  24:
    title: RBC contact entered by driver
    fields: [Q_RBCENTRY, {if: Q_RBCENTRY = 2 or 3, then: [NID_C, NID_RBC]}, {if: Q_RBCENTRY = 3, then: [NID_RADIO]}]
  25: {title: SR speed and distance entered by driver, fields: [D_SR, V_SR]}
  26: {title: NTC selected, fields: [NID_NTC]}
  27: {title: "Safety critical fault in SL, NL or PS"}
  28: {title: Virtual balise cover set by driver, fields: [NID_VBCMK, NID_C, T_VBC]}
  29: {title: Virtual balise cover removed by driver, fields: [NID_C, NID_VBCMK]}
  30: {title: Sleeping input, fields: [M_SLEEPING]}
  31: {title: Passive shunting input, fields: [M_PASSIVE_SHUNTING]}
  32: {title: Non leading input, fields: [M_NON_LEADING]}
  33: {title: Regenerative brake status, fields: [M_RB_STATUS]}
  34: {title: Magnetic shoe brake status, fields: [M_MSB_STATUS]}
  35: {title: Eddy current brake status, fields: [M_ECB_STATUS]}
  36: {title: Electro-pneumatic brake status, fields: [M_EP_STATUS]}
  37: {title: Additional brake status, fields: [M_AB_STATUS]}
  38: {title: Cab status, fields: [M_CAB_A_STATUS, Q_CAB_B, {if: Q_CAB_B = 1, then: [M_CAB_B_STATUS]}]}
  39: {title: Direction controller position, fields: [M_DIRECTION_CONTROLLER]}
  40: {title: Traction status, fields: [M_TRACTION_STATUS]}
  41: {title: Type of train data entry, fields: [M_TRAIN_DATA_ENTRY]}
  42: {title: National system isolation, fields: [NID_NTC, M_NATIONAL_SYSTEM_ISOLATION]}
  43: {title: Traction cut off command state, fields: [M_TCO_COMMAND_STATE]}
  44: {title: Lowest supervised speed within the authority, fields: [V_LSSMA]}
  45:
    title: Track conditions
    fields:
      - Q_SCALE
      - list: conditions
        of: Condition
        count: N_TRACKCOND_TI
        each:
          - M_TRACKCOND_TI
          - {if: M_TRACKCOND_TI = 0 or 1 or 9, then: [D_MINSFE_TO_END]}
          - {if: M_TRACKCOND_TI = 2 or 3 or 4 or 5 or 6, then: [D_MINSRE_TO_END]}
          - {if: M_TRACKCOND_TI = 7, then: [M_VOLTAGE, {if: M_VOLTAGE != 0, then: [NID_CTRACTION]}]}
          - {if: M_TRACKCOND_TI = 8, then: [M_CURRENT]}
          - {if: M_TRACKCOND_TI = 9, then: [M_PLATFORM, Q_PLATFORM]}
          - D_MAXSFE_TO_START
  46: {title: Set speed, fields: [V_SETSPEED]}
  47:
    title: Brake and traction interface configuration
    fields: [Q_SERVICEBRAKEINTERFACE, Q_SERVICEBRAKEFEEDBACK, M_REGENERATIVEBRAKE, M_EDDYCURRENTBRAKE, M_MAGNETICSHOEBRAKE,
      M_ELECTROPNEUMATICBRAKE, Q_SPECADDBRAKEINDADH, Q_TRACTIONCUTOFFINTERFACE]
  48: {title: GSM-R network entered by driver, fields: [NID_MN]}
  49: {title: Train running number entered by driver, fields: [NID_OPERATIONAL]}
  50: {title: Train integrity information, fields: [M_TRAIN_INTEGRITY_INFO]}
  51: {title: Remote shunting state, fields: [M_REMOTE_SHUNTING_STATE]}
  52: {title: Odometer accuracy monitoring error, fields: [M_ERROR]}
  53: {title: Target advice speed, fields: [V_TARGETADVICESPEED]}
  54:
    title: Overall consist length
    fields:
      - Q_OVCONSISTLENGTH
      - if: Q_OVCONSISTLENGTH = 1
        then: [L_CONSISTFRONTCABANOM, L_CONSISTFRONTCABAMIN, L_CONSISTFRONTCABAMAX, L_CONSISTREARCABANOM, L_CONSISTREARCABAMIN,
          L_CONSISTREARCABAMAX]
  255: {title: Proprietary data, fields: [rest: DATA]}

# What differs in the Baseline 3 form. Its only source is one implementation, dyster/IPTComShark.
baseline-3:
  variables:
    M_SDMTYPE: {bits: 2, values: {0: ceiling, 1: pre-indication, 2: target, 3: release}}
    Q_RBCENTRY: {bits: 2, spare: 3, values: {0: last RBC, 1: short number, 2: RBC with a number}}
    SYSTEM_STATUS_MESSAGE: {bits: 23}
    M_ADHESION: {bits: 1}
  actions: {7: acknowledge level 1, 8: acknowledge level 2, 9: acknowledge level 3, 33: hide geographical position, 37: level 3}
  spare_actions: [31-32, 43-255]
  strings: {DMI_SYMB_STATUS: 87}
  header:
    position: [Q_SCALE, NID_LRBG, D_LRBG, Q_DIRLRBG, Q_DLRBG, L_DOUBTOVER, L_DOUBTUNDER]
  messages:
    20: {title: Speed and distance monitoring information, fields: [M_SDMTYPE, M_SDMSUPSTAT, V_PERM, V_SBI, V_TARGET, D_TARGET, V_RELEASE]}
    23: {title: DMI system status message, fields: [SYSTEM_STATUS_MESSAGE]}
    24:
      title: Additional data
      fields: [M_ADHESION, NID_MN, Q_RBCENTRY, {if: Q_RBCENTRY = 2, then: [NID_C, NID_RBC, NID_RADIO]}, NID_OPERATIONAL]
  unconfirmed: [2, 7, 14, 25, 28, 29, 33, 34, 35, 36, 37, 38, 44]
  absent: [45, 46, 47, 48, 49, 50, 51, 52, 53, 54]
