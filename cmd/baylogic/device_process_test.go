package main

import (
	"bufio"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"baylogic/internal/link"
)

// deviceProcess is `baylogic device`, run for real.
type deviceProcess struct {
	*exec.Cmd
	// address is the one that it printed.
	address string
	stdin   io.Closer
	log     io.Closer
}

func startDeviceProcess(t testing.TB, folder string, flags ...string) *deviceProcess {
	t.Helper()
	d := &deviceProcess{Cmd: exec.Command("baylogic", append([]string{"device", "--exit-with-stdin", "--data", folder}, flags...)...)}
	stdin, _ := d.StdinPipe()
	stdout, _ := d.StdoutPipe()
	stderr, _ := d.StderrPipe()
	if err := d.Start(); err != nil {
		t.Fatal(err)
	}
	d.stdin, d.log = stdin, stderr
	t.Cleanup(d.kill)

	line, _ := bufio.NewReader(stdout).ReadString('\n')
	var listening bool
	if d.address, listening = strings.CutPrefix(strings.TrimSpace(line), "listening on "); !listening {
		log, _ := io.ReadAll(stderr)
		t.Fatalf("the device printed %q and %q", line, log)
	}
	return d
}

func (d *deviceProcess) kill() {
	_ = d.Process.Kill()
	_ = d.Wait()
}

// runTool runs a command that must end with the status. A failed one must print no result.
func runTool(t *testing.T, status int, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, messages strings.Builder
	command := exec.Command("baylogic", args...)
	command.Stdout, command.Stderr = &out, &messages
	if err := command.Run(); command.ProcessState.ExitCode() != status || status != 0 && out.Len() > 0 {
		t.Fatalf("%q: %v, want status %d\n%s%s", args, err, status, &out, &messages)
	}
	return out.String(), messages.String()
}

func expectResult(t *testing.T, want string, args ...string) {
	t.Helper()
	if stdout, stderr := runTool(t, 0, args...); stdout != want || stderr != "" {
		t.Fatalf("%q printed %q and %q, want %q", args, stdout, stderr, want)
	}
}

// expectMessages wants the texts on standard error, in their order.
func expectMessages(t *testing.T, status int, args []string, texts ...string) (stdout string) {
	t.Helper()
	stdout, stderr := runTool(t, status, args...)
	rest := stderr
	for _, text := range texts {
		var found bool
		if _, rest, found = strings.Cut(rest, text); !found {
			t.Fatalf("%q did not go on to say %q:\n%s", args, text, stderr)
		}
	}
	return stdout
}

func deviceStatus(t *testing.T, address string) (status link.Status) {
	t.Helper()
	stdout, _ := runTool(t, 0, "status", address, "--json")
	if err := json.Unmarshal([]byte(stdout), &status); err != nil {
		t.Fatal(err)
	}
	return status
}

func fileWith(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}
