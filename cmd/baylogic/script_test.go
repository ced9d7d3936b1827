package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"baylogic/internal/device/devicetest"
	"baylogic/internal/devicekey"
)

// The test binary is also "baylogic" on the PATH, so tests run the real commands as processes.
func TestMain(m *testing.M) {
	// This binary is also the tests' baylogic, which must keep the environment that a test gave it.
	if strings.TrimSuffix(filepath.Base(os.Args[0]), ".exe") != "baylogic" {
		os.Setenv(devicekey.Variable, devicetest.KeyText)
	}
	testscript.Main(m, map[string]func(){"baylogic": main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 "testdata",
		RequireExplicitExec: true,
		UpdateScripts:       os.Getenv("BAYLOGIC_UPDATE") != "",
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// exits STATUS COMMAND… runs a command that must end with exactly that status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	status := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}
