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
  - {name: FRQ, label: Frequencies, role: input, type: REAL, size: 2, length: 4, refresh: 0.833ms, access: read, frequency_of: U3P}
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

  - name: MPHASE
    group: Measurement
    summary: "Phasors and symmetrical components of a channel; all 0 while it is invalid"
    time: 250ns
    memory: 96
    instances: 256
    inputs:
      - {name: IN, type: 1P|3P, summary: "Current or voltage; a single phase counts as A and has no components"}
    outputs:
      - {name: MagA, type: REAL, summary: RMS of phase A}
      - {name: MagB, type: REAL, summary: RMS of phase B}
      - {name: MagC, type: REAL, summary: RMS of phase C}
      - {name: AngA, type: REAL, unit: °, summary: Angle of phase A}
      - {name: AngB, type: REAL, unit: °, summary: Angle of phase B}
      - {name: AngC, type: REAL, unit: °, summary: Angle of phase C}
      - {name: Pos, type: REAL, summary: Positive sequence}
      - {name: Neg, type: REAL, summary: Negative sequence}
      - {name: Zero, type: REAL, summary: "Zero sequence, a third of the residual"}

  - name: MFREQ
    group: Measurement
    summary: Frequency and its rate of change
    time: 20ns
    memory: 48
    instances: 256
    inputs:
      - {name: V, type: 1P|3P, summary: Voltage}
    outputs:
      - {name: Hz, type: REAL, unit: Hz, summary: "Frequency, or 0 unless Valid"}
      - {name: Rate, type: REAL, unit: Hz/s, summary: Rate of change}
      - {name: Valid, type: BOOL, summary: The voltage is there and its frequency is steady}

  - name: PTOC
    group: Protection
    summary: "Overcurrent on any phase, with definite or inverse time"
    time: 80ns
    memory: 136
    instances: 4096
    inputs:
      - {name: A, type: 1P|3P, summary: Current}
      - {name: BLK, type: BOOL, default: "FALSE", summary: Blocks and resets the stage}
      - {name: DIR, type: BOOL, default: "TRUE", summary: "Release, from RDIR or RVCE; no start without it"}
    parameters:
      - {name: StrVal, type: REAL, unit: A, summary: Start current}
      - {name: Curve, choices: [DT, IEC_SI, IEC_VI, IEC_EI, IEC_LTI, IEEE_MI, IEEE_VI, IEEE_EI], default: DT, summary: "Definite time, or an inverse curve"}
      - {name: Delay, type: TIME, default: 0ms, summary: Operate delay with DT}
      - {name: TmMult, type: REAL, default: "1.0", summary: Time multiplier of an inverse curve}
    outputs:
      - {name: Op, type: BOOL, summary: Operated}
      - {name: Str, type: BOOL, summary: Started}

  - name: PTOV
    group: Protection
    summary: Overvoltage on any phase
    time: 30ns
    memory: 104
    instances: 4096
    inputs:
      - {name: V, type: 1P|3P, summary: Voltage}
      - {name: BLK, type: BOOL, default: "FALSE", summary: Blocks and resets the stage}
    parameters:
      - {name: StrVal, type: REAL, unit: V, summary: "Start voltage, phase to earth"}
      - {name: Delay, type: TIME, default: 0ms, summary: Operate delay}
    outputs:
      - {name: Op, type: BOOL, summary: Operated}
      - {name: Str, type: BOOL, summary: Started}

  - name: PTUV
    group: Protection
    summary: Undervoltage on any phase
    time: 40ns
    memory: 136
    instances: 4096
    inputs:
      - {name: V, type: 1P|3P, summary: Voltage}
      - {name: BLK, type: BOOL, default: "FALSE", summary: Blocks and resets the stage}
    parameters:
      - {name: StrVal, type: REAL, unit: V, summary: "Start voltage, phase to earth"}
      - {name: Delay, type: TIME, default: 0ms, summary: Operate delay}
      - {name: BlkVal, type: REAL, default: "0.0", unit: V, summary: Idle while all phases are under this}
    outputs:
      - {name: Op, type: BOOL, summary: Operated}
      - {name: Str, type: BOOL, summary: Started}

  - name: PTOF
    group: Protection
    summary: Overfrequency
    time: 30ns
    memory: 104
    instances: 4096
    inputs:
      - {name: V, type: 1P|3P, summary: Voltage}
      - {name: BLK, type: BOOL, default: "FALSE", summary: Blocks and resets the stage}
    parameters:
      - {name: StrVal, type: REAL, unit: Hz, summary: Start frequency}
      - {name: Delay, type: TIME, default: 200ms, summary: Operate delay}
      - {name: BlkVal, type: REAL, default: "0.0", unit: V, summary: Idle while any phase is under this}
    outputs:
      - {name: Op, type: BOOL, summary: Operated}
      - {name: Str, type: BOOL, summary: Started}

  - name: PTUF
    group: Protection
    summary: Underfrequency
    time: 30ns
    memory: 104
    instances: 4096
    inputs:
      - {name: V, type: 1P|3P, summary: Voltage}
      - {name: BLK, type: BOOL, default: "FALSE", summary: Blocks and resets the stage}
    parameters:
      - {name: StrVal, type: REAL, unit: Hz, summary: Start frequency}
      - {name: Delay, type: TIME, default: 200ms, summary: Operate delay}
      - {name: BlkVal, type: REAL, default: "0.0", unit: V, summary: Idle while any phase is under this}
    outputs:
      - {name: Op, type: BOOL, summary: Operated}
      - {name: Str, type: BOOL, summary: Started}

  - name: RDIR
    group: Protection
    summary: "Direction of a phase fault, by the 90° connection with voltage memory"
    time: 300ns
    memory: 192
    instances: 256
    inputs:
      - {name: A, type: 3P, summary: Current}
      - {name: V, type: 3P, summary: Voltage}
      - {name: BLK, type: BOOL, default: "FALSE", summary: "Gives no direction, as after a fuse failure"}
    parameters:
      - {name: MinCur, type: REAL, unit: A, summary: "Least current; set it above the load and under the stages that it releases"}
      - {name: MinVol, type: REAL, unit: V, summary: "Phase-to-phase voltage under which the memory is used; about 10 % of nominal"}
      - {name: ChrAng, type: REAL, default: "45.0", unit: °, summary: "Characteristic angle, by which IA leads VBC"}
      - {name: Memory, type: TIME, default: 500ms, summary: How long the voltage is remembered}
    outputs:
      - {name: Fwd, type: BOOL, summary: Forward}
      - {name: Rev, type: BOOL, summary: Reverse}
      - {name: NoVol, type: BOOL, summary: "Current flows, with no voltage or memory to tell its direction"}

  - name: RVCE
    group: Protection
    summary: "Voltage control: releases on a low phase-to-phase or a high negative-sequence voltage"
    time: 80ns
    memory: 80
    instances: 256
    inputs:
      - {name: V, type: 3P, summary: Voltage}
      - {name: BLK, type: BOOL, default: "FALSE", summary: "Gives no release, as after a fuse failure"}
    parameters:
      - {name: LowVal, type: REAL, unit: V, summary: Phase-to-phase voltage under which it releases}
      - {name: NegVal, type: REAL, unit: V, summary: "Negative-sequence voltage, phase to earth, over which it releases"}
    outputs:
      - {name: Rel, type: BOOL, summary: Released}
      - {name: Low, type: BOOL, summary: A phase-to-phase voltage is low}
      - {name: Neg, type: BOOL, summary: The negative sequence is high}

  - name: PTRC
    group: Protection
    summary: "Joins operate signals into a trip, with a minimum pulse, seal-in and lockout"
    time: 40ns
    memory: 144
    instances: 256
    inputs:
      - {name: A, type: 1P|3P, summary: Current through the breaker}
      - {name: OP1, type: BOOL, summary: Operate signal}
      - {name: OP2, type: BOOL, default: "FALSE", summary: Operate signal}
      - {name: OP3, type: BOOL, default: "FALSE", summary: Operate signal}
      - {name: OP4, type: BOOL, default: "FALSE", summary: Operate signal}
      - {name: BLK, type: BOOL, default: "FALSE", summary: Ignores the operate signals; a trip under way ends as usual}
      - {name: RST, type: BOOL, default: "FALSE", summary: Ends the lockout when it rises}
    parameters:
      - {name: MinCur, type: REAL, unit: A, summary: The trip is sealed in while the current is over this}
      - {name: Pulse, type: TIME, default: 100ms, summary: Shortest trip}
      - {name: Lockout, type: BOOL, default: "FALSE", summary: Holds the trip until RST}
    outputs:
      - {name: Tr, type: BOOL, summary: Trip}
      - {name: Lock, type: BOOL, summary: Locked out}

  - name: RBRF
    group: Protection
    summary: "Breaker failure: retrip, then back-up trip, while current flows after a trip"
    time: 40ns
    memory: 152
    instances: 256
    inputs:
      - {name: A, type: 1P|3P, summary: Current through the breaker}
      - {name: TRIP, type: BOOL, summary: The trip; a pulse is enough}
      - {name: BLK, type: BOOL, default: "FALSE", summary: Blocks and resets it}
    parameters:
      - {name: MinCur, type: REAL, unit: A, summary: The breaker counts as closed while the current is over this}
      - {name: Retrip, type: TIME, default: 100ms, summary: From the trip to the retrip}
      - {name: Delay, type: TIME, default: 200ms, summary: From the trip to the back-up trip}
    outputs:
      - {name: OpEx, type: BOOL, summary: Back-up trip of the breakers around}
      - {name: OpIn, type: BOOL, summary: Retrip of the same breaker}
      - {name: Str, type: BOOL, summary: Timing}

  - name: RREC
    group: Protection
    summary: Autoreclose with up to four shots
    time: 40ns
    memory: 200
    instances: 256
    inputs:
      - {name: TRIP, type: BOOL, summary: A protection trip that may be reclosed}
      - {name: CLOSED, type: BOOL, summary: The breaker is closed}
      - {name: CBRDY, type: BOOL, default: "TRUE", summary: "The breaker may close: spring charged, synchronism checked"}
      - {name: BLK, type: BOOL, default: "FALSE", summary: Blocks it; a cycle under way ends in lockout}
      - {name: RST, type: BOOL, default: "FALSE", summary: "Ends the lockout when it rises, as closing by hand does"}
    parameters:
      - {name: Shots, type: INT, default: "1", summary: "Number of shots, 0 to 4"}
      - {name: Dead1, type: TIME, default: 500ms, summary: Dead time before shot 1}
      - {name: Dead2, type: TIME, default: 15s, summary: Dead time before shot 2}
      - {name: Dead3, type: TIME, default: 30s, summary: Dead time before shot 3}
      - {name: Dead4, type: TIME, default: 60s, summary: Dead time before shot 4}
      - {name: ReadyTm, type: TIME, default: 15s, summary: How long the breaker must be closed before the first trip}
      - {name: Reclaim, type: TIME, default: 15s, summary: A trip within this time of a shot is the same fault}
      - {name: Pulse, type: TIME, default: 200ms, summary: Longest close command}
      - {name: Wait, type: TIME, default: 1s, summary: "Longest wait for the breaker to open, and for CBRDY"}
    outputs:
      - {name: Close, type: BOOL, summary: Close command}
      - {name: Ready, type: BOOL, summary: A trip now would start a cycle}
      - {name: Busy, type: BOOL, summary: "A cycle is under way, up to the end of the reclaim time"}
      - {name: Lock, type: BOOL, summary: Locked out}
      - {name: Shot, type: INT, summary: Close commands given in this cycle}

  - name: XCBR
    group: Switchgear
    summary: "Circuit breaker: position, open and close pulses, anti-pumping, travel alarm and count"
    time: 50ns
    memory: 224
    instances: 256
    inputs:
      - {name: "OFF", type: BOOL, summary: The contact that is made when it is open}
      - {name: "ON", type: BOOL, summary: The contact that is made when it is closed}
      - {name: OPEN, type: BOOL, default: "FALSE", summary: Opens for as long as it is TRUE; wins over CLOSE}
      - {name: CLOSE, type: BOOL, default: "FALSE", summary: Closes once when it rises}
      - {name: BLKOPN, type: BOOL, default: "FALSE", summary: Blocks opening}
      - {name: BLKCLS, type: BOOL, default: "FALSE", summary: Blocks closing}
    parameters:
      - {name: Pulse, type: TIME, default: 200ms, summary: Length of a command}
      - {name: Travel, type: TIME, default: 150ms, summary: Longest time to reach a position}
    outputs:
      - {name: OpOpn, type: BOOL, summary: To the trip coil}
      - {name: OpCls, type: BOOL, summary: To the close coil}
      - {name: Pos, type: INT, summary: "0 between, 1 open, 2 closed, 3 both contacts made"}
      - {name: IsOpn, type: BOOL, summary: Pos is 1}
      - {name: IsCls, type: BOOL, summary: Pos is 2}
      - {name: Alarm, type: BOOL, summary: "No position, or not the commanded one, after Travel"}
      - {name: OpCnt, type: INT, summary: Openings since the cold start}

  - name: SWI
    group: Switchgear
    summary: "Disconnector or earthing switch: position, open and close pulses, travel alarm and count"
    time: 50ns
    memory: 224
    instances: 256
    inputs:
      - {name: "OFF", type: BOOL, summary: The contact that is made when it is open}
      - {name: "ON", type: BOOL, summary: The contact that is made when it is closed}
      - {name: OPEN, type: BOOL, default: "FALSE", summary: Opens once when it rises; wins over CLOSE}
      - {name: CLOSE, type: BOOL, default: "FALSE", summary: Closes once when it rises}
      - {name: BLKOPN, type: BOOL, default: "FALSE", summary: Blocks opening}
      - {name: BLKCLS, type: BOOL, default: "FALSE", summary: Blocks closing}
    parameters:
      - {name: Pulse, type: TIME, default: 1s, summary: Length of a command}
      - {name: Travel, type: TIME, default: 15s, summary: Longest time to reach a position}
    outputs:
      - {name: OpOpn, type: BOOL, summary: Drives it open}
      - {name: OpCls, type: BOOL, summary: Drives it closed}
      - {name: Pos, type: INT, summary: "0 between, 1 open, 2 closed, 3 both contacts made"}
      - {name: IsOpn, type: BOOL, summary: Pos is 1}
      - {name: IsCls, type: BOOL, summary: Pos is 2}
      - {name: Alarm, type: BOOL, summary: "No position, or not the commanded one, after Travel"}
      - {name: OpCnt, type: INT, summary: Openings since the cold start}

  - name: CTRL
    group: Switchgear
    summary: "Select before operate, with time-out, local and remote, interlocks and a reason for each refusal"
    time: 50ns
    memory: 216
    instances: 256
    inputs:
      - {name: POS, type: INT, summary: Pos of the XCBR or SWI}
      - {name: SELOPN, type: BOOL, default: "FALSE", summary: Selects opening when it rises}
      - {name: SELCLS, type: BOOL, default: "FALSE", summary: Selects closing when it rises}
      - {name: OPER, type: BOOL, summary: Carries out the selection when it rises}
      - {name: CANCEL, type: BOOL, default: "FALSE", summary: Drops the selection}
      - {name: LOCAL, type: BOOL, default: "FALSE", summary: The bay is switched to local control}
      - {name: PANEL, type: BOOL, default: "FALSE", summary: The command comes from the local panel; it must agree with LOCAL}
      - {name: ENAOPN, type: BOOL, default: "TRUE", summary: The interlock allows opening}
      - {name: ENACLS, type: BOOL, default: "TRUE", summary: The interlock allows closing}
      - {name: BLK, type: BOOL, default: "FALSE", summary: Refuses every command}
    parameters:
      - {name: Timeout, type: TIME, default: 30s, summary: How long a selection lasts}
      - {name: Pulse, type: TIME, default: 100ms, summary: Length of a command}
    outputs:
      - {name: OpOpn, type: BOOL, summary: Open command}
      - {name: OpCls, type: BOOL, summary: Close command}
      - {name: Sel, type: BOOL, summary: Selected}
      - {name: Refused, type: BOOL, summary: TRUE for one scan at each refusal}
      - {name: Reason, type: INT, summary: "Of the last refusal: 1 not selected, 2 timed out, 3 local or remote, 4 interlocked, 5 already there, 6 no position, 7 blocked, 8 busy, 9 cancelled; 0 once a command is taken"}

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
