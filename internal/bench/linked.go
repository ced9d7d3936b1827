package bench

import (
	"context"
	"errors"
	"time"

	"baylogic/internal/devicekey"
	"baylogic/internal/link"
)

const redialDelay = 500 * time.Millisecond

// linkedRelay is a device, reached through its test set. The test set holds the device's scans back
// to the bench's time, so a slow machine delays the outcome and does not change it.
type linkedRelay struct {
	ctx     context.Context //nolint:containedctx // the bench's life, which is also this relay's
	address string
	key     devicekey.Key
	dialled chan *link.Client

	client *link.Client  // nil while the relay is out of reach
	set    *link.TestSet // as client
	// origin is the device's time at the bench's time 0, and scanned how far it has come.
	origin, scanned time.Time
	// astray says that the device has scanned without the bench, and must be aligned again.
	astray bool
	// trouble is why the relay is out of reach.
	trouble error
}

func newLinkedRelay(ctx context.Context, address string, key devicekey.Key) *linkedRelay {
	r := &linkedRelay{ctx: ctx, address: address, key: key, dialled: make(chan *link.Client)}
	go r.dial(0)
	return r
}

// dial runs aside, so that a device that does not answer holds up no other.
func (r *linkedRelay) dial(delay time.Duration) {
	for ; ; delay = redialDelay {
		select {
		case <-time.After(delay):
		case <-r.ctx.Done():
			return
		}
		client, err := link.Dial(r.ctx, r.address, r.key)
		if err != nil {
			continue
		}
		select {
		case r.dialled <- client:
		case <-r.ctx.Done():
			client.Close()
		}
		return
	}
}

// join opens the test set if a link is waiting, and gives the outputs as they stand.
func (r *linkedRelay) join(now time.Duration) (outputs []change) {
	select {
	case r.client = <-r.dialled:
	default:
		return nil
	}
	var names []string
	for _, terminal := range outputTerminals {
		names = append(names, "%"+terminal)
	}
	var err error
	if r.set, err = r.client.TestSet(r.ctx, link.TestSetOptions{Outputs: names, Hold: true}); err != nil {
		r.drop(err)
		return nil
	}
	r.scanned, r.astray, r.trouble = r.set.Opened, true, nil
	for output, value := range r.set.Initial {
		outputs = append(outputs, change{now, output, value == "1"})
	}
	return outputs
}

func (r *linkedRelay) drop(cause error) {
	r.close()
	delay := redialDelay
	if refusal, ok := errors.AsType[*link.Refusal](cause); ok && refusal.Code == link.CodeProgramChanged {
		delay = 0
	} else {
		r.trouble = cause
	}
	go r.dial(delay)
}

func (r *linkedRelay) close() {
	if r.client != nil {
		r.client.Close()
		r.client, r.set = nil, nil
	}
}

func (r *linkedRelay) online() bool { return r.client != nil }

func (r *linkedRelay) advance(states []state, until time.Duration) (changes []change) {
	if !r.online() {
		return nil
	}
	timed := make([]link.TimedState, len(states))
	for i, s := range states {
		timed[i] = link.TimedState{At: r.origin.Add(s.at), Values: s.values}
	}
	// The device includes the time that it is given, and the bench does not.
	report, err := r.set.Advance(r.ctx, timed, r.origin.Add(until-1))
	if err != nil {
		r.drop(err)
		// The contacts of a dead relay fall open.
		for output := range outputCount {
			changes = append(changes, change{until, output, false})
		}
		return changes
	}
	r.scanned, r.astray = report.Scanned, report.Slipped
	for _, c := range report.Changes {
		changes = append(changes, change{min(c.At.Sub(r.origin), until), c.Index, c.Value == "1"})
	}
	return changes
}

// sameClock is how far apart devices may be and still count as having one clock. Beyond it, the
// system's date was set between their starts.
const sameClock = 2 * time.Second

// align makes the bench's present the first time that no relay has scanned yet. One origin for all
// keeps their events in order on one list.
func align(relays [BayCount]*linkedRelay, now time.Duration) {
	var latest time.Time
	for _, r := range relays {
		if r.online() && r.scanned.After(latest) {
			latest = r.scanned
		}
	}
	for _, r := range relays {
		from := latest
		if latest.Sub(r.scanned) > sameClock {
			from = r.scanned
		}
		r.origin, r.astray = from.Add(1-now), false
	}
}
