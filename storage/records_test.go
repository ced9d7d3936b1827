package storage

import (
	"errors"
	"slices"
	"testing"
)

func recordNames(t *testing.T, store *Store) (names []string) {
	t.Helper()
	records, err := store.Records(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range records {
		names = append(names, r.Name)
	}
	return names
}

func filesOf(size int) []RecordFile {
	return []RecordFile{{"a.cfg", make([]byte, size)}, {"a.dat", nil}}
}

func collector(t *testing.T, store *Store, name string, room recordRoom) func(key string, size int) {
	t.Helper()
	device, err := store.CreateDevice(t.Context(), Device{Name: name, Address: "serial:" + name})
	if err != nil {
		t.Fatal(err)
	}
	return func(key string, size int) {
		t.Helper()
		if err := store.addCollected(t.Context(), Record{Name: name + key, DeviceID: device.ID, DeviceKey: key}, filesOf(size), room); err != nil {
			t.Fatal(err)
		}
	}
}

func TestRecordIsCollectedOnceAndOutlivesItsDevice(t *testing.T) {
	store, ctx := openNew(t), t.Context()
	a, b := collector(t, store, "a", fullRoom), collector(t, store, "b", fullRoom)
	a("1", 1)
	a("1", 1)
	b("1", 1)
	records, _ := store.Records(ctx)
	if len(records) != 2 {
		t.Fatalf("stored %+v", records)
	}
	if err := errors.Join(store.DeleteRecord(ctx, records[0].ID), store.DeleteDevice(ctx, records[1].DeviceID)); err != nil {
		t.Fatal(err)
	}
	b("1", 1)
	if got := recordNames(t, store); !slices.Equal(got, []string{"a1"}) || records[1].DeviceName != "a" {
		t.Fatalf("kept %v of %+v", got, records)
	}
	for key, want := range map[string]bool{"1": true, "2": false} {
		if got, err := store.HasCollected(ctx, records[0].DeviceID, key); got != want || err != nil {
			t.Errorf("HasCollected(%s) = %v, %v", key, got, err)
		}
	}
	if _, err := store.RecordFiles(ctx, records[0].ID); !errors.Is(err, ErrNotFound) {
		t.Errorf("the files of a deleted record: %v", err)
	}
}

func TestCollectedRecordsMakeRoomAndUploadsAreRefused(t *testing.T) {
	store, room := openNew(t), recordRoom{count: 3, bytes: 100}
	for _, upload := range []struct {
		name string
		size int
		want error
	}{{"u1", 90, nil}, {"large", 11, ErrRecordsFull}, {"u2", 5, nil}, {"u3", 5, nil}, {"fourth", 0, ErrRecordsFull}} {
		if _, err := store.addUpload(t.Context(), Record{Name: upload.name}, filesOf(upload.size), room); !errors.Is(err, upload.want) {
			t.Fatalf("%s: %v", upload.name, err)
		}
	}
	collect := collector(t, store, "d", room)
	for _, key := range []string{"1", "2", "3", "4"} {
		collect(key, 10)
	}
	if got := recordNames(t, store); !slices.Equal(got, []string{"d4", "d3", "d2", "u3", "u2", "u1"}) {
		t.Fatalf("past the count: %v", got)
	}
	collect("5", 90)
	if got := recordNames(t, store); !slices.Equal(got, []string{"d5", "d4", "u3", "u2", "u1"}) {
		t.Fatalf("past the size: %v", got)
	}
}
