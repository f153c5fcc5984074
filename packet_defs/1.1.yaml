# System version 1.1: the exceptions of SUBSET-026 3.6.0, 6.5.1.5 and 6.5.1.6.
base: "2.0"

variables:
  D_VALIDNV: {clause: 6.5.1.5.26, values: {}}
  M_AXLELOAD: {clause: 6.5.1.5.27, bits: 7, unit: t, step: 0.5, title: Weight on one axle, values: {126: above 40 t}, spare: [81-125, 127]}
  M_ERROR:
    clause: 6.5.1.5.27.1
    change: {6: non safety critical failure, 7: safety critical failure}
    spare: 8-255
  M_LOADINGGAUGE: {clause: 6.5.1.5.27.2, values: {0: not defined}, remarks: {1-255: not interoperable}, spare: []}
  M_MAMODE: {clause: 6.5.1.5.28, spare: 2-3}
  M_MODE:
    clause: 6.5.1.5.28.1
    change: {12: ["Limited Supervision, or National System in level NTC", Limited Supervision, LS]}
    spare: 15
  M_MODETEXTDISPLAY: {clause: 6.5.1.5.29, spare: [3, 5, 9-13]}
  M_POSITION: {clause: 6.5.1.5.30, bits: 20, values: {1048575: stop calculating}, spare: []}
  M_TRACKCOND:
    clause: 6.5.1.5.31
    change: {0: "non-stopping area, tunnel", 1: "non-stopping area, bridge", 2: "non-stopping area, other"}
    spare: 10-15
  M_TRACKCONDBC: {clause: 6.5.1.5.32, like: track_condition, title: "Kind of track condition, coded as in version 2"}
  M_TRACTION:
    clause: 6.5.1.5.33
    title: Traction supply with its national variant
    bits: 8
    values:
      0: not electrified
      1: DC 3 kV, Italy
      2: AC 25 kV, France, conventional
      3: AC 25 kV, France, high speed
      5: DC 1.5 kV, France
      6: DC 1.5 kV, Netherlands
      7: AC 25 kV, Netherlands, conventional
      8: AC 25 kV, Netherlands, high speed
      11: AC 15 kV, Germany, 600 A
      12: AC 15 kV, Germany, 780 A
      13: AC 15 kV, Germany, 900 A
      15: AC 15 kV, Germany, 1500 A
      26: AC 25 kV, Italy
      31: AC 25 kV, Spain, high speed, 1600 mm
      32: DC 3 kV, Spain, 220 km/h
      33: DC 3 kV, Spain, 160 km/h
      34: AC 25 kV, Spain, high speed, 1600/1950 mm
      41: AC 15 kV, Switzerland, 1320/1450 mm
      42: AC 15 kV, Switzerland, 1450/1600 mm
      43: AC 15 kV, Switzerland, 1950 mm
      44: AC 15 kV, Switzerland, 1320/1450/1600 mm
      45: AC 15 kV, Switzerland, 1450/1600/1950 mm
      46: AC 15 kV, Switzerland, 1320/1450/1600/1950 mm
    remarks: {"4, 9-10, 14, 16-25, 27-30, 35-40, 47-255": not interoperable}
  NC_DIFF:
    clause: 6.5.1.5.34
    title: Train class that the speed is for
    values: {0: 275 mm, 1: 80 mm, 2: 100 mm, 3: 130 mm, 4: 150 mm, 5: 165 mm, 6: 180 mm, 7: 225 mm, 8: 300 mm,
             9: freight in P, 10: freight in G, 11: passenger, 12: 245 mm, 13: 210 mm}
    spare: 14-15
  NC_TRAIN:
    clause: 6.5.1.5.34.1
    title: Classes that the train is in
    flags: [275 mm, 80 mm, 100 mm, 130 mm, 150 mm, 165 mm, 180 mm, 225 mm, 300 mm,
            freight in P, freight in G, passenger, 245 mm, 210 mm]
  # The digits need not be left-adjusted (6.6.3.2.3 [10]).
  NID_OPERATIONAL: {clause: 6.5.1.5.34.2, form: loose bcd, values: {4294967295: unknown}, spare: []}
  Q_EMERGENCYSTOP: {clause: 6.5.1.5.34.3, values: {0: accepted, 1: rejected, 2: unconditional stop}, spare: 3}
  Q_NVSBTSMPERM: {rename: Q_NVSRBKTRG}
  Q_TEXTCONFIRM: {clause: 6.5.1.5.35, spare: 3}
  Q_TRACKDEL: {clause: 6.5.1.5.35.1, bits: 1, title: Whether the on-board has dropped track description, values: {0: not deleted, 1: deleted}}

