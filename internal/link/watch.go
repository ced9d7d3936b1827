package link

import (
	"context"
	"errors"
	"sync"
)

var errMismatch = errors.New("the reply does not match the names asked for")

// Watch is a list of names that the device compares after every scan. It lasts until it is closed,
// the link ends or the device takes a download.
type Watch struct {
	// Program is the checksum of the program that the names belong to.
	Program string
	// Names has an entry for each name asked for. One with an Error never appears in a Sample.
	Names []Watched

	client *Client
	id     int
	mu     sync.Mutex
	inStep bool // the last poll's reply arrived
}

// Watch starts watching names. A program other than "" is the checksum that must be running.
func (c *Client) Watch(ctx context.Context, program string, names []string) (*Watch, error) {
	if err := ctx.Err(); err != nil {
		return nil, c.down(err)
	}
	var reply watchReply
	// Giving up half way would leave the device with a watch that nobody can close.
	if err := c.ask(context.WithoutCancel(ctx), &call{}, opWatch, namesRequest{program, names}, &reply); err != nil {
		return nil, err
	}
	if len(reply.Names) != len(names) {
		return nil, c.down(errMismatch)
	}
	return &Watch{Program: reply.Program, Names: reply.Names, client: c, id: reply.ID}, nil
}

// Poll gives what changed since the last poll, and every value on the first or after a failed one.
// After any download it is refused with CodeProgramChanged: close the watch and start another.
func (w *Watch) Poll(ctx context.Context) (Sample, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	var sample Sample
	all := !w.inStep
	w.inStep = false
	if err := w.client.ask(ctx, &call{}, opPoll, pollRequest{ID: w.id, All: all}, &sample); err != nil {
		return Sample{}, err
	}
	for _, change := range sample.Changes {
		if change.Index < 0 || change.Index >= len(w.Names) {
			return Sample{}, w.client.down(errMismatch)
		}
	}
	w.inStep = true
	return sample, nil
}

// Close frees the watch on the device.
func (w *Watch) Close(ctx context.Context) error {
	return w.client.ask(ctx, &call{}, opUnwatch, pollRequest{ID: w.id}, nil)
}
