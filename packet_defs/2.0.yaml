# System version 2.0: the exceptions of SUBSET-026 3.6.0, 6.5.2.3.2.
base: "2.1"

train_packets:
  2: null

train_messages:
  159: {clause: 6.5.1.6.6.5, required: [3]}
