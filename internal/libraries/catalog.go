// Package libraries keeps a server's own device libraries: their drafts, their published versions, and what
// a move from one to another does to a project.
package libraries

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"baylogic/devlib"
	"baylogic/internal/suggest"
	"baylogic/storage"
)

// ErrNeedsVersion reports a stored library that is named with no version.
var ErrNeedsVersion = errors.New("name one of its versions")

// Catalog is the built-in libraries and those of a database.
type Catalog struct {
	store *storage.Store

	mutex sync.Mutex
	// parsed gives each version one address, since programs hand their state over only within one *Library.
	parsed map[string]*devlib.Library
}

// New makes the catalog of a database.
func New(store *storage.Store) *Catalog {
	return &Catalog{store: store, parsed: map[string]*devlib.Library{}}
}

// Resolve is a devlib.Resolver. A bare name never means the latest version, which would change under a project.
func (c *Catalog) Resolve(reference string) (*devlib.Library, error) {
	name, number, _ := strings.Cut(reference, "@")
	if isBuiltin(name) {
		return devlib.Builtin(reference)
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	key := strings.ToLower(reference)
	if library := c.parsed[key]; library != nil {
		return library, nil
	}
	version, _ := strconv.Atoi(number)
	file, err := c.store.LibraryFile(context.Background(), name, version)
	if errors.Is(err, storage.ErrNotFound) || number != strconv.Itoa(version) {
		return nil, c.unknown(name, reference)
	}
	if err != nil {
		return nil, err
	}
	c.parsed[key], err = devlib.Parse(file)
	return c.parsed[key], err
}

func (c *Catalog) unknown(name, reference string) error {
	latest, err := c.store.LatestLibraryVersion(context.Background(), name)
	switch {
	case err != nil:
		return err
	case latest > 0 && name == reference:
		return fmt.Errorf("library %s: %w; the latest is %[1]s@%[3]d", name, ErrNeedsVersion, latest)
	}
	return fmt.Errorf("unknown library %q: import its file under Libraries", suggest.Clip(reference))
}

func isBuiltin(name string) bool {
	return slices.Contains(devlib.BuiltinNames(), strings.ToLower(name))
}
