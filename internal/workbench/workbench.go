// Package workbench puts a server together from a data folder and an address.
package workbench

import (
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"strconv"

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

	lock     *flock.Flock
	key      string
	listener net.Listener
}

// Open takes the data folder for this process, creating it if need be, and starts to listen.
func Open(ctx context.Context, folder, listen string) (*Workbench, error) {
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return nil, fmt.Errorf("cannot use the data folder: %w", err)
	}
	w := &Workbench{lock: flock.New(filepath.Join(folder, "server.lock"))}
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
	if w.key, err = accessKey(filepath.Join(folder, "access.key")); err != nil {
		return err
	}
	if w.Store, err = storage.Open(ctx, filepath.Join(folder, "baylogic.db")); err != nil {
		return err
	}
	if w.listener, err = net.Listen("tcp", listen); err != nil {
		return fmt.Errorf("%w; choose another address with --listen", err)
	}
	return nil
}

// Link is the address that signs a browser in. The key is in the fragment, which a browser keeps
// out of requests and so out of any proxy's log.
func (w *Workbench) Link() string {
	address := w.address()
	host := address.IP.String()
	if address.IP.IsUnspecified() {
		host = "127.0.0.1"
	}
	return "http://" + net.JoinHostPort(host, strconv.Itoa(address.Port)) + "/#key=" + w.key
}

// Exposed reports whether other machines can reach the server.
func (w *Workbench) Exposed() bool {
	return !w.address().IP.IsLoopback()
}

func (w *Workbench) address() *net.TCPAddr {
	return w.listener.Addr().(*net.TCPAddr)
}

// Serve answers requests until ctx ends.
func (w *Workbench) Serve(ctx context.Context) error {
	s, err := server.New(server.Config{Store: w.Store, AccessKey: w.key, App: web.App(), Bench: w.Bench})
	if err != nil {
		return err
	}
	return s.Serve(ctx, w.listener)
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
