package demo

import (
	"context"
	"errors"
	"fmt"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/fleet"
	"baylogic/internal/link"
	"baylogic/storage"
)

func fillIfEmpty(ctx context.Context, device *softDevice, project *diagram.Project) error {
	client, err := link.Dial(ctx, device.address, device.key)
	if err != nil {
		return err
	}
	defer client.Close()
	status, err := client.Status(ctx)
	if err != nil || status.Program != "" {
		return err
	}
	result := compiler.Compile(project, devlib.Builtin)
	if result.Program == nil {
		return fmt.Errorf("the example does not compile: %v", result.Problems)
	}
	_, err = client.Download(ctx, fleet.PackageOf(project, result), link.DownloadOptions{})
	return err
}

// addProject also brings back an example that was deleted, as it was shipped.
func (e example) addProject(ctx context.Context, store *storage.Store, project *diagram.Project) error {
	if _, err := store.Project(ctx, e.id); !errors.Is(err, storage.ErrNotFound) {
		return err
	}
	if _, err := store.CreateProjectAs(ctx, e.id, project.Name, project.Marshal()); err != nil {
		return err
	}
	return store.ChangeWatches(ctx, e.id, e.watches, nil)
}

// enlist points the device's entry at its port and key of this run.
func (e example) enlist(ctx context.Context, store *storage.Store, device *softDevice) error {
	entry, err := store.Device(ctx, e.id)
	write := store.UpdateDevice
	if errors.Is(err, storage.ErrNotFound) {
		entry.Name = e.deviceName
		write = func(ctx context.Context, entry storage.Device) error {
			_, err := store.CreateDevice(ctx, entry)
			return err
		}
	} else if err != nil {
		return err
	}
	entry.Address, entry.Key = device.address, device.key.Stored()
	for n := 2; ; n++ {
		err := write(ctx, entry)
		clash, ok := errors.AsType[*storage.DuplicateError](err)
		switch {
		case !ok:
			return err
		case clash.SamePort:
			return nil // an entry of the user's leads to the device
		}
		entry.Name = fmt.Sprintf("%s (%d)", e.deviceName, n)
	}
}

// forgetPorts takes the last run's addresses off the entries. The system may now give one device the port that
// another had, and a stale entry must never lead to the wrong relay.
func forgetPorts(ctx context.Context, store *storage.Store, all []example) error {
	for _, e := range all {
		entry, err := store.Device(ctx, e.id)
		if err == nil {
			entry.Address = "not started: " + e.id
			err = store.UpdateDevice(ctx, entry)
		}
		if err != nil && !errors.Is(err, storage.ErrNotFound) {
			return err
		}
	}
	return nil
}
