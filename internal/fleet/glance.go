package fleet

import (
	"context"
	"errors"
)

// Glance tells how the device stands, over whatever link is open already. It opens none and holds
// none: where there is none, the link is Idle.
func (d *Device) Glance(ctx context.Context) State {
	d.mu.Lock()
	state := d.state
	d.mu.Unlock()
	client := d.lent.Load()
	if state.Link != Idle || client == nil {
		return state
	}
	status, err := client.Status(ctx)
	switch {
	case err == nil:
		return State{Link: Up, Status: &status}
	case errors.Is(ctx.Err(), context.DeadlineExceeded):
		return State{Link: Down, Cause: "the device does not answer"}
	}
	// The loan has ended, most often because somebody has taken the link.
	return state
}
