package link

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// A lane carries one call at a time. The lanes take turns on the line frame by frame,
// so live values keep coming during a long download.
const (
	quickLane = iota
	bulkLane
	laneCount
)

type clientLane struct {
	turn chan struct{}
	call uint64
}

// call is one request and its reply.
type call struct {
	lane    int
	request []byte
	// changes says that the request changes the device, so that losing its reply leaves the outcome unknown.
	changes  bool
	progress func(bytes int)

	number uint64
	left   bool // the request's last byte has been sent at least once
}

// roundTrip makes a call on a lane whose turn the caller holds.
func (c *Client) roundTrip(ctx context.Context, k *call) ([]byte, error) {
	c.lanes[k.lane].call += laneCount
	k.number = c.lanes[k.lane].call

	var reply []byte
	first, err := c.sendRequest(ctx, k)
	if err == nil {
		reply, err = c.fetchReply(ctx, k, first)
	}
	switch {
	case err == nil:
		return reply, nil
	case k.changes && k.left:
		return nil, fmt.Errorf("%s: %w: %w", c.name, err, ErrUnknown)
	default:
		return nil, c.down(err)
	}
}

// sendRequest gives the first frame which shows that the device has the whole request.
func (c *Client) sendRequest(ctx context.Context, k *call) (frame, error) {
	total := len(k.request)
	for held := 0; ; {
		answer, err := c.exchange(ctx, func(piece int) frame {
			f := frame{kind: kindRequest, call: k.number, offset: held, total: total, payload: k.request[held:min(held+piece, total)]}
			if held+piece >= total {
				k.left, f.window = true, piece
			}
			return f
		}, func(f frame) bool {
			return f.call == k.number && (f.kind == kindAck && f.offset > held && f.offset < total || movesReply(f, 0))
		})
		if err != nil || answer.kind != kindAck {
			return answer, err
		}
		held = answer.offset
		if k.progress != nil {
			k.progress(held)
		}
	}
}

func (c *Client) fetchReply(ctx context.Context, k *call, answer frame) ([]byte, error) {
	var reply []byte
	for began := time.Now(); ; {
		switch {
		case answer.kind == kindWorking && time.Since(began) >= callLimit:
			return nil, errStuck
		case answer.total > maxMessage:
			return nil, errors.New("the device's reply is too large")
		case answer.kind == kindReply:
			if reply = append(reply, answer.payload...); len(reply) >= answer.total {
				return reply, nil
			}
		}
		var err error
		answer, err = c.exchange(ctx,
			func(piece int) frame {
				return frame{kind: kindFetch, call: k.number, offset: len(reply), window: piece}
			},
			func(f frame) bool { return f.call == k.number && movesReply(f, len(reply)) })
		if err != nil {
			return nil, err
		}
	}
}

// movesReply reports whether a frame is news to a caller that has so many bytes of the reply.
func movesReply(f frame, held int) bool {
	return f.kind == kindWorking && held == 0 || f.kind == kindReply && f.offset == held && len(f.payload) > 0
}
