# A bay device with no protection of its own. Times are estimates for a small industrial computer.
format: 1
name: generic-ied
version: 1
description: A general bay device, with no standard protection functions
stack: 256
memory: 4194304
statement: {time: 1ns, memory: 8}
arithmetic_alarm: ALM0.0

tasks:
  - {name: fast, rate: 1200, priority: 1, budget: 700us}
  - {name: slow, period: 20ms, priority: 2, budget: 1ms}

areas:
  - {name: BI, label: Binary inputs, role: input, type: WORD, size: 8, length: 4, refresh: 0.833ms, access: read}
  - {name: GOIN, label: GOOSE inputs, role: input, type: WORD, size: 8, length: 4, refresh: 0.833ms, access: read}
  - {name: POS, label: Switch positions, role: input, type: WORD, size: 2, length: 4, refresh: 0.833ms, access: read}
  - {name: EBI, label: Hard links, role: input, type: WORD, size: 1, length: 4, refresh: 0.833ms, access: read}
  - {name: VBI, label: Soft links, role: link, type: WORD, size: 1, length: 4, access: read, retained: true}
  - {name: KBI, label: Keys, role: input, type: WORD, size: 1, length: 4, refresh: 0.833ms, access: read}
  - {name: BO, label: Relay outputs, role: output, type: WORD, size: 8, length: 4, refresh: 0.833ms, access: read-write}
  - {name: GOOUT, label: GOOSE outputs, role: output, type: WORD, size: 8, length: 4, refresh: 0.833ms, access: read-write}
  - {name: LED, label: Panel lamps, role: output, type: WORD, size: 1, length: 4, refresh: 0.833ms, access: read-write, latched: true}
  - {name: U3P, label: Three-phase voltages, role: input, type: 3P, size: 4, length: 12, refresh: 0.833ms, access: read}
  - {name: I3P, label: Three-phase currents, role: input, type: 3P, size: 4, length: 12, refresh: 0.833ms, access: read}
  - {name: U1P, label: Single-phase voltages, role: input, type: 1P, size: 4, length: 4, refresh: 0.833ms, access: read}
  - {name: I1P, label: Single-phase currents, role: input, type: 1P, size: 4, length: 4, refresh: 0.833ms, access: read}
  - {name: FRQ, label: Frequencies, role: input, type: REAL, size: 2, length: 4, refresh: 0.833ms, access: read}
  - {name: AI, label: Transducer inputs, role: input, type: REAL, size: 64, length: 4, refresh: 0.833ms, access: read}
  - {name: AO, label: Analog outputs, role: output, type: REAL, size: 64, length: 4, refresh: 0.833ms, access: read-write}
  - {name: OP, label: Standard functions operated, role: status, type: WORD, size: 2, length: 4, refresh: 0.833ms, access: read}
  - {name: ST, label: Standard functions started, role: status, type: WORD, size: 2, length: 4, refresh: 0.833ms, access: read}
  - name: ALM
    label: Alarms
    role: status
    type: WORD
    size: 2
    length: 4
    refresh: 0.833ms
    access: read
    latched: true
    cells:
      - {address: ALM0.0, label: Arithmetic alarm}
  - {name: ENA, label: Enable standard functions, role: control, type: WORD, size: 2, length: 4, refresh: 0.833ms, access: read-write, initial: "16#FFFFFFFF"}
  - {name: BLK, label: Block standard functions, role: control, type: WORD, size: 2, length: 4, refresh: 0.833ms, access: read-write}
  - {name: PA, label: Shared settings, role: setting, type: REAL, size: 256, length: 8, access: read}
  - {name: PB, label: Shared control bits, role: setting, type: WORD, size: 8, length: 4, access: read}
  - {name: I, label: Scratch inputs, role: scratch, type: WORD, size: 256, length: 4, access: read-write}
  - {name: O, label: Scratch outputs, role: scratch, type: WORD, size: 256, length: 4, access: read-write}
  - {name: VIO, label: Retained scratch words, role: scratch, type: WORD, size: 256, length: 4, access: read-write, retained: true}
  - {name: VAR, label: Scratch cells of any type, role: scratch, type: ANY, size: 32768, length: 8, access: read-write}

