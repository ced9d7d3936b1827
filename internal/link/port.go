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

	"baylogic/internal/devicekey"
)

const reopenPause = 250 * time.Millisecond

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

// Serve answers the tools that have the key until the context ends, and closes the port.
func (p *Port) Serve(ctx context.Context, device Device, key devicekey.Key, log *slog.Logger) {
	s := &service{device: device, key: key, log: log}
	if p.line != nil {
		s.serveSerial(ctx, p.line, p.Address)
	} else {
		s.serveTCP(ctx, p.listener)
	}
}

func (s *service) serveTCP(ctx context.Context, listener net.Listener) {
	var clients sync.WaitGroup
	defer clients.Wait()
	defer context.AfterFunc(ctx, func() { listener.Close() })()

	var places lobby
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
		visit := places.enter(conn)
		clients.Go(func() {
			defer visit.leave()
			_ = s.serve(ctx, conn, conn.RemoteAddr().String(), visit)
		})
	}
}

// serveSerial opens a port that fails, as an unplugged adapter does, again as soon as it can.
func (s *service) serveSerial(ctx context.Context, line io.ReadWriteCloser, address Address) {
	for {
		err := s.serve(ctx, line, address.Path, nil)
		if ctx.Err() != nil {
			return
		}
		s.log.Warn("the serial port is gone; scanning goes on", "port", address.Path, "cause", err)
		for err != nil {
			if !pause(ctx) {
				return
			}
			line, err = openSerial(address)
		}
		s.log.Info("the serial port is back", "port", address.Path)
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
