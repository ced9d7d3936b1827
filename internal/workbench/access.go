package workbench

import (
	"context"
	"crypto/rand"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"baylogic/internal/accounts"
	"baylogic/storage"
)

// addressFile tells Recover where the server last listened.
const addressFile = "server.url"

// Access is how a server is reached.
type Access struct {
	Hosts         []string
	Certificate   *tls.Certificate // nil for plain HTTP
	LoginLifetime time.Duration
}

// LinkKind tells what opening a link does.
type LinkKind int

// A link's code is in its fragment, which a browser keeps out of requests and so out of any proxy's log.
const (
	PlainLink LinkKind = iota
	SetupLink
	DemoLink
)

// Link is the server's address, with a new set-up code while it has no administrator.
func (w *Workbench) Link(ctx context.Context) (string, LinkKind, error) {
	address := w.publishAddress()
	needed, err := accounts.NeedsSetup(ctx, w.Store)
	if err != nil || !needed {
		return address, PlainLink, err
	}
	link, err := setupLink(ctx, w.Store, address)
	return link, SetupLink, err
}

// LinkToDemo gives a link that signs in for as long as this server runs. Call it before Serve.
func (w *Workbench) LinkToDemo(context.Context) (string, LinkKind, error) {
	w.demoCode = rand.Text()
	return w.publishAddress() + "#demo=" + w.demoCode, DemoLink, nil
}

// Recover gives a set-up link for the server of a data folder, running or not.
func Recover(ctx context.Context, folder string) (string, error) {
	database := filepath.Join(folder, databaseFile)
	if _, err := os.Stat(database); err != nil {
		return "", fmt.Errorf("%w; name the server's data folder with --data", err)
	}
	store, err := storage.Open(ctx, database)
	if err != nil {
		return "", err
	}
	address := "http://127.0.0.1:8080/"
	if last, _ := os.ReadFile(filepath.Join(folder, addressFile)); len(last) > 0 {
		address = strings.TrimSpace(string(last))
	}
	link, err := setupLink(ctx, store, address)
	return link, errors.Join(err, store.Close())
}

func setupLink(ctx context.Context, store *storage.Store, address string) (string, error) {
	code, err := accounts.NewSetupCode(ctx, store)
	return address + "#setup=" + code, err
}

func (w *Workbench) publishAddress() string {
	scheme, host := "http", w.address().IP.String()
	if w.address().IP.IsUnspecified() {
		host = "127.0.0.1"
	}
	if certificate := w.Access.Certificate; certificate != nil {
		scheme = "https"
		if names := w.hosts(); certificate.Leaf.VerifyHostname(host) != nil && len(names) > 0 {
			host = names[0]
		}
	}
	address := scheme + "://" + net.JoinHostPort(host, strconv.Itoa(w.address().Port)) + "/"
	// A full disk must not keep the server from starting.
	_ = os.WriteFile(filepath.Join(w.folder, addressFile), []byte(address+"\n"), 0o600)
	return address
}

func (w *Workbench) hosts() []string {
	names := slices.Clone(w.Access.Hosts)
	if w.Access.Certificate != nil {
		names = append(names, w.Access.Certificate.Leaf.DNSNames...)
	}
	return slices.DeleteFunc(names, func(name string) bool { return strings.HasPrefix(name, "*") })
}

func (w *Workbench) secured() net.Listener {
	if w.Access.Certificate == nil {
		return w.listener
	}
	return tls.NewListener(w.listener, &tls.Config{Certificates: []tls.Certificate{*w.Access.Certificate}, MinVersion: tls.VersionTLS12})
}
