// Package devicetest runs a real device inside a test's process, on a loopback port.
package devicetest

import (
	"context"
	"log/slog"
	"sync"
	"testing"

	"baylogic/devlib"
	"baylogic/internal/device"
	"baylogic/internal/devicekey"
	"baylogic/internal/link"
)

// KeyText is the key of every device here, as a user would type it.
const KeyText = "the key of the tests"

// Key is KeyText, for link.Dial.
var Key = devicekey.New(KeyText)

// Device is a device that stops when the test ends.
type Device struct {
	// Address is tcp://HOST:PORT, and stays the same over a restart.
	Address string

	t        testing.TB
	folder   string
	library  *devlib.Library
	hostPort string
	stop     func()
}

// Start starts a device that has the default library and holds no program.
func Start(t testing.TB) *Device {
	t.Helper()
	return StartWith(t, nil)
}

// StartWith is Start with another library.
func StartWith(t testing.TB, library *devlib.Library) *Device {
	t.Helper()
	d := &Device{t: t, library: library, folder: t.TempDir(), hostPort: "127.0.0.1:0", stop: func() {}}
	t.Cleanup(d.Stop)
	d.Restart()
	return d
}

// Stop stops the device and drops its links. Stopping it again does nothing.
func (d *Device) Stop() { d.stop() }

// Wipe stops the device, and gives it an empty folder for its next start.
func (d *Device) Wipe() {
	d.Stop()
	d.folder = d.t.TempDir()
	d.t.Cleanup(d.Stop)
}

// Restart stops the device if it runs, and starts it again from its folder.
func (d *Device) Restart() {
	d.t.Helper()
	d.Stop()
	port, err := link.Listen(link.Address{HostPort: d.hostPort})
	if err != nil {
		d.t.Fatal(err)
	}
	running, err := device.Open(device.Config{Library: d.library, Folder: d.folder})
	if err != nil {
		port.Close()
		d.t.Fatal(err)
	}
	d.hostPort, d.Address = port.Address.HostPort, port.Address.String()

	ctx, cancel := context.WithCancel(context.Background())
	var serving sync.WaitGroup
	serving.Go(func() { port.Serve(ctx, running, Key, slog.Default()) })
	d.stop = sync.OnceFunc(func() {
		cancel()
		serving.Wait()
		if err := running.Close(); err != nil {
			d.t.Error(err)
		}
	})
}
