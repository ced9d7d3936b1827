package workbench

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"baylogic/storage"
)

// The files of a data folder.
const (
	databaseFile = "baylogic.db"
	lockFile     = "server.lock"
)

// Backup copies the database of a data folder, whether or not a server is using it.
func Backup(ctx context.Context, folder, target string) error {
	database := filepath.Join(folder, databaseFile)
	if _, err := os.Stat(database); errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s holds no database: name the server's folder with --data", folder)
	}
	return storage.BackupFile(ctx, database, target)
}

// Restore puts a backup into a data folder, which is made if need be. No server can start there meanwhile.
func Restore(ctx context.Context, folder, backup, user string) (storage.Restored, error) {
	lock := flock.New(filepath.Join(folder, lockFile))
	locked, err := false, os.MkdirAll(folder, 0o700)
	if err == nil {
		locked, err = lock.TryLock()
	}
	if err != nil {
		return storage.Restored{}, fmt.Errorf("cannot use the data folder: %w", err)
	}
	if !locked {
		return storage.Restored{}, fmt.Errorf("a Baylogic server is using %s, so nothing was replaced: stop it, restore, and start it again; devices keep running meanwhile", folder)
	}
	restored, err := storage.Restore(ctx, filepath.Join(folder, databaseFile), backup, user)
	return restored, errors.Join(err, lock.Unlock())
}
