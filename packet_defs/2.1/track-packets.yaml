# Packets from track to train, SUBSET-026 3.6.0, 7.4.2. Each reads row by row like its table.
# Packet 255 has no entry: it belongs to the frame of telegrams and loop messages.

blocks:
  header: [NID_PACKET, Q_DIR, L_PACKET]

  balise_group:
    - Q_NEWCOUNTRY
    - {if: Q_NEWCOUNTRY = 1, then: [NID_C]}
    - NID_BG

  group_list:
    - {list: groups, of: GroupIdentity, each: [use: balise_group]}

  section_timer:
    - Q_SECTIONTIMER
    - {if: Q_SECTIONTIMER = 1, then: [T_SECTIONTIMER, D_SECTIONTIMERSTOPLOC]}

  authority:
    - V_EMA
    - T_EMA
    - {list: sections, of: Section, each: [L_SECTION, use: section_timer]}
    - L_ENDSECTION
    - use: section_timer
    - Q_ENDTIMER
    - {if: Q_ENDTIMER = 1, then: [T_ENDTIMER, D_ENDTIMERSTARTLOC]}
    - Q_DANGERPOINT
    - {if: Q_DANGERPOINT = 1, then: [D_DP, V_RELEASEDP]}
    - Q_OVERLAP
    - {if: Q_OVERLAP = 1, then: [D_STARTOL, T_OL, D_OL, V_RELEASEOL]}

  correction_factors:
    - Q_NVKINT
    - if: Q_NVKINT = 1
      then:
        - list: kv_sets
          of: KvSet
          first: true
          each:
            - Q_NVKVINTSET
            - {if: Q_NVKVINTSET = 1, then: [A_NVP12, A_NVP23]}
            - list: steps
              of: KvStep
              first: true
              each:
                - V_NVKVINT
                - M_NVKVINT
                - {if: Q_NVKVINTSET = 1, then: [M_NVKVINT as M_NVKVINT_P23]}
        - {list: kr_steps, of: KrStep, first: true, each: [L_NVKRINT, M_NVKRINT]}
        - M_NVKTINT

  traction_system:
    - M_VOLTAGE
    - {if: M_VOLTAGE != 0, then: [NID_CTRACTION]}

  level:
    - M_LEVELTR
    - {if: M_LEVELTR = 1, then: [NID_NTC]}

  initial_state:
    - Q_TRACKINIT
    - {if: Q_TRACKINIT = 1, then: [D_TRACKINIT]}

  route_suitability:
    - use: initial_state
    - if: Q_TRACKINIT = 0
      then:
        - list: requirements
          of: RouteRequirement
          first: true
          each:
            - D_SUITABILITY
            - Q_SUITABILITY
            - {if: Q_SUITABILITY = 0, then: [M_LINEGAUGE]}
            - {if: Q_SUITABILITY = 1, then: [M_AXLELOADCAT]}
            - {if: Q_SUITABILITY = 2, then: [use: traction_system]}

  text_conditions:
    - Q_SCALE
    - Q_TEXTCLASS
    - Q_TEXTDISPLAY
    - D_TEXTDISPLAY
    - M_MODETEXTDISPLAY
    - M_LEVELTEXTDISPLAY
    - {if: M_LEVELTEXTDISPLAY = 1, then: [NID_NTC]}
    - L_TEXTDISPLAY
    - T_TEXTDISPLAY
    - M_MODETEXTDISPLAY as M_MODETEXTDISPLAY_END
    - M_LEVELTEXTDISPLAY as M_LEVELTEXTDISPLAY_END
    - {if: M_LEVELTEXTDISPLAY_END = 1, then: [NID_NTC as NID_NTC_END]}
    - Q_TEXTCONFIRM

  text_report:
    - if: Q_TEXTCONFIRM != 0
      then:
        - Q_CONFTEXTDISPLAY
        - Q_TEXTREPORT
        - {if: Q_TEXTREPORT = 1, then: [NID_TEXTMESSAGE, NID_C, NID_RBC]}

  plain_text: [use: header, use: text_conditions, use: text_report, {text: X_TEXT, count: L_TEXT}]
  fixed_text: [use: header, use: text_conditions, use: text_report, Q_TEXT]

