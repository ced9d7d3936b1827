package storage

import (
	"context"
	"database/sql"
	"time"
)

// Revision is a named copy of a project's document, which never changes. It is apart from
// Project.Revision, which counts every save.
type Revision struct {
	Number int64
	Name   string
	Author string
	// Checksum is that of the code when the revision was made, or "" where it did not compile.
	Checksum  string
	CreatedAt time.Time
	Document  []byte
}

// AddRevision gives the revision its time, and a number that the project has never used.
func (s *Store) AddRevision(ctx context.Context, projectID string, r Revision) (Revision, error) {
	r.CreatedAt = time.Now().UTC()
	err := s.transact(ctx, func(tx *sql.Tx) error {
		count := tx.QueryRowContext(ctx, `UPDATE projects SET revisions_made = revisions_made + 1 WHERE id = ? RETURNING revisions_made`, projectID)
		if err := count.Scan(&r.Number); err != nil {
			return notFoundIfNoRows(err)
		}
		_, err := tx.ExecContext(ctx, `INSERT INTO revisions (project_id, number, name, author, checksum, created_at, document, document_sum) VALUES (?, ?, ?, ?, ?, ?, ?, ?)`,
			projectID, r.Number, r.Name, r.Author, r.Checksum, r.CreatedAt, r.Document, documentSum(r.Document))
		return err
	})
	return r, err
}

// Revisions lists a project's revisions without their documents, the newest first.
// Unless holding is nil, it lists only those with that very document.
func (s *Store) Revisions(ctx context.Context, projectID string, holding []byte) ([]Revision, error) {
	if err := s.db.QueryRowContext(ctx, `SELECT id FROM projects WHERE id = ?`, projectID).Scan(&projectID); err != nil {
		return nil, notFoundIfNoRows(err)
	}
	return queryAll(ctx, s.db, func(rows *sql.Rows, r *Revision) error {
		return rows.Scan(&r.Number, &r.Name, &r.Author, &r.Checksum, &r.CreatedAt)
	}, `SELECT number, name, author, checksum, created_at FROM revisions WHERE project_id = ? AND (? OR document = ?) ORDER BY number DESC`,
		projectID, holding == nil, holding)
}

// Revision gives one revision with its document.
func (s *Store) Revision(ctx context.Context, projectID string, number int64) (Revision, error) {
	var r Revision
	row := s.db.QueryRowContext(ctx, `SELECT number, name, author, checksum, created_at, document, document_sum FROM revisions WHERE project_id = ? AND number = ?`, projectID, number)
	var sum *int64
	if err := row.Scan(&r.Number, &r.Name, &r.Author, &r.Checksum, &r.CreatedAt, &r.Document, &sum); err != nil {
		return r, notFoundIfNoRows(err)
	}
	return r, checkDocument(r.Name, r.Document, sum)
}

// RenameRevision changes a revision's name and nothing else.
func (s *Store) RenameRevision(ctx context.Context, projectID string, number int64, name string) error {
	return notFoundIfUntouched(s.db.ExecContext(ctx, `UPDATE revisions SET name = ? WHERE project_id = ? AND number = ?`, name, projectID, number))
}

// DeleteRevision removes a revision. The others keep their numbers.
func (s *Store) DeleteRevision(ctx context.Context, projectID string, number int64) error {
	return notFoundIfUntouched(s.db.ExecContext(ctx, `DELETE FROM revisions WHERE project_id = ? AND number = ?`, projectID, number))
}
