package device

import (
	"slices"
	"time"

	"baylogic/internal/link"
)

// longestSettling bounds how long leaving test mode waits for a slow task.
const longestSettling = time.Second

// testState is the mode and the forces as tools see them. It is replaced, never changed, and never
// stored: a device always starts in normal mode.
type testState struct {
	mode   string
	forces []link.Force
}

func (d *Device) testState() testState {
	if state := d.test.Load(); state != nil {
		return *state
	}
	return newTestState(link.ModeNormal, nil)
}

func newTestState(mode string, forces []*force) testState {
	state := testState{mode: mode, forces: make([]link.Force, len(forces))}
	for i, f := range forces {
		state.forces[i] = f.Force
	}
	return state
}

// SetMode enters or leaves test mode, or blocks or frees the outputs within it.
func (d *Device) SetMode(user, mode string) (released []link.Reading, err error) {
	if !slices.Contains(link.Modes, mode) {
		return nil, link.Refuse(link.CodeBadValue, "%.40q is no mode: write test, test-blocked or normal", mode)
	}
	c, err := d.beginChange()
	if err != nil {
		return nil, err
	}
	defer d.changing.give()
	r, old := c.run, d.testState().mode
	if mode == old {
		return nil, nil
	}
	if mode == link.ModeNormal {
		released = d.release(user, r, r.forces)
		if old == link.ModeTestBlocked {
			d.awaitEveryTask(r)
		}
	}
	state := newTestState(mode, r.forces)
	events := []link.Event{{Kind: link.EventMode, User: user, Old: old, Value: mode, Text: "the mode was " + old}}
	d.inTurn(&job{run: r, urgent: true, before: func() {
		d.scanner.outputs.block(r, mode == link.ModeTestBlocked)
		d.test.Store(&state)
		d.scanner.note(events)
	}})
	d.flushEvents()
	d.log.Info("mode", "user", user, "old", old, "new", mode)
	return released, nil
}

// awaitEveryTask lets every task scan, and the fastest once more, since until then an output may
// still show what a slow task made of a forced value.
func (d *Device) awaitEveryTask(r *run) {
	var slowest, now time.Duration
	for _, task := range d.library.Tasks {
		slowest = max(slowest, task.Period())
	}
	scan := func() { d.inTurn(&job{run: r, urgent: true, after: func() { now = d.scanner.due }}) }
	scan()
	for end := now + min(slowest, longestSettling); now < end; {
		scan()
	}
}

// inTurn runs a job for the holder of the turn. It cannot fail: neither a download nor Close gets past that.
func (d *Device) inTurn(j *job) { _ = d.scanner.do(j) }
