package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestHandWrittenCodeIsDrawnDownloadedAndRolledBack(t *testing.T) {
	const code = "// 手写\nTASK fast BI0.0 FALSE SR[7] =BO0.0 END BO0.0 NOT =BO0.1 BO0.1 NOT AND(2) =BO0.1 END\n"
	at := startDeviceProcess(t, t.TempDir(), "--listen", ":0").address
	written, _ := runTool(t, 0, "download", at, fileWith(t, "latch.rpn", code))
	expectMessages(t, 1, []string{"rollback", at}, "no previous program")
	runTool(t, 0, "drive", at, "BI0.0=1")
	runTool(t, 0, "drive", at, "BI0.0=0")

	expectResult(t, code, "upload", at)
	expectMessages(t, 2, []string{"upload", at, "--code", "--drawing"}, "only one")
	if drawing := expectMessages(t, 0, []string{"upload", at, "--drawing"}, "hand-written"); !strings.Contains(drawing, `"block": "SR"`) {
		t.Fatal(drawing)
	}
	project := filepath.Join(t.TempDir(), "latch.bay.JSON")
	runTool(t, 0, "upload", at, "-o", project)
	expectMessages(t, 1, []string{"download", at, project, "--if-running", "0123"}, "another program")
	runTool(t, 0, "download", at, project, "--if-running", strings.TrimSpace(written))
	expectResult(t, "BO0.0=1\n", "read", at, "BO0.0")

	expectResult(t, written, "rollback", at)
	expectResult(t, "BO0.0=1\n", "read", at, "BO0.0")
	expectResult(t, code, "upload", at)
}