track_packets:
  0:
    name: VbcMarker
    title: Virtual balise cover marker
    clause: 7.4.2.0
    senders: [balise]
    leads: 8.4.2.3
    repeats: {clause: 8.4.1.4.8}
    fields: [NID_PACKET, NID_VBCMK]

  2:
    name: SystemVersionOrder
    title: System version order
    clause: 7.4.2.1
    senders: [balise]
    fields: [use: header, M_VERSION]

  3:
    name: NationalValues
    title: National values
    clause: 7.4.2.1.1
    senders: [balise, rbc]
    fields:
      - use: header
      - Q_SCALE
      - D_VALIDNV
      - {list: regions, of: Region, first: true, each: [NID_C]}
      - V_NVSHUNT
      - V_NVSTFF
      - V_NVONSIGHT
      - V_NVLIMSUPERV
      - V_NVUNFIT
      - V_NVREL
      - D_NVROLL
      - Q_NVSBTSMPERM
      - Q_NVEMRRLS
      - Q_NVGUIPERM
      - Q_NVSBFBPERM
      - Q_NVINHSMICPERM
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
      - A_NVMAXREDADH1
      - A_NVMAXREDADH2
      - A_NVMAXREDADH3
      - Q_NVLOCACC
      - M_NVAVADH
      - M_NVEBCL
      - use: correction_factors

  5:
    name: Linking
    title: Linking
    clause: 7.4.2.2
    senders: any
    fields:
      - use: header
      - Q_SCALE
      - list: links
        of: Link
        first: true
        each: [D_LINK, use: balise_group, Q_LINKORIENTATION, Q_LINKREACTION, Q_LOCACC]

  6:
    name: VbcOrder
    title: Virtual balise cover order
    clause: 7.4.2.2.1
    senders: [balise]
    repeats: {clause: 8.4.1.4.9, distinct: [NID_VBCMK, NID_C]}
    fields: [use: header, Q_VBCO, NID_VBCMK, NID_C, {if: Q_VBCO = 1, then: [T_VBC]}]

  12:
    name: Level1MovementAuthority
    title: Level 1 movement authority
    clause: 7.4.2.3
    senders: [balise, loop, riu]
    fields: [use: header, Q_SCALE, V_MAIN, use: authority]

  13:
    name: SrDistanceFromLoop
    title: Staff Responsible distance from loop
    clause: 7.4.2.3.1
    senders: [loop]
    fields:
      - use: header
      - Q_SCALE
      - use: balise_group
      - {list: references, of: SrReference, first: true, each: [use: balise_group, D_SR]}

  15:
    name: Level2MovementAuthority
    title: Level 2/3 movement authority
    clause: 7.4.2.4
    senders: [rbc]
    fields: [use: header, Q_SCALE, use: authority]

  16:
    name: Repositioning
    title: Repositioning information
    clause: 7.4.2.5
    senders: [balise]
    fields: [use: header, Q_SCALE, L_SECTION]

  21:
    name: GradientProfile
    title: Gradient profile
    clause: 7.4.2.6
    senders: any
    fields:
      - use: header
      - Q_SCALE
      - {list: gradients, of: Gradient, first: true, each: [D_GRADIENT, Q_GDIR, G_A]}

  27:
    name: StaticSpeedProfile
    title: International static speed profile
    clause: 7.4.2.7
    senders: any
    fields:
      - use: header
      - Q_SCALE
      - list: segments
        of: SpeedSegment
        first: true
        each:
          - D_STATIC
          - V_STATIC
          - Q_FRONT
          - list: categories
            of: CategorySpeed
            each:
              - Q_DIFF
              - {if: Q_DIFF = 0, then: [NC_CDDIFF]}
              - {if: Q_DIFF = 1 or 2, then: [NC_DIFF]}
              - V_DIFF

  39:
    name: TractionChange
    title: Change of traction system
    clause: 7.4.2.8
    senders: any
    fields: [use: header, Q_SCALE, D_TRACTION, use: traction_system]

  40:
    name: CurrentChange
    title: Change of allowed current
    clause: 7.4.2.8.1
    senders: any
    fields: [use: header, Q_SCALE, D_CURRENT, M_CURRENT]

  41:
    name: LevelTransitionOrder
    title: Level transition order
    clause: 7.4.2.9
    senders: any
    fields:
      - use: header
      - Q_SCALE
      - D_LEVELTR
      - {list: levels, of: OrderedLevel, first: true, each: [use: level, L_ACKLEVELTR]}

  42:
    name: SessionManagement
    title: Session management
    clause: 7.4.2.10
    senders: [balise, rbc]
    fields: [use: header, Q_RBC, NID_C, NID_RBC, NID_RADIO, Q_SLEEPSESSION]

  44:
    name: ExternalData
    title: Data for outside applications
    clause: 7.4.2.11
    senders: any
    repeats: {clause: 8.4.1.4.1}
    fields: [use: header, NID_XUSER, {if: NID_XUSER = 102, then: [NID_NTC]}, rest: DATA]

  45:
    name: RadioNetworkRegistration
    title: Radio network registration
    clause: 7.4.2.11.1
    senders: [balise, rbc, riu]
    fields: [use: header, NID_MN]

  46:
    name: ConditionalLevelTransition
    title: Conditional level transition order
    clause: 7.4.2.11.2
    senders: [balise]
    fields:
      - use: header
      - {list: levels, of: AllowedLevel, first: true, each: [use: level]}

  49:
    name: ShuntingAreaBalises
    title: Balises of the shunting area
    clause: 7.4.2.12
    senders: any
    fields: [use: header, use: group_list]

  51:
    name: AxleLoadSpeedProfile
    title: Axle load speed profile
    clause: 7.4.2.13
    senders: any
    fields:
      - use: header
      - Q_SCALE
      - use: initial_state
      - if: Q_TRACKINIT = 0
        then:
          - list: segments
            of: AxleLoadSegment
            first: true
            each:
              - D_AXLELOAD
              - L_AXLELOAD
              - Q_FRONT
              - {list: speeds, of: AxleLoadSpeed, each: [M_AXLELOADCAT, V_AXLELOAD]}

  52:
    name: PermittedBrakingDistance
    title: Permitted braking distance
    clause: 7.4.2.13.1
    senders: any
    fields:
      - use: header
      - Q_SCALE
      - use: initial_state
      - if: Q_TRACKINIT = 0
        then:
          - list: restrictions
            of: BrakingDistanceRestriction
            first: true
            each: [D_PBD, Q_GDIR, G_PBDSR, Q_PBDSR, D_PBDSR, L_PBDSR]

  57:
    name: MaRequestParameters
    title: Movement authority request parameters
    clause: 7.4.2.14
    senders: [rbc]
    fields: [use: header, T_MAR, T_TIMEOUTRQST, T_CYCRQST]

  58:
    name: PositionReportParameters
    title: Position report parameters
    clause: 7.4.2.15
    senders: [rbc]
    fields:
      - use: header
      - Q_SCALE
      - T_CYCLOC
      - D_CYCLOC
      - M_LOC
      - {list: locations, of: ReportLocation, each: [D_LOC, Q_LGTLOC]}

  63:
    name: SrAuthorityBalises
    title: Balises of the Staff Responsible authority
    clause: 7.4.2.16
    senders: [rbc]
    fields: [use: header, use: group_list]

  64:
    name: TsrInhibition
    title: Inhibition of revocable TSRs from balises
    clause: 7.4.2.16.1
    senders: [rbc]
    fields: [use: header]

  65:
    name: TemporarySpeedRestriction
    title: Temporary speed restriction
    clause: 7.4.2.17
    senders: any
    repeats: {clause: 8.4.1.4.2, distinct: [NID_TSR], unless: 255}
    fields: [use: header, Q_SCALE, NID_TSR, D_TSR, L_TSR, Q_FRONT, V_TSR]

  66:
    name: TsrRevocation
    title: Temporary speed restriction revocation
    clause: 7.4.2.18
    senders: any
    repeats: {clause: 8.4.1.4.3, distinct: [NID_TSR]}
    fields: [use: header, NID_TSR]

  67:
    name: BigMetalMasses
    title: Big metal masses
    clause: 7.4.2.19
    senders: [balise]
    fields:
      - use: header
      - Q_SCALE
      - {list: masses, of: MetalMass, first: true, each: [D_TRACKCOND, L_TRACKCOND]}

  68:
    name: TrackConditions
    title: Track condition
    clause: 7.4.2.20
    senders: any
    fields:
      - use: header
      - Q_SCALE
      - use: initial_state
      - if: Q_TRACKINIT = 0
        then:
          - {list: conditions, of: TrackCondition, first: true, each: [D_TRACKCOND, L_TRACKCOND, M_TRACKCOND]}

  69:
    name: StationPlatforms
    title: Station platforms
    clause: 7.4.2.20.1
    senders: any
    fields:
      - use: header
      - Q_SCALE
      - use: initial_state
      - if: Q_TRACKINIT = 0
        then:
          - {list: platforms, of: Platform, first: true, each: [D_TRACKCOND, L_TRACKCOND, M_PLATFORM, Q_PLATFORM]}

  70:
    name: RouteSuitability
    title: Route suitability
    clause: 7.4.2.21
    senders: any
    fields: [use: header, Q_SCALE, use: route_suitability]

  71:
    name: AdhesionFactor
    title: Adhesion factor
    clause: 7.4.2.22
    senders: any
    fields: [use: header, Q_SCALE, D_ADHESION, L_ADHESION, M_ADHESION]

  72:
    name: PlainText
    title: Plain text message
    clause: 7.4.2.23
    senders: [balise, rbc]
    fields: [use: plain_text]

  76:
    name: FixedText
    title: Fixed text message
    clause: 7.4.2.24
    senders: [balise, rbc]
    fields: [use: fixed_text]

  79:
    name: GeographicalPosition
    title: Geographical position
    clause: 7.4.2.25
    senders: [balise, rbc]
    fields:
      - use: header
      - Q_SCALE
      - {list: references, of: KilometreReference, first: true, each: [use: balise_group, D_POSOFF, Q_MPOSITION, M_POSITION]}

  80:
    name: ModeProfile
    title: Mode profile
    clause: 7.4.2.26
    senders: any
    fields:
      - use: header
      - Q_SCALE
      - {list: areas, of: ModeArea, first: true, each: [D_MAMODE, M_MAMODE, V_MAMODE, L_MAMODE, L_ACKMAMODE, Q_MAMODE]}

  88:
    name: LevelCrossing
    title: Level crossing
    clause: 7.4.2.26.1
    senders: any
    repeats: {clause: 8.4.1.4.5, distinct: [NID_LX]}
    fields:
      - use: header
      - Q_SCALE
      - NID_LX
      - D_LX
      - L_LX
      - Q_LXSTATUS
      - if: Q_LXSTATUS = 1
        then:
          - V_LX
          - Q_STOPLX
          - {if: Q_STOPLX = 1, then: [L_STOPLX]}

  90:
    name: TrackAheadFreeToTransition
    title: Track ahead free up to the level 2/3 transition
    clause: 7.4.2.26.2
    senders: [balise]
    fields: [use: header, use: balise_group]

  131:
    name: RbcTransitionOrder
    title: RBC transition order
    clause: 7.4.2.27
    senders: [balise, rbc]
    fields: [use: header, Q_SCALE, D_RBCTR, NID_C, NID_RBC, NID_RADIO, Q_SLEEPSESSION]

  132:
    name: DangerForShunting
    title: Danger for shunting
    clause: 7.4.2.28
    senders: [balise]
    fields: [use: header, Q_ASPECT]

  133:
    name: RadioInfillArea
    title: Radio infill area
    clause: 7.4.2.29
    senders: [balise]
    fields: [use: header, Q_SCALE, Q_RIU, NID_C, NID_RIU, NID_RADIO, D_INFILL, NID_C as NID_C_BG, NID_BG]

  134:
    name: EndOfLoopMarker
    title: End of loop marker
    clause: 7.4.2.30
    senders: [balise]
    fields: [use: header, Q_SCALE, NID_LOOP, D_LOOP, L_LOOP, Q_LOOPDIR, Q_SSCODE]

  135:
    name: StopShuntingOnDeskOpening
    title: Stop shunting on desk opening
    clause: 7.4.2.31
    senders: [balise]
    fields: [use: header]

  136:
    name: InfillLocationReference
    title: Infill location reference
    clause: 7.4.2.32
    senders: [balise, loop, riu]
    fields: [use: header, use: balise_group]

  137:
    name: StopIfInStaffResponsible
    title: Stop if in Staff Responsible
    clause: 7.4.2.33
    senders: [balise]
    fields: [use: header, Q_SRSTOP]

  138:
    name: ReversingArea
    title: Reversing area
    clause: 7.4.2.34
    senders: any
    fields: [use: header, Q_SCALE, D_STARTREVERSE, L_REVERSEAREA]

  139:
    name: ReversingSupervision
    title: Reversing supervision
    clause: 7.4.2.35
    senders: any
    fields: [use: header, Q_SCALE, D_REVERSE, V_REVERSE]

  140:
    name: TrainRunningNumberFromRbc
    title: Train running number from RBC
    clause: 7.4.2.36
    senders: [rbc]
    fields: [use: header, NID_OPERATIONAL]

  141:
    name: DefaultGradientForTsr
    title: Default gradient for temporary speed restrictions
    clause: 7.4.2.37
    senders: [balise]
    fields: [use: header, Q_GDIR, G_TSR]

  143:
    name: RiuSessionManagement
    title: Session management with the neighbouring RIU
    clause: 7.4.2.37.1
    senders: [riu]
    fields: [use: header, Q_RIU, NID_C, NID_RIU, NID_RADIO]

  145:
    name: ConsistencyReactionInhibition
    title: Inhibition of the message consistency reaction
    clause: 7.4.2.37.2
    senders: [balise]
    repeats: {clause: 8.4.1.4.7}
    fields: [use: header]

  180:
    name: LssmaToggleOrder
    title: LSSMA display toggle order
    clause: 7.4.2.37.3
    senders: any
    fields: [use: header, Q_LSSMA, {if: Q_LSSMA = 1, then: [T_LSSMA]}]

  181:
    name: GenericLsMarker
    title: Generic Limited Supervision function marker
    clause: 7.4.2.37.4
    senders: [balise]
    fields: [use: header]

  254:
    name: DefaultInformation
    title: Default balise, loop or RIU information
    clause: 7.4.2.38
    senders: [balise, loop, riu]
    repeats: {clause: 8.4.1.4.6, only: balise}
    fields: [use: header]

  # Any other number: the common header is enough to step over it.
  other:
    name: UnknownPacket
    title: Unknown packet
    clause: 7.3.3.4
    senders: any
    fields: [use: header, rest: DATA]
