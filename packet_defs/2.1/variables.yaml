# The variables of SUBSET-026 3.6.0, 7.5. docs/definitions.md describes the keys.

types:
  distance: {bits: 15, unit: m, step: Q_SCALE}
  speed: {bits: 7, unit: km/h, step: 5, spare: 121-127}
  gradient: {bits: 8, unit: ‰}
  seconds: {bits: 8, unit: s}
  timer: {bits: 10, unit: s, values: {1023: [infinite, ∞]}}
  deceleration: {bits: 6, unit: m/s², step: 0.05}
  adhesion_limit:
    like: deceleration
    values: {61: "no limit, show target", 62: "no limit, show time to indication", 63: no limit}
  permission: {bits: 1, values: {0: "no", 1: "yes"}}
  announcement: {bits: 1, announces: true, values: {0: absent, 1: follows}}
  side: {bits: 2, values: {0: reverse, 1: nominal, 2: unknown}, spare: 3}
  reaction: {bits: 2, values: {0: train trip, 1: service brake, 2: no reaction}, spare: 3}
  session_order: {bits: 1, values: {0: terminate, 1: establish}}
  balise_group: {bits: 24, parts: {NID_C: 10, NID_BG: 14}}
  level:
    bits: 3
    values: {0: [level 0, L0], 1: [level NTC, NTC], 2: [level 1, L1], 3: [level 2, L2], 4: [level 3, L3]}
    spare: 5-7
  release_speed: {like: speed, values: {126: calculated on board, 127: national value}, spare: 121-125}
  cant_deficiency:
    bits: 4
    unit: mm
    table: [80, 100, 130, 150, 165, 180, 210, 225, 245, 275, 300]
    spare: 11-15
  track_condition:
    bits: 4
    values:
      0: non-stopping area
      1: tunnel stopping area
      2: sound horn
      3: powerless, lower pantograph
      4: radio hole
      5: air tightness
      6: no regenerative brake
      7: no eddy current brake in service braking
      8: no magnetic shoe brake
      9: powerless, main switch off
      10: no eddy current brake in emergency braking
    spare: 11-15