track_packets:
  0: null
  13: null
  40: null
  52: null
  64: null
  69: null
  76: null
  88: null
  143: null
  180: null
  181: null

  3:
    name: NationalValuesV1
    clause: 6.5.1.5.4
    fields:
      - use: header
      - Q_SCALE
      - D_VALIDNV
      - {list: regions, of: Region, each: [NID_C]}
      - V_NVSHUNT
      - V_NVSTFF
      - V_NVONSIGHT
      - V_NVUNFIT
      - V_NVREL
      - D_NVROLL
      - Q_NVSBTSMPERM
      - Q_NVEMRRLS
      - V_NVALLOWOVTRP
      - V_NVSUPOVTRP
      - D_NVOVTRP
      - T_NVOVTRP
      - D_NVPOTRP
      - M_NVCONTACT
      - T_NVCONTACT
      - M_NVDERUN
      - D_NVSTFF
      - Q_NVDRIVER_ADHES

  27:
    name: StaticSpeedProfileV1
    clause: 6.5.1.5.6
    fields:
      - use: header
      - Q_SCALE
      - list: segments
        of: SpeedSegmentV1
        first: true
        each:
          - D_STATIC
          - V_STATIC
          - Q_FRONT
          - {list: categories, of: CategorySpeedV1, each: [NC_DIFF, V_DIFF]}

  39:
    name: TractionChangeV1
    clause: 6.5.1.5.7
    fields: [use: header, Q_SCALE, D_TRACTION, M_TRACTION]

  44:
    name: ExternalDataV1
    clause: 6.5.1.5.9
    fields: [use: header, NID_XUSER, rest: DATA]

  # Unlike packets 68 and 70, this one has no D_TRACKINIT.
  51:
    name: AxleLoadSpeedProfileV1
    clause: 6.5.1.5.10
    fields:
      - use: header
      - Q_SCALE
      - Q_TRACKINIT
      - if: Q_TRACKINIT = 0
        then:
          - list: segments
            of: AxleLoadSegmentV1
            first: true
            each:
              - D_AXLELOAD
              - L_AXLELOAD
              - Q_FRONT
              - {list: speeds, of: AxleLoadSpeedV1, each: [M_AXLELOAD, V_AXLELOAD]}

  70:
    name: RouteSuitabilityV1
    clause: 6.5.1.5.14
    fields:
      - use: header
      - Q_SCALE
      - use: initial_state
      - if: Q_TRACKINIT = 0
        then:
          - list: requirements
            of: RouteRequirementV1
            first: true
            each:
              - D_SUITABILITY
              - Q_SUITABILITY
              - {if: Q_SUITABILITY = 1, then: [M_AXLELOAD]}
              - {if: Q_SUITABILITY = 2, then: [M_TRACTION]}

  72:
    name: PlainTextV1
    clause: 6.5.1.5.15
    fields: [use: header, use: text_conditions, {text: X_TEXT, count: L_TEXT}]

  79: {clause: 6.5.1.5.17}

  80:
    name: ModeProfileV1
    clause: 6.5.1.5.18
    fields:
      - use: header
      - Q_SCALE
      - {list: areas, of: ModeAreaV1, first: true, each: [D_MAMODE, M_MAMODE, V_MAMODE, L_MAMODE, L_ACKMAMODE]}

  200:
    name: VbcMarker200
    title: Virtual balise cover marker
    clause: 6.5.1.5.21
    senders: [balise]
    leads: 6.5.1.6.4
    repeats: {clause: 6.5.1.6.2}
    fields: [use: header, NID_VBCMK]

  203:
    name: BrakingNationalValues
    title: National values for braking curves
    clause: 6.5.1.5.22
    senders: [balise, rbc]
    needs: {packet: 3, clause: 6.5.1.7.5}
    fields:
      - use: header
      - Q_NVGUIPERM
      - Q_NVSBFBPERM
      - Q_NVINHSMICPERM
      - A_NVMAXREDADH1
      - A_NVMAXREDADH2
      - A_NVMAXREDADH3
      - M_NVAVADH
      - M_NVEBCL
      - use: correction_factors

  206:
    name: TrackConditions206
    title: Track condition
    clause: 6.5.1.5.23
    senders: any
    fields:
      - use: header
      - Q_SCALE
      - use: initial_state
      - if: Q_TRACKINIT = 0
        then:
          - {list: conditions, of: TrackCondition206, first: true, each: [D_TRACKCOND, L_TRACKCOND, M_TRACKCONDBC]}

  207:
    name: RouteSuitability207
    title: Route suitability
    clause: 6.5.1.5.24
    senders: any
    fields: [use: header, Q_SCALE, use: route_suitability]

  239:
    name: TractionChange239
    title: Change of traction system
    clause: 6.5.1.5.25
    senders: any
    fields: [use: header, Q_SCALE, D_TRACTION, use: traction_system]

