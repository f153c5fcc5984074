# System version 2.2, by SUBSET-026 4.0.0 (6.5.2.3). New clause numbers are those of that issue.
base: "2.1"

variables:
  D_LOOP: {values: {}}
  L_LOOP: {values: {}}
  D_LRBG: {values: {32767: [unknown or too far, unknown]}}
  L_DOUBTOVER: {values: {32767: [unknown or too large, unknown]}}
  L_DOUBTUNDER: {values: {32767: [unknown or too large, unknown]}}
  M_ERROR:
    change: {9: odometer accuracy impaired, 10: odometer accuracy unsafe}
    spare: 11-255
  M_MODE:
    bits: 5
    change: {16: [Automatic Driving, AD], 17: [Supervised Manoeuvre, SM]}
    spare: 17-31
  # Whether 5 is spare in a 2.2 balise is open; it is accepted.
  M_MODETEXTDISPLAY:
    change: {3: [Automatic Driving, AD], 5: [Supervised Manoeuvre, SM]}
    spare: [9-11, 13]
  M_VERSION:
    change: {34: "2.2", 35: "2.3", 48: "3.0"}
  Q_LENGTH: {rename: Q_INTEGRITY, change: {1: [confirmed by external source, confirmed by device]}}
  Q_MAMODE: {values: {0: no temporary SvL, 1: SvL at the start of the area}}
  Q_STATUS: {rename: Q_STATUSLRBG, change: {2: [no LRBG, unknown]}}

track_packets:
  66: {senders: [balise, rbc]}
  72: null
  76: null
  73:
    name: PlainText73
    title: Plain text message
    clause: 7.4.2.23
    senders: [balise, rbc]
    fields: [use: plain_text]
  74:
    name: FixedText74
    title: Fixed text message
    clause: 7.4.2.24
    senders: [balise, rbc]
    fields: [use: fixed_text]

train_packets:
  3: null

packet_sets:
  common: [3, 5, 39, 40, 41, 42, 44, 45, 51, 52, 57, 58, 64, 65, 66, 68, 69, 70, 71, 73, 74, 79, 88, 131, 138, 139, 140, 180]

track_messages:
  37: {optional: [5, 21, 27, 39, 40, 41, 44, 49, 51, 52, 65, 68, 69, 70, 71, 80, 88, 138, 139]}

train_messages:
  157: {optional: [4, 5, 11, 44]}
  159: {clause: 8.6.17, required: [2]}
