package storage

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func succeeds(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// storeWith makes a database with one project and one audit entry, both of this name.
func storeWith(t testing.TB, name string) *Store {
	t.Helper()
	s, err := Open(t.Context(), filepath.Join(t.TempDir(), "bay 1 #?.db"))
	succeeds(t, err)
	t.Cleanup(func() { s.Close() })
	_, err = s.CreateProject(t.Context(), name, []byte("the drawing of "+name))
	succeeds(t, err)
	_, err = s.AddAudit(t.Context(), AuditEntry{User: "ann", Action: name, Outcome: "done"})
	succeeds(t, err)
	return s
}

func backupOf(t testing.TB, s *Store) (path string, content []byte) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "backup.db")
	succeeds(t, s.Backup(t.Context(), path))
	content, err := os.ReadFile(path)
	succeeds(t, err)
	return path, content
}

func wantContent(t *testing.T, path string, want ...string) {
	t.Helper()
	s, err := Open(t.Context(), path)
	succeeds(t, err)
	defer s.Close()
	projects, err := s.Projects(t.Context())
	succeeds(t, err)
	entries, err := s.Audit(t.Context(), AuditFilter{}, 0, -1)
	succeeds(t, err)
	var got []string
	for _, p := range projects {
		got = append(got, p.Name)
	}
	for _, e := range entries {
		got = append(got, e.Action+":"+e.Outcome)
	}
	if !slices.Equal(got, want) {
		t.Fatalf("%s holds %q, want %q", path, got, want)
	}
}

func TestABackupIsOfOneInstantWhileOthersWrite(t *testing.T) {
	s := storeWith(t, "first")
	stop, stopped := make(chan struct{}), make(chan error)
	go func() {
		for {
			_, err := s.AddAudit(t.Context(), AuditEntry{Action: "write", Outcome: "done"})
			select {
			case <-stop:
			default:
				if err == nil {
					continue
				}
			}
			stopped <- err
			return
		}
	}()
	for range 5 {
		before, err := s.CountAudit(t.Context(), AuditFilter{})
		succeeds(t, err)
		path, _ := backupOf(t, s)
		copied, err := Open(t.Context(), path)
		succeeds(t, err)
		all, _ := copied.CountAudit(t.Context(), AuditFilter{})
		whole, _ := copied.CountAudit(t.Context(), AuditFilter{Outcomes: []string{"done"}})
		copied.Close()
		if all < before || whole != all {
			t.Errorf("%d entries were saved before the backup; it has %d, and %d of them with their outcome", before, all, whole)
		}
	}
	close(stop)
	succeeds(t, <-stopped)
}

func TestRestoreKeepsTheOldDatabaseAndTheLaterAudit(t *testing.T) {
	ctx, s := t.Context(), storeWith(t, "first")
	open, err := s.AddAudit(ctx, AuditEntry{Action: "under way"})
	succeeds(t, err)
	backup, _ := backupOf(t, s)
	succeeds(t, s.AddAuditOutcome(ctx, open, "refused", "no"))
	_, err = s.CreateProject(ctx, "second", []byte("{}"))
	succeeds(t, err)
	_, err = s.AddAudit(ctx, AuditEntry{Action: "later", Outcome: "done"})
	succeeds(t, err)

	// As a killed server leaves it: the latest changes are in the log alone.
	killed := filepath.Join(t.TempDir(), "killed.db")
	succeeds(t, copyFile(s.path, killed))
	succeeds(t, copyFile(s.path+"-wal", killed+"-wal"))
	restored, err := Restore(ctx, killed, backup, "ann")
	succeeds(t, err)
	succeeds(t, restored.AuditLost)
	wantContent(t, killed, "first", "restore:done", "later:done", "under way:refused", "first:done")
	wantContent(t, restored.Kept, "second", "first", "later:done", "under way:refused", "first:done")

	undone, err := Restore(ctx, killed, restored.Kept, "ann")
	succeeds(t, err)
	if undone.Kept == restored.Kept {
		t.Error("a second restore wrote over what the first had kept")
	}
	wantContent(t, killed, "second", "first", "restore:done", "restore:done", "later:done", "under way:refused", "first:done")
}

func TestRestoreReplacesADamagedDatabase(t *testing.T) {
	backup, _ := backupOf(t, storeWith(t, "first"))
	path, rubbish := filepath.Join(t.TempDir(), "damaged.db"), bytes.Repeat([]byte("rubbish "), 999)
	succeeds(t, os.WriteFile(path, rubbish, 0o600))
	restored, err := Restore(t.Context(), path, backup, "ann")
	succeeds(t, err)
	if kept, _ := os.ReadFile(restored.Kept); !bytes.Equal(kept, rubbish) || restored.AuditLost == nil {
		t.Errorf("want the damaged file kept and its audit reported lost: %+v", restored)
	}
	wantContent(t, path, "first", "restore:done", "first:done")
}

func TestABadBackupReplacesNothing(t *testing.T) {
	source := storeWith(t, "first")
	_, good := backupOf(t, source)
	_, err := source.db.Exec(`INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, 1)`)
	succeeds(t, err)
	_, newer := backupOf(t, source)
	present := storeWith(t, "present")
	succeeds(t, present.Close())

	for i, bad := range []struct {
		content []byte
		want    string
	}{
		{nil, "not a Baylogic database"},
		{[]byte(`{"format": 1, "name": "a project file"}`), "not a Baylogic database"},
		{good[:len(good)/2], "damaged"},
		{slices.Concat(good[:8192], make([]byte, 4096), good[12288:]), "damaged"},
		{bytes.Replace(good, []byte("drawing of first"), []byte("drawing of fIrst"), 1), "checksum"},
		{newer, "use a newer Baylogic"},
	} {
		backup := filepath.Join(t.TempDir(), fmt.Sprint(i))
		succeeds(t, os.WriteFile(backup, bad.content, 0o600))
		_, err := Restore(t.Context(), present.path, backup, "ann")
		if err == nil || !strings.HasPrefix(err.Error(), backup+": ") || !strings.Contains(err.Error(), bad.want) {
			t.Errorf("case %d: %v, want %q", i, err, bad.want)
		}
	}
	wantContent(t, present.path, "present", "present:done")
	if left, _ := os.ReadDir(filepath.Dir(present.path)); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
}

// FuzzBackup writes over a stretch of a good backup. What is then accepted must be usable.
func FuzzBackup(f *testing.F) {
	_, good := backupOf(f, storeWith(f, "first"))
	for _, at := range []uint{0, 16, 100, 4096, 9000, 20000} {
		f.Add(at, []byte{0xff, 0, 0xff, 7})
	}
	f.Fuzz(func(t *testing.T, at uint, damage []byte) {
		content, folder := slices.Clone(good), t.TempDir()
		copy(content[at%uint(len(content)):], damage)
		backup, path := filepath.Join(folder, "backup"), filepath.Join(folder, "restored")
		succeeds(t, os.WriteFile(backup, content, 0o600))
		if _, err := Restore(t.Context(), path, backup, "ann"); err != nil {
			if _, err := os.Stat(path); err == nil {
				t.Fatal("a refused backup left a database")
			}
			return
		}
		s, err := Open(t.Context(), path)
		succeeds(t, err)
		succeeds(t, s.Close())
	})
}
