package bench

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"baylogic/internal/devicekey"
	"baylogic/internal/link"
)

// restStep spares the machine while nothing is under way.
const restStep = 50 * time.Millisecond

// ErrRelayAway refuses a fault while a relay is out of reach.
var ErrRelayAway = errors.New("a relay of the bench cannot be reached, so no fault was applied")

var errStopped = errors.New("the bench has stopped")

// Station names the device of a bay, and the project that was drawn for it.
type Station struct {
	Name, Address       string
	DeviceID, ProjectID string
	Key                 devicekey.Key
}

// Live is a bench that feeds three devices over their links. It is safe for concurrent use.
type Live struct {
	stations [BayCount]Station
	orders   chan func()
	view     atomic.Pointer[View]
	stop     context.CancelFunc
	stopped  chan struct{}

	// The rest is the running goroutine's own.
	bench  *Bench
	relays [BayCount]*linkedRelay
}

// Start runs a bench until Stop. It finds its devices by itself, also after a restart or a download.
func Start(ctx context.Context, stations [BayCount]Station) *Live {
	l := &Live{stations: stations, orders: make(chan func()), stopped: make(chan struct{}), bench: newBench()}
	ctx, l.stop = context.WithCancel(ctx)
	for bay, station := range stations {
		l.relays[bay] = newLinkedRelay(ctx, station.Address, station.Key)
	}
	l.publish()
	go l.run(ctx)
	return l
}

// Stop lets the devices run free again.
func (l *Live) Stop() {
	l.stop()
	<-l.stopped
}

// Apply restores the supply if need be, and has the fault put on once the bench is at rest.
func (l *Live) Apply(ctx context.Context, fault Fault) error {
	if slices.ContainsFunc(l.View().Bays[:], func(bay BayView) bool { return !bay.Online }) {
		return ErrRelayAway
	}
	if err := l.Restore(ctx); err != nil {
		return err
	}
	return l.order(ctx, func() { l.bench.request(fault) })
}

// Restore takes the fault off, closes the breakers and resets the relays' lamps.
func (l *Live) Restore(ctx context.Context) error {
	needed := false
	err := l.order(ctx, func() {
		if needed = !l.bench.inService() || l.bench.next != nil; needed {
			l.bench.restore()
		}
	})
	for _, bay := range l.View().Bays {
		if err == nil && needed && bay.Online {
			err = resetLamps(ctx, bay.Station)
		}
	}
	return err
}

// resetLamps has a link of its own: a reset waits for a scan, which the bench's link must be free to grant.
func resetLamps(ctx context.Context, station Station) error {
	client, err := link.Dial(ctx, station.Address, station.Key)
	if err == nil {
		defer client.Close()
		err = client.Reset(ctx)
	}
	if err != nil {
		return fmt.Errorf("cannot reset the lamps of %s: %w", station.Name, err)
	}
	return nil
}

// order runs work between two steps, and returns once the view shows it.
func (l *Live) order(ctx context.Context, work func()) error {
	done := make(chan struct{})
	select {
	case l.orders <- func() { work(); l.publish(); close(done) }:
		<-done
		return nil
	case <-l.stopped:
		return errStopped
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (l *Live) run(ctx context.Context) {
	defer close(l.stopped)
	var wired [BayCount]relay
	for bay, r := range l.relays {
		wired[bay] = r
		defer r.close()
	}
	for ctx.Err() == nil {
		select {
		case work := <-l.orders:
			work()
		default:
		}
		l.gather()
		length := wireDelay
		if l.bench.atRest() && l.bench.next == nil {
			// Saying everything again puts right an input that someone has driven by hand.
			length, l.bench.given = restStep, [BayCount][]link.Assignment{}
		}
		// The relays pace the bench, since none scans ahead of real time.
		if !slices.ContainsFunc(l.relays[:], (*linkedRelay).online) {
			time.Sleep(length)
		}
		l.bench.step(length, wired)
		l.checkShot()
		l.publish()
	}
}

// gather takes in the relays that have come back or run off.
func (l *Live) gather() {
	for bay, r := range l.relays {
		for _, c := range r.join(l.bench.now) {
			l.bench.hear(Bay(bay), c)
		}
	}
	if slices.ContainsFunc(l.relays[:], func(r *linkedRelay) bool { return r.astray }) {
		align(l.relays, l.bench.now)
		l.bench.given, l.bench.stirred = [BayCount][]link.Assignment{}, l.bench.now
	}
}

// checkShot marks times that cannot be trusted.
func (l *Live) checkShot() {
	b := l.bench
	if b.noting && !b.atRest() && slices.ContainsFunc(l.relays[:], func(r *linkedRelay) bool { return !r.online() || r.astray }) {
		b.shot.Disturbed = true
	}
}
