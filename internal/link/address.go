package link

import (
	"fmt"
	"net"
	"strconv"
	"strings"
)

// DefaultBaud is the speed of a serial address that names none.
const DefaultBaud = 115200

const (
	minBaud = 1200
	maxBaud = 4_000_000
)

// Address is where a device is: HostPort for TCP, else Path and Baud.
type Address struct {
	HostPort string
	Path     string
	Baud     int
}

// IsSerial reports whether the address is a serial port.
func (a Address) IsSerial() bool { return a.Path != "" }

// String gives the form that ParseAddress reads.
func (a Address) String() string {
	if a.IsSerial() {
		return fmt.Sprintf("serial:%s?baud=%d", a.Path, a.Baud)
	}
	return "tcp://" + a.HostPort
}

// ParseAddress reads tcp://HOST:PORT or serial:PATH?baud=115200.
func ParseAddress(text string) (Address, error) {
	text = strings.TrimSpace(text)
	if _, ok := cutScheme(text, "serial:"); ok {
		return ParseSerial(text)
	}
	if _, ok := cutScheme(text, "tcp://"); !ok {
		return Address{}, fmt.Errorf("%q is not a device address: write tcp://HOST:PORT or serial:PATH?baud=%d", text, DefaultBaud)
	}
	address, err := ParseListen(text)
	if err == nil && strings.HasSuffix(address.HostPort, ":0") {
		return Address{}, fmt.Errorf("%q: no device is on port 0; use the port that the device printed", text)
	}
	return address, err
}

// ParseListen reads HOST:PORT, with or without tcp://. A bare :PORT is on loopback.
func ParseListen(text string) (Address, error) {
	rest, _ := cutScheme(text, "tcp://")
	host, port, err := net.SplitHostPort(strings.TrimSuffix(rest, "/"))
	if err != nil || strings.ContainsAny(host, "/@? ") {
		return Address{}, fmt.Errorf("%q needs a host and a port, as in tcp://127.0.0.1:7100", text)
	}
	number, err := strconv.ParseUint(port, 10, 16)
	if err != nil {
		return Address{}, fmt.Errorf("%q: the port must be a number up to 65535", text)
	}
	if host == "" {
		host = "127.0.0.1"
	}
	return Address{HostPort: net.JoinHostPort(host, strconv.FormatUint(number, 10))}, nil
}

// ParseSerial reads PATH or PATH?baud=N, with or without serial:.
func ParseSerial(text string) (Address, error) {
	rest, _ := cutScheme(text, "serial:")
	path, option, hasOption := strings.Cut(rest, "?")
	if path == "" {
		return Address{}, fmt.Errorf("%q names no port: write serial:/dev/ttyUSB0 or serial:COM3", text)
	}
	if !hasOption {
		return Address{Path: path, Baud: DefaultBaud}, nil
	}
	speed, ok := cutScheme(option, "baud=")
	baud, err := strconv.Atoi(speed)
	if !ok || err != nil || baud < minBaud || baud > maxBaud {
		return Address{}, fmt.Errorf("%q: the one option is baud, from %d to %d, as in ?baud=9600", text, minBaud, maxBaud)
	}
	return Address{Path: path, Baud: baud}, nil
}

func cutScheme(text, scheme string) (string, bool) {
	if len(text) >= len(scheme) && strings.EqualFold(text[:len(scheme)], scheme) {
		return text[len(scheme):], true
	}
	return text, false
}
