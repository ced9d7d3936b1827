package bench

import (
	"slices"
	"time"
)

// Happening is what an entry of the timeline tells.
type Happening string

const (
	faultApplied  Happening = "fault"
	started       Happening = "start"
	blockSent     Happening = "blockSent"
	blockDropped  Happening = "blockDropped"
	tripped       Happening = "trip"
	reclosed      Happening = "close"
	breakerOpened Happening = "opened"
	breakerClosed Happening = "closed"
	breakerStuck  Happening = "stuck"
	faultCleared  Happening = "cleared"
	faultGivenUp  Happening = "notCleared"
)

// maxEntries bounds the timeline against logic that chatters.
const maxEntries = 200

// Entry is a line of the timeline.
type Entry struct {
	// At counts from the fault's inception.
	At   time.Duration
	Bay  Bay
	What Happening
}

// Shot is one fault and what came of it.
type Shot struct {
	Fault Fault
	// Inception is on the bench's clock.
	Inception time.Duration
	// Amps is the incomer's current at the inception, in the highest phase.
	Amps     float64
	Timeline []Entry
	// Disturbed says that a relay was out of the bench's reach for a part of the time.
	Disturbed bool
}

func (b *Bench) note(bay Bay, what Happening) { b.noteAt(b.now, bay, what) }

func (b *Bench) noteAt(at time.Duration, bay Bay, what Happening) {
	if !b.noting || at < b.shot.Inception || len(b.shot.Timeline) == maxEntries {
		return
	}
	entry := Entry{at - b.shot.Inception, bay, what}
	i := len(b.shot.Timeline)
	for i > 0 && b.shot.Timeline[i-1].At > entry.At {
		i--
	}
	b.shot.Timeline = slices.Insert(b.shot.Timeline, i, entry)
}
