package storage

import (
	"context"
	"database/sql"
	"time"
)

// Record is an entry of the list of disturbance records.
type Record struct {
	ID         string
	Name       string
	DeviceID   string // empty for an upload
	DeviceName string // as it was when the record was collected
	DeviceKey  string // what tells the record from all others of its device
	Encoding   string // chosen for its text; empty to detect it
	Trigger    string // on the recorder's clock, as 2006-01-02 15:04:05.000000; empty if unknown
	Seconds    float64
	Analogs    int
	Statuses   int
	Warnings   int
	Bytes      int64
	AddedAt    time.Time
}

// RecordFile is one file of a record.
type RecordFile struct {
	Name    string
	Content []byte
}

const recordColumns = `id, name, device_id, device_name, device_key, encoding, triggered_at, seconds, analogs, statuses, warnings, bytes, added_at`

func (r *Record) columns() []any {
	return []any{&r.ID, &r.Name, &r.DeviceID, &r.DeviceName, &r.DeviceKey, &r.Encoding, &r.Trigger,
		&r.Seconds, &r.Analogs, &r.Statuses, &r.Warnings, &r.Bytes, &r.AddedAt}
}

// Records lists every record, the last added first.
func (s *Store) Records(ctx context.Context) ([]Record, error) {
	return queryAll(ctx, s.db, func(rows *sql.Rows, r *Record) error {
		return rows.Scan(r.columns()...)
	}, `SELECT `+recordColumns+` FROM records ORDER BY rowid DESC`)
}

// Record gives one record's entry.
func (s *Store) Record(ctx context.Context, id string) (Record, error) {
	var r Record
	err := s.db.QueryRowContext(ctx, `SELECT `+recordColumns+` FROM records WHERE id = ?`, id).Scan(r.columns()...)
	return r, notFoundIfNoRows(err)
}

// RecordFiles gives a record's files as they were added.
func (s *Store) RecordFiles(ctx context.Context, id string) ([]RecordFile, error) {
	files, err := queryAll(ctx, s.db, func(rows *sql.Rows, f *RecordFile) error {
		return rows.Scan(&f.Name, &f.Content)
	}, `SELECT name, content FROM record_files WHERE record_id = ? ORDER BY rowid`, id)
	if err == nil && len(files) == 0 {
		err = ErrNotFound
	}
	return files, err
}

// SetRecordEncoding notes the encoding of a record's text, and how many warnings it reads with in that one.
func (s *Store) SetRecordEncoding(ctx context.Context, id, encoding string, warnings int) error {
	return notFoundIfUntouched(s.db.ExecContext(ctx, `UPDATE records SET encoding = ?, warnings = ? WHERE id = ?`, encoding, warnings, id))
}

// DeleteRecord removes a record and its files.
func (s *Store) DeleteRecord(ctx context.Context, id string) error {
	return notFoundIfUntouched(s.db.ExecContext(ctx, `DELETE FROM records WHERE id = ?`, id))
}

// HasCollected tells whether a device's record was ever stored, even if it has been deleted since.
func (s *Store) HasCollected(ctx context.Context, deviceID, key string) (found bool, err error) {
	err = s.db.QueryRowContext(ctx, `SELECT count(*) FROM collected_records WHERE device_id = ? AND device_key = ?`, deviceID, key).Scan(&found)
	return found, err
}
