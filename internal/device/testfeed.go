package device

import (
	"math"
	"sync/atomic"
	"time"

	"baylogic/devlib"
	"baylogic/vm"
)

const (
	stateRoom  = 4096
	changeRoom = 16384
	// A test set holds the scan back only while its tool is heard, and only so far.
	holdPatience = 3 * time.Second
	longestLag   = 15 * time.Second
	// holdStep is how often a held scanner looks whether it may go on.
	holdStep = 200 * time.Microsecond

	unheld = math.MaxInt64
)

// testFeed is the scanner's side of a timed test set. Its times are the scan clock's.
type testFeed struct {
	run     *run
	outputs []outlet
	states  *pipe[*timedState]
	changes *pipe[timedChange]

	// No scan later than horizon may run.
	horizon, heard, scanned atomic.Int64
	applied                 atomic.Uint64
	slipped, overflowed     atomic.Bool

	// The scanner's own.
	last          []devlib.Value
	first, latest *timedState // the ends of a list of the states to come, by time
}

type timedState struct {
	at          time.Duration
	assignments []assignment
	next        *timedState
}

type timedChange struct {
	at    time.Duration
	index int
	value devlib.Value
}

func newTestFeed(r *run, outputs []vm.Ref) *testFeed {
	return &testFeed{
		run: r, outputs: r.outlets(outputs), last: make([]devlib.Value, len(outputs)),
		states: newPipe[*timedState](stateRoom), changes: newPipe[timedChange](changeRoom),
	}
}

func (f *testFeed) allow(until time.Duration, hold bool, now time.Duration) {
	if !hold {
		until = unheld
	}
	f.heard.Store(int64(now))
	f.horizon.Store(int64(until))
}

func (f *testFeed) silent(now time.Duration) bool {
	return now-time.Duration(f.heard.Load()) >= holdPatience
}

// crowded reports whether the changes of another scan might not fit.
func (f *testFeed) crowded() bool { return f.changes.room() < len(f.outputs) }

// holds reports whether the scan that is due must wait.
func (f *testFeed) holds(due, now time.Duration) bool {
	horizon := f.horizon.Load()
	if horizon == unheld || int64(due) <= horizon && !f.crowded() {
		return false
	}
	if !f.silent(now) && now-due < longestLag {
		return true
	}
	f.slipped.Store(true)
	f.horizon.CompareAndSwap(horizon, unheld)
	return false
}

// apply gives the machine the states whose time has come. The scan before was at previous.
func (f *testFeed) apply(previous, due time.Duration) {
	for state, ok := f.states.take(); ok; state, ok = f.states.take() {
		if state.at <= previous {
			f.slipped.Store(true)
		}
		f.insert(state)
	}
	for ; f.first != nil && f.first.at <= due; f.first = f.first.next {
		assign(f.run.machine, f.first.assignments)
		f.applied.Add(1)
	}
}

// insert keeps states of one time in the order that they came in.
func (f *testFeed) insert(state *timedState) {
	place := &f.first
	if f.first != nil && f.latest.at <= state.at {
		place = &f.latest.next
	}
	for *place != nil && (*place).at <= state.at {
		place = &(*place).next
	}
	if state.next, *place = *place, state; state.next == nil {
		f.latest = state
	}
}

// compare notes what the scan at due has changed. No other comes before next.
func (f *testFeed) compare(stage *outputStage, due, next time.Duration) {
	for i := range f.outputs {
		if value := stage.read(f.run.machine, &f.outputs[i]); value != f.last[i] {
			if f.last[i] = value; !f.changes.put(timedChange{due, i, value}) {
				f.overflowed.Store(true)
			}
		}
	}
	if !f.overflowed.Load() {
		f.scanned.Store(int64(next - 1))
	}
}

// awaitTestSet waits until the test set, if there is one, lets the scan that is due run.
func (s *scanner) awaitTestSet(due time.Duration) {
	for !s.stopping.Load() {
		now := s.clock.Now()
		f := s.running.Load().testFeed.Load()
		if f == nil || f.horizon.Load() == unheld {
			return
		}
		// The test set sets the pace, so no scan is late.
		if s.heldUntil = now; !f.holds(due, now) {
			return
		}
		s.clock.SleepUntil(now + holdStep)
		s.heldUntil = s.clock.Now()
	}
}
