# System version 1.0 shares its tables with 1.1, but may not use what 1.1 added (SUBSET-026 3.6.0, 6.5.1.7).
base: "1.1"

track_packets:
  2: {forbidden: 6.5.1.7.1}
  6: {forbidden: 6.5.1.7.1}
  135: {forbidden: 6.5.1.7.1}
  145: {forbidden: 6.5.1.7.1}
  200: {forbidden: 6.5.1.7.1}
  203: {forbidden: 6.5.1.7}
  206: {forbidden: 6.5.1.7}
  207: {forbidden: 6.5.1.7}
  239: {forbidden: 6.5.1.7}
