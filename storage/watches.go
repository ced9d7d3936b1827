package storage

import (
	"context"
	"database/sql"
	"fmt"
)

// MaxWatches is the length that a project's watch list may reach.
const MaxWatches = 500

// ErrWatchListFull reports a list that would pass MaxWatches.
var ErrWatchListFull = fmt.Errorf("a watch list holds at most %d names", MaxWatches)

// Watches gives a project's watch list in the order in which the names were added.
func (s *Store) Watches(ctx context.Context, projectID string) ([]string, error) {
	if err := requireProject(s.db.QueryRowContext(ctx, selectProjectID, projectID)); err != nil {
		return nil, err
	}
	return queryAll(ctx, s.db, func(rows *sql.Rows, name *string) error { return rows.Scan(name) },
		`SELECT name FROM watches WHERE project_id = ? ORDER BY rowid`, projectID)
}

// ChangeWatches removes and adds names, rather than replacing the list, so that two tabs keep each
// other's entries.
func (s *Store) ChangeWatches(ctx context.Context, projectID string, add, remove []string) error {
	return s.transact(ctx, func(tx *sql.Tx) error {
		if err := requireProject(tx.QueryRowContext(ctx, selectProjectID, projectID)); err != nil {
			return err
		}
		for _, name := range remove {
			if _, err := tx.ExecContext(ctx, `DELETE FROM watches WHERE project_id = ? AND name = ?`, projectID, name); err != nil {
				return err
			}
		}
		for _, name := range add {
			if _, err := tx.ExecContext(ctx, `INSERT OR IGNORE INTO watches (project_id, name) VALUES (?, ?)`, projectID, name); err != nil {
				return err
			}
		}
		var count int
		if err := tx.QueryRowContext(ctx, `SELECT count(*) FROM watches WHERE project_id = ?`, projectID).Scan(&count); err != nil {
			return err
		}
		if count > MaxWatches {
			return ErrWatchListFull
		}
		return nil
	})
}

const selectProjectID = `SELECT id FROM projects WHERE id = ?`

func requireProject(row *sql.Row) error {
	return notFoundIfNoRows(row.Scan(new(string)))
}
