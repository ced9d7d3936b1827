# Its standard functions are drawn in transformer-backup.bay.json, and compiled into transformer-backup.rpn.
format: 1
name: transformer-backup
version: 1
description: Transformer back-up protection, with voltage-controlled overcurrent and an overload alarm
extends: generic-ied

labels:
  ST0.0: Stage 1 started
  ST0.1: Stage 2 started
  ST0.2: Stage 3 started
  ST0.3: Overload started
  ST0.4: Voltage release
  ST0.8: General start
  OP0.0: Stage 1 operated
  OP0.1: Stage 2 operated
  OP0.2: Stage 3 operated
  OP0.8: General trip
  ALM0.1: Overload alarm
  ENA0.0: Enable stage 1
  ENA0.1: Enable stage 2
  ENA0.2: Enable stage 3
  ENA0.3: Enable overload
  ENA0.4: Enable voltage control
  BLK0.0: Block stage 1
  BLK0.1: Block stage 2
  BLK0.2: Block stage 3
  BLK0.3: Block overload
  BLK0.4: Block voltage release
