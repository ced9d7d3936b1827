package link

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"sync"

	"go.bug.st/serial"
)

var errPortBusy = errors.New("another program is using it")

// SerialPorts lists this machine's serial ports.
func SerialPorts() ([]string, error) {
	ports, err := serial.GetPortsList()
	if err != nil {
		return nil, fmt.Errorf("cannot list the serial ports: %w", err)
	}
	slices.Sort(ports)
	return ports, nil
}

// openSerial opens a port for this process alone, with 8 data bits, no parity and 1 stop bit.
func openSerial(address Address) (io.ReadWriteCloser, error) {
	claim, err := claimPort(address.Path)
	if err != nil {
		return nil, portError(address, err)
	}
	port, err := serial.Open(address.Path, &serial.Mode{BaudRate: address.Baud})
	if err != nil {
		claim.release()
		return nil, portError(address, err)
	}
	claim.opened()
	// Whatever waited in the driver was meant for an earlier process. It would be ignored, but slowly.
	_ = port.ResetInputBuffer()
	return &serialPort{Port: port, claim: claim}, nil
}

func portError(address Address, err error) error {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = errors.New("there is no such port; is the adapter plugged in?")
	case errors.Is(err, fs.ErrPermission):
		err = errors.New("permission denied; on Linux, join the group that owns the port (often dialout)")
	}
	return fmt.Errorf("cannot open %s: %w", address.Path, err)
}

type serialPort struct {
	serial.Port
	claim portClaim
	once  sync.Once
}

func (p *serialPort) Close() (err error) {
	p.once.Do(func() {
		// Unsent bytes must not leave later, and closing would wait for them.
		_ = p.ResetOutputBuffer()
		err = p.Port.Close()
		p.claim.release()
	})
	return err
}
