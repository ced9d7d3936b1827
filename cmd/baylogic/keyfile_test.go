package main

import (
	"bufio"
	"io"
	"strings"
	"testing"

	"baylogic/internal/devicekey"
)

func TestDeviceMakesItsKeyAndAnswersNobodyWithoutIt(t *testing.T) {
	t.Setenv(devicekey.Variable, "")
	folder := t.TempDir()
	file := devicekey.Path(folder)
	start := func(says string) *deviceProcess {
		process := startDeviceProcess(t, folder, "--listen", ":0")
		for lines := bufio.NewScanner(process.log.(io.Reader)); lines.Scan(); {
			if strings.Contains(lines.Text(), says) && strings.HasSuffix(lines.Text(), file) {
				return process
			}
		}
		t.Fatalf("the device did not say %q", says)
		return nil
	}
	process := start("made a key")
	at := process.address
	expectMessages(t, 1, []string{"read", at, "PA0"}, "key is missing", devicekey.Variable, "--key-file")
	expectResult(t, "PA0=1\n", "set", at, "PA0=1", "--key-file", file)
	t.Setenv(devicekey.Variable, "a guess")
	expectMessages(t, 1, []string{"set", at, "PA0=2"}, "key is wrong", devicekey.Variable)
	expectMessages(t, 1, []string{"status", at, "--key-file", file + "s"}, "cannot read the key file")
	if events, _ := runTool(t, 0, "events", at, "--json", "--key-file", file); !strings.Contains(events, `"user":"`) {
		t.Errorf("the events name nobody:\n%s", events)
	}

	process.kill()
	t.Setenv(devicekey.Variable, "")
	expectResult(t, "PA0=1\n", "read", start("the device's key is in").address, "PA0", "--key-file", file)
}
