package link

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"sync"
	"time"

	"baylogic/internal/devicekey"
)

const (
	// idleLimit ends the session of a tool that vanished. A living one is heard several times a second.
	idleLimit = 30 * time.Second
	// warningPause keeps a tool with a wrong key from filling the log.
	warningPause = time.Minute
)

var errIdle = errors.New("the tool has gone silent")

// service is a device as all the streams of one port share it.
type service struct {
	device Device
	key    devicekey.Key
	log    *slog.Logger

	mu     sync.Mutex
	warned time.Time
}

// serve answers over a stream until it fails or the context ends, and closes it.
// A serial line, which has no visit, outlives its tools; any other stream ends with its tool.
func (s *service) serve(ctx context.Context, stream io.ReadWriteCloser, from string, visit *visit) error {
	serial := visit == nil
	w := newWire(stream)
	defer w.close(ErrClosed)
	g := &gate{
		key: s.key, responder: &responder{device: s.device, serial: serial, began: time.Now()},
		admit: func() bool { return serial || visit.admit() },
	}
	defer g.endSession()

	idle := time.NewTimer(idleLimit)
	defer idle.Stop()
	for {
		select {
		case p := <-w.in:
			answer, sender := g.answer(p)
			switch {
			case sender == proven:
				idle.Reset(idleLimit)
			case sender == greeter && !serial:
				visit.greeted.Store(true)
			case sender == wrongKey:
				s.warnOfWrongKey(from)
			}
			if answer.typ != 0 {
				w.send(answer)
			}
		case <-idle.C:
			if !serial {
				return errIdle
			}
			g.endSession()
		case <-w.life.Done():
			return context.Cause(w.life)
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

func (s *service) warnOfWrongKey(from string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if time.Since(s.warned) >= warningPause {
		s.warned = time.Now()
		s.log.Warn("a tool with a wrong key was turned away", "from", from)
	}
}
