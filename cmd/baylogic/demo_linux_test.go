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

// child opens the demo's device by a handle that, unlike a pid, can never mean another process.
func (s *serverProcess) child(t *testing.T) (pidfd int) {
	t.Helper()
	lists, _ := filepath.Glob("/proc/" + strconv.Itoa(s.Process.Pid) + "/task/*/children")
	for _, list := range lists {
		text, _ := os.ReadFile(list)
		if pid, err := strconv.Atoi(strings.TrimSpace(string(text))); err == nil {
			if pidfd, err = unix.PidfdOpen(pid, 0); err == nil {
				t.Cleanup(func() { unix.Close(pidfd) })
				return pidfd
			}
		}
	}
	t.Skip("this system does not show the demo's child process")
	return 0
}

func endsWithin(pidfd, milliseconds int) bool {
	for {
		ready, err := unix.Poll([]unix.PollFd{{Fd: int32(pidfd), Events: unix.POLLIN}}, milliseconds)
		if !errors.Is(err, unix.EINTR) {
			return ready == 1
		}
	}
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
	folder := t.TempDir()
	first := startServerProcess(t, "demo", folder)
	expectResult(t, "TON[0].PT=750ms\n", "set", first.list(t, "/devices")[0].Address, "TON[0].PT=750ms")
	device := first.child(t)
	_ = first.end(syscall.SIGKILL)
	if !endsWithin(device, 30_000) {
		t.Fatal("the device outlives a killed demo")
	}

	second := startServerProcess(t, "demo", folder)
	projects, devices := second.list(t, "/projects"), second.list(t, "/devices")
	if len(projects) != 1 || len(devices) != 1 {
		t.Fatalf("after a restart: %v, %v", projects, devices)
	}
	expectResult(t, "TON[0].PT=750ms\n", "read", devices[0].Address, "TON[0].PT")
	device = second.child(t)
	if err := second.end(os.Interrupt); err != nil || !endsWithin(device, 0) {
		t.Fatalf("the demo ended with %v, or before its device", err)
	}
}
