package device

import (
	"cmp"
	"slices"
	"sync/atomic"
	"time"

	"baylogic/devlib"
	"baylogic/internal/scanclock"
)

// scanner runs the machine against the clock. Every scan has a fixed time; one that was missed is
// run late, never skipped, so timers stay true.
type scanner struct {
	clock  scanclock.Clock
	period time.Duration // of the fastest task
	queue  queue
	meter  meter
	events *eventPipe

	running           atomic.Pointer[run]
	stopping, stopped atomic.Bool

	// The rest is the scanning goroutine's own.
	outputs    outputStage
	origin     time.Duration // the clock's time at the machine's time 0
	due        time.Duration // of the scan that runs, or ran last
	heldUntil  time.Duration // when a test set last let the scan go on
	inputsHeld bool          // the fastest task has not yet seen the last state of the inputs
}

func newScanner(clock scanclock.Clock, library *devlib.Library, first *run) *scanner {
	fastest := slices.MinFunc(library.Tasks, func(a, b *devlib.Task) int { return cmp.Compare(a.Period(), b.Period()) })
	s := &scanner{clock: clock, period: fastest.Period(), events: &eventPipe{pipe: newPipe[eventEntry](eventRoom)}}
	s.events.scanned.Store(int64(clock.Now()))
	s.outputs.held = make([]devlib.Value, len(first.outputCells))
	first.settle()
	s.running.Store(first)
	return s
}

func (s *scanner) loop() {
	s.clock.Adopt()
	s.origin = s.clock.Now()
	s.meter.started.Store(int64(s.origin))
	for !s.stopping.Load() {
		s.scan()
	}
	s.stopped.Store(true)
}

func (s *scanner) stop() {
	s.stopping.Store(true)
	for !s.stopped.Load() {
		time.Sleep(waitStep)
	}
}

func (s *scanner) scan() {
	due := s.origin + s.running.Load().machine.Next()
	s.clock.SleepUntil(due)
	s.awaitTestSet(due)
	began, previous := s.clock.Now(), s.due
	s.due = due
	// Time spent held is not lateness, and does not keep a job waiting.
	expected := max(due, s.heldUntil)
	admitted := s.admit(expected)

	r := s.running.Load()
	feed := r.testFeed.Load()
	if feed != nil {
		feed.apply(previous, due)
	}
	before := r.machine.Scans()
	r.machine.Scan()
	scans := r.machine.Scans() - before
	if scans > 0 {
		s.meter.scans.Add(scans)
		s.inputsHeld = false
		r.sample(r.machine, due)
	}
	s.logSignals(r)
	for _, w := range *r.watches.Load() {
		w.compare()
	}
	if feed != nil {
		feed.compare(&s.outputs, due, s.origin+r.machine.Next())
	}
	s.meter.arithmetic.Store(r.machine.Get(r.arithmetic).Bool())

	for n := s.queue.done.Load(); n < admitted; n++ {
		slot := &s.queue.jobs[n%queueSize]
		if j := *slot; j.after != nil && !j.replaced {
			j.after()
		}
		*slot = nil
	}
	s.meter.record(scans, due, began-expected, s.clock.Now()-began, s.period)
	s.queue.done.Store(admitted)
}

// admit begins the jobs whose time has come by the scan that is due, and gives the count up to which it got.
// A late scan thus sees the inputs as they were at its own time.
func (s *scanner) admit(due time.Duration) uint64 {
	n := s.queue.done.Load()
	for added := s.queue.added.Load(); n < added; n++ {
		j := s.queue.jobs[n%queueSize]
		if j.at > due || j.inputs && s.inputsHeld {
			break
		}
		if j.replaced = j.run != s.running.Load(); j.replaced {
			continue
		}
		s.inputsHeld = s.inputsHeld || j.inputs
		if j.before != nil {
			j.before()
		}
	}
	return n
}

// swap makes next the running program, from a job's before. Its first scan is the one that is due.
func (s *scanner) swap(next *run) {
	s.origin += s.running.Load().machine.Next() - next.machine.Next()
	s.running.Store(next)
}
