// Package records keeps COMTRADE records in the database, and gives them out in the forms that users take.
package records

import (
	"bytes"
	"cmp"
	"context"
	"path"
	"strings"
	"time"

	"baylogic/internal/comtrade"
	"baylogic/storage"
)

// UnreadableError reports files that are no record, or not in the encoding that was asked for.
type UnreadableError struct{ error }

// Upload stores a user's files if they can be read as one record.
func Upload(ctx context.Context, store *storage.Store, files []storage.RecordFile, encoding string) (storage.Record, error) {
	record, err := read(files, encoding)
	if err != nil {
		return storage.Record{}, err
	}
	entry := entryOf(nameOf(files), record)
	entry.Encoding = encoding
	return store.AddUpload(ctx, entry, files)
}

// Collect stores the record that a device knows by key, unless it was stored before.
func Collect(ctx context.Context, store *storage.Store, deviceID, key, name string, record *comtrade.Record) error {
	var file bytes.Buffer
	if err := comtrade.WriteCFF(&file, record, comtrade.Float32); err != nil {
		return err
	}
	entry := entryOf(name, record)
	entry.DeviceID, entry.DeviceKey, entry.Encoding = deviceID, key, "utf-8"
	return store.AddCollected(ctx, entry, []storage.RecordFile{{Name: "record.cff", Content: file.Bytes()}})
}

// Open reads a stored record.
func Open(ctx context.Context, store *storage.Store, id string) (*comtrade.Record, error) {
	entry, err := store.Record(ctx, id)
	if err != nil {
		return nil, err
	}
	return openAs(ctx, store, id, entry.Encoding)
}

// SetEncoding reads a stored record in another encoding, and keeps that one if it can be read so.
func SetEncoding(ctx context.Context, store *storage.Store, id, encoding string) (*comtrade.Record, error) {
	record, err := openAs(ctx, store, id, encoding)
	if err != nil {
		return nil, err
	}
	return record, store.SetRecordEncoding(ctx, id, encoding, len(record.Warnings))
}

// Clock writes a time of a recorder's clock, whose zone may be unknown. A zero time is empty.
func Clock(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.Format("2006-01-02 15:04:05.000000")
}

// TriggerSeconds gives the trigger's place on the record's time axis, if it has one.
func TriggerSeconds(record *comtrade.Record) (seconds float64, ok bool) {
	if record.Start.IsZero() || record.Trigger.IsZero() || record.Untimed {
		return 0, false
	}
	seconds = record.Trigger.Sub(record.Start).Seconds()
	for _, gap := range record.Gaps {
		if gap.Sample > 0 && seconds > record.Times[gap.Sample] {
			seconds = max(seconds-gap.Hidden, record.Times[gap.Sample])
		}
	}
	return seconds, seconds >= 0 && seconds <= record.Duration().Seconds()
}

func openAs(ctx context.Context, store *storage.Store, id, encoding string) (*comtrade.Record, error) {
	files, err := store.RecordFiles(ctx, id)
	if err != nil {
		return nil, err
	}
	return read(files, encoding)
}

func read(stored []storage.RecordFile, encoding string) (*comtrade.Record, error) {
	files := make([]comtrade.File, len(stored))
	for i, file := range stored {
		files[i] = comtrade.Bytes(file.Name, file.Content)
	}
	record, err := comtrade.Read(files, comtrade.Options{Encoding: encoding})
	if err != nil {
		return nil, &UnreadableError{err}
	}
	return record, nil
}

func nameOf(files []storage.RecordFile) string {
	name := files[0].Name
	for _, file := range files {
		if strings.EqualFold(path.Ext(file.Name), ".cfg") {
			name = file.Name
		}
	}
	return cmp.Or(strings.TrimSuffix(name, path.Ext(name)), name)
}

func entryOf(name string, record *comtrade.Record) storage.Record {
	return storage.Record{
		Name:     name,
		Trigger:  Clock(record.Trigger),
		Seconds:  record.Duration().Seconds(),
		Analogs:  len(record.Analog),
		Statuses: len(record.Status),
		Warnings: len(record.Warnings),
	}
}
