// Command cable gives the browser tests a null-modem cable. It prints the paths of the two ends as
// a JSON list, and pulls the cable when its standard input closes.
package main

import (
	"encoding/json"
	"io"
	"log"
	"os"
	"testing"

	"baylogic/internal/link/cabletest"
)

// owner stands in for the test that a cable belongs to.
type owner struct {
	testing.TB
	folder string
}

func (o owner) TempDir() string { return o.folder }
func (owner) Cleanup(func())    {}
func (owner) Helper()           {}
func (owner) Fatal(args ...any) { log.Fatal(args...) }

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: cable FOLDER")
	}
	cable := cabletest.New(owner{folder: os.Args[1]})
	defer cable.Pull()
	_ = json.NewEncoder(os.Stdout).Encode([]string{cable.DeviceEnd, cable.ToolEnd})
	_, _ = io.Copy(io.Discard, os.Stdin)
}
