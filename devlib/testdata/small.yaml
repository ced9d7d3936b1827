format: 1
name: small-relay
version: 3
stack: 16
memory: 65536
statement: {time: 20ns, memory: 8}
arithmetic_alarm: ALM0.0
tasks:
  - {name: control, period: 10ms, priority: 2, budget: 2ms}
  - {name: trip, rate: 600, priority: 1, budget: 1ms}
areas:
  - {name: ALM, role: status, type: WORD, size: 1, length: 4, access: read}
  - {name: BI, role: input, type: WORD, size: 1, length: 4, refresh: 1ms, access: read}
  - name: BO
    role: output
    type: WORD
    first: 1
    size: 2
    length: 4
    access: read-write
    cells:
      - {address: BO1.0, label: Watchdog, access: read}
blocks:
  - name: TON
    time: 200ns
    memory: 56
    instances: 8
    inputs: [{name: IN, type: BOOL}, {name: PT, type: TIME, default: 100ms}]
    outputs: [{name: Q, type: BOOL}, {name: ET, type: TIME}]
