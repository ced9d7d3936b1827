package device

import (
	"time"

	"baylogic/devlib"
	"baylogic/internal/link"
)

const (
	maxTestOutputs = 1024
	// longestStep bounds how long one call waits, and so how late the end of its session is noticed.
	longestStep = 250 * time.Millisecond
	// farthest bounds how far from now a test set's times may lie.
	farthest = 24 * time.Hour
)

// tester is the link's side of a timed test set.
type tester struct {
	*testFeed
	device *Device
	start  link.TestSetStart
}

// TestSet opens the timed test set. One whose tool has gone silent gives way.
func (d *Device) TestSet(options link.TestSetOptions) (link.Tester, error) {
	if len(options.Outputs) > maxTestOutputs {
		return nil, link.Refuse(link.CodeLimit, "%d outputs are too many; a test set follows %d", len(options.Outputs), maxTestOutputs)
	}
	s, t := d.scanner, &tester{device: d}
	var opened time.Duration
	var taken bool
	initial := make([]devlib.Value, len(options.Outputs))
	err := d.onRun(func(r *run) (*job, error) {
		if err := r.expect(options.Program); err != nil {
			return nil, err
		}
		refs, err := r.lookup(options.Outputs)
		t.testFeed = newTestFeed(r, refs)
		return &job{after: func() {
			other := r.testFeed.Load()
			if taken = other != nil && !other.silent(s.clock.Now()); taken {
				return
			}
			for i := range initial {
				initial[i] = s.outputs.read(r.machine, &t.outputs[i])
			}
			copy(t.last, initial)
			opened = s.due
			t.scanned.Store(int64(opened))
			t.allow(opened, options.Hold, s.clock.Now())
			r.testFeed.Store(t.testFeed)
		}}, err
	})
	if err != nil {
		return nil, err
	}
	if taken {
		return nil, link.Refuse(link.CodeLimit, "another tool has the device's test set")
	}
	t.start = link.TestSetStart{Opened: d.calendar.at(opened), Initial: make([]string, len(initial))}
	for i, value := range initial {
		t.start.Initial[i] = t.outputs[i].Format(value)
	}
	return t, nil
}

func (t *tester) Start() link.TestSetStart { return t.start }

func (t *tester) Close() { t.run.testFeed.CompareAndSwap(t.testFeed, nil) }

func (t *tester) Step(step link.TestSetStep) (link.TestSetReport, error) {
	clock, hold := t.device.scanner.clock, !step.Until.IsZero()
	if step.Received < t.changes.taken.Load() || step.Received > t.changes.added.Load() {
		return link.TestSetReport{}, link.Refuse(link.CodeBadRequest, "the test set no longer has the changes that were asked for; open it again")
	}
	until, err := t.clockTime(step.Until)
	if err == nil || !hold {
		err = t.check()
	}
	if err == nil {
		err = t.send(step.States)
	}
	if err != nil {
		return link.TestSetReport{}, err
	}
	t.changes.taken.Store(step.Received)
	t.allow(until, hold, clock.Now())

	wait := longestStep
	if !hold {
		wait = time.Duration(min(step.WaitMs, longestStep.Milliseconds())) * time.Millisecond
	}
	for end := clock.Now() + wait; clock.Now() < end && t.check() == nil; time.Sleep(waitStep) {
		if hold && (time.Duration(t.scanned.Load()) >= until || t.crowded()) || !hold && t.changes.length() > 0 {
			break
		}
	}
	return t.report(), nil
}

// check says why the test set is over.
func (t *tester) check() error {
	switch s := t.device.scanner; {
	case s.stopping.Load():
		return errStopping
	case s.running.Load() != t.run:
		return link.Refuse(link.CodeProgramChanged, "the device has taken a download since this test set was opened")
	case t.run.testFeed.Load() != t.testFeed:
		return link.Refuse(link.CodeLimit, "another tool has taken over the device's test set")
	case t.overflowed.Load():
		return link.Refuse(link.CodeLimit, "more than %d changes were left unread, and some are lost; open the test set again", changeRoom)
	}
	return nil
}

func (t *tester) clockTime(at time.Time) (time.Duration, error) {
	since := t.device.calendar.since(at)
	if now := t.device.scanner.clock.Now(); since < now-farthest || since > now+farthest {
		return 0, link.Refuse(link.CodeBadValue, "the time %s is more than a day from the device's clock", at.Format(time.RFC3339Nano))
	}
	return since, nil
}

// send passes on all the states or none.
func (t *tester) send(states []link.TimedState) error {
	if t.states.added.Load()-t.applied.Load()+uint64(len(states)) > stateRoom {
		return link.Refuse(link.CodeLimit, "a test set holds at most %d states that are not yet due", stateRoom)
	}
	ready, names := make([]timedState, len(states)), 0
	for i, state := range states {
		at, err := t.clockTime(state.At)
		if names += len(state.Values); err == nil {
			err = checkCount(names)
		}
		if err != nil {
			return err
		}
		w, err := prepareWrite(t.run, "", state.Values, t.run.program.ParseInput)
		if err != nil {
			return err
		}
		ready[i] = timedState{at: at, assignments: w.assignments}
	}
	for i := range ready {
		t.states.put(&ready[i])
	}
	return nil
}

func (t *tester) report() link.TestSetReport {
	// The time is read first, so that the changes reach at least as far.
	scanned := time.Duration(t.scanned.Load())
	report := link.TestSetReport{Scanned: t.device.calendar.at(scanned), Slipped: t.slipped.Swap(false)}
	for n, end := t.changes.taken.Load(), t.changes.added.Load(); n < end; n++ {
		change := t.changes.at(n)
		if change.at > scanned {
			break
		}
		report.Changes = append(report.Changes, link.TimedChange{
			At: t.device.calendar.at(change.at), Index: change.index, Value: t.outputs[change.index].Format(change.value),
		})
	}
	return report
}
