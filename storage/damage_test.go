package storage

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

const markedDocument = "the delay is 200ms"

// spared gives a closed database that holds a project with a revision, and has a spare.
func spared(t *testing.T) (path string, project Project) {
	t.Helper()
	path = filepath.Join(t.TempDir(), "test.db")
	store := openAt(t, path)
	project, err := store.CreateProject(t.Context(), "Feeder", []byte(markedDocument))
	if err == nil {
		_, err = store.AddRevision(t.Context(), project.ID, Revision{Name: "As built", Document: project.Document})
	}
	if err == nil {
		err = store.writeSpare(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	store.Close()
	return path, project
}

func rewrite(t *testing.T, path string, change func([]byte) []byte) {
	t.Helper()
	data, err := os.ReadFile(path)
	if err == nil {
		err = os.WriteFile(path, change(data), 0o600)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func expectGoodSpare(t *testing.T, path string, project Project) {
	t.Helper()
	if got, err := openAt(t, path+spareSuffix).Project(t.Context(), project.ID); err != nil || string(got.Document) != markedDocument {
		t.Errorf("the spare has %q, %v", got.Document, err)
	}
}

func TestTheSpareIsRenewedEvery15MinutesAndAtTheEnd(t *testing.T) {
	path := filepath.Join(t.TempDir(), "test.db")
	synctest.Test(t, func(t *testing.T) {
		store := openAt(t, path)
		expectSpared := func(want int) {
			t.Helper()
			synctest.Wait()
			db, err := openChecked(t.Context(), path+spareSuffix)
			if err != nil {
				t.Fatal(err)
			}
			defer db.Close()
			if projects, err := (&Store{db: db}).Projects(t.Context()); err != nil || len(projects) != want {
				t.Fatalf("the spare has %d projects, %v; want %d", len(projects), err, want)
			}
		}
		ctx, end := context.WithCancel(t.Context())
		go store.KeepSpare(ctx)
		expectSpared(0)
		create(t, store, "First")
		time.Sleep(14 * time.Minute)
		expectSpared(0)
		time.Sleep(time.Minute)
		expectSpared(1)
		create(t, store, "Second")
		end()
		expectSpared(2)
	})
}

func TestOnlyItsOwnerReadsTheDatabaseAndItsSpare(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("files have no modes here")
	}
	path, _ := spared(t)
	create(t, openAt(t, path), "Other")
	for _, suffix := range []string{"", "-wal", spareSuffix} {
		if info, err := os.Stat(path + suffix); err != nil || info.Mode().Perm() != 0o600 {
			t.Errorf("%s: %v, %v", path+suffix, info, err)
		}
	}
}

func TestADamagedDatabaseIsRefusedAndItsSpareNamed(t *testing.T) {
	for name, damage := range map[string]func([]byte) []byte{
		"emptied":        func([]byte) []byte { return nil },
		"cut short":      func(data []byte) []byte { return data[:len(data)/2] },
		"heading wiped":  func(data []byte) []byte { clear(data[:100]); return data },
		"last page lost": func(data []byte) []byte { clear(data[len(data)-4096:]); return data },
	} {
		path, project := spared(t)
		rewrite(t, path, damage)
		if _, err := Open(t.Context(), path); !IsDamage(err) || !strings.Contains(err.Error(), "the last good copy is "+path+".good") {
			t.Errorf("%s: got %v", name, err)
		}
		expectGoodSpare(t, path, project)
	}
}

func TestADamagedDocumentIsNeitherServedNorCopied(t *testing.T) {
	path, project := spared(t)
	rewrite(t, path, func(data []byte) []byte { return bytes.ReplaceAll(data, []byte("200ms"), []byte("600ms")) })
	store := openAt(t, path)
	if got, err := store.Project(t.Context(), project.ID); !IsDamage(err) {
		t.Errorf("the project reads as %q, %v", got.Document, err)
	}
	if got, err := store.Revision(t.Context(), project.ID, 1); !IsDamage(err) {
		t.Errorf("the revision reads as %q, %v", got.Document, err)
	}
	ended, end := context.WithCancel(t.Context())
	end()
	store.KeepSpare(ended)
	expectGoodSpare(t, path, project)

	if _, err := store.SaveProject(t.Context(), project.ID, 1, "Feeder", project.Document); err != nil {
		t.Fatal(err)
	}
	if got, err := store.Project(t.Context(), project.ID); err != nil || string(got.Document) != markedDocument {
		t.Errorf("saved again, it reads as %q, %v", got.Document, err)
	}
}
