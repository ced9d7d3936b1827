package link

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// exchange sends the frame that build makes for the current piece size, again and again until one comes back that answers it.
func (c *Client) exchange(ctx context.Context, build func(piece int) frame, answers func(frame) bool) (frame, error) {
	if err := c.take(ctx, c.line); err != nil {
		return frame{}, err
	}
	defer func() { <-c.line }()
	return c.repeat(ctx, build, answers)
}

// repeat is exchange for a caller that holds the line.
func (c *Client) repeat(ctx context.Context, build func(piece int) frame, answers func(frame) bool) (frame, error) {
	began := time.Now()
	patience := c.pace.patience()
	for {
		if time.Since(c.heard) >= patience {
			c.wire.end(c.silence(patience))
		} else if time.Since(began) >= callLimit {
			c.wire.end(errStuck)
		}
		if err := c.interrupted(ctx); err != nil {
			return frame{}, err
		}
		question := build(c.pace.piece)
		question.session = c.session
		// The device's clock reaches this no later than we give up, so a frame that was held up on the way does nothing.
		question.clock = c.deviceClock + uint64(patience.Milliseconds())
		c.wire.send(question)

		sent := time.Now()
		wait := min(c.pace.timeout(len(question.payload)+question.window), patience-time.Since(c.heard))
		if answer, ok := c.await(ctx, wait, answers); ok {
			c.pace.answered(len(question.payload)+len(answer.payload), time.Since(sent))
			return answer, nil
		}
		if ctx.Err() == nil {
			c.pace.missed()
		}
	}
}

var errStuck = fmt.Errorf("the device answers, but has got no further in %v", callLimit)

func (c *Client) silence(patience time.Duration) error {
	check := "that a Baylogic device is running there"
	if c.serial {
		check = "the cable, and that the device is running at the same baud rate"
	}
	return fmt.Errorf("no answer for %v; check %s", patience.Round(100*time.Millisecond), check)
}

func (c *Client) await(ctx context.Context, wait time.Duration, answers func(frame) bool) (frame, bool) {
	timer := time.NewTimer(wait)
	defer timer.Stop()
	for {
		select {
		case f := <-c.wire.in:
			if c.hear(f) && answers(f) {
				return f, true
			}
			continue
		case <-timer.C:
		case <-ctx.Done():
		case <-c.Done():
		}
		return frame{}, false
	}
}

// hear reports whether a frame is the device's, to this session, and notes the sign of life.
func (c *Client) hear(f frame) bool {
	switch {
	case f.kind == kindWrongVersion && f.version != version:
		c.wire.end(fmt.Errorf("the device speaks version %d of the link and this tool version %d; update the older one", f.version, version))
	case f.version != version || f.kind&fromDevice == 0 || f.session != c.session:
	case f.kind == kindNoSession:
		c.wire.end(errors.New("the device has restarted, or another tool has taken over the line"))
	case f.kind == kindFull:
		c.wire.end(fmt.Errorf("the device already serves %d tools; close one", maxClients))
	default:
		c.heard, c.deviceClock = time.Now(), max(c.deviceClock, f.clock)
		return true
	}
	return false
}
