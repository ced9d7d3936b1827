package link

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"sync"
	"time"
)

const (
	maxClients  = 32
	reopenPause = 250 * time.Millisecond
)

// Port is where a device waits for tools: a TCP listener or a serial line.
type Port struct {
	// Address is the one really in use, also where port 0 was asked for.
	Address Address

	listener net.Listener
	line     io.ReadWriteCloser
}

// Listen opens a port. The caller must serve or close it.
func Listen(address Address) (*Port, error) {
	if address.IsSerial() {
		line, err := openSerial(address)
		if err != nil {
			return nil, err
		}
		return &Port{Address: address, line: line}, nil
	}
	listener, err := net.Listen("tcp", address.HostPort)
	if failed := (*net.OpError)(nil); errors.As(err, &failed) {
		err = failed.Err
	}
	if err != nil {
		return nil, fmt.Errorf("cannot listen on %s: %w", address, err)
	}
	return &Port{Address: Address{HostPort: listener.Addr().String()}, listener: listener}, nil
}

// Close gives up a port that was never served.
func (p *Port) Close() error {
	if p.line != nil {
		return p.line.Close()
	}
	return p.listener.Close()
}

// Serve answers tools until the context ends, and closes the port.
func (p *Port) Serve(ctx context.Context, device Device, log *slog.Logger) {
	if p.line != nil {
		serveSerial(ctx, p.line, p.Address, device, log)
		return
	}
	if address, ok := p.listener.Addr().(*net.TCPAddr); ok && !address.IP.IsLoopback() {
		log.Warn("anyone who can reach this port can change the device", "port", p.Address)
	}
	serveTCP(ctx, p.listener, device)
}

func serveTCP(ctx context.Context, listener net.Listener, device Device) {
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
		if !admitted(serving, func() { _ = serve(ctx, conn, false, device) }) && !admitted(refusing, func() { turnAway(conn) }) {
			conn.Close()
		}
	}
}

// turnAway tells a tool that the device is full.
func turnAway(conn net.Conn) {
	w := newWire(conn)
	defer w.close(ErrClosed)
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

// serveSerial opens a port that fails, as an unplugged adapter does, again as soon as it can.
func serveSerial(ctx context.Context, line io.ReadWriteCloser, address Address, device Device, log *slog.Logger) {
	for {
		err := serve(ctx, line, true, device)
		if ctx.Err() != nil {
			return
		}
		log.Warn("the serial port is gone; scanning goes on", "port", address.Path, "cause", err)
		for err != nil {
			if !pause(ctx) {
				return
			}
			line, err = openSerial(address)
		}
		log.Info("the serial port is back", "port", address.Path)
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
