// Package collector copies the events and records of every listed device into the database.
//
// It only borrows links, so a device on a serial line is read while somebody is connected to it, or
// when asked. What it has read is noted with the events themselves, so nothing is missed or repeated
// whichever end restarts.
package collector

import (
	"context"
	"errors"
	"sync"
	"time"

	"baylogic/internal/fleet"
	"baylogic/internal/link"
	"baylogic/storage"
)

const (
	pollEvery  = 300 * time.Millisecond
	retryEvery = time.Second
)

// State is how the collecting from one device stands.
type State string

// The states.
const (
	Starting State = "starting"
	Live     State = "live"
	Waiting  State = "waiting" // on a serial line that nobody holds
	Failing  State = "failing"
)

// Source tells how fresh a device's events are.
type Source struct {
	State State
	Cause string
	// ReadAt is when its log was last read to the end, since the server started.
	ReadAt time.Time
}

// Collector is safe for concurrent use.
type Collector struct {
	store *storage.Store
	fleet *fleet.Fleet

	mu      sync.Mutex
	readers map[string]*reader
}

// New makes a collector that does nothing until it runs.
func New(store *storage.Store, devices *fleet.Fleet) *Collector {
	return &Collector{store: store, fleet: devices, readers: map[string]*reader{}}
}

// Start follows the device list until stop is called, which waits for the work to end.
func (c *Collector) Start(ctx context.Context) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	var running sync.WaitGroup
	running.Go(func() {
		followed := map[string]bool{}
		for ok := true; ok; ok = pause(ctx, pollEvery) {
			devices, _ := c.store.Devices(ctx) // tried again in a moment
			for _, device := range devices {
				if !followed[device.ID] {
					followed[device.ID] = true
					running.Go(func() { c.follow(ctx, device.ID) })
				}
			}
		}
	})
	return func() {
		cancel()
		running.Wait()
	}
}

func (c *Collector) reader(id string) *reader {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.readers[id] == nil {
		c.readers[id] = &reader{store: c.store, deviceID: id, turn: make(chan struct{}, 1)}
		c.readers[id].source.Store(&Source{State: Starting})
	}
	return c.readers[id]
}

// Source tells how the collecting from a listed device stands.
func (c *Collector) Source(id string) Source { return *c.reader(id).source.Load() }

// follow lasts as long as the device is listed.
func (c *Collector) follow(ctx context.Context, id string) {
	r := c.reader(id)
	for wait := time.Duration(0); pause(ctx, wait); {
		device, err := c.fleet.Device(ctx, id)
		if errors.Is(err, storage.ErrNotFound) {
			return
		}
		if err == nil {
			err = device.Borrow(ctx, func(ctx context.Context, client *link.Client, shared bool) error {
				return r.keepReading(ctx, device, client, shared)
			})
		}
		switch wait = pollEvery; {
		case errors.Is(err, fleet.ErrNotHeld):
			r.setState(Waiting, "")
		case err != nil && !errors.Is(err, context.Canceled) && !errors.Is(err, link.ErrClosed):
			r.setState(Failing, fleet.Cause(err))
			wait = retryEvery
		}
	}
}

// Collect opens the link if need be, and returns once all that the device holds is stored.
func (c *Collector) Collect(ctx context.Context, id string) error {
	device, err := c.fleet.Device(ctx, id)
	if err != nil {
		return err
	}
	return device.Use(ctx, func(client *link.Client) error {
		for began := time.Now(); time.Since(began) < longestCollect; {
			if progress, err := c.reader(id).step(ctx, client); err != nil || !progress.more {
				return err
			}
		}
		return nil
	})
}

// longestCollect frees the line of a device that logs faster than the line can carry.
const longestCollect = 10 * time.Minute

// pause reports whether the context outlasted it.
func pause(ctx context.Context, wait time.Duration) bool {
	select {
	case <-time.After(wait):
	case <-ctx.Done():
	}
	return ctx.Err() == nil
}
