package server

import (
	"context"
	"net"
	"net/http"
	"sync"
	"time"
)

const shutdownGrace = 5 * time.Second

// Serve answers on the listener until ctx ends. It then closes the live streams, lets running requests
// finish, and closes the links. Once it returns nothing uses the store. A server serves once.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	return s.serve(ctx, listener, func() <-chan time.Time { return time.After(shutdownGrace) })
}

func (s *Server) serve(ctx context.Context, listener net.Listener, startGrace func() <-chan time.Time) (err error) {
	patience, cutOff := context.WithCancel(context.Background())
	defer cutOff()
	running := &handlers{patience: patience, next: s.metrics.count(s.router)}
	web := &http.Server{
		Handler: running, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute,
		BaseContext: func(net.Listener) context.Context { return patience },
		ConnContext: func(ctx context.Context, conn net.Conn) context.Context {
			return context.WithValue(ctx, connKey{}, conn)
		},
	}
	stopCollecting := s.collector.Start(ctx)
	failed := make(chan error, 1)
	go func() { failed <- web.Serve(listener) }()
	select {
	case err = <-failed:
	case <-ctx.Done():
	}

	close(s.stopping)
	finished := make(chan struct{})
	go func() {
		defer close(finished)
		if web.Shutdown(patience) != nil {
			_ = web.Close() // its only error is that of the listener, which is closed already
		}
		running.wait()
	}()
	select {
	case <-finished:
	case <-startGrace():
	}
	cutOff()
	// Some requests to a device cannot be cancelled, and end only with their link.
	s.fleet.Close()
	<-finished
	stopCollecting()
	s.simulations.Close()
	return err
}

type connKey struct{}

// handlers knows which requests are still running. http.Server does not: it forgets a connection
// that has become a WebSocket, and does not wait for a handler whose connection it has closed.
type handlers struct {
	next     http.Handler
	patience context.Context
	running  sync.RWMutex
}

func (h *handlers) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if !h.running.TryRLock() {
		panic(http.ErrAbortHandler)
	}
	defer h.running.RUnlock()
	conn := r.Context().Value(connKey{}).(net.Conn)
	defer context.AfterFunc(h.patience, func() { conn.Close() })()
	h.next.ServeHTTP(w, r)
}

// wait returns once no request runs, and lets none start afterwards.
func (h *handlers) wait() { h.running.Lock() }
