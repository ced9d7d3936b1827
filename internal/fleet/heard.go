package fleet

import (
	"context"
	"time"

	"baylogic/internal/link"
)

// TestState is the mode and the forces of a device in test mode, as last heard. It outlives the link,
// so that a user is warned of a device on a serial line that nobody holds.
type TestState struct {
	Mode   string       `json:"mode" enum:"test,test-blocked"`
	Forces []link.Force `json:"forces"`
	At     time.Time    `json:"at" doc:"When the device last said so"`
}

func testStateAfter(before *TestState, status *link.Status) *TestState {
	switch {
	case status == nil:
		return before
	case status.Mode != link.ModeTest && status.Mode != link.ModeTestBlocked:
		return nil
	}
	return &TestState{Mode: status.Mode, Forces: append([]link.Force{}, status.Forces...), At: time.Now().UTC()}
}

// ReadStatus tells the viewers of a new mode or new forces before it returns, over the link that Use has lent.
func (d *Device) ReadStatus(ctx context.Context, client *link.Client) {
	status, err := client.Status(ctx)
	if err != nil {
		return // the session finds that out by itself
	}
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.session == nil || d.session.client != client {
		return
	}
	// A change of program is the session's to announce.
	if d.state.runs(status.Program) {
		d.setState(State{Link: Up, Status: &status})
	}
	signal(d.session.statusDue)
}
