# The balise telegram, the loop message and the radio messages of SUBSET-026 3.6.0, chapter 8.

blocks:
  to_train: [NID_MESSAGE, L_MESSAGE, T_TRAIN, M_ACK, NID_LRBG]    # 8.4.4.6.1
  from_train: [NID_MESSAGE, L_MESSAGE, T_TRAIN, NID_ENGINE]       # 8.4.4.7.1

packet_sets:
  # 8.4.4.4.1.1
  common: [3, 5, 39, 40, 41, 42, 44, 45, 51, 52, 57, 58, 64, 65, 66, 68, 69, 70, 71, 72, 76, 79, 88, 131, 138, 139, 140, 180]

telegrams:
  balise:
    name: BaliseTelegram
    title: Balise telegram
    clause: 8.4.2.1
    fields: [Q_UPDOWN, M_VERSION, Q_MEDIA, N_PIG, N_TOTAL, M_DUP, M_MCOUNT, NID_C, NID_BG, Q_LINK]
  loop:
    name: LoopMessage
    title: Loop message
    clause: 8.4.3.1
    fields: [Q_UPDOWN, M_VERSION, Q_MEDIA, NID_C, NID_LOOP]

track_messages:
  2:
    name: SrAuthorisation
    title: SR authorisation
    clause: 8.7.1
    senders: [rbc]
    fields: [use: to_train, Q_SCALE, D_SR]
    optional: [63]
  3:
    name: MovementAuthority
    title: Movement authority
    clause: 8.7.2
    senders: [rbc]
    fields: [use: to_train]
    required: [15]
    optional: [21, 27, 49, 80, common]
  6:
    name: TripExitRecognition
    title: Recognition of exit from Trip
    clause: 8.7.3
    senders: [rbc]
    fields: [use: to_train]
  8:
    name: TrainDataAcknowledgement
    title: Acknowledgement of train data
    clause: 8.7.4
    senders: [rbc]
    fields: [use: to_train, T_TRAIN as T_TRAIN_REF]
  9:
    name: ShortenMaRequest
    title: Request to shorten MA
    clause: 8.7.5
    senders: [rbc]
    fields: [use: to_train]
    required: [15]
    optional: [49, 80]
  15:
    name: ConditionalEmergencyStop
    title: Conditional emergency stop
    clause: 8.7.6
    senders: [rbc]
    fields: [use: to_train, NID_EM, Q_SCALE, D_REF, Q_DIR, D_EMERGENCYSTOP]
  16:
    name: UnconditionalEmergencyStop
    title: Unconditional emergency stop
    clause: 8.7.7
    senders: [rbc]
    fields: [use: to_train, NID_EM]
  18:
    name: EmergencyStopRevocation
    title: Revocation of emergency stop
    clause: 8.7.8
    senders: [rbc]
    fields: [use: to_train, NID_EM]
  24:
    name: GeneralMessage
    title: General message
    clause: 8.7.9
    senders: [rbc, riu]
    fields: [use: to_train]
    optional:
      rbc: [21, 27, common]
      riu: [44, 45, 143, 180, 254]
  27:
    name: ShuntingRefused
    title: SH refused
    clause: 8.7.10
    senders: [rbc]
    fields: [use: to_train, T_TRAIN as T_TRAIN_REF]
  28:
    name: ShuntingAuthorised
    title: SH authorised
    clause: 8.7.11
    senders: [rbc]
    fields: [use: to_train, T_TRAIN as T_TRAIN_REF]
    optional: [3, 44, 49]
  32:
    name: TracksideSystemVersion
    title: RBC/RIU system version
    clause: 8.7.12
    senders: [rbc, riu]
    fields: [use: to_train, M_VERSION]
  33:
    name: ShiftedMovementAuthority
    title: MA with shifted location reference
    clause: 8.7.13
    senders: [rbc]
    fields: [use: to_train, Q_SCALE, D_REF]
    required: [15]
    optional: [21, 27, 49, 80, common]
  34:
    name: TrackAheadFreeRequest
    title: Track ahead free request
    clause: 8.7.14
    senders: [rbc]
    fields: [use: to_train, Q_SCALE, D_REF, Q_DIR, D_TAFDISPLAY, L_TAFDISPLAY]
  37:
    name: InfillMovementAuthority
    title: Infill MA
    clause: 8.7.15
    senders: [riu]
    fields: [use: to_train]
    required: [136, 12]
    optional: [5, 21, 27, 39, 40, 41, 44, 49, 51, 52, 65, 66, 68, 69, 70, 71, 80, 88, 138, 139]
  39:
    name: SessionTerminationAcknowledgement
    title: Acknowledgement of session termination
    clause: 8.7.17
    senders: [rbc, riu]
    fields: [use: to_train]
  40:
    name: TrainRejected
    title: Train rejected
    clause: 8.7.18
    senders: [rbc]
    fields: [use: to_train]
  41:
    name: TrainAccepted
    title: Train accepted
    clause: 8.7.19
    senders: [rbc]
    fields: [use: to_train]
  43:
    name: SomPositionConfirmed
    title: SoM position report confirmed
    clause: 8.7.21
    senders: [rbc]
    fields: [use: to_train]
  45:
    name: CoordinateSystemAssignment
    title: Assignment of coordinate system
    clause: 8.7.22
    senders: [rbc]
    fields: [use: to_train, Q_ORIENTATION]
  # Any other number, in either direction: the two formats agree up to the time stamp.
  other:
    name: UnknownMessage
    title: Unknown message
    clause: 8.4.4.1.1
    senders: [rbc, riu]
    fields: [NID_MESSAGE, L_MESSAGE, T_TRAIN, rest: DATA]

