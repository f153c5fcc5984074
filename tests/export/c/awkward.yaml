# Definitions that are hard on C: its keywords and macros as names, odd widths, signs, and conditions across lists.
variables:
  int: {bits: 3, title: "*/ #error a title is only text /* ??/"}
  "NULL": {bits: 26, spare: [0, 5-9]}
  errno: {bits: 33, signed: true}
  ETCS_OK: {bits: 1, signed: true}
  uint8_t: {bits: 64, signed: true}
  WIDE: {bits: 64, spare: [18446744073709551615]}
  HALF: {bits: 32, signed: true}
  DIGITS: {bits: 40, form: bcd}
  left: {bits: 2, spare: 1}
  c: {bits: 1}
  N_FEW: {bits: 2}
  N_MANY: {bits: 13}
track_packets:
  220:
    name: record
    fields:
      - use: header
      - int
      - int as int_
      - "NULL"
      - errno
      - ETCS_OK
      - uint8_t
      - HALF
      - DIGITS
      - WIDE
      - {if: WIDE != 0 or 9223372036854775808, then: [c]}
      - {text: X_TEXT, count: N_MANY}
      - rest: switch
  221:
    name: Link_list
    fields:
      - use: header
      - left
      - list: items
        of: Outer
        count: N_FEW
        first: true
        each:
          - c
          - list: at
            of: Middle
            count: N_FEW
            each:
              - int
              - {if: left = 2, then: [errno]}
              - left
              - list: count
                of: Inner
                count: N_FEW
                first: true
                each:
                  - ETCS_OK
                  - {if: c = 1, then: [{if: left != 0, then: [{text: X_TEXT, count: N_FEW}]}]}
              - int as after
          - {list: plain, of: Plain, count: N_FEW, first: true, each: [int]}
      - int
  222:
    name: NONE
    fields:
      - use: header
      - {list: one, of: Plain, count: N_FEW, each: [HALF as int]}
      - {list: other, of: Plain, count: N_FEW, first: true, each: [int]}
track_applications:
  301: {name: OK, fields: [errno]}
train_applications:
  301: {name: TYPE_OK, fields: [left]}
