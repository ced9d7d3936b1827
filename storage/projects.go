package storage

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"
)

// Project is a saved project file. Every change raises its revision by one.
type Project struct {
	ID        string
	Name      string
	Revision  int64
	UpdatedAt time.Time
	Document  []byte
}

// ConflictError reports a save that was based on a revision which is no longer the latest.
type ConflictError struct {
	Latest int64
}

func (e *ConflictError) Error() string {
	return fmt.Sprintf("the project was saved elsewhere in the meantime and is now at revision %d", e.Latest)
}

// Projects lists every project without its document, the last changed first.
func (s *Store) Projects(ctx context.Context) ([]Project, error) {
	return queryAll(ctx, s.db, func(rows *sql.Rows, p *Project) error {
		return rows.Scan(&p.ID, &p.Name, &p.Revision, &p.UpdatedAt)
	}, `SELECT id, name, revision, updated_at FROM projects ORDER BY updated_at DESC, rowid DESC`)
}

const selectProject = `SELECT id, name, revision, updated_at, document, document_sum FROM projects WHERE id = ?`

func scanProject(row *sql.Row) (Project, error) {
	var p Project
	var sum *int64
	if err := row.Scan(&p.ID, &p.Name, &p.Revision, &p.UpdatedAt, &p.Document, &sum); err != nil {
		return p, notFoundIfNoRows(err)
	}
	return p, checkDocument(p.Name, p.Document, sum)
}

// Project gives one project with its document.
func (s *Store) Project(ctx context.Context, id string) (Project, error) {
	return scanProject(s.db.QueryRowContext(ctx, selectProject, id))
}

// CreateProject saves a new project at revision 1.
func (s *Store) CreateProject(ctx context.Context, name string, document []byte) (Project, error) {
	return s.CreateProjectAs(ctx, newID(), name, document)
}

// CreateProjectAs is CreateProject under an id that no project has yet.
func (s *Store) CreateProjectAs(ctx context.Context, id, name string, document []byte) (Project, error) {
	p := Project{ID: id, Name: name, Revision: 1, UpdatedAt: time.Now().UTC(), Document: document}
	_, err := s.db.ExecContext(ctx, `INSERT INTO projects (id, name, revision, updated_at, document, document_sum) VALUES (?, ?, ?, ?, ?, ?)`,
		p.ID, p.Name, p.Revision, p.UpdatedAt, p.Document, documentSum(document))
	return p, err
}

// SaveProject replaces the document if base is still the latest revision, and gives a
// *ConflictError if not. Saving the very document that is stored overwrites nothing and succeeds
// from any base, so a save whose answer was lost can be repeated.
func (s *Store) SaveProject(ctx context.Context, id string, base int64, name string, document []byte) (Project, error) {
	var p Project
	err := s.transact(ctx, func(tx *sql.Tx) (err error) {
		p, err = scanProject(tx.QueryRowContext(ctx, selectProject, id))
		// A damaged document may be saved over: an editor that is still open holds the good one.
		if damaged := errors.Is(err, errDamaged); !damaged && (err != nil || bytes.Equal(p.Document, document)) {
			return err
		}
		if p.Revision != base {
			return &ConflictError{Latest: p.Revision}
		}
		p = Project{ID: id, Name: name, Revision: base + 1, UpdatedAt: time.Now().UTC(), Document: document}
		_, err = tx.ExecContext(ctx, `UPDATE projects SET name = ?, revision = ?, updated_at = ?, document = ?, document_sum = ? WHERE id = ?`,
			p.Name, p.Revision, p.UpdatedAt, p.Document, documentSum(document), id)
		return err
	})
	return p, err
}

// DeleteProject removes a project with its watch list and its revisions.
func (s *Store) DeleteProject(ctx context.Context, id string) error {
	return notFoundIfUntouched(s.db.ExecContext(ctx, `DELETE FROM projects WHERE id = ?`, id))
}
