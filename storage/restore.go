package storage

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"baylogic/internal/safefile"
)

// Restored is the account of a backup that was checked or restored.
type Restored struct {
	Projects, Devices, AuditEntries int
	// Kept is where the database that was replaced now is, or "" where there was none.
	Kept string
	// AuditLost says why the replaced database's later audit entries could not be carried over.
	AuditLost error
}

// CheckBackup tries a restore in a temporary folder.
func CheckBackup(ctx context.Context, backup string) (Restored, error) {
	folder, err := os.MkdirTemp("", "baylogic-check-")
	if err != nil {
		return Restored{}, err
	}
	defer os.RemoveAll(folder)
	return Restore(ctx, filepath.Join(folder, "trial.db"), backup, "")
}

// Restore puts a backup in the place of the database at path, which nothing may have open. Until the
// backup has been checked and brought up to date, nothing is replaced. The audit log is not turned
// back: it keeps the later entries, and gains one in the user's name.
func Restore(ctx context.Context, path, backup, user string) (Restored, error) {
	folder, err := os.MkdirTemp(filepath.Dir(path), "restoring-")
	if err != nil {
		return Restored{}, err
	}
	defer os.RemoveAll(folder)
	staged := filepath.Join(folder, "staged.db")
	if err := BackupFile(ctx, backup, staged); err != nil {
		return Restored{}, err
	}
	next, err := Open(ctx, staged)
	if err != nil {
		return Restored{}, fmt.Errorf("%s: %w", backup, errors.Unwrap(err))
	}
	restored, err := next.succeed(ctx, path, AuditEntry{User: user, Action: "restore", Detail: filepath.Base(backup), Outcome: "done"})
	if err := errors.Join(err, next.Close()); err != nil {
		return Restored{}, err
	}
	return restored, safefile.ReplaceBy(path, func(empty string) error {
		if err := copyInto(empty, staged); err != nil {
			return err
		}
		// A log that was left beside the new file would be played into it. It goes last, when a full disk can no longer stop the swap.
		for _, suffix := range []string{"-wal", "-shm"} {
			if err := os.Remove(path + suffix); err != nil && !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
		return nil
	})
}

// succeed readies the store to take the place of the database at path.
func (s *Store) succeed(ctx context.Context, path string, note AuditEntry) (restored Restored, err error) {
	err = s.db.QueryRowContext(ctx, `SELECT (SELECT count(*) FROM projects), (SELECT count(*) FROM devices), (SELECT count(*) FROM audit_entries)`).
		Scan(&restored.Projects, &restored.Devices, &restored.AuditEntries)
	if err != nil {
		return restored, err
	}
	if restored.Kept, err = keep(path); err != nil {
		return restored, fmt.Errorf("cannot keep the present database, so nothing was replaced: %w", err)
	}
	if restored.Kept != "" {
		if restored.AuditLost = s.carryAudit(ctx, path); restored.AuditLost != nil {
			note.Detail += "; the entries after it could not be read from " + filepath.Base(restored.Kept)
		}
	}
	_, err = s.AddAudit(ctx, note)
	return restored, err
}

// keep copies a database byte for byte with its log, since it may be too damaged to open.
func keep(path string) (string, error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	stem := path + ".before-restore-" + time.Now().Format("20060102-150405")
	kept := stem
	for n := 2; ; n++ {
		if _, err := os.Lstat(kept); err != nil {
			break
		}
		kept = fmt.Sprintf("%s-%d", stem, n)
	}
	if err := copyFile(path+"-wal", kept+"-wal"); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return "", err
	}
	return kept, copyFile(path, kept)
}

func copyFile(from, to string) error {
	return safefile.ReplaceBy(to, func(empty string) error { return copyInto(empty, from) })
}

func copyInto(empty, from string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	target, err := os.OpenFile(empty, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return errors.Join(err, target.Close())
}

// carryAudit appends the entries and outcomes of the database at path that the store lacks. Ids differ
// between servers, so an entry is known by its time, user and action.
func (s *Store) carryAudit(ctx context.Context, path string) error {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return err
	}
	// What is attached is known to one connection only.
	s.db.SetMaxOpenConns(1)
	if _, err := s.db.ExecContext(ctx, `ATTACH ? AS present`, absolute); err != nil {
		return err
	}
	const same = `e.time = p.time AND e.user_name = p.user_name AND e.action = p.action AND e.device_id = p.device_id`
	err = s.transact(ctx, func(tx *sql.Tx) error {
		_, err := tx.ExecContext(ctx, `
			INSERT INTO main.audit_entries (time, user_name, origin, action, device_id, device_name, detail, changes, folded)
			SELECT time, user_name, origin, action, device_id, device_name, detail, changes, folded FROM present.audit_entries p
			WHERE NOT EXISTS (SELECT 1 FROM main.audit_entries e INDEXED BY audit_by_time WHERE `+same+`) ORDER BY id;
			INSERT INTO main.audit_outcomes (entry_id, outcome, cause, folded)
			SELECT e.id, o.outcome, o.cause, o.folded
			FROM present.audit_outcomes o JOIN present.audit_entries p ON p.id = o.entry_id
			CROSS JOIN main.audit_entries e INDEXED BY audit_by_time ON `+same+`
			WHERE e.id NOT IN (SELECT entry_id FROM main.audit_outcomes) GROUP BY e.id`)
		return err
	})
	_, detached := s.db.ExecContext(ctx, `DETACH present`)
	return errors.Join(err, detached)
}
