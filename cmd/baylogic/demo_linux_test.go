package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

// serverProcess is `baylogic serve` or `baylogic demo`, run for real.
type serverProcess struct {
	*exec.Cmd
	origin, key string
	log         *bufio.Reader
}

func startServerProcess(t *testing.T, command, folder string) *serverProcess {
	t.Helper()
	s := &serverProcess{Cmd: exec.Command("baylogic", command, "--listen", ":0", "--data", folder)}
	stdout, _ := s.StdoutPipe()
	stderr, _ := s.StderrPipe()
	if err := s.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = s.end(syscall.SIGTERM) })
	s.log = bufio.NewReader(stderr)
	line, _ := bufio.NewReader(stdout).ReadString('\n')
	s.origin, s.key, _ = strings.Cut(strings.TrimSpace(line), "/#key=")
	if !strings.HasPrefix(s.origin, "http://127.0.0.1:") {
		_ = s.Process.Kill()
		log, _ := io.ReadAll(s.log)
		t.Fatalf("%s printed %q and %q", command, line, log)
	}
	return s
}

func (s *serverProcess) end(signal os.Signal) error {
	_ = s.Process.Signal(signal)
	return s.Wait()
}

func (s *serverProcess) list(t *testing.T, path string) (entries []struct{ Name, Address string }) {
	t.Helper()
	request, _ := http.NewRequest(http.MethodGet, s.origin+"/api/v1"+path, nil)
	request.Header.Set("Authorization", "Bearer "+s.key)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if err := json.NewDecoder(response.Body).Decode(&entries); err != nil {
		t.Fatalf("%s: %s: %v", path, response.Status, err)
	}
	return entries
}

// children opens the demo's devices by handles that, unlike pids, can never mean other processes.
func (s *serverProcess) children(t *testing.T) (pidfds []int) {
	t.Helper()
	lists, _ := filepath.Glob("/proc/" + strconv.Itoa(s.Process.Pid) + "/task/*/children")
	for _, list := range lists {
		text, _ := os.ReadFile(list)
		for field := range strings.FieldsSeq(string(text)) {
			pid, _ := strconv.Atoi(field)
			if pidfd, err := unix.PidfdOpen(pid, 0); err == nil {
				t.Cleanup(func() { unix.Close(pidfd) })
				pidfds = append(pidfds, pidfd)
			}
		}
	}
	if pidfds == nil {
		t.Skip("this system does not show the demo's child processes")
	}
	return pidfds
}

func allEndWithin(pidfds []int, milliseconds int) bool {
	for len(pidfds) > 0 {
		ready, err := unix.Poll([]unix.PollFd{{Fd: int32(pidfds[0]), Events: unix.POLLIN}}, milliseconds)
		if errors.Is(err, unix.EINTR) {
			continue
		}
		if ready != 1 {
			return false
		}
		pidfds = pidfds[1:]
	}
	return true
}

func TestServeKeepsItsKeyAndItsFolderToItself(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "变电站 #1?")
	first := startServerProcess(t, "serve", folder)
	if info, err := os.Stat(filepath.Join(folder, "access.key")); err != nil || info.Mode().Perm() != 0o600 {
		t.Fatalf("the key file: %v, %v", info, err)
	}
	expectMessages(t, 1, []string{"serve", "--listen", ":0", "--data", folder}, "another Baylogic server")
	expectMessages(t, 1, []string{"serve", "--listen", strings.TrimPrefix(first.origin, "http://"), "--data", t.TempDir()}, "--listen")
	expectMessages(t, 2, []string{"serve", "--listen", "8080", "--data", folder}, "HOST:PORT")
	if err := first.end(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	if second := startServerProcess(t, "serve", folder); second.key != first.key || len(second.list(t, "/projects")) != 0 {
		t.Fatal("a restart changed the key or made a project")
	}
}

func TestTheDemoSurvivesAKillAndLeavesNoProcess(t *testing.T) {
	const incomer = 3 // the list goes by name
	folder := t.TempDir()
	first := startServerProcess(t, "demo", folder)
	expectResult(t, "TON[0].PT=75ms\n", "set", first.list(t, "/devices")[incomer].Address, "TON[0].PT=75ms")
	processes := first.children(t)
	_ = first.end(syscall.SIGKILL)
	if len(processes) != 4 || !allEndWithin(processes, 30_000) {
		t.Fatalf("of %d devices, one outlives a killed demo", len(processes))
	}

	second := startServerProcess(t, "demo", folder)
	projects, devices := second.list(t, "/projects"), second.list(t, "/devices")
	if len(projects) != 4 || len(devices) != 4 {
		t.Fatalf("after a restart: %v, %v", projects, devices)
	}
	expectResult(t, "Busbar trip delay=75ms\n", "read", devices[incomer].Address, "Busbar trip delay")
	processes = second.children(t)
	if err := second.end(os.Interrupt); err != nil || !allEndWithin(processes, 0) {
		t.Fatalf("the demo ended with %v, or before its devices", err)
	}
}
