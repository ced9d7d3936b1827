package link

import (
	"context"
	"errors"
	"io"
	"syscall"
)

var errHungUp = errors.New("the other end closed the connection")

// wire moves packets over a stream on goroutines of its own, so that a stream that blocks holds up no time-out.
type wire struct {
	in  chan packet
	out chan []byte
	// life ends, with the cause, when the stream fails or is closed.
	life   context.Context
	end    context.CancelCauseFunc
	closed chan struct{}
}

func newWire(stream io.ReadWriteCloser) *wire {
	w := &wire{in: make(chan packet, 16), out: make(chan []byte, 4), closed: make(chan struct{})}
	w.life, w.end = context.WithCancelCause(context.Background())
	context.AfterFunc(w.life, func() {
		stream.Close()
		close(w.closed)
	})
	go w.read(stream)
	go w.write(stream)
	return w
}

// send drops the packet where the stream is clogged, as a bad line would.
func (w *wire) send(p packet) {
	select {
	case w.out <- p.encode():
	default:
	}
}

// close returns once the stream is closed, so that a serial port is free for the next user.
func (w *wire) close(cause error) {
	w.end(cause)
	<-w.closed
}

func (w *wire) read(stream io.Reader) {
	var packets decoder
	buffer := make([]byte, 32<<10)
	deliver := func(p packet) {
		select {
		case w.in <- p:
		case <-w.life.Done():
		}
	}
	for w.life.Err() == nil {
		n, err := stream.Read(buffer)
		packets.feed(buffer[:n], deliver)
		if errors.Is(err, io.EOF) {
			err = errHungUp
		}
		if err != nil {
			w.end(err)
		}
	}
}

func (w *wire) write(stream io.Writer) {
	for {
		select {
		case data := <-w.out:
			// A serial port may take part of a packet and report no error.
			for len(data) > 0 && w.life.Err() == nil {
				n, err := stream.Write(data)
				if err != nil && !errors.Is(err, syscall.EINTR) {
					w.end(err)
				}
				data = data[n:]
			}
		case <-w.life.Done():
			return
		}
	}
}
