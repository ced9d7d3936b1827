package vm

import "time"

const (
	overReset, underReset = 0.95, 1.05
	// resetDelay bridges the dips that the measuring filter makes on its way to a new value. They are deeper
	// than the reset ratio, and a start would chatter.
	resetDelay = int64(8 * time.Millisecond)
)

// threshold gives a pin that must be above 0. Any other value raises the arithmetic alarm, so that a
// function which cannot work does not go unnoticed.
func (c blockCall) threshold(pin int) (value float64, usable bool) {
	value = c.number(pin)
	c.fault = c.fault || value <= 0
	return value, value > 0
}

// over runs a pick-up, which resets at once unless it is active. Its slot holds the time until which it
// lasts, or 0 once it has reset.
func (c blockCall) over(slot int, value float64, pin int, active bool) bool {
	limit, usable := c.threshold(pin)
	if c.is(slot) {
		limit *= overReset
	}
	return c.pickUp(slot, value > limit, active && usable && value > 0)
}

func (c blockCall) under(slot int, value float64, pin int, active bool) bool {
	limit, usable := c.threshold(pin)
	if c.is(slot) {
		limit *= underReset
	}
	return c.pickUp(slot, value < limit, active && usable)
}

func (c blockCall) pickUp(slot int, beyond, active bool) bool {
	if beyond && active {
		c.state[slot] = c.now + resetDelay
	} else if !active || c.now >= c.state[slot] {
		c.state[slot] = 0
	}
	return c.is(slot)
}

// latch raises an output that is due, but not during the reset delay of its pick-up: the fault may be gone.
func (c blockCall) latch(output, pickUp int, due bool) {
	c.put(output, c.is(pickUp) && (c.is(output) || due && c.state[pickUp] == c.now+resetDelay))
}
