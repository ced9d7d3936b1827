package link

import (
	"context"
	"errors"
	"time"
)

// TestSetOptions describe a timed test set.
type TestSetOptions struct {
	// Program, unless "", is the checksum that must be running.
	Program string `json:"program,omitempty"`
	// Outputs are the names whose changes are reported.
	Outputs []string `json:"outputs"`
	// Hold stops the device at the scan that opens the test set, as Advance does.
	Hold bool `json:"hold,omitempty"`
}

// TestSetStart is the scan at which a test set opened. Like all its times, Opened is on the device's clock.
type TestSetStart struct {
	Opened time.Time `json:"opened"`
	// Initial holds the values of the outputs after that scan.
	Initial []string `json:"initial"`
}

// TimedState gives inputs their values in the first scan at or after its time.
type TimedState struct {
	At     time.Time    `json:"at"`
	Values []Assignment `json:"values"`
}

// TimedChange is the value that the scan at a time gave the output at Index.
type TimedChange struct {
	At    time.Time `json:"at"`
	Index int       `json:"i"`
	Value string    `json:"v"`
}

// TestSetStep is one exchange with a test set.
type TestSetStep struct {
	States []TimedState `json:"states,omitempty"`
	// Until is the time past which the device must not scan. Where it is zero the device runs free,
	// and the reply waits for a change, for WaitMs at most.
	Until  time.Time `json:"until,omitzero"`
	WaitMs int64     `json:"waitMs,omitempty"`
	// Received counts the changes that the tool has. The device keeps all later ones.
	Received uint64 `json:"received"`
}

// TestSetReport is what has happened since the last report.
type TestSetReport struct {
	// Scanned is a time up to which every scan has run and every change is reported.
	Scanned time.Time     `json:"scanned"`
	Changes []TimedChange `json:"changes,omitempty"`
	// Slipped says that a state came after its scan, or that the device gave up waiting and ran on.
	Slipped bool `json:"slipped,omitempty"`
}

// Tester is the device's side of a TestSet. It is used by one goroutine at a time.
type Tester interface {
	Start() TestSetStart
	Step(TestSetStep) (TestSetReport, error)
	Close()
}

// TestSet feeds a device time-stamped inputs and follows its outputs. It lasts until it is closed,
// the link ends or the device takes a download. It is not safe for concurrent use.
type TestSet struct {
	TestSetStart

	client   *Client
	received uint64
}

// TestSet opens the device's one test set. Its calls wait for scans, so give it a Client of its own.
func (c *Client) TestSet(ctx context.Context, options TestSetOptions) (*TestSet, error) {
	if err := ctx.Err(); err != nil {
		return nil, c.down(err)
	}
	t := &TestSet{client: c}
	// Giving up half way would leave the device held by a test set that nobody can close.
	if err := c.ask(context.WithoutCancel(ctx), &call{}, opTestSetOpen, options, &t.TestSetStart); err != nil {
		return nil, err
	}
	if len(t.Initial) != len(options.Outputs) {
		return nil, c.down(errMismatch)
	}
	return t, nil
}

// Advance sends states, lets the device scan up to a time and no further, and returns once it is there.
func (t *TestSet) Advance(ctx context.Context, states []TimedState, until time.Time) (TestSetReport, error) {
	if until.IsZero() {
		return TestSetReport{}, errors.New("a test set needs a time to advance to")
	}
	var whole TestSetReport
	for received := t.received; whole.Scanned.Before(until); states = nil {
		part, err := t.step(ctx, TestSetStep{States: states, Until: until, Received: received + uint64(len(whole.Changes))})
		if err != nil {
			return TestSetReport{}, err
		}
		whole = TestSetReport{part.Scanned, append(whole.Changes, part.Changes...), whole.Slipped || part.Slipped}
	}
	t.received += uint64(len(whole.Changes))
	return whole, nil
}

// Run sends states and lets the device run free. It returns at the first change, or after the wait.
func (t *TestSet) Run(ctx context.Context, states []TimedState, wait time.Duration) (TestSetReport, error) {
	report, err := t.step(ctx, TestSetStep{States: states, WaitMs: wait.Milliseconds(), Received: t.received})
	t.received += uint64(len(report.Changes))
	return report, err
}

func (t *TestSet) step(ctx context.Context, step TestSetStep) (report TestSetReport, err error) {
	if err := t.client.ask(ctx, &call{changes: len(step.States) > 0}, opTestSetStep, step, &report); err != nil {
		return TestSetReport{}, err
	}
	for _, change := range report.Changes {
		if change.Index < 0 || change.Index >= len(t.Initial) {
			return TestSetReport{}, t.client.down(errMismatch)
		}
	}
	return report, nil
}

// Close lets the device run free. Inputs stay as they are, and states that are not yet due are dropped.
func (t *TestSet) Close(ctx context.Context) error {
	return t.client.ask(ctx, &call{}, opTestSetClose, nil, nil)
}

func (d *dispatcher) openTestSet(options TestSetOptions) (_ any, err error) {
	d.closeTestSet()
	if d.tester, err = d.device.TestSet(options); err != nil {
		return nil, err
	}
	return d.tester.Start(), nil
}

func (d *dispatcher) stepTestSet(step TestSetStep) (any, error) {
	if d.tester == nil {
		return nil, Refuse(CodeBadRequest, "no test set is open")
	}
	return d.tester.Step(step)
}

func (d *dispatcher) closeTestSet() {
	if d.tester != nil {
		d.tester.Close()
		d.tester = nil
	}
}
