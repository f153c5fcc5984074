# System version 2.3, by SUBSET-026 4.0.0 (6.5.2.3, 6.5.2.4).
base: "2.2"

types:
  consist_length: {bits: 12, unit: m}

variables:
  L_CONSISTFRONTENGINEMAX: {clause: 7.5.1.42.1, like: consist_length, title: Greatest length of the consist ahead of the engine}
  L_CONSISTFRONTENGINEMIN: {clause: 7.5.1.42.2, like: consist_length, title: Least length of the consist ahead of the engine}
  L_CONSISTFRONTENGINENOM: {clause: 7.5.1.42.3, like: consist_length, title: Nominal length of the consist ahead of the engine}
  L_CONSISTREARENGINEMAX: {clause: 7.5.1.42.4, like: consist_length, title: Greatest length of the consist behind the engine}
  L_CONSISTREARENGINEMIN: {clause: 7.5.1.42.5, like: consist_length, title: Least length of the consist behind the engine}
  L_CONSISTREARENGINENOM: {clause: 7.5.1.42.6, like: consist_length, title: Nominal length of the consist behind the engine}
  M_MODE: {spare: 18-31}
  Q_DESK: {clause: 7.5.1.102.2, bits: 1, title: Whether a desk is open, values: {0: closed, 1: open}}
  Q_NETWORKTYPE: {clause: 7.5.1.120.1, bits: 2, title: Radio system to use, values: {0: FRMCS, 1: FRMCS and GSM-R, 2: GSM-R}, spare: 3}
  Q_SAFECONSISTLENGTH: {clause: 7.5.1.112.1, like: announcement, title: Whether the consist lengths are given}
  V_SM: {clause: 7.5.1.170.1, like: speed, title: Ceiling in Supervised Manoeuvre}
  V_TRAIN: {values: {127: standstill}, spare: 121-126}

track_packets:
  31:
    name: FrmcsRbcTransitionOrder
    title: RBC transition order, FRMCS only
    clause: 7.4.2.7.1
    senders: [balise, rbc]
    fields: [use: header, Q_SCALE, D_RBCTR, NID_C, NID_RBC, Q_SLEEPSESSION]
  32:
    name: FrmcsSessionManagement
    title: Session management, FRMCS only
    clause: 7.4.2.7.2
    senders: [balise, rbc]
    fields: [use: header, Q_RBC, NID_C, NID_RBC, Q_SLEEPSESSION]
  245:
    name: RadioNetworkType
    title: Radio network type
    clause: 6.5.2.3.16.2
    senders: [balise, rbc, riu]
    fields: [use: header, Q_NETWORKTYPE]

train_packets:
  10:
    name: SafeConsistLength
    title: Safe consist length for Supervised Manoeuvre
    clause: 7.4.3.4.3
    receivers: [rbc]
    fields:
      - use: train_header
      - Q_SAFECONSISTLENGTH
      - if: Q_SAFECONSISTLENGTH = 1
        then:
          - L_CONSISTFRONTENGINENOM
          - L_CONSISTFRONTENGINEMIN
          - L_CONSISTFRONTENGINEMAX
          - L_CONSISTREARENGINENOM
          - L_CONSISTREARENGINEMIN
          - L_CONSISTREARENGINEMAX
  12:
    name: DefaultTrainData
    title: Default train data for Supervised Manoeuvre
    clause: 7.4.3.5.1
    receivers: [rbc]
    fields: [use: train_header, NC_CDTRAIN, NC_TRAIN, V_MAXTRAIN, M_LOADINGGAUGE, M_AXLELOADCAT, M_AIRTIGHT, N_AXLE, use: traction_systems]

packet_sets:
  common: [3, 5, 31, 32, 39, 40, 41, 42, 44, 45, 51, 52, 57, 58, 64, 65, 66, 68, 69, 70, 71, 73, 74, 79, 88, 131, 138, 139, 140, 180, 245]
  # Packet 67 is listed here yet barred from RBCs by 6.5.2.3.9.1; it is accepted.
  manoeuvre: [3, 5, 31, 39, 40, 44, 45, 51, 58, 64, 65, 66, 67, 68, 69, 71, 73, 74, 79, 88, 131, 140]

track_messages:
  4:
    name: SmAuthorisation
    title: SM authorisation
    clause: 8.7.2.1
    senders: [rbc]
    fields: [use: to_train, T_TRAIN as T_TRAIN_REF, Q_SCALE, D_REF, V_SM]
    required: [15, 21, 27]
    optional: [manoeuvre, 245]
  5:
    name: SmRefused
    title: SM refused
    clause: 8.7.2.2
    senders: [rbc]
    fields: [use: to_train, T_TRAIN as T_TRAIN_REF]
  7:
    name: ConsistLengthAcknowledgement
    title: Acknowledgement of safe consist length
    clause: 8.7.3.1
    senders: [rbc]
    fields: [use: to_train, T_TRAIN as T_TRAIN_REF]
  24:
    optional:
      rbc: [21, 27, common]
      riu: [44, 45, 143, 180, 245, 254]
  # Its table has no NID_LRBG, but the general format (8.4.4.6.1) has; both are accepted.
  38:
    name: SessionAcknowledgement
    title: Acknowledgement of session establishment
    clause: 8.7.16
    senders: [rbc, riu]
    fields: [NID_MESSAGE, L_MESSAGE, T_TRAIN, M_ACK, {if: L_MESSAGE = 10, then: [NID_LRBG]}]

train_messages:
  131:
    name: SmRequest
    title: Request for Supervised Manoeuvre
    clause: 8.6.2.1
    receivers: [rbc]
    fields: [use: from_train]
    required: [0 or 1, 10]
    optional: [12]
  133:
    name: ConsistLengthInformation
    title: Safe consist length information
    clause: 8.6.3.1
    receivers: [rbc]
    fields: [use: from_train]
    required: [0 or 1, 10]
  150:
    name: EndOfMissionV23
    fields: [use: from_train, Q_DESK]
  157: {optional: [4, 5, 10, 11, 44]}

limits:
  network type with number: {variable: Q_NETWORKTYPE, values: 1-2, packets: [245], needs: 45, rule: missing-packet, clause: 6.5.2.4.4, reason: GSM-R needs its network number}
  network type without number: {variable: Q_NETWORKTYPE, values: 0, packets: [245], excludes: 45, rule: packet-not-allowed, clause: 6.5.2.4.5, reason: FRMCS has no network number}
