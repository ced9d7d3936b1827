package main

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"baylogic/internal/comtrade"
	"baylogic/internal/link"
)

func TestEventsAndRecordsOutlastAKill(t *testing.T) {
	folder := t.TempDir()
	d := startDeviceProcess(t, folder, "--listen", "127.0.0.1:0")
	runTool(t, 0, "download", d.address, fileWith(t, "trip.rpn",
		`LIBRARY generic-ied PARAMETERS SIGNAL BO0.0 "跳闸\n1" TRIGGER BO0.0 RECORD_AFTER 0ms RECORD I3P0 TASK fast BI0.0 =BO0.0 END`))
	expectMessages(t, 1, []string{"records", d.address, "1", "-o", filepath.Join(folder, "r.cff")}, "no records")
	expectMessages(t, 2, []string{"records", d.address, "1"}, ".cfg or .cff")
	runTool(t, 0, "drive", d.address, "BI0.0=1", "I3P0.A=5@0")
	for listed := ""; listed == ""; {
		listed, _ = runTool(t, 0, "records", d.address)
	}
	runTool(t, 0, "drive", d.address, "BI0.0=0")
	d.kill()

	d = startDeviceProcess(t, folder, "--listen", "127.0.0.1:0")
	asJSON, _ := runTool(t, 0, "events", d.address, "--json")
	var changes string
	for line := range strings.Lines(asJSON) {
		var event link.Event
		if err := json.Unmarshal([]byte(line), &event); err != nil {
			t.Fatal(err)
		}
		if event.Signal == "BO0.0" {
			changes += event.Value
		}
	}
	if text, _ := runTool(t, 0, "events", d.address); changes != "10" || !strings.Contains(text, "signal    BO0.0=1  跳闸 1\n") {
		t.Fatalf("%s\n%s", asJSON, text)
	}
	for _, name := range []string{"r.cff", "r.CFG"} {
		path := filepath.Join(t.TempDir(), name)
		runTool(t, 0, "records", d.address, "last", "-o", path)
		record, err := comtrade.Open(path, comtrade.Options{})
		if err != nil || len(record.Analog) != 3 || len(record.Warnings) > 0 {
			t.Fatalf("%s: %+v, %v", name, record, err)
		}
	}
	expectMessages(t, 1, []string{"records", d.address, "7", "-o", filepath.Join(folder, "r.cff")}, "from 1 to 1")
}
