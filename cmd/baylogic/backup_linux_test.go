package main

import (
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestBackupOfARunningServerAndRestore(t *testing.T) {
	t.Parallel()
	folder, backup := t.TempDir(), filepath.Join(t.TempDir(), "понедельник #1.db")
	server := startServerProcess(t, "serve", folder)
	addProject := func(name string) {
		document := `{"document": {"format": 1, "name": "` + name + `", "library": "generic-ied", "pages": []}}`
		response, err := server.browser.Post(server.origin+"/api/v1/projects", "application/json", strings.NewReader(document))
		check(t, err)
		if response.Body.Close(); response.StatusCode != http.StatusCreated {
			t.Fatal(response.Status)
		}
	}
	addProject("Before")
	expectResult(t, "wrote "+backup+"\n", "backup", backup, "--data", folder)
	if info, err := os.Stat(backup); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("a backup must be for its owner alone: %v, %v", info, err)
	}
	addProject("After")
	expectMessages(t, 1, []string{"backup", backup, "--data", folder}, "exists already")
	expectMessages(t, 1, []string{"backup", backup + "2", "--data", t.TempDir()}, "holds no database")
	expectResult(t, backup+" can be restored (projects: 1, devices: 0, audit entries: 1)\n", "restore", backup, "--check")

	check(t, server.end(syscall.SIGTERM))
	if _, err := os.Stat(filepath.Join(folder, "baylogic.db-wal")); err == nil {
		t.Error("a clean shutdown left the database in two files")
	}
	expectMessages(t, 1, []string{"restore", fileWith(t, "notes.txt", "no database"), "--data", folder}, "notes.txt: this is not a Baylogic database")
	if said, _ := runTool(t, 0, "restore", backup, "--data", folder); !strings.Contains(said, "kept as "+filepath.Join(folder, "baylogic.db.before-restore-")) {
		t.Errorf("restore printed %q", said)
	}
	if projects := startServerProcess(t, "serve", folder).list(t, "/projects"); len(projects) != 1 || projects[0].Name != "Before" {
		t.Errorf("the restored server has %v", projects)
	}
}

func TestRestoreIntoARunningServer(t *testing.T) {
	server, before := serverWithProject(t, t.TempDir())
	backup := filepath.Join(t.TempDir(), "backup.db")
	runTool(t, 0, "backup", backup, "--data", server.folder)
	after, err := server.change(before, rand.New(rand.NewPCG(3, 4)))
	check(t, err)

	expectMessages(t, 1, []string{"restore", fileWith(t, "notes.txt", "no database"), "--data", server.folder}, "not a Baylogic database")
	if got := server.read(); got != after {
		t.Errorf("after a refused restore the server has %v", got)
	}
	runTool(t, 0, "restore", backup, "--data", server.folder)
	for patience := time.Now().Add(time.Minute); server.call("GET", "/projects", nil, new(any)) != nil; time.Sleep(10 * time.Millisecond) {
		if time.Now().After(patience) {
			t.Fatal("the server did not come back")
		}
	}
	if got := server.read(); got != before {
		t.Errorf("the restored server has %v, want %v", got, before)
	}
	server.stop()
}
