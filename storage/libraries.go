package storage

import (
	"context"
	"database/sql"
	"errors"
	"time"
)

// ErrLibraryConflict reports that a library's draft is no longer the one that the caller knows, or that a
// version is already published.
var ErrLibraryConflict = errors.New("the library was changed elsewhere in the meantime")

// LibraryVersion is a published version of a device library. It is never changed or removed.
type LibraryVersion struct {
	Name        string
	Version     int
	Description string
	PublishedAt time.Time
	File        []byte
}

// LibraryDraft is the next version of a library, while it is edited. Its Tag changes with every save.
type LibraryDraft struct {
	Name, Tag string
	File      []byte
}

// LibraryVersions lists the versions without their files, by name and the newest first.
func (s *Store) LibraryVersions(ctx context.Context) ([]LibraryVersion, error) {
	return queryAll(ctx, s.db, func(rows *sql.Rows, v *LibraryVersion) error {
		return rows.Scan(&v.Name, &v.Version, &v.Description, &v.PublishedAt)
	}, `SELECT name, version, description, published_at FROM library_versions ORDER BY name, version DESC`)
}

// LibraryFile gives the file of one version.
func (s *Store) LibraryFile(ctx context.Context, name string, version int) (file []byte, err error) {
	err = s.db.QueryRowContext(ctx, `SELECT file FROM library_versions WHERE name = ? AND version = ?`, name, version).Scan(&file)
	return file, notFoundIfNoRows(err)
}

// LatestLibraryVersion gives 0 where no version is published.
func (s *Store) LatestLibraryVersion(ctx context.Context, name string) (version int, err error) {
	err = s.db.QueryRowContext(ctx, `SELECT coalesce(max(version), 0) FROM library_versions WHERE name = ?`, name).Scan(&version)
	return version, err
}

// PublishLibrary adds a version. With the tag of the library's draft, it takes that draft's place.
func (s *Store) PublishLibrary(ctx context.Context, v LibraryVersion, tag string) error {
	return s.transact(ctx, func(tx *sql.Tx) error {
		if tag != "" {
			if err := conflictIfUntouched(tx.ExecContext(ctx, deleteLibraryDraft, v.Name, tag)); err != nil {
				return err
			}
		}
		return conflictIfUntouched(tx.ExecContext(ctx,
			`INSERT INTO library_versions (name, version, description, published_at, file) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING`,
			v.Name, v.Version, v.Description, time.Now().UTC(), v.File))
	})
}

// LibraryDraftNames lists the libraries that have a draft.
func (s *Store) LibraryDraftNames(ctx context.Context) ([]string, error) {
	return queryAll(ctx, s.db, func(rows *sql.Rows, name *string) error { return rows.Scan(name) }, `SELECT name FROM library_drafts ORDER BY name`)
}

// LibraryDraft gives the draft of a library.
func (s *Store) LibraryDraft(ctx context.Context, name string) (d LibraryDraft, err error) {
	err = s.db.QueryRowContext(ctx, `SELECT name, tag, file FROM library_drafts WHERE name = ?`, name).Scan(&d.Name, &d.Tag, &d.File)
	return d, notFoundIfNoRows(err)
}

// SaveLibraryDraft replaces the draft that has d's tag, or with no tag makes the first. It gives the new tag.
// Saving the very file that is stored succeeds with any tag, so a save whose answer was lost can be repeated.
func (s *Store) SaveLibraryDraft(ctx context.Context, d LibraryDraft) (tag string, err error) {
	tag = newID()
	if d.Tag == "" {
		return tag, conflictIfUntouched(s.db.ExecContext(ctx,
			`INSERT INTO library_drafts (name, tag, file) VALUES (?, ?, ?) ON CONFLICT DO NOTHING`, d.Name, tag, d.File))
	}
	return tag, conflictIfUntouched(s.db.ExecContext(ctx,
		`UPDATE library_drafts SET tag = ?1, file = ?2 WHERE name = ?3 AND (tag = ?4 OR file = ?2)`, tag, d.File, d.Name, d.Tag))
}

const deleteLibraryDraft = `DELETE FROM library_drafts WHERE name = ? AND tag = ?`

// DeleteLibraryDraft removes the draft that has the tag.
func (s *Store) DeleteLibraryDraft(ctx context.Context, name, tag string) error {
	return conflictIfUntouched(s.db.ExecContext(ctx, deleteLibraryDraft, name, tag))
}

func conflictIfUntouched(result sql.Result, err error) error {
	if err = notFoundIfUntouched(result, err); errors.Is(err, ErrNotFound) {
		return ErrLibraryConflict
	}
	return err
}
