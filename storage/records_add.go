package storage

import (
	"context"
	"database/sql"
	"fmt"
	"time"
)

// Uploads and collected records each have this much room, so that neither can push out the other.
const (
	MaxRecords     = 1000
	MaxRecordBytes = 1 << 30
)

// ErrRecordsFull reports an upload for which there is no room.
var ErrRecordsFull = fmt.Errorf("the server keeps at most %d uploaded records in %d GiB: delete some first", MaxRecords, MaxRecordBytes>>30)

type recordRoom struct{ count, bytes int64 }

var fullRoom = recordRoom{MaxRecords, MaxRecordBytes}

// AddUpload stores a user's record. It never makes room: where there is none it gives ErrRecordsFull.
func (s *Store) AddUpload(ctx context.Context, r Record, files []RecordFile) (Record, error) {
	return s.addUpload(ctx, r, files, fullRoom)
}

// AddCollected stores the record that r.DeviceID knows as r.DeviceKey, unless it was stored before.
// The oldest collected records make room for it.
func (s *Store) AddCollected(ctx context.Context, r Record, files []RecordFile) error {
	return s.addCollected(ctx, r, files, fullRoom)
}

func (s *Store) addUpload(ctx context.Context, r Record, files []RecordFile, room recordRoom) (Record, error) {
	r = stamped(r, files)
	return r, s.transact(ctx, func(tx *sql.Tx) error {
		var used recordRoom
		err := tx.QueryRowContext(ctx, `SELECT count(*), coalesce(sum(bytes), 0) FROM records WHERE device_id = ''`).Scan(&used.count, &used.bytes)
		if err != nil {
			return err
		}
		if used.count >= room.count || used.bytes+r.Bytes > room.bytes {
			return ErrRecordsFull
		}
		return insertRecord(ctx, tx, r, files)
	})
}

func (s *Store) addCollected(ctx context.Context, r Record, files []RecordFile, room recordRoom) error {
	r = stamped(r, files)
	return s.transact(ctx, func(tx *sql.Tx) error {
		if err := tx.QueryRowContext(ctx, `SELECT name FROM devices WHERE id = ?`, r.DeviceID).Scan(&r.DeviceName); err != nil {
			return notFoundIfNoRows(err)
		}
		noted, err := tx.ExecContext(ctx, `INSERT OR IGNORE INTO collected_records (device_id, device_key) VALUES (?, ?)`, r.DeviceID, r.DeviceKey)
		if err != nil {
			return err
		}
		if added, err := noted.RowsAffected(); added == 0 {
			return err
		}
		if err := insertRecord(ctx, tx, r, files); err != nil {
			return err
		}
		return dropOldest(ctx, tx, r.DeviceID, room)
	})
}

func stamped(r Record, files []RecordFile) Record {
	r.ID, r.AddedAt, r.Bytes = newID(), time.Now().UTC(), 0
	for _, file := range files {
		r.Bytes += int64(len(file.Content))
	}
	return r
}

func insertRecord(ctx context.Context, tx *sql.Tx, r Record, files []RecordFile) error {
	_, err := tx.ExecContext(ctx, `INSERT INTO records (`+recordColumns+`) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`, r.columns()...)
	for i := 0; err == nil && i < len(files); i++ {
		// The driver takes an empty file for NULL.
		_, err = tx.ExecContext(ctx, `INSERT INTO record_files (record_id, name, content) VALUES (?, ?, coalesce(?, x''))`, r.ID, files[i].Name, files[i].Content)
	}
	return err
}

// dropOldest also forgets keys so old that the device's own, smaller ring no longer holds them.
func dropOldest(ctx context.Context, tx *sql.Tx, deviceID string, room recordRoom) error {
	_, err := tx.ExecContext(ctx, `DELETE FROM records WHERE id IN (
		SELECT id FROM (
			SELECT id, count(*) OVER newer AS place, sum(bytes) OVER newer AS used
			FROM records WHERE device_id <> '' WINDOW newer AS (ORDER BY rowid DESC)
		) WHERE place > ? OR used > ?)`, room.count, room.bytes)
	if err != nil {
		return err
	}
	_, err = tx.ExecContext(ctx, `DELETE FROM collected_records WHERE rowid IN (
		SELECT rowid FROM collected_records WHERE device_id = ? ORDER BY rowid DESC LIMIT -1 OFFSET ?)`, deviceID, MaxRecords)
	return err
}
