package demo

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"time"

	"baylogic/internal/devicekey"
)

const (
	restartDelay = 2 * time.Second
	stopGrace    = 5 * time.Second
)

var listening = regexp.MustCompile(`listening on (tcp://\S+)`)

// softDevice is `baylogic device` in a process of its own, where the server's garbage collector
// cannot delay its scans. It is started again if it dies.
type softDevice struct {
	address string // tcp://HOST:PORT
	key     devicekey.Key
	folder  string
	library string
	log     io.Writer
	cancel  context.CancelFunc
	stopped chan struct{}
}

func startSoftDevice(ctx context.Context, folder, library string, log io.Writer) (*softDevice, error) {
	ctx, cancel := context.WithCancel(ctx)
	d := &softDevice{folder: folder, library: library, log: log, cancel: cancel, stopped: make(chan struct{})}
	address, exited, err := d.launch(ctx, "127.0.0.1:0")
	if err != nil {
		cancel()
		return nil, fmt.Errorf("cannot start the device: %w", err)
	}
	d.address = address
	go d.supervise(ctx, exited)
	// The device has our environment, and by now has made a key if that holds none.
	if d.key, _, err = devicekey.ForDevice("", folder); err != nil {
		d.stop()
		return nil, err
	}
	return d, nil
}

// stop returns once the process has ended.
func (d *softDevice) stop() {
	d.cancel()
	<-d.stopped
}

func (d *softDevice) name() string { return "device " + filepath.Base(d.folder) }

func (d *softDevice) supervise(ctx context.Context, exited <-chan error) {
	defer close(d.stopped)
	for {
		cause := <-exited
		// Ctrl+C reaches both processes, so the device may end a moment before ctx does.
		select {
		case <-ctx.Done():
			return
		case <-time.After(restartDelay):
		}
		fmt.Fprintf(d.log, "%s has ended (%v); starting it again.\n", d.name(), cause)
		var err error
		if _, exited, err = d.launch(ctx, d.address); err != nil {
			fmt.Fprintf(d.log, "%s does not start: %v\n", d.name(), err)
			return
		}
	}
}

// launch returns once the device listens.
func (d *softDevice) launch(ctx context.Context, listen string) (address string, exited <-chan error, err error) {
	self, err := os.Executable()
	if err != nil {
		return "", nil, err
	}
	process := exec.CommandContext(ctx, self, "device", "--data", d.folder, "--library", d.library, "--listen", listen, "--exit-with-stdin")
	// The system closes this pipe also when the server is killed, so no device is left behind.
	lifeline, err := process.StdinPipe()
	if err != nil {
		return "", nil, err
	}
	process.Cancel, process.WaitDelay = lifeline.Close, stopGrace
	output := &startWatcher{name: d.name(), log: d.log, address: make(chan string, 1)}
	process.Stdout, process.Stderr = output, output
	if err := process.Start(); err != nil {
		return "", nil, err
	}
	ended := make(chan error, 1)
	go func() { ended <- cmp.Or(process.Wait(), errors.New("exit status 0")) }()
	select {
	case address := <-output.address:
		return address, ended, nil
	case cause := <-ended:
		return "", nil, cause
	}
}

// startWatcher picks the address out of a device's output, and passes the other lines on.
type startWatcher struct {
	name       string
	log        io.Writer
	address    chan string
	unfinished []byte
}

func (w *startWatcher) Write(data []byte) (int, error) {
	w.unfinished = append(w.unfinished, data...)
	for {
		line, rest, whole := bytes.Cut(w.unfinished, []byte("\n"))
		if !whole {
			return len(data), nil
		}
		w.unfinished = rest
		if found := listening.FindSubmatch(line); found != nil && len(w.address) == 0 {
			w.address <- string(found[1])
		} else {
			fmt.Fprintf(w.log, "%s: %s\n", w.name, line)
		}
	}
}
