package bench

import "time"

// Position is what a breaker's two auxiliary contacts say.
type Position string

// The positions of a breaker. While it moves, neither contact is made.
const (
	Closed Position = "closed"
	Moving Position = "moving"
	Open   Position = "open"
)

// A breaker's times, from the moment that its coil is energised.
const (
	leaveTime     = 20 * time.Millisecond // the contact of the old position breaks
	interruptTime = 50 * time.Millisecond // the current ends, and the open contact makes
	makeTime      = 60 * time.Millisecond // the current begins, and the closed contact makes
)

type breaker struct {
	position            Position
	conducts            bool
	tripCoil, closeCoil bool
	// travelling lasts from the coil to the end position. A mechanism that was released runs to its end.
	travelling bool
	// closeWanted is used up by one closing, so a standing command cannot pump the breaker.
	closeWanted bool
}

func (b *Bench) energise(bay Bay, c coil, on bool) {
	br := &b.breakers[bay]
	if c == tripCoil {
		br.tripCoil = on
	} else {
		br.closeWanted, br.closeCoil = on && !br.closeCoil, on
	}
	b.operate(bay)
}

// operate starts the movement that the coils ask for. A trip wins over a close.
func (b *Bench) operate(bay Bay) {
	br := &b.breakers[bay]
	switch {
	case br.travelling:
	case br.conducts:
		br.closeWanted = false
		if br.tripCoil && b.stuck(bay) {
			b.after(interruptTime, func() { b.note(bay, breakerStuck) })
		} else if br.tripCoil {
			b.travel(bay, interruptTime, Open, breakerOpened)
		}
	case br.closeWanted && !br.tripCoil:
		br.closeWanted = false
		b.travel(bay, makeTime, Closed, breakerClosed)
	}
}

func (b *Bench) travel(bay Bay, takes time.Duration, to Position, what Happening) {
	br := &b.breakers[bay]
	br.travelling = true
	b.after(leaveTime, func() { br.position = Moving })
	b.after(takes, func() {
		wasFed := b.faultIsFed()
		br.position, br.conducts, br.travelling = to, to == Closed, false
		b.note(bay, what)
		if wasFed && !b.faultIsFed() {
			b.note(bay, faultCleared)
		}
		b.operate(bay)
	})
}

func (b *Bench) stuck(bay Bay) bool {
	return b.fault != nil && b.fault.Stuck && b.fault.Feeder == bay
}
