package storage

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"time"

	"baylogic/internal/safefile"
)

// The spare is the last good copy of the database, kept beside it.
const (
	spareSuffix   = ".good"
	spareInterval = 15 * time.Minute
	// sparePatience bounds how long the last refresh delays a shutdown.
	sparePatience = 3 * time.Second
)

// KeepSpare keeps a checked copy beside the database. It makes one at once, then every 15 minutes
// if anything has changed, and once more when ctx ends.
func (s *Store) KeepSpare(ctx context.Context) {
	// SQLite counts changes for each connection apart.
	witness, err := s.db.Conn(context.WithoutCancel(ctx))
	if err != nil {
		slog.Error("no copy of the database is kept", "cause", err)
		return
	}
	defer witness.Close()
	copied := int64(-1)
	refresh := func(ctx context.Context) {
		var version int64
		err := witness.QueryRowContext(ctx, `PRAGMA data_version`).Scan(&version)
		if err == nil && version != copied {
			err = s.writeSpare(ctx)
		}
		if err == nil {
			copied = version
		} else if !errors.Is(ctx.Err(), context.Canceled) {
			slog.Error("the last good copy of the database stays as it was", "cause", err)
		}
	}
	for ctx.Err() == nil {
		refresh(ctx)
		select {
		case <-time.After(spareInterval):
		case <-ctx.Done():
		}
	}
	last, cancel := context.WithTimeout(context.WithoutCancel(ctx), sparePatience)
	defer cancel()
	refresh(last)
}

// writeSpare lets nothing damaged take the place of a good copy.
func (s *Store) writeSpare(ctx context.Context) error {
	if err := errors.Join(checkStructure(ctx, s.db), checkDocuments(ctx, s.db)); err != nil {
		return err
	}
	return safefile.ReplaceBy(s.path+spareSuffix, func(empty string) error {
		_, err := s.db.ExecContext(ctx, `VACUUM INTO ?`, empty)
		return err
	})
}

// checkPresent refuses to take a lost database for a new one, whose emptiness would then replace the spare.
func checkPresent(path string) error {
	_, noSpare := os.Stat(path + spareSuffix)
	info, err := os.Stat(path)
	if lost := errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0; lost && noSpare == nil {
		return fmt.Errorf("%w (it is missing or empty)", errDamaged)
	}
	return nil
}

// withCure says what to do about a database that cannot be opened.
func withCure(path string, err error) error {
	if IsDiskFull(err) {
		return fmt.Errorf("%s: the disk is full; make room and start again: %w", path, err)
	}
	if !IsDamage(err) {
		return fmt.Errorf("%s: %w", path, err)
	}
	spare, missing := os.Stat(path + spareSuffix)
	if missing != nil {
		return fmt.Errorf("%s: %w; put a backup in its place with `baylogic restore`", path, err)
	}
	return fmt.Errorf("%s: %w; the last good copy is %s, made %s: put it or a backup in its place with `baylogic restore`",
		path, err, path+spareSuffix, spare.ModTime().Format("2006-01-02 15:04:05 MST"))
}