train_packets:
  5: null

  11:
    name: TrainDataV1
    clause: 6.5.1.5.25.2
    fields:
      - use: train_header
      - NID_OPERATIONAL
      - NC_TRAIN
      - L_TRAIN
      - V_MAXTRAIN
      - M_LOADINGGAUGE
      - M_AXLELOAD
      - M_AIRTIGHT
      - {list: traction_systems, of: TractionSystemV1, each: [M_TRACTION]}
      - use: national_systems

packet_sets:
  # 6.5.1.6.6
  common: [3, 5, 39, 41, 42, 44, 45, 51, 57, 58, 65, 66, 68, 70, 71, 72, 79, 131, 138, 139, 140, 203, 206, 207, 239]

telegrams:
  balise: {clause: 6.5.1.6.3}

# The optional packets are those of 6.5.1.6.5 and 6.5.1.6.6.1.
track_messages:
  9: {optional: [80]}
  15:
    name: ConditionalEmergencyStopV1
    clause: 6.5.1.6.7
    fields: [use: to_train, NID_EM, Q_SCALE, Q_DIR, D_EMERGENCYSTOP]
  24:
    optional:
      rbc: [21, 27, common]
      riu: [45, 254]
  28: {optional: [49, common]}
  33: {optional: [21, 27, 80, common]}
  34:
    name: TrackAheadFreeRequestV1
    clause: 6.5.1.6.8
    fields: [use: to_train, Q_SCALE, Q_DIR, D_TAFDISPLAY, L_TAFDISPLAY]
  37: {optional: [5, 21, 27, 39, 41, 44, 51, 65, 66, 68, 70, 71, 80, 138, 139, 206, 207, 239]}

train_messages:
  132:
    name: MaRequestV1
    clause: 6.5.1.6.6.3
    fields: [use: from_train, Q_TRACKDEL]
  136: {optional: [4, 44]}
  157: {optional: [4, 44]}
  158: null

limits:
  loading gauge: {variable: Q_SUITABILITY, values: 0, packets: [70], rule: value-not-allowed, clause: 6.5.1.7.6, reason: version 1 has no loading gauge in packet 70}
  national area: {variable: N_ITER, within: regions, values: 0, rule: no-region, clause: SUBSET-040 6.2.1.5, reason: national values need at least one NID_C}
