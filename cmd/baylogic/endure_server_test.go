package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"baylogic/diagram"
	"baylogic/internal/accounts"
	"baylogic/storage"
)

// projectState is a project as it is listed and as it is fetched.
type projectState struct {
	Revision     int64
	Listed, Name string
	Text         uint32
}

type serverVictim struct {
	t                            testing.TB
	folder, host, token, project string
	process                      *exec.Cmd
}

func (s *serverVictim) database() string { return filepath.Join(s.folder, "baylogic.db") }

func (s *serverVictim) makeToken() {
	check(s.t, os.MkdirAll(s.folder, 0o700))
	store, err := storage.Open(s.t.Context(), s.database())
	check(s.t, err)
	defer store.Close()
	all := accounts.New(store, accounts.DefaultLifetime)
	user, err := all.Create(s.t.Context(), "admin", "a phrase for the tests", accounts.Administrator)
	check(s.t, err)
	s.token, _, err = all.NewToken(s.t.Context(), user.ID, "endurance", accounts.Engineer, 0)
	check(s.t, err)
}

func (s *serverVictim) start() {
	if s.token == "" {
		s.makeToken()
	}
	process, log := exec.CommandContext(s.t.Context(), "baylogic", "serve", "--listen", ":0", "--data", s.folder), new(strings.Builder)
	process.Stderr = log
	stdout, _ := process.StdoutPipe()
	check(s.t, process.Start())
	s.t.Cleanup(func() { _ = process.Wait() })
	line, _ := bufio.NewReader(stdout).ReadString('\n')
	address, err := url.Parse(strings.TrimSpace(line))
	if err != nil || address.Host == "" {
		_ = process.Process.Kill()
		s.t.Fatalf("serve printed %q and ended with %v: %s", line, process.Wait(), log)
	}
	s.process, s.host = process, address.Host
}

func (s *serverVictim) signalKill() { _ = s.process.Process.Kill() }
func (s *serverVictim) awaitEnd()   { _ = s.process.Wait() }

func (s *serverVictim) stop() {
	check(s.t, s.process.Process.Signal(os.Interrupt))
	check(s.t, s.process.Wait())
}

// restartWithSpare returns once the new server has made its last good copy, and so leaves the disk alone.
func (s *serverVictim) restartWithSpare() {
	s.stop()
	spare := s.database() + ".good"
	_ = os.Remove(spare)
	s.start()
	for patience := time.Now().Add(time.Minute); time.Now().Before(patience); time.Sleep(10 * time.Millisecond) {
		if _, err := os.Stat(spare); err == nil {
			return
		}
	}
	s.t.Fatal("the server made no copy of its database")
}

func (s *serverVictim) call(method, path string, content, answer any) error {
	var data []byte
	if content != nil {
		data, _ = json.Marshal(content)
	}
	request, _ := http.NewRequest(method, "http://"+s.host+"/api/v1"+path, bytes.NewReader(data))
	request.Header = http.Header{"Authorization": {"Bearer " + s.token}, "Content-Type": {"application/json"}}
	request.Close = true
	response, err := http.DefaultTransport.RoundTrip(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if data, err = io.ReadAll(response.Body); err != nil || response.StatusCode >= 300 {
		return fmt.Errorf("%s: %.300s (%w)", response.Status, data, err)
	}
	return json.Unmarshal(data, answer)
}

func (s *serverVictim) read() projectState {
	var listed []struct{ Name string }
	check(s.t, s.call("GET", "/projects", nil, &listed))
	var fetched struct {
		Revision int64
		Document diagram.Project
	}
	check(s.t, s.call("GET", "/projects/"+s.project, nil, &fetched))
	return projectState{fetched.Revision, listed[0].Name, fetched.Document.Name, crc32.ChecksumIEEE([]byte(fetched.Document.Signals[0].Description))}
}

func nextProject(from projectState, random *rand.Rand) (projectState, map[string]any) {
	name, text := fmt.Sprint("Feeder ", from.Revision+1), filler(random, 20_000+random.IntN(300_000))
	document := map[string]any{
		"format": 1, "name": name, "library": "generic-ied", "pages": []any{},
		"signals": []diagram.Signal{{Address: "BI0.0", Label: "Start", Description: text}},
	}
	return projectState{from.Revision + 1, name, name, crc32.ChecksumIEEE([]byte(text))}, document
}

func (s *serverVictim) change(from projectState, random *rand.Rand) (projectState, error) {
	state, document := nextProject(from, random)
	return state, s.call("PUT", "/projects/"+s.project, map[string]any{"revision": from.Revision, "document": document}, &struct{}{})
}

func serverWithProject(t *testing.T, folder string) (*serverVictim, projectState) {
	s := &serverVictim{t: t, folder: folder}
	s.start()
	state, document := nextProject(projectState{}, rand.New(rand.NewPCG(1, 2)))
	var created struct{ ID string }
	check(t, s.call("POST", "/projects", map[string]any{"document": document}, &created))
	s.project = created.ID
	return s, state
}

func TestEndureServerKills(t *testing.T) {
	s, _ := serverWithProject(t, t.TempDir())
	s.stop()
	killRepeatedly(t, s)
}

func TestEndureServerDamage(t *testing.T) {
	s, state := serverWithProject(t, t.TempDir())
	restore := func() {
		runTool(t, 0, "restore", s.database()+".good", "--data", s.folder)
		s.start()
		expectState(t, s, state)
		s.stop()
	}
	s.restartWithSpare()
	s.stop()
	damageFile(t, s.database(), func(data []byte) []byte { return data[:len(data)/2] })
	expectMessages(t, 1, []string{"serve", "--listen", ":0", "--data", s.folder}, "baylogic.db", "the last good copy is", "baylogic restore")
	restore()

	// This leaves a sound database and a valid project, with the wrong address in it.
	damageFile(t, s.database(), func(data []byte) []byte { return bytes.ReplaceAll(data, []byte("BI0.0"), []byte("BI0.1")) })
	s.start()
	if err := s.call("GET", "/projects/"+s.project, nil, &struct{}{}); err == nil || !strings.Contains(err.Error(), "database_damaged") {
		t.Fatalf("a damaged project: %v", err)
	}
	s.stop()
	restore()
}
