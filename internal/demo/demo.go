// Package demo gives a server something to show: an example project, running on a soft device.
package demo

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/examples"
	"baylogic/internal/fleet"
	"baylogic/internal/link"
	"baylogic/storage"
)

const (
	deviceID   = "demo"
	deviceName = "Demo relay"
)

// Start runs the soft device under the server's data folder and puts it on the device list. It adds
// the example only where it is missing, so a restart keeps what the user has drawn and downloaded.
func Start(ctx context.Context, store *storage.Store, folder string, log io.Writer) (*SoftDevice, error) {
	example, err := diagram.Parse(examples.FeederBay)
	if err != nil {
		return nil, err
	}
	device, err := startSoftDevice(ctx, filepath.Join(folder, "devices", deviceID), log)
	if err != nil {
		return nil, err
	}
	if err := errors.Join(fillIfEmpty(ctx, device.Address, example), enlist(ctx, store, device.Address, example)); err != nil {
		device.Stop()
		return nil, fmt.Errorf("cannot set up the demo: %w", err)
	}
	return device, nil
}

func fillIfEmpty(ctx context.Context, address string, example *diagram.Project) error {
	client, err := link.Dial(ctx, address)
	if err != nil {
		return err
	}
	defer client.Close()
	status, err := client.Status(ctx)
	if err != nil || status.Program != "" {
		return err
	}
	result := compiler.Compile(example, devlib.Builtin)
	if result.Program == nil {
		return fmt.Errorf("the example does not compile: %v", result.Problems)
	}
	_, err = client.Download(ctx, fleet.PackageOf(example, result), link.DownloadOptions{})
	return err
}

// enlist points the device's entry at its port of this run. A missing entry marks a first start.
func enlist(ctx context.Context, store *storage.Store, address string, example *diagram.Project) error {
	entry, err := store.Device(ctx, deviceID)
	entry.Address = address
	switch {
	case err == nil:
		err = store.UpdateDevice(ctx, entry)
	case errors.Is(err, storage.ErrNotFound):
		if err = addIfMissing(ctx, store, example); err == nil {
			err = createEntry(ctx, store, entry)
		}
	}
	if clash, ok := errors.AsType[*storage.DuplicateError](err); ok && clash.SamePort {
		return nil // an entry of the user's leads to the device
	}
	return err
}

func addIfMissing(ctx context.Context, store *storage.Store, example *diagram.Project) error {
	projects, err := store.Projects(ctx)
	if err != nil || slices.ContainsFunc(projects, func(p storage.Project) bool { return p.Name == example.Name }) {
		return err
	}
	project, err := store.CreateProject(ctx, example.Name, example.Marshal())
	if err != nil {
		return err
	}
	return store.ChangeWatches(ctx, project.ID, []string{"BO0.0", "TON[0].ET", "CTU[0].CV"}, nil)
}

func createEntry(ctx context.Context, store *storage.Store, entry storage.Device) error {
	entry.Name = deviceName
	for n := 2; ; n++ {
		_, err := store.CreateDevice(ctx, entry)
		if clash, ok := errors.AsType[*storage.DuplicateError](err); !ok || clash.SamePort {
			return err
		}
		entry.Name = fmt.Sprintf("%s %d", deviceName, n)
	}
}
