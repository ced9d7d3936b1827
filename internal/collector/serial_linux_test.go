package collector

import (
	"context"
	"io"
	"log/slog"
	"net"
	"os"
	"sync"
	"syscall"
	"testing"

	"baylogic/internal/device"
	"baylogic/internal/device/devicetest"
	"baylogic/internal/link"
	"baylogic/internal/link/cabletest"
)

func deviceOnCable(t *testing.T) *cabletest.Cable {
	cable := cabletest.New(t)
	port, err := link.Listen(link.Address{Path: cable.DeviceEnd, Baud: link.DefaultBaud})
	must(t, err)
	running, err := device.Open(device.Config{Folder: t.TempDir()})
	must(t, err)
	var serving sync.WaitGroup
	serving.Go(func() { port.Serve(t.Context(), running, devicetest.Key, slog.New(slog.DiscardHandler)) })
	t.Cleanup(func() { serving.Wait(); running.Close() })
	return cable
}

func TestASerialPortIsUsedOnlyWhenAskedOrHeld(t *testing.T) {
	t.Parallel()
	r := newRig(t, "serial:"+deviceOnCable(t).ToolEnd)
	r.await(Waiting)
	r.download()
	r.trip(1)
	r.expect(map[string]int{"start": 0}, 0)
	must(t, r.Collect(t.Context(), id))
	r.expect(map[string]int{"start": 1, "signal": 2}, 1)

	r.trip(1)
	shared, err := r.fleet.Device(t.Context(), id)
	must(t, err)
	viewer := shared.View()
	viewer.Subscribe(true, "", nil)
	r.expect(map[string]int{"start": 1, "signal": 4}, 2)
	viewer.Close()
	r.onDevice(func(context.Context, *link.Client) { r.await(Waiting) })
}

func TestASerialLineBehindAConverterIsGivenBack(t *testing.T) {
	t.Parallel()
	cable := deviceOnCable(t)
	// A tool's visit leaves the terminal raw.
	(&rig{t: t, address: "serial:" + cable.ToolEnd}).download()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	defer listener.Close()
	line, err := os.OpenFile(cable.ToolEnd, os.O_RDWR|syscall.O_NOCTTY, 0)
	must(t, err)
	defer line.Close()

	r := newRig(t, "tcp://"+listener.Addr().String())
	conn, err := listener.Accept()
	must(t, err)
	defer conn.Close()
	go func() { _, _ = io.Copy(conn, line) }()
	go func() { _, _ = io.Copy(line, conn) }()
	r.await(Waiting)
	r.expect(map[string]int{"download": 1}, 0)
}
