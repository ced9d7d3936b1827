package fleet

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"baylogic/devlib"
	"baylogic/internal/devicekey"
	"baylogic/internal/link"
)

// LinkState is how the link to a device stands.
type LinkState string

// The states of a link.
const (
	Idle       LinkState = "idle"       // nobody holds it
	Connecting LinkState = "connecting" // the first attempt is under way
	Up         LinkState = "up"
	Down       LinkState = "down" // and being tried again
	Removed    LinkState = "removed"
)

// State is what is known of a device. Status is set while the link is Up, and Cause while it is Down.
type State struct {
	Link   LinkState
	Cause  string
	Status *link.Status
	// Test is nil unless the device was in test mode when it was last heard.
	Test *TestState
}

// endpoint is what it takes to reach a device.
type endpoint struct {
	address string
	key     devicekey.Key
}

func (e endpoint) dial(ctx context.Context) (*link.Client, error) {
	client, err := link.Dial(ctx, e.address, e.key)
	if errors.Is(err, link.ErrNoKey) || errors.Is(err, link.ErrWrongKey) {
		err = fmt.Errorf("%w; edit the device and enter its key", err)
	}
	return client, err
}

// Device is the shared link to one device. It is safe for concurrent use.
type Device struct {
	libraries   devlib.Resolver
	downloading atomic.Bool
	known       atomic.Pointer[Running]
	lent        atomic.Pointer[link.Client] // the link that Borrow has opened

	// mu also guards the sessions' shared fields and the viewers. It is never held over I/O.
	mu              sync.Mutex
	endpoint        endpoint
	holders         int
	retired         bool
	behindConverter bool
	session         *session           // nil while nobody holds the link
	freed           <-chan struct{}    // closed once the latest session has let go of the port
	endLoan         context.CancelFunc // closes the link that Borrow has opened
	state           State
	viewers         map[*Viewer]struct{}
}

func newDevice(at endpoint, libraries devlib.Resolver) *Device {
	freed := make(chan struct{})
	close(freed)
	return &Device{libraries: libraries, endpoint: at, freed: freed, endLoan: func() {}, state: State{Link: Idle}, viewers: map[*Viewer]struct{}{}}
}

// Use runs work on the link. A closed link is opened for it, with one attempt; on a link that is
// down it fails at once with link.ErrDown.
func (d *Device) Use(ctx context.Context, work func(*link.Client) error) error {
	s := d.hold()
	defer d.release()
	if s == nil {
		return fmt.Errorf("%w: it was closed", link.ErrDown)
	}
	client, err := s.await(ctx)
	if err != nil {
		return err
	}
	return work(client)
}

// RefreshStatus lets viewers learn of a change without waiting for the next regular status.
func (d *Device) RefreshStatus() {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.session != nil {
		signal(d.session.statusDue)
	}
}

func (d *Device) hold() *session {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.holders++
	if d.holders == 1 && !d.retired {
		d.startSession()
	}
	return d.session
}

// release returns to the last holder only once the port is free.
func (d *Device) release() {
	d.mu.Lock()
	d.holders--
	if d.holders > 0 || d.retired {
		d.mu.Unlock()
		return
	}
	freed := d.stopSession(State{Link: Idle})
	d.mu.Unlock()
	<-freed
}

func (d *Device) moveTo(at endpoint) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if at == d.endpoint {
		return
	}
	d.endpoint, d.behindConverter = at, false
	d.state.Test = nil
	d.endLoan()
	if d.session != nil {
		d.stopSession(State{Link: Idle})
		d.startSession()
	}
}

func (d *Device) retire(last State) {
	d.mu.Lock()
	d.retired = true
	d.endLoan()
	freed := d.stopSession(last)
	d.mu.Unlock()
	<-freed
}

// The methods below need d.mu.

func (d *Device) startSession() {
	d.endLoan()
	ctx, cancel := context.WithCancel(context.Background())
	s := newSession(d, cancel)
	previous, freed := d.freed, make(chan struct{})
	d.session, d.freed = s, freed
	d.setState(State{Link: Connecting})
	go func() {
		defer close(freed)
		<-previous
		s.run(ctx)
	}()
}

func (d *Device) stopSession(next State) (freed <-chan struct{}) {
	if d.session != nil {
		d.session.cancel()
		d.session = nil
	}
	d.setState(next)
	return d.freed
}

func (d *Device) setState(state State) {
	state.Test = testStateAfter(d.state.Test, state.Status)
	d.state = state
	for viewer := range d.viewers {
		viewer.noteState()
	}
}

// runs reports whether the link is up to a device that runs the program.
func (s State) runs(program string) bool {
	return s.Status != nil && s.Status.Program == program
}

// signal wakes whoever waits on a channel of capacity one, and never blocks.
func signal(wake chan struct{}) {
	select {
	case wake <- struct{}{}:
	default:
	}
}
