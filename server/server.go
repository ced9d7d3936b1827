// Package server hosts the browser app and the HTTP API: thin routes over storage, the compiler
// and the links to devices.
package server

import (
	"cmp"
	"io"
	"io/fs"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"

	"baylogic/devlib"
	"baylogic/internal/accounts"
	"baylogic/internal/bench"
	"baylogic/internal/collector"
	"baylogic/internal/fleet"
	"baylogic/internal/libraries"
	"baylogic/internal/simulation"
	"baylogic/storage"
)

// Config is what a server needs: Store and App. The rest may be left out.
type Config struct {
	Store *storage.Store
	App   fs.FS // the built browser app
	Bench *bench.Live
	// Hosts are the names that the server answers to, besides localhost and IP addresses.
	Hosts []string
	// LoginLifetime is 12 hours if zero.
	LoginLifetime time.Duration
	// DemoCode, if set, signs in whoever sends it as the demo's administrator.
	DemoCode string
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
	accounts    *accounts.Accounts
	hosts       []string
	demoCode    string
	app         appFiles
	api         huma.API
	router      chi.Router
	stopping    chan struct{}
	metrics     metrics
	overview    overview
}

// New makes a server that is ready to Serve.
func New(config Config) (*Server, error) {
	catalog := libraries.New(config.Store)
	s := &Server{
		catalog:     catalog,
		store:       config.Store,
		libraries:   catalog.Resolve,
		fleet:       fleet.New(config.Store, catalog.Resolve),
		bench:       config.Bench,
		simulations: simulation.NewPool(),
		stopping:    make(chan struct{}),
		accounts:    accounts.New(config.Store, cmp.Or(config.LoginLifetime, accounts.DefaultLifetime)),
		hosts:       config.Hosts,
		demoCode:    config.DemoCode,
		app:         appFiles{config.App},
		router:      chi.NewRouter(),
	}
	s.collector = collector.New(s.store, s.fleet)
	s.router.Use(middleware.Recoverer, commonHeaders, s.guard, middleware.GetHead)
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
