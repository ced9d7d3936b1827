package server

import (
	"log/slog"
	"sync"
	"testing"

	realdevice "baylogic/internal/device"
	"baylogic/internal/device/devicetest"
	"baylogic/internal/link"
	"baylogic/internal/link/cabletest"
)

func TestTheFleetLeavesASerialPortAloneAndShutdownLetsGoOfIt(t *testing.T) {
	cable := cabletest.New(t)
	port, err := link.Listen(link.Address{Path: cable.DeviceEnd, Baud: link.DefaultBaud})
	must(t, err)
	running, err := realdevice.Open(realdevice.Config{Folder: t.TempDir()})
	must(t, err)
	var serving sync.WaitGroup
	serving.Go(func() { port.Serve(t.Context(), running, devicetest.Key, slog.New(slog.DiscardHandler)) })
	t.Cleanup(func() { serving.Wait(); running.Close() })
	address := "serial:" + cable.ToolEnd
	anotherToolConnects := func() {
		t.Helper()
		client, err := link.Dial(t.Context(), address, devicetest.Key)
		must(t, err)
		client.Close()
	}

	r := newRig(t)
	path := "/devices/" + decode[device](r.call("POST", "/devices", deviceEntry{"Relay", address, devicetest.KeyText}).is(201)).ID
	equal(t, r.awaitFleet(stateUnwatched).Status, nil)
	r.call("GET", path+"/survey", nil).is(200)
	equal(t, r.awaitFleet(stateUnwatched).Status.Mode, link.ModeNormal)
	anotherToolConnects()

	r.call("PUT", path+"/mode", object{"mode": "test"}).is(200)
	left := r.awaitFleet(stateUnwatched)
	equal(t, left.Status, nil)
	equal(t, left.Test.Mode, link.ModeTest)

	r.follow(path, object{"connect": true}).awaitLink("up")
	equal(t, r.awaitFleet(stateUp).Status.Mode, link.ModeTest)
	r.stop()
	anotherToolConnects()
}
