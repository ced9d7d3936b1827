package storage

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
)

func openAt(t *testing.T, path string) *Store {
	t.Helper()
	store, err := Open(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { store.Close() })
	return store
}

func openNew(t *testing.T) *Store {
	t.Helper()
	return openAt(t, filepath.Join(t.TempDir(), "test.db"))
}

func create(t *testing.T, store *Store, name string) Project {
	t.Helper()
	project, err := store.CreateProject(t.Context(), name, []byte("first"))
	if err != nil {
		t.Fatal(err)
	}
	return project
}

func TestDatabaseIsDurable(t *testing.T) {
	store := openNew(t)
	for pragma, want := range map[string]string{"journal_mode": "wal", "synchronous": "2", "foreign_keys": "1"} {
		var got string
		if err := store.db.QueryRow("PRAGMA " + pragma).Scan(&got); err != nil || got != want {
			t.Errorf("%s = %q, %v; want %q", pragma, got, err, want)
		}
	}
}

func TestReopeningInAnOddFolderKeepsTheProject(t *testing.T) {
	path := filepath.Join(t.TempDir(), "变电站 #1 100%", "test.db")
	if err := os.Mkdir(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	first := openAt(t, path)
	saved := create(t, first, "馈线'); DROP TABLE projects; --")
	first.Close()

	if _, err := os.Stat(path); err != nil {
		t.Fatal(err)
	}
	got, err := openAt(t, path).Project(t.Context(), saved.ID)
	if err != nil || got.Name != saved.Name || string(got.Document) != "first" || !got.UpdatedAt.Equal(saved.UpdatedAt) {
		t.Errorf("got %+v, %v; want %+v", got, err, saved)
	}
}

func TestNewerDatabaseIsRefused(t *testing.T) {
	path := filepath.Join(t.TempDir(), "test.db")
	store := openAt(t, path)
	if _, err := store.db.Exec(`INSERT INTO goose_db_version (version_id, is_applied) VALUES (999, 1)`); err != nil {
		t.Fatal(err)
	}
	store.Close()
	if _, err := Open(t.Context(), path); err == nil || !strings.Contains(err.Error(), "version 999") {
		t.Errorf("got %v", err)
	}
}

func TestAnotherKindOfFileIsRefusedAndKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "test.db")
	content := strings.Repeat("not a database\n", 100)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := Open(t.Context(), path); err == nil || !strings.Contains(err.Error(), path) {
		t.Errorf("got %v", err)
	}
	if after, _ := os.ReadFile(path); string(after) != content {
		t.Error("the file was changed")
	}
}

func TestOnlyOneOfManySavesFromOneRevisionWins(t *testing.T) {
	store := openNew(t)
	project := create(t, store, "Feeder")
	results := make([]error, 16)
	var saves sync.WaitGroup
	for i := range results {
		saves.Go(func() { _, results[i] = store.SaveProject(t.Context(), project.ID, 1, "Feeder", fmt.Append(nil, i)) })
	}
	saves.Wait()

	winner := slices.Index(results, nil)
	for i, err := range results {
		if conflict, ok := errors.AsType[*ConflictError](err); i != winner && (!ok || conflict.Latest != 2) {
			t.Errorf("save %d: got %v, want a conflict", i, err)
		}
	}
	got, err := store.Project(t.Context(), project.ID)
	if err != nil || got.Revision != 2 || string(got.Document) != fmt.Sprint(winner) {
		t.Errorf("save %d won, but stored is %+v, %v", winner, got, err)
	}
}

func TestRepeatingASaveChangesNothing(t *testing.T) {
	store := openNew(t)
	project := create(t, store, "Feeder")
	for range 2 {
		if got, err := store.SaveProject(t.Context(), project.ID, 1, "Feeder", []byte("second")); err != nil || got.Revision != 2 {
			t.Fatalf("got %+v, %v", got, err)
		}
	}
}

func TestWatchListIsChangedWholeOrNotAtAll(t *testing.T) {
	store := openNew(t)
	project, other := create(t, store, "Feeder"), create(t, store, "Other")
	if err := store.ChangeWatches(t.Context(), project.ID, []string{"Trip", "BI0.0", "bi0.0"}, nil); err != nil {
		t.Fatal(err)
	}
	var many []string
	for i := range MaxWatches {
		many = append(many, fmt.Sprint("VAR", i))
	}
	if err := store.ChangeWatches(t.Context(), project.ID, many, []string{"Trip"}); !errors.Is(err, ErrWatchListFull) {
		t.Errorf("got %v", err)
	}
	if got, _ := store.Watches(t.Context(), project.ID); !slices.Equal(got, []string{"Trip", "BI0.0"}) {
		t.Errorf("got %q", got)
	}
	if got, err := store.Watches(t.Context(), other.ID); err != nil || len(got) != 0 {
		t.Errorf("the other project has %q, %v", got, err)
	}
}

func TestTwoDevicesCannotShareANameOrAPort(t *testing.T) {
	store := openNew(t)
	first, err := store.CreateDevice(t.Context(), Device{Name: "Bay 1", Address: "serial:COM3?baud=9600"})
	if err != nil {
		t.Fatal(err)
	}
	for device, samePort := range map[Device]bool{
		{Name: "BAY 1", Address: "serial:COM4?baud=9600"}:   false,
		{Name: "Bay 2", Address: "serial:COM3?baud=115200"}: true,
	} {
		_, err := store.CreateDevice(t.Context(), device)
		if clash, ok := errors.AsType[*DuplicateError](err); !ok || *clash != (DuplicateError{"Bay 1", samePort}) {
			t.Errorf("%v: got %v", device, err)
		}
	}
	first.Address = "serial:COM3?baud=19200"
	if err := store.UpdateDevice(t.Context(), first); err != nil {
		t.Errorf("a device clashes with itself: %v", err)
	}
	if got, _ := store.Devices(t.Context()); !slices.Equal(got, []Device{first}) {
		t.Errorf("got %v", got)
	}
}
