# System version 3.0: chapters 7 and 8 of SUBSET-026 4.0.0, as they differ from version 2.3.
base: "2.3"

variables:
  M_LEVEL: {spare: 4-7}
  M_LEVELTR: {spare: 4-7}
  M_LEVELTEXTDISPLAY: {change: {4: no level condition}, spare: 5-7}
  M_LINEAXLELOADCAT:
    clause: 7.5.1.67.2
    title: Axle load classes that the line takes
    bits: 16
    flags: [A, HS17, B1, B2, C2, C3, C4, D2, D3, D4, D4XL, E4, E5]
    spare: 0
  V_AXLELOAD: {title: Speed for trains of exactly this axle load}

track_packets:
  15: {title: Level 2 movement authority}
  90: {title: Track ahead free up to the level 2 transition}
  45:
    name: RadioNetworkTransitionOrder
    title: Radio network transition order
    fields: [use: header, Q_NETWORKTYPE, {if: Q_NETWORKTYPE = 1 or 2, then: [NID_MN]}]
  67: {senders: [balise, rbc]}
  70:
    name: RouteSuitabilityV3
    fields:
      - use: header
      - Q_SCALE
      - use: initial_state
      - if: Q_TRACKINIT = 0
        then:
          - list: requirements
            of: RouteRequirementV3
            first: true
            each:
              - D_SUITABILITY
              - Q_SUITABILITY
              - {if: Q_SUITABILITY = 0, then: [M_LINEGAUGE]}
              - {if: Q_SUITABILITY = 1, then: [M_LINEAXLELOADCAT]}
              - {if: Q_SUITABILITY = 2, then: [use: traction_system]}
  245: null

train_packets:
  9: {title: Level 2 transition information}

packet_sets:
  common: [3, 5, 31, 32, 39, 40, 41, 42, 44, 45, 51, 52, 57, 58, 64, 65, 66, 67, 68, 69, 70, 71, 73, 74, 79, 88, 131, 138, 139, 140, 180]

track_messages:
  4: {optional: [manoeuvre]}
  24:
    optional:
      rbc: [21, 27, common]
      riu: [44, 45, 143, 180, 254]

limits:
  network type with number: null
  network type without number: null
  axle load speeds: {values: 14-31}
  braking distance restrictions: {values: 6-31}
