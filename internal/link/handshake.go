package link

import (
	"context"
	"errors"
	"fmt"
	"time"

	"baylogic/internal/devicekey"
)

// Dialling fails with one of these, beside ErrDown, where the key is at fault.
var (
	ErrNoKey    = errors.New("the device's key is missing")
	ErrWrongKey = errors.New("the key is wrong: the device has another")
)

var errNoSession = errors.New("the device has restarted, or another tool has taken over the line")

// refusalsToBelieve is how many tries must bring a refusal and nothing better. A refusal proves
// nothing, so it must not get ahead of the device's real answer.
const refusalsToBelieve = 2

// shakeHands has each end prove that it holds the key, and sets up the channel.
func (c *Client) shakeHands(ctx context.Context, key devicekey.Key) error {
	private := newShare()
	own := private.PublicKey().Bytes()
	var theirs []byte
	err := c.knock(ctx, greeting(key, typeHello, c.session, own, nil), func(p packet) (ok bool) {
		theirs, ok = greeted(key, p, own)
		return ok && p.typ == typeChallenge
	})
	if err != nil {
		return err
	}
	if c.channel, err = newChannel(key, typeSealed, c.session, private, theirs); err != nil {
		return err
	}
	return c.knock(ctx, greeting(key, typeProof, c.session, own, theirs), func(p packet) bool {
		_, ok := c.hear(p)
		return ok
	})
}

// knock repeats a step of the handshake until it is answered.
func (c *Client) knock(ctx context.Context, question packet, answers func(packet) bool) error {
	for refusals := 0; refusals < refusalsToBelieve; {
		if err := c.interrupted(ctx); err != nil {
			return err
		}
		left := c.pace.patience() - time.Since(c.heard)
		if left <= 0 {
			return c.silence()
		}
		c.wire.send(question)
		if c.await(ctx, min(c.pace.timeout(greetingSize), left), answers) {
			c.heard, c.rumour = time.Now(), nil
			return nil
		}
		if c.rumour != nil {
			refusals++
		}
	}
	return c.rumour
}

// refusalIn words a packet that turns this tool away, and gives nil for any other.
func (c *Client) refusalIn(p packet) error {
	switch {
	case p.typ == typeWrongVersion && p.version != version:
		return fmt.Errorf("the device speaks version %d of the link and this tool version %d; update the older one", p.version, version)
	case p.version != version || p.session != c.session:
	case p.typ == typeWrongKey:
		return ErrWrongKey
	case p.typ == typeNoSession:
		return errNoSession
	case p.typ == typeFull:
		return fmt.Errorf("the device already serves %d tools; close one", maxClients)
	}
	return nil
}