blocks:
  - name: AND
    group: Logic
    summary: TRUE when every input is TRUE
    time: 8ns
    memory: 24
    repeat: {min: 2, max: 32, first: 1}
    inputs: [{name: IN, type: BOOL}]
    outputs: [{name: OUT, type: BOOL}]

  - name: OR
    group: Logic
    summary: TRUE when any input is TRUE
    time: 8ns
    memory: 24
    repeat: {min: 2, max: 32, first: 1}
    inputs: [{name: IN, type: BOOL}]
    outputs: [{name: OUT, type: BOOL}]

  - name: XOR
    group: Logic
    summary: TRUE when an odd number of inputs are TRUE
    time: 8ns
    memory: 24
    repeat: {min: 2, max: 32, first: 1}
    inputs: [{name: IN, type: BOOL}]
    outputs: [{name: OUT, type: BOOL}]

  - name: NOT
    group: Logic
    summary: The opposite of its input
    time: 3ns
    memory: 16
    inputs: [{name: IN, type: BOOL}]
    outputs: [{name: OUT, type: BOOL}]

  - name: SR
    group: Latches
    summary: Latch in which set wins
    time: 10ns
    memory: 24
    instances: 4096
    inputs:
      - {name: S1, type: BOOL, summary: Set}
      - {name: R, type: BOOL, default: "FALSE", summary: Reset}
    outputs:
      - {name: Q1, type: BOOL, summary: State}

  - name: RS
    group: Latches
    summary: Latch in which reset wins
    time: 10ns
    memory: 24
    instances: 4096
    inputs:
      - {name: S, type: BOOL, summary: Set}
      - {name: R1, type: BOOL, default: "FALSE", summary: Reset}
    outputs:
      - {name: Q1, type: BOOL, summary: State}

  - name: P
    group: Edges
    summary: TRUE for one scan when the input rises
    time: 10ns
    memory: 24
    instances: 4096
    inputs:
      - {name: CLK, type: BOOL, summary: The watched signal; counts as FALSE before the first scan}
    outputs:
      - {name: Q, type: BOOL, summary: Edge seen}

  - name: N
    group: Edges
    summary: TRUE for one scan when the input falls
    time: 10ns
    memory: 24
    instances: 4096
    inputs:
      - {name: CLK, type: BOOL, summary: The watched signal; counts as FALSE before the first scan}
    outputs:
      - {name: Q, type: BOOL, summary: Edge seen}

  - name: PN
    group: Edges
    summary: TRUE for one scan when the input changes
    time: 10ns
    memory: 24
    instances: 4096
    inputs:
      - {name: CLK, type: BOOL, summary: The watched signal; counts as FALSE before the first scan}
    outputs:
      - {name: Q, type: BOOL, summary: Edge seen}

  - name: TON
    group: Timers
    summary: Pick-up delay. Q rises once IN has been TRUE for PT
    time: 16ns
    memory: 56
    instances: 4096
    inputs:
      - {name: IN, type: BOOL, summary: Start}
      - {name: PT, type: TIME, default: 0ms, summary: Delay}
    outputs:
      - {name: Q, type: BOOL, summary: Output}
      - {name: ET, type: TIME, summary: Time measured so far}

  - name: TOF
    group: Timers
    summary: Drop-off delay. Q falls once IN has been FALSE for PT
    time: 16ns
    memory: 56
    instances: 4096
    inputs:
      - {name: IN, type: BOOL, summary: Start}
      - {name: PT, type: TIME, default: 0ms, summary: Delay}
    outputs:
      - {name: Q, type: BOOL, summary: Output}
      - {name: ET, type: TIME, summary: Time measured so far}

  - name: TP
    group: Timers
    summary: Pulse of length PT from a rising edge; not restarted while it lasts
    time: 16ns
    memory: 56
    instances: 4096
    inputs:
      - {name: IN, type: BOOL, summary: Start}
      - {name: PT, type: TIME, default: 0ms, summary: Pulse length}
    outputs:
      - {name: Q, type: BOOL, summary: Output}
      - {name: ET, type: TIME, summary: Time measured so far}

  - name: TDW
    group: Timers
    summary: "Pick-up delay of PT, then drop-off widening of PW"
    time: 24ns
    memory: 96
    instances: 4096
    inputs:
      - {name: IN, type: BOOL, summary: Start}
      - {name: PT, type: TIME, default: 0ms, summary: Pick-up delay}
      - {name: PW, type: TIME, default: 0ms, summary: Drop-off delay}
    outputs:
      - {name: Q, type: BOOL, summary: Output}

  - name: CTU
    group: Counters
    summary: "Counts rising edges, on past PV"
    time: 16ns
    memory: 48
    instances: 4096
    inputs:
      - {name: CU, type: BOOL, summary: Counts up when it rises}
      - {name: R, type: BOOL, default: "FALSE", summary: Clears the count}
      - {name: PV, type: INT, default: "0", summary: Preset}
    outputs:
      - {name: Q, type: BOOL, summary: CV has reached PV}
      - {name: CV, type: INT, summary: Count}

  - name: CTD
    group: Counters
    summary: Counts rising edges down from PV to 0
    time: 16ns
    memory: 48
    instances: 4096
    inputs:
      - {name: CD, type: BOOL, summary: Counts down when it rises}
      - {name: LD, type: BOOL, default: "FALSE", summary: Loads PV}
      - {name: PV, type: INT, default: "0", summary: Preset}
    outputs:
      - {name: Q, type: BOOL, summary: CV is 0 or less}
      - {name: CV, type: INT, summary: Count}

  - name: CTUD
    group: Counters
    summary: "Counts up and down; R wins over LD, and two edges at once cancel"
    time: 20ns
    memory: 72
    instances: 4096
    inputs:
      - {name: CU, type: BOOL, summary: Counts up when it rises}
      - {name: CD, type: BOOL, summary: Counts down when it rises}
      - {name: R, type: BOOL, default: "FALSE", summary: Clears the count}
      - {name: LD, type: BOOL, default: "FALSE", summary: Loads PV}
      - {name: PV, type: INT, default: "0", summary: Preset}
    outputs:
      - {name: QU, type: BOOL, summary: CV has reached PV}
      - {name: QD, type: BOOL, summary: CV is 0 or less}
      - {name: CV, type: INT, summary: Count}

  - name: EQ
    group: Comparison
    summary: TRUE when IN1 equals IN2
    time: 8ns
    memory: 24
    inputs: [{name: IN1, type: BOOL|INT|REAL|TIME}, {name: IN2, type: BOOL|INT|REAL|TIME}]
    outputs: [{name: OUT, type: BOOL}]

  - name: NE
    group: Comparison
    summary: TRUE when IN1 differs from IN2
    time: 8ns
    memory: 24
    inputs: [{name: IN1, type: BOOL|INT|REAL|TIME}, {name: IN2, type: BOOL|INT|REAL|TIME}]
    outputs: [{name: OUT, type: BOOL}]

  - name: GT
    group: Comparison
    summary: TRUE when IN1 is greater than IN2
    time: 8ns
    memory: 24
    inputs: [{name: IN1, type: INT|REAL|TIME}, {name: IN2, type: INT|REAL|TIME}]
    outputs: [{name: OUT, type: BOOL}]

  - name: GE
    group: Comparison
    summary: TRUE when IN1 is at least IN2
    time: 8ns
    memory: 24
    inputs: [{name: IN1, type: INT|REAL|TIME}, {name: IN2, type: INT|REAL|TIME}]
    outputs: [{name: OUT, type: BOOL}]

  - name: LT
    group: Comparison
    summary: TRUE when IN1 is less than IN2
    time: 8ns
    memory: 24
    inputs: [{name: IN1, type: INT|REAL|TIME}, {name: IN2, type: INT|REAL|TIME}]
    outputs: [{name: OUT, type: BOOL}]

  - name: LE
    group: Comparison
    summary: TRUE when IN1 is at most IN2
    time: 8ns
    memory: 24
    inputs: [{name: IN1, type: INT|REAL|TIME}, {name: IN2, type: INT|REAL|TIME}]
    outputs: [{name: OUT, type: BOOL}]

  - name: ADD
    group: Arithmetic
    summary: Sum of the inputs
    time: 10ns
    memory: 24
    repeat: {min: 2, max: 32, first: 1}
    inputs: [{name: IN, type: INT|REAL|TIME}]
    outputs: [{name: OUT, type: INT|REAL|TIME}]

  - name: SUB
    group: Arithmetic
    summary: IN1 minus IN2
    time: 10ns
    memory: 24
    inputs: [{name: IN1, type: INT|REAL|TIME}, {name: IN2, type: INT|REAL|TIME}]
    outputs: [{name: OUT, type: INT|REAL|TIME}]

  - name: MUL
    group: Arithmetic
    summary: "Product of the inputs, of which one may be a TIME"
    time: 10ns
    memory: 24
    repeat: {min: 2, max: 32, first: 1}
    scales_time: true
    inputs: [{name: IN, type: INT|REAL|TIME}]
    outputs: [{name: OUT, type: INT|REAL|TIME}]

  - name: DIV
    group: Arithmetic
    summary: IN1 divided by IN2; an INT result is cut toward zero
    time: 16ns
    memory: 24
    scales_time: true
    inputs: [{name: IN1, type: INT|REAL|TIME}, {name: IN2, type: INT|REAL}]
    outputs: [{name: OUT, type: INT|REAL|TIME}]

  - name: MOD
    group: Arithmetic
    summary: "Remainder of IN1 divided by IN2, with the sign of IN1"
    time: 16ns
    memory: 24
    inputs: [{name: IN1, type: INT}, {name: IN2, type: INT}]
    outputs: [{name: OUT, type: INT}]

  - name: ABS
    group: Arithmetic
    summary: "Size of the input, without its sign"
    time: 10ns
    memory: 16
    inputs: [{name: IN, type: INT|REAL|TIME}]
    outputs: [{name: OUT, type: INT|REAL|TIME}]

  - name: SQRT
    group: Arithmetic
    summary: Square root
    time: 16ns
    memory: 16
    inputs: [{name: IN, type: REAL}]
    outputs: [{name: OUT, type: REAL}]

  - name: MOVE
    group: Selection
    summary: "Passes its input on; with a value in place of a wire, a constant"
    time: 3ns
    memory: 16
    inputs: [{name: IN, type: BOOL|INT|REAL|TIME}]
    outputs: [{name: OUT, type: BOOL|INT|REAL|TIME}]

  - name: SEL
    group: Selection
    summary: "IN1 when G is TRUE, else IN0"
    time: 8ns
    memory: 24
    inputs: [{name: G, type: BOOL}, {name: IN0, type: BOOL|INT|REAL|TIME}, {name: IN1, type: BOOL|INT|REAL|TIME}]
    outputs: [{name: OUT, type: BOOL|INT|REAL|TIME}]

  - name: MUX
    group: Selection
    summary: The input whose number is K
    time: 16ns
    memory: 24
    repeat: {min: 2, max: 32, first: 0}
    inputs: [{name: K, type: INT}, {name: IN, type: BOOL|INT|REAL|TIME}]
    outputs: [{name: OUT, type: BOOL|INT|REAL|TIME}]

  - name: MAX
    group: Selection
    summary: The largest input
    time: 10ns
    memory: 24
    repeat: {min: 2, max: 32, first: 1}
    inputs: [{name: IN, type: INT|REAL|TIME}]
    outputs: [{name: OUT, type: INT|REAL|TIME}]

  - name: MIN
    group: Selection
    summary: The smallest input
    time: 10ns
    memory: 24
    repeat: {min: 2, max: 32, first: 1}
    inputs: [{name: IN, type: INT|REAL|TIME}]
    outputs: [{name: OUT, type: INT|REAL|TIME}]

  - name: LIMIT
    group: Selection
    summary: "IN, held between MN and MX"
    time: 16ns
    memory: 40
    inputs: [{name: MN, type: INT|REAL|TIME}, {name: IN, type: INT|REAL|TIME}, {name: MX, type: INT|REAL|TIME}]
    outputs: [{name: OUT, type: INT|REAL|TIME}]

  - name: ANDB
    group: Words
    summary: "AND of words, bit by bit"
    time: 8ns
    memory: 24
    repeat: {min: 2, max: 32, first: 1}
    inputs: [{name: IN, type: INT}]
    outputs: [{name: OUT, type: INT}]

  - name: ORB
    group: Words
    summary: "OR of words, bit by bit"
    time: 8ns
    memory: 24
    repeat: {min: 2, max: 32, first: 1}
    inputs: [{name: IN, type: INT}]
    outputs: [{name: OUT, type: INT}]

  - name: XORB
    group: Words
    summary: "XOR of words, bit by bit"
    time: 8ns
    memory: 24
    repeat: {min: 2, max: 32, first: 1}
    inputs: [{name: IN, type: INT}]
    outputs: [{name: OUT, type: INT}]

  - name: NOTB
    group: Words
    summary: Inverts every bit of a word
    time: 8ns
    memory: 16
    inputs: [{name: IN, type: INT}]
    outputs: [{name: OUT, type: INT}]

  - name: SHL
    group: Words
    summary: "Shifts a word left by N bits, filling with 0"
    time: 10ns
    memory: 24
    inputs: [{name: IN, type: INT}, {name: N, type: INT}]
    outputs: [{name: OUT, type: INT}]

  - name: SHR
    group: Words
    summary: "Shifts a word right by N bits, filling with 0"
    time: 10ns
    memory: 24
    inputs: [{name: IN, type: INT}, {name: N, type: INT}]
    outputs: [{name: OUT, type: INT}]

  - name: ROL
    group: Words
    summary: Rotates a word left by N bits
    time: 10ns
    memory: 24
    inputs: [{name: IN, type: INT}, {name: N, type: INT}]
    outputs: [{name: OUT, type: INT}]

  - name: ROR
    group: Words
    summary: Rotates a word right by N bits
    time: 10ns
    memory: 24
    inputs: [{name: IN, type: INT}, {name: N, type: INT}]
    outputs: [{name: OUT, type: INT}]

  - name: BOOL_TO_INT
    group: Conversion
    summary: "1 for TRUE, 0 for FALSE"
    time: 10ns
    memory: 16
    inputs: [{name: IN, type: BOOL}]
    outputs: [{name: OUT, type: INT}]

  - name: BOOL_TO_REAL
    group: Conversion
    summary: "1.0 for TRUE, 0.0 for FALSE"
    time: 10ns
    memory: 16
    inputs: [{name: IN, type: BOOL}]
    outputs: [{name: OUT, type: REAL}]

  - name: INT_TO_BOOL
    group: Conversion
    summary: TRUE unless the input is 0
    time: 10ns
    memory: 16
    inputs: [{name: IN, type: INT}]
    outputs: [{name: OUT, type: BOOL}]

  - name: INT_TO_REAL
    group: Conversion
    summary: The nearest REAL
    time: 10ns
    memory: 16
    inputs: [{name: IN, type: INT}]
    outputs: [{name: OUT, type: REAL}]

  - name: INT_TO_TIME
    group: Conversion
    summary: That many milliseconds
    time: 10ns
    memory: 16
    inputs: [{name: IN, type: INT}]
    outputs: [{name: OUT, type: TIME}]

  - name: REAL_TO_BOOL
    group: Conversion
    summary: TRUE unless the input is 0
    time: 10ns
    memory: 16
    inputs: [{name: IN, type: REAL}]
    outputs: [{name: OUT, type: BOOL}]

  - name: REAL_TO_INT
    group: Conversion
    summary: The nearest INT; a half goes to the even one
    time: 10ns
    memory: 16
    inputs: [{name: IN, type: REAL}]
    outputs: [{name: OUT, type: INT}]

  - name: REAL_TO_TIME
    group: Conversion
    summary: That many milliseconds
    time: 10ns
    memory: 16
    inputs: [{name: IN, type: REAL}]
    outputs: [{name: OUT, type: TIME}]

  - name: TIME_TO_INT
    group: Conversion
    summary: "Whole milliseconds, cut toward zero"
    time: 10ns
    memory: 16
    inputs: [{name: IN, type: TIME}]
    outputs: [{name: OUT, type: INT}]

  - name: TIME_TO_REAL
    group: Conversion
    summary: Milliseconds
    time: 10ns
    memory: 16
    inputs: [{name: IN, type: TIME}]
    outputs: [{name: OUT, type: REAL}]

  - name: TRUNC
    group: Conversion
    summary: "The whole part of a REAL, as an INT"
    time: 10ns
    memory: 16
    inputs: [{name: IN, type: REAL}]
    outputs: [{name: OUT, type: INT}]