train_messages:
  129:
    name: ValidatedTrainData
    title: Validated train data
    clause: 8.6.1
    receivers: [rbc]
    fields: [use: from_train]
    required: [0 or 1, 11]
  130:
    name: ShuntingRequest
    title: Request for shunting
    clause: 8.6.2
    receivers: [rbc]
    fields: [use: from_train]
    required: [0 or 1]
  132:
    name: MaRequest
    title: MA request
    clause: 8.6.3
    receivers: [rbc]
    fields: [use: from_train, Q_MARQSTREASON]
    required: [0 or 1]
    optional: [9]
  136:
    name: TrainPositionReport
    title: Train position report
    clause: 8.6.4
    receivers: [rbc, riu]
    fields: [use: from_train]
    required: [0 or 1]
    optional: [4, 5, 44]
  137:
    name: ShortenMaGranted
    title: Request to shorten MA is granted
    clause: 8.6.5
    receivers: [rbc]
    fields: [use: from_train, T_TRAIN as T_TRAIN_REF]
    required: [0 or 1]
  138:
    name: ShortenMaRejected
    title: Request to shorten MA is rejected
    clause: 8.6.6
    receivers: [rbc]
    fields: [use: from_train, T_TRAIN as T_TRAIN_REF]
    required: [0 or 1]
  146:
    name: Acknowledgement
    title: Acknowledgement
    clause: 8.6.7
    receivers: [rbc, riu]
    fields: [use: from_train, T_TRAIN as T_TRAIN_REF]
  147:
    name: EmergencyStopAcknowledgement
    title: Acknowledgement of emergency stop
    clause: 8.6.8
    receivers: [rbc]
    fields: [use: from_train, NID_EM, Q_EMERGENCYSTOP]
    required: [0 or 1]
  149:
    name: TrackAheadFreeGranted
    title: Track ahead free granted
    clause: 8.6.9
    receivers: [rbc]
    fields: [use: from_train]
    required: [0 or 1]
  150:
    name: EndOfMission
    title: End of mission
    clause: 8.6.10
    receivers: [rbc]
    fields: [use: from_train]
    required: [0 or 1]
  153:
    name: RadioInfillRequest
    title: Radio infill request
    clause: 8.6.11
    receivers: [riu]
    fields: [use: from_train, NID_C, NID_BG, Q_INFILL]
    required: [0 or 1]
  154:
    name: NoCompatibleVersion
    title: No compatible version supported
    clause: 8.6.12
    receivers: [rbc, riu]
    fields: [use: from_train]
  155:
    name: SessionInitiation
    title: Initiation of a session
    clause: 8.6.13
    receivers: [rbc, riu]
    fields: [use: from_train]
  156:
    name: SessionTermination
    title: Termination of a session
    clause: 8.6.14
    receivers: [rbc, riu]
    fields: [use: from_train]
  157:
    name: SomPositionReport
    title: SoM position report
    clause: 8.6.15
    receivers: [rbc]
    fields: [use: from_train, Q_STATUS]
    required: [0 or 1]
    optional: [4, 5, 44]
  158:
    name: TextAcknowledged
    title: Text message acknowledged by driver
    clause: 8.6.16
    receivers: [rbc]
    fields: [use: from_train, NID_TEXTMESSAGE]
    required: [0 or 1]
  159:
    name: SessionEstablished
    title: Session established
    clause: 6.5.2.3.3.3
    receivers: [rbc, riu]
    fields: [use: from_train]
    required: [2 or 3]    # 8.6.17 has packet 2 alone
