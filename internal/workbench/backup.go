package workbench

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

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

// Restore puts a backup into a data folder, which is made if need be. A server that runs there pauses meanwhile.
func Restore(ctx context.Context, folder, backup, user string) (storage.Restored, error) {
	// A file that cannot be restored must not cost a running server its pause.
	if _, err := storage.CheckBackup(ctx, backup); err != nil {
		return storage.Restored{}, err
	}
	release, err := takeFolder(ctx, folder)
	if err != nil {
		return storage.Restored{}, err
	}
	restored, err := storage.Restore(ctx, filepath.Join(folder, databaseFile), backup, user)
	return restored, errors.Join(err, release())
}
