package fleet

import (
	"context"
	"errors"

	"baylogic/internal/link"
)

// ErrNotHeld reports a serial line that nobody holds, and that is therefore left alone.
var ErrNotHeld = errors.New("nobody is connected to the device")

// Borrow lends the link to work in the background, without holding it. Where somebody holds it, work
// shares it for as long as they do. Otherwise a TCP link is opened for work alone, and ends as soon as
// anybody wants the device. Only one goroutine may borrow at a time.
func (d *Device) Borrow(ctx context.Context, work func(ctx context.Context, client *link.Client, shared bool) error) error {
	d.mu.Lock()
	if s := d.session; s != nil {
		d.mu.Unlock()
		client, err := s.await(ctx)
		if err != nil {
			return err
		}
		return work(ctx, client, true)
	}
	at := d.endpoint
	address, err := link.ParseAddress(at.address)
	if err != nil || address.IsSerial() || d.behindConverter || d.retired {
		d.mu.Unlock()
		return ErrNotHeld
	}
	ctx, cancel := context.WithCancel(ctx)
	previous, freed := d.freed, make(chan struct{})
	d.endLoan, d.freed = cancel, freed
	d.mu.Unlock()
	defer close(freed)
	defer cancel()

	<-previous
	client, err := at.dial(ctx)
	if err == nil {
		defer client.Close()
		d.lent.Store(client)
		defer d.lent.Store(nil)
		defer context.AfterFunc(ctx, func() { client.Close() })()
		err = work(ctx, client, false)
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

// TreatAsSerial notes that the device's TCP address leads to a serial line, which has room for one tool.
func (d *Device) TreatAsSerial() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.behindConverter = true
}
