package storage

import (
	"context"
	"database/sql"
	"errors"
	"strings"
	"time"
)

// eventsKept is how many events of one device the database holds. The earliest give way.
const eventsKept = 100_000

// Event is an entry of a device's log. Boot and Seq tell it from all others.
type Event struct {
	Boot                             string
	Seq                              int64
	Time                             time.Time
	Kind, Signal, Label, Value, Text string
	// RecordKey names the device's record that the event announces, which then also takes in the
	// events from RecordStart to RecordEnd. These three are for adding.
	RecordKey              string
	RecordStart, RecordEnd time.Time

	// The rest is set in a list. RecordID is that of the stored record that the event belongs to, or "".
	ID                             int64
	DeviceID, DeviceName, RecordID string
}

// EventCursor gives the cursor that was last stored with a device's events, or "".
func (s *Store) EventCursor(ctx context.Context, deviceID string) (cursor string, err error) {
	err = s.db.QueryRowContext(ctx, `SELECT cursor FROM event_cursors WHERE device_id = ?`, deviceID).Scan(&cursor)
	if errors.Is(err, sql.ErrNoRows) {
		return "", nil
	}
	return cursor, err
}

// AddEvents stores events and the cursor after them, both or neither. An event that is there already is not repeated.
func (s *Store) AddEvents(ctx context.Context, deviceID string, events []Event, cursor string) error {
	return s.transact(ctx, func(tx *sql.Tx) error {
		var name string
		if err := tx.QueryRowContext(ctx, `SELECT name FROM devices WHERE id = ?`, deviceID).Scan(&name); err != nil {
			return notFoundIfNoRows(err)
		}
		// A device that is listed again takes back the events that it left behind.
		insert, err := tx.PrepareContext(ctx, `INSERT INTO events
			(device_id, device_name, boot, seq, time, kind, signal, label, value, text, folded, record_key) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
			ON CONFLICT (boot, seq) DO UPDATE SET device_id = ?1, device_name = ?2 WHERE device_id NOT IN (SELECT id FROM devices)`)
		if err != nil {
			return err
		}
		defer insert.Close()
		for _, e := range events {
			folded := strings.ToLower(strings.Join([]string{e.Signal, e.Label, e.Value, e.Text}, "\n"))
			_, err := insert.ExecContext(ctx, deviceID, name, e.Boot, e.Seq, e.Time.UnixMicro(), e.Kind, e.Signal, e.Label, e.Value, e.Text, folded, e.RecordKey)
			if err == nil && e.RecordKey != "" {
				_, err = tx.ExecContext(ctx, `UPDATE events INDEXED BY events_by_device SET record_key = ?
					WHERE device_id = ? AND time BETWEEN ? AND ? AND boot = ? AND record_key = ''`,
					e.RecordKey, deviceID, e.RecordStart.UnixMicro(), e.RecordEnd.UnixMicro(), e.Boot)
			}
			if err != nil {
				return err
			}
		}
		if _, err := tx.ExecContext(ctx, `DELETE FROM events WHERE id IN
			(SELECT id FROM events WHERE device_id = ? ORDER BY time DESC, id DESC LIMIT -1 OFFSET ?)`, deviceID, eventsKept); err != nil {
			return err
		}
		_, err = tx.ExecContext(ctx, `INSERT OR REPLACE INTO event_cursors (device_id, cursor) VALUES (?, ?)`, deviceID, cursor)
		return err
	})
}

// EventFilter picks events. A field that is left out picks all.
type EventFilter struct {
	DeviceID string
	Kinds    []string
	// From is the first time that is picked, and To the first that is not.
	From, To time.Time
	// Text is words that must all occur, in any letter case.
	Text string
	// UpTo leaves out the events that were stored after the one with this ID.
	UpTo int64
}

func (f EventFilter) where() (clause string, args []any) {
	var c conditions
	c.add(f.DeviceID != "", `e.device_id = ?`, f.DeviceID)
	c.oneOf(`e.kind`, f.Kinds)
	c.between(`e.time`, f.From, f.To)
	c.add(f.UpTo > 0, `+e.id <= ?`, f.UpTo)
	c.holdsWords(`e.folded`, f.Text)
	return c.where(), c.args
}

// CountEvents counts the events that a filter picks.
func (s *Store) CountEvents(ctx context.Context, filter EventFilter) (count int, err error) {
	clause, args := filter.where()
	err = s.db.QueryRowContext(ctx, `SELECT count(*) FROM events e`+clause, args...).Scan(&count)
	return count, err
}

// Events gives a stretch of the events that a filter picks, the latest first. A limit of -1 is none.
func (s *Store) Events(ctx context.Context, filter EventFilter, offset, limit int) ([]Event, error) {
	clause, args := filter.where()
	return queryAll(ctx, s.db, func(rows *sql.Rows, e *Event) error {
		var microseconds int64
		err := rows.Scan(&e.ID, &e.DeviceID, &e.DeviceName, &e.Boot, &e.Seq, &microseconds, &e.Kind, &e.Signal, &e.Label, &e.Value, &e.Text, &e.RecordID)
		e.Time = time.UnixMicro(microseconds).UTC()
		return err
	}, `WITH held AS MATERIALIZED (SELECT device_key, max(id) AS id FROM records WHERE device_key <> '' GROUP BY device_key)
		SELECT e.id, e.device_id, coalesce(d.name, e.device_name), e.boot, e.seq, e.time, e.kind, e.signal, e.label, e.value, e.text, coalesce(held.id, '')
		FROM (SELECT * FROM events e`+clause+` ORDER BY e.time DESC, e.id DESC LIMIT ? OFFSET ?) e
		LEFT JOIN devices d ON d.id = e.device_id LEFT JOIN held ON held.device_key = e.record_key
		ORDER BY e.time DESC, e.id DESC`, append(args, limit, offset)...)
}

// LatestEvent gives the ID of the event that was stored last, and a mark that changes when a record comes or goes.
func (s *Store) LatestEvent(ctx context.Context) (id int64, records string, err error) {
	err = s.db.QueryRowContext(ctx, `SELECT (SELECT coalesce(max(id), 0) FROM events),
		(SELECT count(*) FROM records) || '/' || (SELECT count(*) FROM collected_records)`).Scan(&id, &records)
	return id, records, err
}
