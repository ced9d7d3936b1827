// Package server hosts the browser app and the HTTP API: thin routes over storage, the compiler
// and the links to devices.
package server

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"net"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"

	"baylogic/devlib"
	"baylogic/internal/bench"
	"baylogic/internal/collector"
	"baylogic/internal/fleet"
	"baylogic/internal/libraries"
	"baylogic/internal/simulation"
	"baylogic/storage"
)

const shutdownGrace = 5 * time.Second

// Config is what a server needs. Only Bench may be left out.
type Config struct {
	Store     *storage.Store
	AccessKey string
	App       fs.FS // the built browser app
	Bench     *bench.Live
}

// Server answers for one database and its devices.
type Server struct {
	store       *storage.Store
	catalog     *libraries.Catalog
	libraries   devlib.Resolver
	fleet       *fleet.Fleet
	collector   *collector.Collector
	simulations *simulation.Pool
	bench       *bench.Live
	access      access
	app         appFiles
	api         huma.API
	router      chi.Router
	stopping    chan struct{}
}

// New makes a server that is ready to Serve.
func New(config Config) (*Server, error) {
	if config.AccessKey == "" {
		return nil, errors.New("a server needs an access key")
	}
	catalog := libraries.New(config.Store)
	s := &Server{
		catalog:     catalog,
		store:       config.Store,
		libraries:   catalog.Resolve,
		fleet:       fleet.New(config.Store, catalog.Resolve),
		bench:       config.Bench,
		simulations: simulation.NewPool(),
		stopping:    make(chan struct{}),
		access:      newAccess(config.AccessKey),
		app:         appFiles{config.App},
		router:      chi.NewRouter(),
	}
	s.collector = collector.New(s.store, s.fleet)
	s.router.Use(middleware.Recoverer, commonHeaders, s.access.guard(s.public), middleware.GetHead)
	s.mountAPI(s.router)
	description, err := s.describe()
	if err != nil {
		return nil, err
	}
	s.router.Get(openAPIPath, func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		_, _ = w.Write(description)
	})
	s.router.Get("/healthz", func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "ok\n") })
	s.router.NotFound(s.app.ServeHTTP)
	s.router.MethodNotAllowed(func(w http.ResponseWriter, r *http.Request) {
		refuse(http.StatusMethodNotAllowed, "method_not_allowed", "this route does not take "+r.Method).write(w)
	})
	return s, nil
}

// Serve answers on the listener until ctx ends. It then lets running requests finish and closes
// the live streams and the links. A server serves once.
func (s *Server) Serve(ctx context.Context, listener net.Listener) error {
	web := &http.Server{Handler: s.router, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute}
	defer s.fleet.Close()
	defer s.collector.Start(ctx)()
	defer s.simulations.Close()
	// Shutdown does not know of connections that have become WebSockets.
	web.RegisterOnShutdown(func() { close(s.stopping) })
	failed := make(chan error, 1)
	go func() { failed <- web.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	if web.Shutdown(grace) != nil {
		return web.Close()
	}
	return nil
}

func (s *Server) public(r *http.Request) bool {
	path := r.URL.Path
	if isRead(r) {
		return path == "/healthz" || path == openAPIPath || s.app.has(path)
	}
	return r.Method == http.MethodPost && path == apiPrefix+loginPath
}

func commonHeaders(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Content-Security-Policy", "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:")
		w.Header().Set("X-Frame-Options", "DENY")
		w.Header().Set("Cache-Control", "no-store")
		next.ServeHTTP(w, r)
	})
}