variables:
  A_NVMAXREDADH1: {clause: 7.5.0.1, like: adhesion_limit, title: "Deceleration cap on slippery rail: passenger train in P with adhesion-free brakes"}
  A_NVMAXREDADH2: {clause: 7.5.0.2, like: adhesion_limit, title: "Deceleration cap on slippery rail: passenger train in P without adhesion-free brakes"}
  A_NVMAXREDADH3: {clause: 7.5.0.3, like: adhesion_limit, title: "Deceleration cap on slippery rail: freight train in P or G"}
  A_NVP12: {clause: 7.5.0.4, like: deceleration, title: Deceleration up to which the first passenger Kv set holds}
  A_NVP23: {clause: 7.5.0.5, like: deceleration, title: Deceleration from which the second passenger Kv set holds}

  D_ADHESION: {clause: 7.5.1.1, like: distance, title: Where the adhesion area begins}
  D_AXLELOAD: {clause: 7.5.1.2, like: distance, title: "Where the axle load restriction begins, from the previous one"}
  D_CURRENT: {clause: 7.5.1.2.1, like: distance, title: Where the current limit changes}
  D_CYCLOC: {clause: 7.5.1.3, like: distance, title: Spacing of cyclic position reports, values: {32767: no cyclic report}}
  D_DP: {clause: 7.5.1.4, like: distance, title: How far the danger point lies beyond the end of authority}
  D_EMERGENCYSTOP: {clause: 7.5.1.5, like: distance, title: Where the train is to stop in the emergency}
  D_ENDTIMERSTARTLOC: {clause: 7.5.1.6, like: distance, title: How far before the end of authority the end section timer starts}
  D_GRADIENT: {clause: 7.5.1.7, like: distance, title: "Where the gradient changes, from the previous change"}
  D_INFILL: {clause: 7.5.1.8, like: distance, title: Where to call or release the radio infill unit}
  D_LEVELTR: {clause: 7.5.1.9, like: distance, title: Where the level changes, values: {32767: now}}
  D_LINK: {clause: 7.5.1.10, like: distance, title: "Where the linked group lies, from the previous one"}
  D_LOC: {clause: 7.5.1.11, like: distance, title: "Where to report the position, from the previous such place"}
  D_LOOP: {clause: 7.5.1.12, like: distance, title: "Where the loop begins, from its marker", values: {32767: unknown}}
  D_LRBG: {clause: 7.5.1.13, like: distance, title: How far the estimated front end is from the LRBG, values: {32767: unknown}}
  D_LX: {clause: 7.5.1.13.1, like: distance, title: Where the level crossing begins}
  D_MAMODE: {clause: 7.5.1.14, like: distance, title: "Where the mode area begins, from the previous one"}
  D_NVOVTRP: {clause: 7.5.1.15, like: distance, title: How far an override lasts}
  D_NVPOTRP: {clause: 7.5.1.16, like: distance, title: How far the train may set back in Post Trip}
  D_NVROLL: {clause: 7.5.1.17, like: distance, title: How far the train may roll before it is braked, values: {32767: [infinite, ∞]}}
  D_NVSTFF: {clause: 7.5.1.18, like: distance, title: How far the train may run in Staff Responsible by default, values: {32767: [infinite, ∞]}}
  D_OL: {clause: 7.5.1.19, like: distance, title: How far the overlap reaches beyond the end of authority}
  D_PBD: {clause: 7.5.1.19.1, like: distance, title: Distance within which the train must be able to stop}
  D_PBDSR: {clause: 7.5.1.19.2, like: distance, title: "Where the braking distance restriction begins, from the previous one"}
  D_POSOFF: {clause: 7.5.1.20, like: distance, title: "Where the kilometre reference lies, from its balise group"}
  D_RBCTR: {clause: 7.5.1.21, like: distance, title: Where the next RBC takes over}
  D_REF: {clause: 7.5.1.22, like: distance, bits: 16, signed: true, title: "Shift of the location reference from the LRBG, positive in its nominal direction"}
  D_REVERSE: {clause: 7.5.1.23, like: distance, title: How far the train may run in Reversing, values: {32767: [infinite, ∞]}}
  D_SECTIONTIMERSTOPLOC: {clause: 7.5.1.24, like: distance, title: How far into the section its timer stops}
  D_SR: {clause: 7.5.1.25, like: distance, title: How far the train may run in Staff Responsible, values: {32767: [infinite, ∞]}}
  D_STARTOL: {clause: 7.5.1.26, like: distance, title: How far before the end of authority the overlap timer starts}
  D_STARTREVERSE: {clause: 7.5.1.27, like: distance, title: Where the reversing area begins}
  D_STATIC: {clause: 7.5.1.28, like: distance, title: "Where the line speed changes, from the previous change"}
  D_SUITABILITY: {clause: 7.5.1.29, like: distance, title: "Where the route requirement changes, from the previous change"}
  D_TAFDISPLAY: {clause: 7.5.1.30, like: distance, title: Where the track ahead free request appears}
  D_TEXTDISPLAY: {clause: 7.5.1.31, like: distance, title: Where the text appears, values: {32767: no distance condition}}
  D_TRACKINIT: {clause: 7.5.1.32, like: distance, title: Where the profile returns to its initial state}
  D_TRACKCOND: {clause: 7.5.1.33, like: distance, title: "Where the track condition begins, from the previous one"}
  D_TRACTION: {clause: 7.5.1.34, like: distance, title: Where the traction system changes}
  D_TSR: {clause: 7.5.1.35, like: distance, title: Where the temporary restriction begins}
  D_VALIDNV: {clause: 7.5.1.36, like: distance, title: Where the national values take effect, values: {32767: now}}

  G_A: {clause: 7.5.1.37, like: gradient, title: "Steepness, without its sign", values: {255: end of profile}}
  G_PBDSR: {clause: 7.5.1.37.1, like: gradient, title: Steepness to assume for the braking distance restriction}
  G_TSR: {clause: 7.5.1.38, like: gradient, title: Steepness to assume for temporary restrictions without a gradient profile}

  L_ACKLEVELTR: {clause: 7.5.1.39, like: distance, title: How far before the level border the driver is asked to acknowledge}
  L_ACKMAMODE: {clause: 7.5.1.40, like: distance, title: How far before the mode area the driver is asked to acknowledge}
  L_ADHESION: {clause: 7.5.1.41, like: distance, title: Extent of the adhesion area}
  L_AXLELOAD: {clause: 7.5.1.42, like: distance, title: Extent of the axle load restriction}
  L_DOUBTOVER: {clause: 7.5.1.43, like: distance, title: "Possible over-reading, with the accuracy of the LRBG", values: {32767: unknown}}
  L_DOUBTUNDER: {clause: 7.5.1.44, like: distance, title: "Possible under-reading, with the accuracy of the LRBG", values: {32767: unknown}}
  L_ENDSECTION: {clause: 7.5.1.45, like: distance, title: Extent of the authority's last section}
  L_LOOP: {clause: 7.5.1.46, like: distance, title: Extent of the loop, values: {32767: unknown}}
  L_LX: {clause: 7.5.1.46.1, like: distance, title: Extent of the level crossing}
  L_MAMODE: {clause: 7.5.1.47, like: distance, title: Extent of the mode area, values: {32767: [infinite, ∞]}}
  L_MESSAGE: {clause: 7.5.1.48, bits: 10, unit: bytes, title: Size of the whole message}
  L_NVKRINT:
    clause: 7.5.1.48.1
    title: Train length from which a Kr step holds
    bits: 5
    unit: m
    table: [0, 25, 50, 75, 100, 150, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 1100, 1200, 1300, 1400,
            1500, 1600, 1700, 1800, 1900, 2000, 2100, 2200, 2300, 2400, 2500, 2600, 2700]
  L_PACKET: {clause: 7.5.1.49, bits: 13, unit: bits, title: Size of the whole packet}
  L_PBDSR: {clause: 7.5.1.49.1, like: distance, title: Extent of the braking distance restriction}
  L_REVERSEAREA: {clause: 7.5.1.50, like: distance, title: Extent of the reversing area}
  L_SECTION: {clause: 7.5.1.51, like: distance, title: Extent of a section of the authority}
  L_STOPLX: {clause: 7.5.1.51.1, like: distance, title: Extent of the stopping area before the level crossing}
  L_TAFDISPLAY: {clause: 7.5.1.52, like: distance, title: How far the track ahead free request stays on display}
  L_TEXT: {clause: 7.5.1.53, bits: 8, title: Count of characters in the text}
  L_TEXTDISPLAY: {clause: 7.5.1.54, like: distance, title: How far the text stays on display, values: {32767: no distance condition}}
  L_TRACKCOND: {clause: 7.5.1.55, like: distance, title: Extent of the track condition}
  L_TRAIN: {clause: 7.5.1.56, bits: 12, unit: m, title: Length of the train}
  L_TRAININT: {clause: 7.5.1.57, bits: 15, unit: m, title: Length within which the whole train is known to be}
  L_TSR: {clause: 7.5.1.58, like: distance, title: Extent of the temporary restriction}

  M_ACK: {clause: 7.5.1.59, bits: 1, default: 0, title: Whether the train must acknowledge the message, values: {0: no acknowledgement, 1: acknowledge}}
  M_ADHESION: {clause: 7.5.1.60, bits: 1, title: State of the rail, values: {0: slippery, 1: not slippery}}
  M_AIRTIGHT: {clause: 7.5.1.61, bits: 2, title: Whether the train can be sealed, values: {0: not fitted, 1: fitted}, spare: 2-3}
  M_AXLELOADCAT:
    clause: 7.5.1.62
    title: Axle load class, lightest first
    bits: 7
    values: {0: A, 1: HS17, 2: B1, 3: B2, 4: C2, 5: C3, 6: C4, 7: D2, 8: D3, 9: D4, 10: D4XL, 11: E4, 12: E5}
    spare: 13-127
  M_CURRENT: {clause: 7.5.1.62.1, bits: 10, unit: A, step: 10, title: Most current the train may draw, values: {1023: no restriction}, spare: 1001-1022}
  M_DUP:
    clause: 7.5.1.63
    title: Which neighbour this balise copies, seen in the nominal direction
    bits: 2
    default: 0
    values: {0: no duplicate, 1: duplicate of next, 2: duplicate of previous}
    spare: 3
  M_ERROR:
    clause: 7.5.1.64
    title: What went wrong
    bits: 8
    values:
      0: linking error
      1: inconsistent linked group
      2: inconsistent unlinked group
      3: inconsistent radio message
      4: radio sequence error
      5: safe radio connection error
      6: safety critical fault
      7: double linking error
      8: double repositioning error
    spare: 9-255
  M_LEVEL: {clause: 7.5.1.65, like: level, title: Level the train runs in}
  M_LEVELTEXTDISPLAY:
    clause: 7.5.1.66
    title: Level that starts or ends the text
    bits: 3
    values: {0: [level 0, L0], 1: [level NTC, NTC], 2: [level 1, L1], 3: [level 2, L2], 4: [level 3, L3], 5: no level condition}
    spare: 6-7
  M_LEVELTR: {clause: 7.5.1.67, like: level, title: Level ordered}
  M_LINEGAUGE: {clause: 7.5.1.67.1, bits: 8, title: Loading gauges that the line takes, flags: [G1, GA, GB, GC], spare: 0}
  M_LOADINGGAUGE:
    clause: 7.5.1.68
    title: Loading gauge of the train
    bits: 8
    values: {0: no interoperable gauge, 1: G1, 2: GA, 3: GB, 4: GC}
    spare: 5-255
  M_LOC:
    clause: 7.5.1.69
    title: Further occasion for a position report
    bits: 3
    values: {0: now, 1: at every LRBG, 2: not at an LRBG}
    spare: 3-7
  M_MAMODE:
    clause: 7.5.1.70
    title: Mode ordered for the area
    bits: 2
    values: {0: [On Sight, OS], 1: [Shunting, SH], 2: [Limited Supervision, LS]}
    spare: 3
  M_MCOUNT: {clause: 7.5.1.71, bits: 8, default: 255, title: Which group message the telegram is part of, values: {254: fits no message, 255: fits every message}}
  M_MODE:
    clause: 7.5.1.72
    title: Mode the on-board is in
    bits: 4
    values:
      0: [Full Supervision, FS]
      1: [On Sight, OS]
      2: [Staff Responsible, SR]
      3: [Shunting, SH]
      4: [Unfitted, UN]
      5: [Sleeping, SL]
      6: [Stand By, SB]
      7: [Trip, TR]
      8: [Post Trip, PT]
      9: [System Failure, SF]
      10: [Isolation, IS]
      11: [Non Leading, NL]
      12: [Limited Supervision, LS]
      13: [National System, SN]
      14: [Reversing, RV]
      15: [Passive Shunting, PS]
  M_MODETEXTDISPLAY:
    clause: 7.5.1.73
    title: Mode that starts or ends the text
    bits: 4
    values:
      0: [Full Supervision, FS]
      1: [On Sight, OS]
      2: [Staff Responsible, SR]
      4: [Unfitted, UN]
      6: [Stand By, SB]
      7: [Trip, TR]
      8: [Post Trip, PT]
      12: [Limited Supervision, LS]
      14: [Reversing, RV]
      15: no mode condition
    spare: [3, 5, 9-11, 13]
  M_NVAVADH: {clause: 7.5.1.73.1, bits: 5, step: 0.05, title: Share of the wet-rail loss that may be disregarded, spare: 21-31}
  M_NVCONTACT: {clause: 7.5.1.74, like: reaction, title: What happens when T_NVCONTACT runs out}
  M_NVDERUN: {clause: 7.5.1.75, like: permission, title: Whether the driver ID may be changed on the move}
  M_NVEBCL:
    clause: 7.5.1.75.1
    title: Confidence demanded of the emergency brake on dry rail
    bits: 4
    unit: "%"
    table: [50, 90, 99, 99.9, 99.99, 99.999, 99.9999, 99.99999, 99.999999, 99.9999999]
    spare: 10-15
  M_NVKRINT: {clause: 7.5.1.75.2, bits: 5, step: 0.05, title: "Kr_int, the factor for train length"}
  M_NVKTINT: {clause: 7.5.1.75.3, bits: 5, step: 0.05, title: "Kt_int, the factor for brake build-up time"}
  M_NVKVINT: {clause: 7.5.1.75.4, bits: 7, step: 0.02, title: "Kv_int, the factor for speed"}
  M_PLATFORM:
    clause: 7.5.1.75.5
    title: Platform height over the rail
    bits: 4
    values: {0: 200 mm, 1: 300-380 mm, 2: 550 mm, 3: 580 mm, 4: 680 mm, 5: 685 mm, 6: 730 mm, 7: 760 mm,
             8: 840 mm, 9: 900 mm, 10: 915 mm, 11: 920 mm, 12: 960 mm, 13: 1100 mm}
    spare: 14-15
  M_POSITION: {clause: 7.5.1.76, bits: 24, unit: m, title: Line kilometre at the reference, values: {16777215: stop calculating}, spare: 10000000-16777214}
  M_TRACKCOND: {clause: 7.5.1.77, like: track_condition, title: Kind of track condition}
  M_VOLTAGE:
    clause: 7.5.1.78
    title: Traction supply
    bits: 4
    values: {0: not electrified, 1: AC 25 kV 50 Hz, 2: AC 15 kV 16.7 Hz, 3: DC 3 kV, 4: DC 1.5 kV, 5: DC 600/750 V}
    spare: 6-15
  M_VERSION:
    clause: 7.5.1.79
    title: System version, X in three bits and Y in four
    bits: 7
    form: version
    values: {16: "1.0", 17: "1.1", 32: "2.0", 33: "2.1"}
    remarks: {0-15: before ETCS}
    spare: 18-31

  N_AXLE: {clause: 7.5.1.79.1, bits: 10, title: Axles of the unit that carries the on-board, values: {1023: unknown}}
  N_ITER: {clause: 7.5.1.80, bits: 5, title: Count of repetitions that follow}
  N_PIG:
    clause: 7.5.1.81
    title: Place of the balise in its group
    bits: 3
    default: 0
    values: {0: 1st, 1: 2nd, 2: 3rd, 3: 4th, 4: 5th, 5: 6th, 6: 7th, 7: 8th}
  N_TOTAL:
    clause: 7.5.1.82
    title: Size of the group, less one
    bits: 3
    default: 0
    values: {0: 1 balise, 1: 2 balises, 2: 3 balises, 3: 4 balises, 4: 5 balises, 5: 6 balises, 6: 7 balises, 7: 8 balises}

  NC_CDDIFF: {clause: 7.5.1.82.1, like: cant_deficiency, title: Cant deficiency class that the speed is for}
  NC_CDTRAIN: {clause: 7.5.1.82.2, like: cant_deficiency, title: Cant deficiency class of the train}
  NC_DIFF: {clause: 7.5.1.83, bits: 4, title: Other train class that the speed is for, values: {0: freight in P, 1: freight in G, 2: passenger}, spare: 3-15}
  NC_TRAIN: {clause: 7.5.1.84, bits: 15, title: Other classes that the train is in, flags: [freight in P, freight in G, passenger]}

  NID_BG: {clause: 7.5.1.85, bits: 14, title: Balise group within its region, values: {16383: unknown}}
  NID_C: {clause: 7.5.1.86, bits: 10, title: Country or region}
  NID_CTRACTION: {clause: 7.5.1.86.1, bits: 10, title: National variant of the traction supply}
  NID_EM: {clause: 7.5.1.87, bits: 4, title: Which emergency stop is meant}
  NID_ENGINE: {clause: 7.5.1.88, bits: 24, title: ETCS identity of the on-board}
  NID_LOOP: {clause: 7.5.1.89, bits: 14, title: Loop within its region}
  NID_LRBG: {clause: 7.5.1.90, like: balise_group, title: Last relevant balise group, values: {16777215: unknown}}
  NID_LTRBG: {clause: 7.5.1.90.1, like: balise_group, title: Balise group at the border to level 2 or 3}
  NID_LX: {clause: 7.5.1.90.2, bits: 8, title: Which level crossing is meant, remarks: {0-126: "from balise, loop or RIU", 127-255: from RBC}}
  NID_MESSAGE: {clause: 7.5.1.91, bits: 8, title: Which message this is}
  NID_MN: {clause: 7.5.1.91.1, bits: 24, form: bcd, title: Radio network to register with}
  NID_OPERATIONAL: {clause: 7.5.1.92, bits: 32, form: bcd, title: Running number of the train, spare: 4294967295}
  NID_PACKET: {clause: 7.5.1.93, bits: 8, title: Which packet this is}
  NID_PRVLRBG: {clause: 7.5.1.94, like: balise_group, title: The LRBG before the present one, values: {16777215: unknown}}
  NID_RADIO: {clause: 7.5.1.95, bits: 64, form: bcd, title: Number to dial, values: {18446744073709551615: short number}}
  NID_RBC: {clause: 7.5.1.96, bits: 14, title: RBC within its region, values: {16383: last known RBC}}
  NID_RIU: {clause: 7.5.1.97, bits: 14, title: Radio infill unit within its region}
  NID_NTC: {clause: 7.5.1.98, bits: 8, title: National train control system, aliases: [NID_STM]}
  NID_TEXTMESSAGE: {clause: 7.5.1.98.1, bits: 8, title: Which text the acknowledgement is for}
  NID_TSR:
    clause: 7.5.1.99
    title: Which temporary restriction is meant
    bits: 8
    values: {255: not revocable}
    remarks: {0-126: "from balise, loop or RIU", 127-254: from RBC}
  NID_VBCMK: {clause: 7.5.1.99.1, bits: 6, title: Which virtual balise cover is meant}
  NID_XUSER: {clause: 7.5.1.100, bits: 9, title: Outside application that the data is for}

  Q_ASPECT: {clause: 7.5.1.101, bits: 1, title: What the shunting signal shows, values: {0: [stop if in SH, stop], 1: [go if in SH, go]}}
  Q_CONFTEXTDISPLAY: {clause: 7.5.1.101.1, bits: 1, title: What acknowledging does to the text, values: {0: ends the display, 1: is one more end condition}}
  Q_DANGERPOINT: {clause: 7.5.1.102, like: announcement, title: Whether a danger point is given}
  Q_DIFF:
    clause: 7.5.1.102.1
    title: Kind of train class that the speed is for
    bits: 2
    values: {0: cant deficiency, 1: "other, replacing cant deficiency", 2: "other, beside cant deficiency"}
    spare: 3
  Q_DIR: {clause: 7.5.1.103, bits: 2, title: Direction that the data is for, values: {0: reverse, 1: nominal, 2: [both, both directions]}, spare: 3}
  Q_DIRLRBG: {clause: 7.5.1.104, like: side, title: "Which way the train faces, against the LRBG"}
  Q_DIRTRAIN: {clause: 7.5.1.105, like: side, title: "Which way the train moves, against the LRBG"}
  Q_DLRBG: {clause: 7.5.1.106, like: side, title: Side of the LRBG that the front end is on}
  Q_EMERGENCYSTOP:
    clause: 7.5.1.107
    title: What the train made of the emergency stop
    bits: 2
    values: {0: "accepted, authority shortened", 1: "accepted, authority unchanged", 2: unconditional stop, 3: "rejected, location passed"}
  Q_ENDTIMER: {clause: 7.5.1.108, like: announcement, title: Whether an end section timer is given}
  Q_FRONT: {clause: 7.5.1.109, bits: 1, title: Which end of the train lifts the restriction, values: {0: [train length delay, rear], 1: [no train length delay, front]}}
  Q_GDIR: {clause: 7.5.1.110, bits: 1, title: Sign of the gradient, values: {0: downhill, 1: uphill}}
  Q_INFILL: {clause: 7.5.1.111, bits: 1, title: Whether infill starts or ends, values: {0: enter, 1: exit}}
  Q_LENGTH:
    clause: 7.5.1.112
    title: What is known of train integrity
    bits: 2
    aliases: [Q_INTEGRITY]
    values: {0: no information, 1: confirmed by device, 2: confirmed by driver, 3: lost}
  Q_LGTLOC: {clause: 7.5.1.113, bits: 1, title: Which end of the train triggers the report, values: {0: min safe rear end, 1: max safe front end}}
  Q_LINK: {clause: 7.5.1.114, bits: 1, title: Whether the group takes part in linking, values: {0: unlinked, 1: linked}}
  Q_LOCACC: {clause: 7.5.1.115, bits: 6, unit: m, title: How far the group may lie to either side of its stated place}
  Q_LINKORIENTATION: {clause: 7.5.1.116, bits: 1, title: Direction in which the linked group will be passed, values: {0: reverse, 1: nominal}}
  Q_LINKREACTION: {clause: 7.5.1.117, like: reaction, title: What happens when the linked group fails}
  Q_LOOPDIR: {clause: 7.5.1.118, bits: 1, title: Direction of the loop against its marker, values: {0: opposite, 1: same}}
  Q_LSSMA: {clause: 7.5.1.118.0, bits: 1, title: Whether to show the lowest speed within the authority, values: {0: "off", 1: "on"}}
  Q_LXSTATUS: {clause: 7.5.1.118.1, bits: 1, title: State of the level crossing, values: {0: protected, 1: not protected}}
  Q_MAMODE: {clause: 7.5.1.118.2, bits: 1, title: Where the supervised location comes from, values: {0: SvL from the authority, 1: SvL at the start of the area}}
  Q_MARQSTREASON:
    clause: 7.5.1.118.3
    title: Why the train asks for an authority
    bits: 5
    flags: [start selected, perturbation location near, timer about to expire, track description deleted, track ahead free]
  Q_MEDIA: {clause: 7.5.1.119, bits: 1, title: What carries the data, values: {0: balise, 1: loop}}
  Q_MPOSITION: {clause: 7.5.1.120, bits: 1, title: How kilometres count against the group's nominal direction, values: {0: opposite, 1: same}}
  Q_NEWCOUNTRY: {clause: 7.5.1.121, like: announcement, title: Whether the region changes, values: {0: same region, 1: NID_C follows}}
  Q_NVDRIVER_ADHES: {clause: 7.5.1.122, like: permission, title: Whether the driver may declare slippery rail}
  Q_NVEMRRLS: {clause: 7.5.1.123, bits: 1, title: When the emergency brake is released, values: {0: at standstill, 1: at permitted speed}}
  Q_NVGUIPERM: {clause: 7.5.1.123.1, like: permission, title: Whether the guidance curve may be used}
  Q_NVINHSMICPERM: {clause: 7.5.1.123.2, like: permission, title: Whether speed inaccuracy may be left out of the EBI}
  Q_NVKINT: {clause: 7.5.1.123.3, like: announcement, title: Whether integrated correction factors are given}
  Q_NVKVINTSET: {clause: 7.5.1.123.4, bits: 2, title: Trains that the Kv set is for, values: {0: freight, 1: passenger}, spare: 2-3}
  Q_NVLOCACC: {clause: 7.5.1.123.5, bits: 6, unit: m, title: Location accuracy of groups that linking does not describe}
  Q_NVSBFBPERM: {clause: 7.5.1.123.6, like: permission, title: Whether service brake feedback may be used}
  Q_NVSBTSMPERM: {clause: 7.5.1.124, like: permission, title: Whether the service brake may be used towards a target, aliases: [Q_NVSRBKTRG]}
  Q_ORIENTATION: {clause: 7.5.1.125, bits: 1, title: Direction that the RBC gives a single balise, values: {0: reverse, 1: nominal}}
  Q_OVERLAP: {clause: 7.5.1.126, like: announcement, title: Whether an overlap is given}
  Q_PBDSR: {clause: 7.5.1.126.1, bits: 1, title: Brake that must meet the braking distance, values: {0: emergency brake, 1: service brake}}
  Q_PLATFORM: {clause: 7.5.1.126.2, bits: 2, title: "Side of the platform, looking ahead", values: {0: left, 1: right, 2: both}, spare: 3}
  Q_RBC: {clause: 7.5.1.127, like: session_order, title: What to do with the RBC session}
  Q_RIU: {clause: 7.5.1.128, like: session_order, title: What to do with the infill session}
  Q_SCALE: {clause: 7.5.1.129, bits: 2, default: 1, title: Unit of the distances that follow, unit: m, table: [0.1, 1, 10], spare: 3}
  Q_SECTIONTIMER: {clause: 7.5.1.130, like: announcement, title: Whether the section has a timer}
  Q_SLEEPSESSION: {clause: 7.5.1.131, bits: 1, title: What a sleeping on-board does with the order, values: {0: ignore, 1: execute}}
  Q_SRSTOP: {clause: 7.5.1.132, bits: 1, title: Order for a train in Staff Responsible, values: {0: [stop if in SR, stop], 1: [go if in SR, go]}}
  Q_SSCODE: {clause: 7.5.1.133, bits: 4, title: Spreading code of the loop, values: {15: for tests}}
  Q_STATUS: {clause: 7.5.1.134, bits: 2, title: State of the position at start of mission, aliases: [Q_STATUSLRBG], values: {0: invalid, 1: valid, 2: unknown}, spare: 3}
  Q_STOPLX: {clause: 7.5.1.134.1, bits: 1, title: Whether the train must stop before the crossing, values: {0: no stop, 1: stop}}
  Q_SUITABILITY: {clause: 7.5.1.135, bits: 2, title: Kind of route requirement, values: {0: loading gauge, 1: axle load, 2: traction system}, spare: 3}
  Q_TEXT: {clause: 7.5.1.136, bits: 8, title: Which fixed text to show, values: {0: level crossing not protected, 1: acknowledgement}, spare: 2-255}
  Q_TEXTCLASS: {clause: 7.5.1.137, bits: 2, title: Weight of the text, values: {0: auxiliary, 1: important}, spare: 2-3}
  Q_TEXTCONFIRM:
    clause: 7.5.1.138
    title: Whether the driver must acknowledge the text
    bits: 2
    values: {0: no confirmation, 1: confirm, 2: confirm or service brake, 3: confirm or emergency brake}
  Q_TEXTDISPLAY: {clause: 7.5.1.139, bits: 1, title: How the start and end conditions combine, values: {0: any condition, 1: all conditions}}
  Q_TEXTREPORT: {clause: 7.5.1.140, like: announcement, title: Whether the acknowledgement goes to an RBC, values: {0: no report, 1: report}}
  Q_TRACKINIT: {clause: 7.5.1.141, like: announcement, title: Whether the profile is cleared, values: {0: profile follows, 1: back to initial state}}
  Q_UPDOWN: {clause: 7.5.1.142, bits: 1, default: 1, title: Which way the telegram travels, values: {0: down-link, 1: up-link}}
  Q_VBCO: {clause: 7.5.1.142.1, bits: 1, title: What to do with the virtual cover, values: {0: remove, 1: set}}

  T_CYCLOC: {clause: 7.5.1.143, like: seconds, title: Period of cyclic position reports, values: {255: [infinite, ∞]}}
  T_CYCRQST: {clause: 7.5.1.144, like: seconds, title: Period of repeated authority requests, values: {255: no repetition}}
  T_LSSMA: {clause: 7.5.1.144.1, like: seconds, title: Wait before the lowest speed is shown}
  T_ENDTIMER: {clause: 7.5.1.145, like: timer, title: How long the end section holds once its timer starts}
  T_EMA: {clause: 7.5.1.146, like: timer, title: How long the target speed holds, aliases: [T_LOA]}
  T_MAR: {clause: 7.5.1.147, like: seconds, title: How early before braking to ask for an authority, values: {255: no request}}
  T_NVCONTACT: {clause: 7.5.1.148, like: seconds, title: Longest radio silence, values: {255: [infinite, ∞]}}
  T_NVOVTRP: {clause: 7.5.1.149, like: seconds, title: How long an override lasts}
  T_OL: {clause: 7.5.1.150, like: timer, title: How long the overlap holds once its timer starts}
  T_SECTIONTIMER: {clause: 7.5.1.151, like: timer, title: How long the section holds}
  T_TEXTDISPLAY: {clause: 7.5.1.152, like: timer, title: How long the text stays on display, values: {1023: no time condition}}
  T_TIMEOUTRQST: {clause: 7.5.1.153, like: timer, title: How early before a timer ends to ask for an authority, values: {1023: no request}}
  T_TRAIN: {clause: 7.5.1.154, bits: 32, unit: s, step: 0.01, title: Time stamp by the train's clock, values: {4294967295: unknown}}
  T_VBC: {clause: 7.5.1.154.1, bits: 8, unit: days, title: How long the virtual cover holds}

  V_AXLELOAD: {clause: 7.5.1.155, like: speed, title: Speed for trains of this axle load}
  V_DIFF: {clause: 7.5.1.156, like: speed, title: Speed for trains of this class}
  V_EMA: {clause: 7.5.1.157, like: speed, title: Target speed at the end of the authority, aliases: [V_LOA]}
  V_LX: {clause: 7.5.1.157.1, like: speed, title: Speed over the unprotected crossing}
  V_MAIN: {clause: 7.5.1.158, like: speed, title: Speed that the signal allows, remarks: {0: trip order}}
  V_MAMODE: {clause: 7.5.1.159, like: speed, title: Speed in the mode area, values: {127: national value}, spare: 121-126}
  V_MAXTRAIN: {clause: 7.5.1.160, like: speed, title: Top speed of the train}
  V_NVALLOWOVTRP: {clause: 7.5.1.161, like: speed, title: Speed up to which override may be selected}
  V_NVKVINT: {clause: 7.5.1.161.1, like: speed, title: Speed from which a Kv step holds}
  V_NVLIMSUPERV: {clause: 7.5.1.161.2, like: speed, title: Ceiling in Limited Supervision}
  V_NVONSIGHT: {clause: 7.5.1.162, like: speed, title: Ceiling in On Sight}
  V_NVSUPOVTRP: {clause: 7.5.1.163, like: speed, title: Ceiling during an override}
  V_NVREL: {clause: 7.5.1.164, like: speed, title: National release speed}
  V_NVSHUNT: {clause: 7.5.1.165, like: speed, title: Ceiling in Shunting}
  V_NVSTFF: {clause: 7.5.1.166, like: speed, title: Ceiling in Staff Responsible}
  V_NVUNFIT: {clause: 7.5.1.167, like: speed, title: Ceiling in Unfitted}
  V_RELEASEDP: {clause: 7.5.1.168, like: release_speed, title: Release speed towards the danger point}
  V_RELEASEOL: {clause: 7.5.1.169, like: release_speed, title: Release speed into the overlap}
  V_REVERSE: {clause: 7.5.1.170, like: speed, title: Ceiling in Reversing}
  V_STATIC: {clause: 7.5.1.171, like: speed, title: Basic line speed, values: {127: end of profile}, spare: 121-126}
  V_TRAIN: {clause: 7.5.1.172, like: speed, title: Speed of the train}
  V_TSR: {clause: 7.5.1.173, like: speed, title: Speed within the temporary restriction}

  X_TEXT: {clause: 7.5.1.174, bits: 8, form: character, title: One character in ISO 8859-1}
