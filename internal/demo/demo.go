// Package demo gives a server something to show: example projects, each running on a soft device,
// and a bench that feeds three of them.
package demo

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"sync"

	"baylogic/diagram"
	"baylogic/examples"
	"baylogic/internal/bench"
	"baylogic/storage"
)

// example is a project with its device. Both are stored under the id.
type example struct {
	id, deviceName string
	source         []byte
	watches        []string
}

var busbar = [bench.BayCount]example{
	bench.Incomer: {"incomer", "Incomer", examples.BusbarIncomer, []string{"I3P0.Max", "BI0.0", "BI0.1", "BO0.0"}},
	bench.Feeder1: {"feeder-1", "Feeder 1", examples.BusbarFeeder1, []string{"I3P0.Max", "BO0.2", "BO0.0"}},
	bench.Feeder2: {"feeder-2", "Feeder 2", examples.BusbarFeeder2, []string{"I3P0.Max", "BO0.2", "BO0.0"}},
}

// playground is on no bench, so it is the device to try things on.
var playground = example{"demo", "Demo relay", examples.FeederBay, []string{"BO0.0", "TON[0].ET", "CTU[0].CV"}}

// Demo is the running devices and their bench.
type Demo struct {
	Bench   *bench.Live
	devices []*softDevice
}

// Start runs the soft devices under the server's data folder and puts them on the device list. It adds
// only what is missing, so a restart keeps what the user has drawn and downloaded.
func Start(ctx context.Context, store *storage.Store, folder string, log io.Writer) (*Demo, error) {
	// The playground comes last, since the app opens the latest project.
	all := append(busbar[:], playground)
	if err := forgetPorts(ctx, store, all); err != nil {
		return nil, err
	}
	d := &Demo{}
	var stations [bench.BayCount]bench.Station
	for i, e := range all {
		device, err := d.start(ctx, store, folder, e, log)
		if err != nil {
			d.Stop()
			return nil, fmt.Errorf("cannot set up the demo: %s: %w", e.deviceName, err)
		}
		fmt.Fprintf(log, "%s is on %s\n", e.deviceName, device.address)
		if i < len(stations) {
			stations[i] = bench.Station{Name: e.deviceName, Address: device.address, Key: device.key, DeviceID: e.id, ProjectID: e.id}
		}
	}
	d.Bench = bench.Start(ctx, stations)
	return d, nil
}

func (d *Demo) start(ctx context.Context, store *storage.Store, folder string, e example, log io.Writer) (*softDevice, error) {
	project, err := diagram.Parse(e.source)
	if err != nil {
		return nil, err
	}
	device, err := startSoftDevice(ctx, filepath.Join(folder, "devices", e.id), project.Library, log)
	if err != nil {
		return nil, err
	}
	d.devices = append(d.devices, device)
	if err := fillIfEmpty(ctx, device, project); err != nil {
		return nil, err
	}
	if err := e.addProject(ctx, store, project); err != nil {
		return nil, err
	}
	return device, e.enlist(ctx, store, device)
}

// Stop returns once every process has ended.
func (d *Demo) Stop() {
	if d.Bench != nil {
		d.Bench.Stop()
	}
	var stopping sync.WaitGroup
	for _, device := range d.devices {
		stopping.Go(device.stop)
	}
	stopping.Wait()
}
