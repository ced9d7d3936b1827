// Package workbench puts a server together from a data folder and an address.
package workbench

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"sync"

	"github.com/gofrs/flock"

	"baylogic/internal/bench"
	"baylogic/server"
	"baylogic/storage"
	"baylogic/web"
)

// Workbench is an open data folder and a listening socket.
type Workbench struct {
	Store *storage.Store
	// Bench, if set before Serve, is shown in the app.
	Bench *bench.Live
	// Access is set before Link and Serve.
	Access Access

	lock     *flock.Flock
	folder   string
	demoCode string
	listener net.Listener
}

// Open takes the data folder for this process, creating it if need be, and starts to listen.
func Open(ctx context.Context, folder, listen string) (*Workbench, error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, fmt.Errorf("cannot use the data folder: %w", err)
	}
	w := &Workbench{folder: folder, lock: flock.New(filepath.Join(folder, lockFile))}
	if err := w.open(ctx, folder, listen); err != nil {
		return nil, errors.Join(err, w.Close())
	}
	return w, nil
}

func (w *Workbench) open(ctx context.Context, folder, listen string) error {
	locked, err := w.lock.TryLock()
	if err != nil {
		return fmt.Errorf("cannot use the data folder: %w", err)
	}
	if !locked {
		return fmt.Errorf("another Baylogic server is using %s: stop it, or choose another folder with --data", folder)
	}
	if w.Store, err = storage.Open(ctx, filepath.Join(folder, databaseFile)); err != nil {
		return err
	}
	if w.listener, err = net.Listen("tcp", listen); err != nil {
		return fmt.Errorf("%w; choose another address with --listen", err)
	}
	return nil
}

// Exposed reports whether other machines can reach the server.
func (w *Workbench) Exposed() bool {
	return !w.address().IP.IsLoopback()
}

func (w *Workbench) address() *net.TCPAddr {
	return w.listener.Addr().(*net.TCPAddr)
}

// Address is where the server listens, with the port that it was given.
func (w *Workbench) Address() string { return w.listener.Addr().String() }

// Serve answers requests until ctx ends, or a restore asks for the folder.
func (w *Workbench) Serve(ctx context.Context) error {
	s, err := server.New(server.Config{
		Store: w.Store, App: web.App(), Bench: w.Bench,
		Hosts: w.hosts(), LoginLifetime: w.Access.LoginLifetime, DemoCode: w.demoCode,
	})
	if err != nil {
		return err
	}
	// The copy is kept until the last request has ended.
	keeping, stop := context.WithCancel(context.WithoutCancel(ctx))
	var keeper sync.WaitGroup
	keeper.Go(func() { w.Store.KeepSpare(keeping) })
	defer keeper.Wait()
	defer stop()
	serving, end := untilPause(ctx, w.folder)
	defer end()
	if err = s.Serve(serving, w.secured()); err == nil && errors.Is(context.Cause(serving), ErrPaused) {
		return ErrPaused
	}
	return err
}

// Close gives the data folder free.
func (w *Workbench) Close() error {
	if w.listener != nil {
		_ = w.listener.Close() // Serve, if it ran, has closed it already
	}
	var err error
	if w.Store != nil {
		err = w.Store.Close()
	}
	return errors.Join(err, w.lock.Unlock())
}
