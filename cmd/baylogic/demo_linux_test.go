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
	origin, printed string
	browser         *http.Client
	log             *bufio.Reader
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
	s.printed = strings.TrimSpace(line)
	s.origin, _, _ = strings.Cut(strings.TrimSuffix(s.printed, "/"), "/#")
	if !strings.HasPrefix(s.origin, "http://127.0.0.1:") {
		_ = s.Process.Kill()
		log, _ := io.ReadAll(s.log)
		t.Fatalf("%s printed %q and %q", command, line, log)
	}
	s.browser = newBrowser(nil)
	if status := followLink(t, s.browser, s.printed, "admin", testPassword); status != http.StatusOK {
		t.Fatalf("%s does not sign in: %d", s.printed, status)
	}
	return s
}

func (s *serverProcess) end(signal os.Signal) error {
	_ = s.Process.Signal(signal)
	return s.Wait()
}

func (s *serverProcess) list(t *testing.T, path string) (entries []struct{ Name, Address string }) {
	t.Helper()
	response, err := s.browser.Get(s.origin + "/api/v1" + path)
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

func TestServeKeepsItsUsersAndItsFolderToItself(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "变电站 #1?")
	first := startServerProcess(t, "serve", folder)
	if !strings.Contains(first.printed, "/#setup=") {
		t.Fatalf("the first start printed %s", first.printed)
	}
	expectMessages(t, 1, []string{"serve", "--listen", ":0", "--data", folder}, "another Baylogic server")
	expectMessages(t, 1, []string{"serve", "--listen", strings.TrimPrefix(first.origin, "http://"), "--data", t.TempDir()}, "--listen")
	expectMessages(t, 2, []string{"serve", "--listen", "8080", "--data", folder}, "HOST:PORT")
	if err := first.end(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	if second := startServerProcess(t, "serve", folder); second.printed != second.origin+"/" || len(second.list(t, "/projects")) != 0 {
		t.Fatal("a restart printed a set-up link or made a project")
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
