package main

import (
	"path/filepath"
	"testing"
)

func TestGroupsAndSheetsByCommand(t *testing.T) {
	folder := t.TempDir()
	process := startDeviceProcess(t, folder, "--listen", "127.0.0.1:0")
	at, sheet := process.address, filepath.Join(t.TempDir(), "定值.xlsx")
	runTool(t, 0, "download", at, fileWith(t, "feeder.bay.json", latchProject))

	expectResult(t, "PA0=7.5\nTON[0].PT=350ms\n", "set", at, "--group", "2", "PA0=7.5", "TON[0].PT=0.35s")
	expectResult(t, "", "settings", at, "--group", "2", "--export", sheet)
	expectMessages(t, 0, []string{"settings", at, "--import", sheet, "--dry-run"}, "2 differ", "nothing was changed")
	bad := fileWith(t, "bad.csv", "Setting,Value\nPA0,9\nTON[0].PT,350\n")
	expectMessages(t, 1, []string{"settings", at, "--import", bad}, "bad.csv: row 3", "needs its unit", "nothing was changed")
	if got := expectMessages(t, 0, []string{"settings", at, "--group", "3", "--import", sheet}, "group 1 is still active"); got != "TON[0].PT=350ms (was 3600000ms)\nPA0=7.5 (was 5)\n" {
		t.Fatalf("the import printed %q", got)
	}
	expectResult(t, "PA0=5\n", "read", at, "PA0")
	expectMessages(t, 0, []string{"group", at, "--copy", "3", "--to", "8"}, "written to group 8")
	expectMessages(t, 0, []string{"group", at, "--switch", "8"}, "group 8 is active")
	expectMessages(t, 2, []string{"set", at, "--group", "0", "PA0=1"}, "1 to 8")

	process.kill()
	at = startDeviceProcess(t, folder, "--listen", "127.0.0.1:0").address
	expectResult(t, "8\n", "group", at)
	expectResult(t, "PA0=7.5\nTON[0].PT=350ms\n", "read", at, "PA0", "TON[0].PT")
}
