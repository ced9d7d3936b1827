package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The mark and the line ends are there to show that an upload gives back the file, and not a rewriting of it.
var latchProject = "\uFEFF" + strings.ReplaceAll(`{"format": 1, "name": "馈线 1", "library": "generic-ied",
 "parameters": {"PA0": "5.0"},
 "settings": [{"target": "TON[0].PT", "label": "Выдержка", "min": "0ms", "max": "7200s"}],
 "pages": [{"name": "Trip", "task": "fast",
  "nodes": [
   {"id": "start", "read": "BI0.0", "x": 0, "y": 0},
   {"id": "delay", "block": "TON", "instance": 0, "values": {"PT": "3600s"}, "x": 200, "y": 0},
   {"id": "held", "read": "VIO0.0", "x": 0, "y": 80},
   {"id": "seal", "block": "OR", "x": 400, "y": 0},
   {"id": "hold", "write": "VIO0.0", "x": 600, "y": 0}],
  "wires": [
   {"from": "start", "to": "delay.IN"}, {"from": "delay.Q", "to": "seal.IN1"},
   {"from": "held", "to": "seal.IN2"}, {"from": "seal.OUT", "to": "hold"}]}]}
`, "\n", "\r\n")

// commission goes through a device's life. start starts it from its folder, and gives the address for tools.
func commission(t *testing.T, start func(folder string) (*deviceProcess, string)) {
	folder, project := filepath.Join(t.TempDir(), "间隔 1"), fileWith(t, "馈线.bay.json", latchProject)
	process, at := start(folder)
	expectMessages(t, 1, []string{"upload", at}, "holds no program")

	checksum := expectMessages(t, 0, []string{"download", at, project}, "sending", "\nsent", "\naccepted", "\nrunning")
	expectResult(t, "BI0.0=1\n", "drive", at, "BI0.0=TRUE")
	expectResult(t, "VIO0.0=0\nton[0].pt=3600000ms\nPA0=5\n", "read", at, "VIO0.0", "ton[0].pt", "PA0")
	expectMessages(t, 1, []string{"set", at, "PA0=9", "TON[0].PT=7201s"}, "TON[0].PT", "maximum", "nothing was changed")
	expectResult(t, "Выдержка=0ms\nVBI0.2=1\n", "set", at, "Выдержка=0s", "VBI0.2=1")
	expectResult(t, "VIO0.0=1\n", "read", at, "VIO0.0")
	expectMessages(t, 1, []string{"download", at, fileWith(t, "bad.rpn", "LIBRARY generic-ied\nTASK fast\nTRUE =BI0.0 END")}, "bad.rpn", "3", "BI0.0")

	process.kill()
	_, at = start(folder)
	expectResult(t, "BI0.0=0\nVIO0.0=1\nTON[0].PT=0ms\nVBI0.2=1\nPA0=5\n", "read", at, "BI0.0", "VIO0.0", "TON[0].PT", "VBI0.2", "PA0")
	expectResult(t, latchProject, "upload", at)
	if s := deviceStatus(t, at); s.Program+"\n" != checksum || s.Name != "馈线 1" || s.Scans == 0 || s.SiteSettings != 1 {
		t.Fatalf("%+v, after a download of %s", s, checksum)
	}

	renumbered := fileWith(t, "next.bay.json", strings.NewReplacer("TON[0]", "TON[4]", `"instance": 0`, `"instance": 4`).Replace(latchProject))
	expectMessages(t, 0, []string{"download", at, renumbered}, "TON[4].PT", "kept at 0ms")
	expectResult(t, "TON[4].PT=0ms\nVIO0.0=1\n", "read", at, "TON[4].PT", "VIO0.0")
	expectMessages(t, 0, []string{"download", at, project, "--cold", "--project-settings"}, "now the project's 3600000ms")
	expectResult(t, "TON[0].PT=3600000ms\nVIO0.0=0\nVBI0.2=1\n", "read", at, "TON[0].PT", "VIO0.0", "VBI0.2")
	expectResult(t, "", "reset", at)

	fetched := filepath.Join(t.TempDir(), "取回.bay.json")
	expectResult(t, "", "upload", at, "-o", fetched)
	if content, err := os.ReadFile(fetched); string(content) != latchProject {
		t.Fatalf("fetched %q, %v", content, err)
	}
}

func TestCommissioningOverTCP(t *testing.T) {
	commission(t, func(folder string) (*deviceProcess, string) {
		process := startDeviceProcess(t, folder, "--listen", "127.0.0.1:0")
		return process, process.address
	})
}

func TestDeviceCommandsRefuse(t *testing.T) {
	folder := t.TempDir()
	at := startDeviceProcess(t, folder, "--listen", ":0").address
	for _, c := range []struct {
		status int
		says   string
		args   []string
	}{
		{2, "--data", []string{"device", "--listen", ":0"}},
		{2, "one of --listen and --serial", []string{"device", "--data", folder}},
		{2, "one of --listen and --serial", []string{"device", "--data", folder, "--listen", ":0", "--serial", "COM3"}},
		{2, "a host and a port", []string{"device", "--data", folder, "--listen", "7100"}},
		{1, "another device is running", []string{"device", "--data", folder, "--listen", ":0"}},
		{1, "cannot listen", []string{"device", "--data", t.TempDir(), "--listen", at}},
		{1, "generic-ied", []string{"device", "--data", t.TempDir(), "--listen", ":0", "--library", "generic"}},
		{2, "not a device address", []string{"download", "feeder.rpn", at}},
		{1, "none.rpn", []string{"download", at, "none.rpn"}},
		{2, "not NAME=VALUE", []string{"set", at, "PA0"}},
		{1, "not a setting", []string{"set", at, "BO0.0=1"}},
		{1, "BI9999.0", []string{"read", at, "BI0.0", "BI9999.0"}},
		{2, "Usage", []string{"read", at}},
	} {
		expectMessages(t, c.status, c.args, c.says)
	}
}

func TestDeviceWithALibraryFromAFile(t *testing.T) {
	builtin, err := os.ReadFile("../../devlib/builtin/generic-ied.yaml")
	if err != nil {
		t.Fatal(err)
	}
	library := fileWith(t, "ours.yaml", strings.Replace(string(builtin), "name: generic-ied", "name: ours", 1))
	at := startDeviceProcess(t, t.TempDir(), "--listen", ":0", "--library", library).address

	runTool(t, 0, "download", at, fileWith(t, "ours.rpn", "LIBRARY ours TASK fast TRUE =BO0.0 END"), "--library", library)
	expectMessages(t, 1, []string{"download", at, fileWith(t, "other.rpn", "LIBRARY generic-ied")}, "\nsent", "refused", "this device has ours")
	expectResult(t, "BO0.0=1\n", "read", at, "BO0.0")
}

func TestDeviceOutlivesTheReaderOfItsLogButNotItsParent(t *testing.T) {
	process := startDeviceProcess(t, t.TempDir(), "--listen", ":0")
	process.log.Close()
	expectResult(t, "PA0=1\n", "set", process.address, "PA0=1")
	process.stdin.Close()
	if err := process.Wait(); err != nil {
		t.Fatal(err)
	}
}
