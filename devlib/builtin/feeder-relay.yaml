# Its standard functions are drawn in feeder-relay.bay.json, and compiled into feeder-relay.rpn.
format: 1
name: feeder-relay
version: 1
description: A feeder relay, with an instantaneous and three timed overcurrent stages and reclosing
extends: generic-ied

labels:
  ST0.0: Instantaneous started
  ST0.1: Stage 1 started
  ST0.2: Stage 2 started
  ST0.3: Stage 3 started
  ST0.4: Reclosing under way
  ST0.5: Reclosing ready
  ST0.8: General start
  OP0.0: Instantaneous operated
  OP0.1: Stage 1 operated
  OP0.2: Stage 2 operated
  OP0.3: Stage 3 operated
  OP0.4: Reclose command
  OP0.8: General trip
  ALM0.1: Reclosing lockout
  ENA0.0: Enable instantaneous
  ENA0.1: Enable stage 1
  ENA0.2: Enable stage 2
  ENA0.3: Enable stage 3
  ENA0.4: Enable reclosing
  BLK0.0: Block instantaneous
  BLK0.1: Block stage 1
  BLK0.2: Block stage 2
  BLK0.3: Block stage 3
  BLK0.4: Block reclosing
