package link

import (
	"context"
	"time"
)

// The modes of a device.
const (
	ModeNormal      = "normal"
	ModeTest        = "test"         // cells may be forced
	ModeTestBlocked = "test-blocked" // and what leaves the device holds its state
)

// Modes lists the modes.
var Modes = []string{ModeTest, ModeTestBlocked, ModeNormal}

// CodeNotInTestMode refuses a force in normal mode.
const CodeNotInTestMode = "not_in_test_mode"

// Force is a cell or a bit that is held at a value. Name is its address.
type Force struct {
	Name  string    `json:"name"`
	Label string    `json:"label,omitempty"`
	Type  string    `json:"type"`
	Value string    `json:"value"`
	User  string    `json:"user,omitempty"`
	Since time.Time `json:"since"`
}

// Forcer is a Device that has a test mode. Its methods mirror those of Client.
type Forcer interface {
	SetMode(user, mode string) (released []Reading, err error)
	Force(user, program string, values []Assignment) ([]Reading, error)
	Release(user string, names []string) ([]Reading, error)
}

type modeRequest struct {
	Mode string `json:"mode"`
}

func init() {
	handle(opMode, func(d Forcer, user string, r modeRequest) (any, error) { return d.SetMode(user, r.Mode) })
	handle(opForce, func(d Forcer, user string, r valuesRequest) (any, error) { return d.Force(user, r.Program, r.Values) })
	handle(opRelease, func(d Forcer, user string, r namesRequest) (any, error) { return d.Release(user, r.Names) })
}

// SetMode changes the mode, and gives the forces that this released as Release does.
func (c *Client) SetMode(ctx context.Context, mode string) (released []Reading, err error) {
	err = c.ask(ctx, &call{changes: true}, opMode, modeRequest{mode}, &released)
	return released, err
}

// Force holds cells at values, all in one scan or none, and gives them as read back. The program is as for Set.
func (c *Client) Force(ctx context.Context, program string, values []Assignment) (readings []Reading, err error) {
	err = c.ask(ctx, &call{changes: true}, opForce, valuesRequest{program, values}, &readings)
	return readings, err
}

// Release ends the forces on the names, or every force where there is no name. It gives the addresses
// that it released, with their values after the next scan.
func (c *Client) Release(ctx context.Context, names []string) (released []Reading, err error) {
	err = c.ask(ctx, &call{changes: true}, opRelease, namesRequest{Names: names}, &released)
	return released, err
}
