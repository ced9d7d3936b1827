// Package fleet keeps the server's links to its devices.
//
// A device has one link, which all requests and viewers share. It is open while any of them holds
// it and closed as soon as none does, so that other tools can have the serial port. While held, a
// lost link is dialled again; a request that finds it down fails, and is never sent later.
// Work in the background only borrows a link, and never opens a serial port.
package fleet

import (
	"cmp"
	"context"
	"errors"
	"sync"

	"baylogic/devlib"
	"baylogic/internal/devicekey"
	"baylogic/storage"
)

var errClosed = errors.New("the server is shutting down")

// Fleet is the stored device list with a link for each entry. Change the list through it.
type Fleet struct {
	store     *storage.Store
	libraries devlib.Resolver
	commonKey devicekey.Key // for the entries that have none

	mu      sync.Mutex
	devices map[string]*Device // nil once closed
}

// New makes a fleet with every link closed.
func New(store *storage.Store, libraries devlib.Resolver) *Fleet {
	return &Fleet{store: store, libraries: libraries, commonKey: devicekey.FromEnvironment(), devices: map[string]*Device{}}
}

// Device finds a device by its id, without connecting to it.
func (f *Fleet) Device(ctx context.Context, id string) (*Device, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.devices == nil {
		return nil, errClosed
	}
	if f.devices[id] == nil {
		entry, err := f.store.Device(ctx, id)
		if err != nil {
			return nil, err
		}
		f.devices[id] = newDevice(f.endpointOf(entry), f.libraries)
	}
	return f.devices[id], nil
}

// HasKey reports whether there is a key to try on the entry's device: its own, or the environment's.
func (f *Fleet) HasKey(entry storage.Device) bool { return !f.endpointOf(entry).key.IsZero() }

func (f *Fleet) endpointOf(entry storage.Device) endpoint {
	return endpoint{entry.Address, cmp.Or(devicekey.FromStored(entry.Key), f.commonKey)}
}

// Update changes an entry. An open link moves to the new address or key.
func (f *Fleet) Update(ctx context.Context, entry storage.Device) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if entry.Key == "" {
		stored, err := f.store.Device(ctx, entry.ID)
		if err != nil {
			return err
		}
		entry.Key = stored.Key
	}
	if err := f.store.UpdateDevice(ctx, entry); err != nil {
		return err
	}
	if device := f.devices[entry.ID]; device != nil {
		device.moveTo(f.endpointOf(entry))
	}
	return nil
}

// Delete removes an entry and closes its link.
func (f *Fleet) Delete(ctx context.Context, id string) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	if err := f.store.DeleteDevice(ctx, id); err != nil {
		return err
	}
	if device := f.devices[id]; device != nil {
		device.retire(State{Link: Removed})
		delete(f.devices, id)
	}
	return nil
}

// Close ends every link.
func (f *Fleet) Close() {
	f.mu.Lock()
	defer f.mu.Unlock()
	for _, device := range f.devices {
		device.retire(State{Link: Down, Cause: errClosed.Error()})
	}
	f.devices = nil
}
