package link

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"strings"
	"sync"
	"testing"
)

func TestManyToolsOverTCP(t *testing.T) {
	port, err := Listen(Address{HostPort: "127.0.0.1:0"})
	must(t, err)
	address, device := port.Address.String(), &fakeDevice{}
	ctx, stop := context.WithCancel(t.Context())
	var serving, tools sync.WaitGroup
	serving.Go(func() { port.Serve(ctx, device, testKey, slog.Default()) })

	var last *Client
	for range maxClients {
		c, err := Dial(ctx, address, testKey)
		must(t, err)
		defer c.Close()
		last = c
		for _, value := range []string{"1", "2"} {
			tools.Go(func() {
				if err := set(ctx, c, value); err != nil {
					t.Error(err)
				}
			})
		}
	}
	tools.Wait()
	if got := len(device.applied()); got != 2*maxClients {
		t.Errorf("%d requests applied", got)
	}
	if _, err := Dial(ctx, address, testKey); !errors.Is(err, ErrDown) || !strings.Contains(err.Error(), "already serves 32 tools") {
		t.Errorf("one tool too many: %v", err)
	}
	stop()
	serving.Wait()
	<-last.Done()
}

func TestAddresses(t *testing.T) {
	for text, want := range map[string]string{
		"tcp://bay1:7100":             "tcp://bay1:7100",
		"TCP://[::1]:7100/":           "tcp://[::1]:7100",
		"tcp://:7100":                 "tcp://127.0.0.1:7100",
		"serial:COM3":                 "serial:COM3?baud=115200",
		"serial:/dev/串口?baud=9600":    "serial:/dev/串口?baud=9600",
		"bay1:7100":                   "is not a device address",
		"tcp://bay1":                  "needs a host and a port",
		"tcp://bay1:0":                "port 0",
		"tcp://bay1:70000":            "up to 65535",
		"serial:":                     "names no port",
		"serial:/dev/ttyS0?baud=fast": "the one option is baud",
		"serial:/dev/ttyS0?9600":      "the one option is baud",
	} {
		address, err := ParseAddress(text)
		if err == nil && address.String() != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, %v; want %s", text, address, err, want)
		}
	}
}

func TestConnectionsWithoutTheKeyTakeNobodysPlace(t *testing.T) {
	port, err := Listen(Address{HostPort: "127.0.0.1:0"})
	must(t, err)
	var serving sync.WaitGroup
	t.Cleanup(serving.Wait)
	serving.Go(func() { port.Serve(t.Context(), &fakeDevice{}, testKey, slog.New(slog.DiscardHandler)) })
	before, err := Dial(t.Context(), port.Address.String(), testKey)
	must(t, err)
	defer before.Close()

	for range maxClients + 2*maxWaiting {
		conn, err := net.Dial("tcp", port.Address.HostPort)
		must(t, err)
		defer conn.Close()
	}
	if _, err := Dial(t.Context(), port.Address.String(), otherKey); !errors.Is(err, ErrWrongKey) {
		t.Fatal(err)
	}
	after, err := Dial(t.Context(), port.Address.String(), testKey)
	must(t, err)
	defer after.Close()
	must(t, set(t.Context(), before, "1"))
	must(t, set(t.Context(), after, "2"))
}
