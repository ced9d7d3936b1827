package storage

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/mattn/go-sqlite3"

	"baylogic/internal/safefile"
)

var errNotOurs = errors.New("this is not a Baylogic database")

// Backup writes the database as it is at one instant to a new file, which only its owner may read.
// Writers are not held up meanwhile. A damaged database is refused, since its copy could not be restored.
func (s *Store) Backup(ctx context.Context, target string) error {
	return BackupFile(ctx, s.path, target)
}

// BackupFile is Backup for the database at path, which a server may be using. It changes nothing there.
func BackupFile(ctx context.Context, path, target string) error {
	if _, err := os.Lstat(target); err == nil {
		return fmt.Errorf("%s exists already: choose another name", target)
	}
	// SQLite would take a relative name that begins with "file:" for a URI.
	absolute, err := filepath.Abs(target)
	if err != nil {
		return err
	}
	db, err := openChecked(ctx, path)
	if err != nil {
		return fmt.Errorf("%s: %w", path, withoutPath(err))
	}
	defer db.Close()
	err = safefile.ReplaceBy(absolute, func(empty string) error {
		_, err := db.ExecContext(ctx, `VACUUM INTO ?`, empty)
		return err
	})
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", target, withoutPath(err))
	}
	return nil
}

func withoutPath(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}

// openChecked opens a file for reading alone, if it is a database of Baylogic's and is whole.
func openChecked(ctx context.Context, path string) (*sql.DB, error) {
	if info, err := os.Stat(path); err != nil {
		return nil, err
	} else if !info.Mode().IsRegular() {
		return nil, errNotOurs
	}
	source, err := dataSource(path)
	if err != nil {
		return nil, err
	}
	file, _, _ := strings.Cut(source, "?")
	db, err := sql.Open("sqlite3", file+"?mode=ro&_busy_timeout=10000")
	if err != nil {
		return nil, err
	}
	if err := checkWhole(ctx, db); err != nil {
		db.Close()
		return nil, err
	}
	return db, nil
}

func checkWhole(ctx context.Context, db *sql.DB) error {
	var tables int
	err := db.QueryRowContext(ctx, `SELECT count(*) FROM sqlite_schema WHERE name IN ('goose_db_version', 'projects', 'devices')`).Scan(&tables)
	if cause, _ := errors.AsType[sqlite3.Error](err); cause.Code == sqlite3.ErrNotADB || err == nil && tables < 3 {
		return errNotOurs
	}
	if err == nil {
		err = checkStructure(ctx, db)
	}
	if IsDamage(err) && !errors.Is(err, errDamaged) {
		return fmt.Errorf("%w (%w)", errDamaged, err)
	} else if err != nil {
		return err
	}
	// Any other failure comes from a format that keeps no checksums.
	if err := checkDocuments(ctx, db); IsDamage(err) {
		return err
	}
	return nil
}
