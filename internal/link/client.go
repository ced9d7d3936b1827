package link

import (
	"context"
	"crypto/rand"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"net"
	"time"

	"baylogic/internal/devicekey"
)

const dialTimeout = 3 * time.Second

// ErrClosed is the cause of a failure on a link that this end has closed.
var ErrClosed = errors.New("the link was closed")

// Client is one session with a device, safe for concurrent use. It never reconnects and queues nothing
// for later: once Done is closed every operation fails with ErrDown, and the caller dials again.
type Client struct {
	name    string
	serial  bool
	wire    *wire
	session uint32
	lanes   [laneCount]clientLane

	// line is held for one exchange of frames, and guards the fields below it.
	line        chan struct{}
	pace        pace
	heard       time.Time
	deviceClock uint64
	channel     *channel
	// rumour is the latest refusal since the device was heard. It explains a silence, and never ends a session.
	rumour error
}

// Dial opens a session with the device at tcp://HOST:PORT or serial:PATH?baud=N.
// The context bounds only the dialling.
func Dial(ctx context.Context, address string, key devicekey.Key) (*Client, error) {
	parsed, err := ParseAddress(address)
	if err != nil {
		return nil, err
	}
	if key.IsZero() {
		return nil, fmt.Errorf("%s: %w: %w", parsed, ErrDown, ErrNoKey)
	}
	var stream io.ReadWriteCloser
	if parsed.IsSerial() {
		stream, err = openSerial(parsed)
	} else {
		stream, err = dialTCP(ctx, parsed.HostPort)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w: %w", parsed, ErrDown, err)
	}
	return Connect(ctx, stream, parsed, key)
}

func dialTCP(ctx context.Context, hostPort string) (net.Conn, error) {
	conn, err := (&net.Dialer{Timeout: dialTimeout}).DialContext(ctx, "tcp", hostPort)
	if failed := (*net.OpError)(nil); errors.As(err, &failed) {
		return nil, fmt.Errorf("%w; check the address, and that the device is running", failed.Err)
	}
	if tcp, ok := conn.(*net.TCPConn); ok {
		// On closing, the system must drop unsent bytes rather than deliver them when the cable is back.
		_ = tcp.SetLinger(0)
	}
	return conn, err
}

// Connect opens a session over a stream, which it then owns. The address gives the line's name and speed.
func Connect(ctx context.Context, stream io.ReadWriteCloser, address Address, key devicekey.Key) (*Client, error) {
	c := &Client{
		name: address.String(), serial: address.IsSerial(), wire: newWire(stream), session: randomID(),
		line: make(chan struct{}, 1), pace: newPace(address.Baud), heard: time.Now(),
	}
	for i := range c.lanes {
		c.lanes[i] = clientLane{turn: make(chan struct{}, 1), call: uint64(i)}
	}
	if err := c.shakeHands(ctx, key); err != nil {
		c.Close()
		return nil, c.down(err)
	}
	go c.keepAlive()
	return c, nil
}

func randomID() uint32 {
	var bytes [4]byte
	_, _ = rand.Read(bytes[:]) // documented never to fail
	return binary.LittleEndian.Uint32(bytes[:])
}

// Close ends the session, and with it its watches.
func (c *Client) Close() error {
	c.wire.close(ErrClosed)
	return nil
}

// Done is closed when the link is lost or closed. A silent device is noticed also while nothing is asked of it.
func (c *Client) Done() <-chan struct{} { return c.wire.life.Done() }

// Err says why Done is closed, and is nil before.
func (c *Client) Err() error {
	if cause := context.Cause(c.wire.life); cause != nil {
		return c.down(cause)
	}
	return nil
}

func (c *Client) down(cause error) error {
	return fmt.Errorf("%s: %w: %w", c.name, ErrDown, cause)
}

func (c *Client) keepAlive() {
	ticker := time.NewTicker(heartbeat)
	defer ticker.Stop()
	for c.take(context.Background(), c.line) == nil {
		if time.Since(c.heard) >= heartbeat/2 {
			// A failure ends the wire, and so this loop.
			_, _ = c.repeat(context.Background(),
				func(int) frame { return frame{kind: kindPing} },
				func(f frame) bool { return f.kind == kindPong })
		}
		<-c.line
		select {
		case <-ticker.C:
		case <-c.Done():
		}
	}
}

// take waits for a turn, which the caller gives back by receiving from it.
func (c *Client) take(ctx context.Context, turn chan struct{}) error {
	if err := c.interrupted(ctx); err != nil {
		return err
	}
	select {
	case turn <- struct{}{}:
		return nil
	case <-ctx.Done():
	case <-c.Done():
	}
	return c.interrupted(ctx)
}

func (c *Client) interrupted(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return context.Cause(c.wire.life)
}
