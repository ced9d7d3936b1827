// Package bench is a 10 kV busbar for three relays to protect: a transformer incomer and two feeders.
// It models the currents, voltages and breakers, and wires the relays to them and to each other.
//
// The model has no clock. It gives out time-stamped states of the inputs and takes in time-stamped
// changes of the outputs, so it does the same with machines in virtual time as with devices on links.
package bench

import (
	"slices"
	"sync"
	"time"

	"baylogic/internal/link"
)

const (
	// settleTime lets filters, trip pulses and recorders run out before and after a fault.
	settleTime = 600 * time.Millisecond
	// longestFault is how long the bench leaves a fault on while no relay does anything.
	longestFault = 5 * time.Second
)

// state is what stands at a relay's inputs from a time on.
type state struct {
	at     time.Duration
	values []link.Assignment
}

// change is an output's new value, with the time of the scan that gave it.
type change struct {
	at     time.Duration
	output int
	on     bool
}

type event struct {
	at time.Duration
	do func()
}

// Bench is the plant with its wiring.
type Bench struct {
	now    time.Duration
	agenda []event // in order of time
	// stirred is when something last happened.
	stirred time.Duration

	breakers [BayCount]breaker
	fault    *Fault
	// next is applied once the bench is at rest, or at nextBy where some logic never lets it rest.
	next    *Fault
	nextBy  time.Duration
	outputs [BayCount][outputCount]bool
	// blocking is each feeder's signal as it arrives at the incomer.
	blocking [BayCount]bool
	given    [BayCount][]link.Assignment

	shot   *Shot
	noting bool
}

func newBench() *Bench {
	b := &Bench{}
	for bay := range b.breakers {
		b.breakers[bay] = breaker{position: Closed, conducts: true}
	}
	return b
}

// apply puts a fault on at a time.
func (b *Bench) apply(at time.Duration, fault Fault) {
	b.schedule(at, func() {
		b.fault = &fault
		b.shot, b.noting = &Shot{Fault: fault, Inception: b.now, Amps: b.flow().amps[Incomer].highest()}, true
		b.note(fault.Feeder, faultApplied)
	})
}

// request has a fault put on as soon as the last one has died away.
func (b *Bench) request(fault Fault) {
	b.next, b.nextBy, b.shot, b.noting = &fault, b.now+3*settleTime, nil, false
}

// restore does what the crew would: it repairs the fault and closes the breakers by hand.
func (b *Bench) restore() {
	b.fault, b.next, b.noting = nil, nil, false
	for bay := range Bay(BayCount) {
		b.after(0, func() {
			b.breakers[bay].closeWanted = true
			b.operate(bay)
		})
	}
}

func (b *Bench) after(delay time.Duration, do func()) { b.schedule(b.now+delay, do) }

// schedule puts what is overdue at the present.
func (b *Bench) schedule(at time.Duration, do func()) {
	at = max(at, b.now)
	i := len(b.agenda)
	for i > 0 && b.agenda[i-1].at > at {
		i--
	}
	b.agenda = slices.Insert(b.agenda, i, event{at, do})
}

// advance runs the plant up to, and not including, a time, and gives the new states of each relay.
func (b *Bench) advance(until time.Duration) (states [BayCount][]state) {
	if b.next != nil && (b.atRest() || b.now >= b.nextBy) {
		b.apply(b.now, *b.next)
		b.next = nil
	}
	if b.faultIsFed() && b.now-b.stirred >= longestFault {
		b.after(0, func() {
			b.note(b.fault.Feeder, faultGivenUp)
			b.fault = nil
		})
	}
	for {
		for len(b.agenda) > 0 && b.agenda[0].at == b.now {
			due := b.agenda[0]
			b.agenda, b.stirred = b.agenda[1:], b.now
			due.do()
		}
		for bay := range Bay(BayCount) {
			if b.stirred != b.now && b.given[bay] != nil {
				continue
			}
			if values := b.terminals(bay); !slices.Equal(values, b.given[bay]) {
				b.given[bay], states[bay] = values, append(states[bay], state{b.now, values})
			}
		}
		if len(b.agenda) == 0 || b.agenda[0].at >= until {
			b.now = until
			return states
		}
		b.now = b.agenda[0].at
	}
}

// relay is the far end of the bench's wires.
type relay interface {
	// advance takes states and runs every scan before a time.
	advance(states []state, until time.Duration) []change
}

// step takes the plant and all relays on together. A step no longer than wireDelay is exact.
func (b *Bench) step(length time.Duration, relays [BayCount]relay) {
	until := b.now + length
	states := b.advance(until)
	var changes [BayCount][]change
	var running sync.WaitGroup
	for bay, r := range relays {
		running.Go(func() { changes[bay] = r.advance(states[bay], until) })
	}
	running.Wait()
	for bay := range Bay(BayCount) {
		for _, c := range changes[bay] {
			b.hear(bay, c)
		}
	}
}

// atRest reports that nothing is under way, and that nothing has been for a while.
func (b *Bench) atRest() bool {
	return len(b.agenda) == 0 && !b.faultIsFed() && b.now-b.stirred >= settleTime
}

// inService reports that there is nothing to restore.
func (b *Bench) inService() bool {
	return b.fault == nil && !slices.ContainsFunc(b.breakers[:], func(br breaker) bool { return br.position != Closed })
}

func (b *Bench) faultIsFed() bool {
	return b.fault != nil && b.breakers[Incomer].conducts && (b.fault.Place == Busbar || b.breakers[b.fault.Feeder].conducts)
}

func (b *Bench) flow() flow {
	var conducts [BayCount]bool
	for bay := range conducts {
		conducts[bay] = b.breakers[bay].conducts
	}
	return solve(conducts, b.fault)
}
