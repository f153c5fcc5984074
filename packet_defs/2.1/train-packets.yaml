# Packets from train to track, SUBSET-026 3.6.0, 7.4.3.

blocks:
  train_header: [NID_PACKET, L_PACKET]

  position:
    - D_LRBG
    - Q_DIRLRBG
    - Q_DLRBG
    - L_DOUBTOVER
    - L_DOUBTUNDER
    - Q_LENGTH
    - {if: Q_LENGTH = 1 or 2, then: [L_TRAININT]}
    - V_TRAIN
    - Q_DIRTRAIN
    - M_MODE
    - M_LEVEL
    - {if: M_LEVEL = 1, then: [NID_NTC]}

  traction_systems:
    - {list: traction_systems, of: TractionSystem, each: [use: traction_system]}

  national_systems:
    - {list: national_systems, of: NationalSystem, each: [NID_NTC]}

train_packets:
  0:
    name: PositionReport
    title: Position report
    clause: 7.4.3.1
    receivers: [rbc, riu]
    fields: [use: train_header, Q_SCALE, NID_LRBG, use: position]

  1:
    name: TwoGroupPositionReport
    title: Position report based on two balise groups
    clause: 7.4.3.2
    receivers: [rbc, riu]
    fields: [use: train_header, Q_SCALE, NID_LRBG, NID_PRVLRBG, use: position]

  2:
    name: SupportedVersions
    title: On-board supported system versions
    clause: 7.4.3.3
    receivers: [rbc, riu]
    fields:
      - use: train_header
      - {list: versions, of: SupportedVersion, first: true, each: [M_VERSION]}

  # A 2.1 RBC still takes this from on-boards that stop at 2.0 (6.5.2.3.3).
  3:
    name: TelephoneNumbers
    title: On-board telephone numbers
    clause: 6.5.1.5.25.1
    receivers: [rbc, riu]
    fields:
      - use: train_header
      - {list: numbers, of: TelephoneNumber, each: [NID_RADIO]}

  4:
    name: ErrorReport
    title: Error reporting
    clause: 7.4.3.4
    receivers: [rbc]
    fields: [use: train_header, M_ERROR]

  5:
    name: TrainRunningNumber
    title: Train running number
    clause: 7.4.3.4.1
    receivers: [rbc]
    fields: [use: train_header, NID_OPERATIONAL]

  9:
    name: LevelTransitionInformation
    title: Level 2/3 transition information
    clause: 7.4.3.4.2
    receivers: [rbc]
    fields: [use: train_header, NID_LTRBG]

  11:
    name: TrainData
    title: Validated train data
    clause: 7.4.3.5
    receivers: [rbc]
    fields:
      - use: train_header
      - NC_CDTRAIN
      - NC_TRAIN
      - L_TRAIN
      - V_MAXTRAIN
      - M_LOADINGGAUGE
      - M_AXLELOADCAT
      - M_AIRTIGHT
      - N_AXLE
      - use: traction_systems
      - use: national_systems

  44:
    name: ExternalDataFromTrain
    title: Data for outside applications
    clause: 7.4.3.6
    receivers: [rbc, riu]
    repeats: {clause: 8.4.1.5.1}
    fields: [use: train_header, NID_XUSER, rest: DATA]

  other:
    name: UnknownTrainPacket
    title: Unknown packet
    clause: 7.3.3.4
    receivers: [rbc, riu]
    fields: [use: train_header, rest: DATA]
