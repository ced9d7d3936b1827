package link

import (
	"errors"
	"path/filepath"
	"strings"

	"golang.org/x/sys/unix"
)

// portClaim is a lock on a serial port. The terminal's own exclusive mode does not hold against root,
// and two readers of one port would steal each other's bytes.
type portClaim struct {
	fd     int
	pseudo bool
}

func claimPort(path string) (portClaim, error) {
	fd, err := unix.Open(path, unix.O_RDWR|unix.O_NOCTTY|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err == nil {
		if err = unix.Flock(fd, unix.LOCK_EX|unix.LOCK_NB); err != nil {
			unix.Close(fd)
		}
	}
	if errors.Is(err, unix.EBUSY) || errors.Is(err, unix.EWOULDBLOCK) {
		err = errPortBusy
	}
	target, _ := filepath.EvalSymlinks(path)
	return portClaim{fd: fd, pseudo: strings.HasPrefix(target, "/dev/pts/")}, err
}

// opened ends exclusive mode on a pseudo-terminal, where it would outlive a killed process and lock out the next.
func (c portClaim) opened() {
	if c.pseudo {
		_ = unix.IoctlSetInt(c.fd, unix.TIOCNXCL, 0)
	}
}

func (c portClaim) release() { unix.Close(c.fd) }
