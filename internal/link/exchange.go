package link

import (
	"context"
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
			c.wire.end(c.silence())
		} else if time.Since(began) >= callLimit {
			c.wire.end(errStuck)
		}
		if err := c.interrupted(ctx); err != nil {
			return frame{}, err
		}
		question := build(c.pace.piece)
		// The device's clock reaches this no later than we give up, so a frame that was held up on the way does nothing.
		question.clock = c.deviceClock + uint64(patience.Milliseconds())
		c.wire.send(c.channel.seal(question))

		sent := time.Now()
		wait := min(c.pace.timeout(len(question.payload)+question.window), patience-time.Since(c.heard))
		var answer frame
		if c.await(ctx, wait, func(p packet) (ok bool) {
			answer, ok = c.hear(p)
			return ok && answers(answer)
		}) {
			c.pace.answered(len(question.payload)+len(answer.payload), time.Since(sent))
			return answer, nil
		}
		if ctx.Err() == nil {
			c.pace.missed()
		}
	}
}

var errStuck = fmt.Errorf("the device answers, but has got no further in %v", callLimit)

func (c *Client) silence() error {
	if c.rumour != nil {
		return c.rumour
	}
	check := "that a Baylogic device is running there"
	if c.serial {
		check = "the cable, and that the device is running at the same baud rate"
	}
	return fmt.Errorf("no answer for %v; check %s", c.pace.patience().Round(100*time.Millisecond), check)
}

// await reports whether a packet that answers came in time.
func (c *Client) await(ctx context.Context, wait time.Duration, answers func(packet) bool) bool {
	timer := time.NewTimer(wait)
	defer timer.Stop()
	for {
		select {
		case p := <-c.wire.in:
			if refusal := c.refusalIn(p); refusal != nil {
				c.rumour = refusal
			} else if answers(p) {
				return true
			}
			continue
		case <-timer.C:
		case <-ctx.Done():
		case <-c.Done():
		}
		return false
	}
}

// hear opens a packet of the device's to this session, and notes the sign of life.
func (c *Client) hear(p packet) (frame, bool) {
	f, ok := c.channel.open(p)
	if ok {
		c.heard, c.deviceClock, c.rumour = time.Now(), max(c.deviceClock, f.clock), nil
	}
	return f, ok
}
