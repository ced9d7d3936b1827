// Package cabletest joins two pseudo-terminals into a null-modem cable, for tests on Linux.
package cabletest

import (
	"io"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

// Cable has a serial port at each end, and is pulled when the test ends.
type Cable struct {
	// DeviceEnd and ToolEnd are the ports' paths, which stay the same when the cable is plugged in again.
	DeviceEnd, ToolEnd string

	t       testing.TB
	files   []*os.File
	copying sync.WaitGroup
}

// New gives a cable that is plugged in.
func New(t testing.TB) *Cable {
	folder := t.TempDir()
	c := &Cable{t: t, DeviceEnd: filepath.Join(folder, "串口 device"), ToolEnd: filepath.Join(folder, "串口 tool")}
	t.Cleanup(c.Pull)
	c.Plug()
	return c
}

// Plug makes the ports. They start as a system's do, with echo and line editing on.
func (c *Cable) Plug() {
	device, tool := c.openEnd(c.DeviceEnd), c.openEnd(c.ToolEnd)
	c.copying.Go(func() { _, _ = io.Copy(device, tool) })
	c.copying.Go(func() { _, _ = io.Copy(tool, device) })
}

// Pull makes the ports vanish under their users, as unplugging a USB adapter does.
func (c *Cable) Pull() {
	os.Remove(c.DeviceEnd)
	os.Remove(c.ToolEnd)
	for _, file := range c.files {
		file.Close()
	}
	c.files = nil
	c.copying.Wait()
}

// openEnd keeps the port open too, so that the cable outlasts the port's users.
func (c *Cable) openEnd(path string) *os.File {
	blocking, port, err := pty.Open()
	c.must(err)
	defer blocking.Close()
	// Only on a file that was non-blocking from the start does Close end a Read.
	fd, err := unix.FcntlInt(blocking.Fd(), unix.F_DUPFD_CLOEXEC, 0)
	c.must(err)
	c.must(unix.SetNonblock(fd, true))
	master := os.NewFile(uintptr(fd), path)
	c.files = append(c.files, master, port)
	c.must(os.Symlink(port.Name(), path))
	return master
}

func (c *Cable) must(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}
