package link

import (
	"context"
	"errors"
	"io"
	"net"
	"sync"
	"time"
)

const (
	maxClients = 32
	// idleLimit ends the session of a tool that vanished. A living one is heard several times a second.
	idleLimit   = 30 * time.Second
	reopenPause = 250 * time.Millisecond
)

var errIdle = errors.New("the tool has gone silent")

// Serve answers over a stream until it fails or the context ends, and closes it.
// A serial line outlives its tools; any other stream ends with its tool.
func Serve(ctx context.Context, stream io.ReadWriteCloser, serial bool, device Device) error {
	w := newWire(stream)
	defer w.close(errClosed)
	r := &responder{device: device, serial: serial, began: time.Now()}
	defer r.endSession()

	idle := time.NewTimer(idleLimit)
	defer idle.Stop()
	for {
		select {
		case f := <-w.in:
			if answer, ok := r.respond(f); ok {
				w.send(answer)
				idle.Reset(idleLimit)
			}
		case <-idle.C:
			if !serial {
				return errIdle
			}
			r.endSession()
		case <-w.life.Done():
			return context.Cause(w.life)
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// ServeTCP serves every tool that connects until the context ends, and closes the listener.
func ServeTCP(ctx context.Context, listener net.Listener, device Device) {
	var clients sync.WaitGroup
	defer clients.Wait()
	defer context.AfterFunc(ctx, func() { listener.Close() })()

	serving, refusing := make(chan struct{}, maxClients), make(chan struct{}, maxClients)
	for {
		conn, err := listener.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err != nil {
			// Most likely the process is out of file handles. That passes, and the scan must go on.
			pause(ctx)
			continue
		}
		admitted := func(places chan struct{}, work func()) bool {
			select {
			case places <- struct{}{}:
				clients.Go(func() { work(); <-places })
				return true
			default:
				return false
			}
		}
		if !admitted(serving, func() { _ = Serve(ctx, conn, false, device) }) && !admitted(refusing, func() { turnAway(conn) }) {
			conn.Close()
		}
	}
}

// turnAway tells a tool that the device is full.
func turnAway(conn net.Conn) {
	w := newWire(conn)
	defer w.close(errClosed)
	for deadline := time.After(time.Second); ; {
		select {
		case f := <-w.in:
			w.send(frame{kind: kindFull, session: f.session})
		case <-w.life.Done():
			return
		case <-deadline:
			return
		}
	}
}

// ServeSerial serves an open port until the context ends. When the port fails, as an unplugged adapter does,
// it opens the address again as soon as it can. It tells report of the failure, and with nil of the return.
func ServeSerial(ctx context.Context, port io.ReadWriteCloser, address Address, device Device, report func(error)) {
	for {
		err := Serve(ctx, port, true, device)
		if ctx.Err() != nil {
			return
		}
		report(err)
		for err != nil {
			if !pause(ctx) {
				return
			}
			port, err = OpenSerial(address)
		}
		report(nil)
	}
}

// pause reports whether the context outlasted it.
func pause(ctx context.Context) bool {
	select {
	case <-time.After(reopenPause):
		return true
	case <-ctx.Done():
		return false
	}
}
