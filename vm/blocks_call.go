package vm

import (
	"math"

	"baylogic/devlib"
	"baylogic/internal/measure"
)

// blockCall is one run of a block that has too many pins for a kernel written by hand.
type blockCall struct {
	*Machine
	// state starts at the block's outputs. pins holds the slots of its inputs, then of its parameters.
	state []int64
	pins  []uint32
}

// stepped makes the behaviour of a block from its count of inputs and parameters, and its step.
func stepped(pins, memory int, step func(blockCall)) *functionBlock {
	return &functionBlock{memory: memory, kernel: kernel{func(m *Machine, code []uint32) {
		for ; len(code) > pins; code = code[pins+1:] {
			step(blockCall{m, m.slots[code[0]:], code[1 : pins+1]})
		}
	}}}
}

// whole gives a pin that is an INT, a choice or a TIME.
func (c blockCall) whole(pin int) int64 { return c.slots[c.pins[pin]] }

func (c blockCall) flag(pin int) bool { return c.whole(pin) != 0 }

func (c blockCall) number(pin int) float64 {
	return float64(math.Float32frombits(uint32(c.whole(pin))))
}

func (c blockCall) analog(pin int) *measure.Channel { return c.channel(c.whole(pin)) }

// command reports a rising edge. An input that is TRUE at power-up is none: a restart must not move plant.
func (c blockCall) command(pin, wasLow int) bool {
	edge := c.flag(pin) && c.is(wasLow)
	c.put(wasLow, !c.flag(pin))
	return edge
}

func (c blockCall) is(slot int) bool { return c.state[slot] != 0 }

func (c blockCall) put(slot int, value bool) { c.state[slot] = boolBits(value) }

// putReal writes a REAL output, which stays finite whatever the samples were.
func (c blockCall) putReal(slot int, value float64) {
	c.state[slot] = devlib.RealValue(float32(max(min(value, math.MaxFloat32), -math.MaxFloat32))).Bits
}

// recall and keep hold a number of the block's own, at full precision.
func (c blockCall) recall(slot int) float64 { return math.Float64frombits(uint64(c.state[slot])) }

func (c blockCall) keep(slot int, value float64) { c.state[slot] = int64(math.Float64bits(value)) }

// since gives the nanoseconds from the time in a slot.
func (c blockCall) since(slot int) int64 { return c.now - c.state[slot] }

const timerSlots = len(timer{})

// lasted runs the timer that starts at a slot, and reports whether the condition has held for the delay.
func (c blockCall) lasted(slot int, condition bool, delay int64) bool {
	t := (*timer)(c.state[slot:])
	t.onDelay(boolBits(condition), delay, c.now)
	return t[timerQ] != 0
}
