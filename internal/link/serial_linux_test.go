package link

import (
	"context"
	"errors"
	"log/slog"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"testing"

	"baylogic/internal/link/cabletest"
)

// logLines lets a test wait for what a port logs.
type logLines chan string

func (l logLines) Write(line []byte) (int, error) { l <- string(line); return len(line), nil }

func (l logLines) expect(t *testing.T, text string) {
	t.Helper()
	if line := <-l; !strings.Contains(line, text) {
		t.Fatalf("logged %q, want %q", line, text)
	}
}

func serveOnCable(t *testing.T, cable *cabletest.Cable) (*fakeDevice, logLines) {
	port, err := Listen(Address{Path: cable.DeviceEnd, Baud: DefaultBaud})
	must(t, err)
	device, log := &fakeDevice{}, make(logLines, 16)
	ctx, stop := context.WithCancel(t.Context())
	var serving sync.WaitGroup
	serving.Go(func() { port.Serve(ctx, device, testKey, slog.New(slog.NewTextHandler(log, nil))) })
	t.Cleanup(func() { stop(); serving.Wait() })
	return device, log
}

func TestEveryByteValueCrossesATerminal(t *testing.T) {
	cable := cabletest.New(t)
	serveOnCable(t, cable)
	c, err := Dial(t.Context(), "serial:"+cable.ToolEnd, testKey)
	must(t, err)
	defer c.Close()

	sent := incompressible(20_000)
	_, err = c.Download(t.Context(), sent, DownloadOptions{})
	must(t, err)
	if got, err := c.Upload(t.Context()); err != nil || !reflect.DeepEqual(got, sent) {
		t.Fatalf("the upload differs from the download: %v", err)
	}
}

func TestSerialPortIsReopenedAfterItWasGone(t *testing.T) {
	cable := cabletest.New(t)
	device, log := serveOnCable(t, cable)
	before, err := Dial(t.Context(), "serial:"+cable.ToolEnd, testKey)
	must(t, err)
	defer before.Close()
	must(t, set(t.Context(), before, "1"))

	cable.Pull()
	log.expect(t, "is gone")
	<-before.Done()
	if err := set(t.Context(), before, "2"); !errors.Is(err, ErrDown) {
		t.Fatal(err)
	}

	cable.Plug()
	log.expect(t, "is back")
	after, err := Dial(t.Context(), "serial:"+cable.ToolEnd, testKey)
	must(t, err)
	defer after.Close()
	must(t, set(t.Context(), after, "3"))
	if got := device.applied(); !reflect.DeepEqual(got, []string{"1", "3"}) {
		t.Fatalf("the device applied %q", got)
	}
}

func TestSerialPortsThatCannotBeOpened(t *testing.T) {
	cable := cabletest.New(t)
	serveOnCable(t, cable)
	for path, cause := range map[string]string{
		cable.DeviceEnd:                    "another program is using it",
		filepath.Join(t.TempDir(), "none"): "no such port",
	} {
		if _, err := Dial(t.Context(), "serial:"+path, testKey); !errors.Is(err, ErrDown) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", path, err)
		}
	}
}
