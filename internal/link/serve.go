package link

import (
	"context"
	"errors"
	"io"
	"time"
)

// idleLimit ends the session of a tool that vanished. A living one is heard several times a second.
const idleLimit = 30 * time.Second

var errIdle = errors.New("the tool has gone silent")

// serve answers over a stream until it fails or the context ends, and closes it.
// A serial line outlives its tools; any other stream ends with its tool.
func serve(ctx context.Context, stream io.ReadWriteCloser, serial bool, device Device) error {
	w := newWire(stream)
	defer w.close(ErrClosed)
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
