package fleet

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"

	"baylogic/internal/link"
)

const (
	pollInterval   = 30 * time.Millisecond
	statusInterval = time.Second
	redialInterval = 500 * time.Millisecond
)

// session keeps the link open, from the first holder to the last.
type session struct {
	device    *Device
	endpoint  endpoint
	cancel    context.CancelFunc
	tried     chan struct{} // closed when the first attempt has ended
	endTrial  func()
	statusDue chan struct{}

	// Guarded by the device's mutex.
	client       *link.Client // nil while the link is down
	failure      error
	namesChanged bool
	latest       map[string]reading // of the names being watched, in the program of the device's state
}

func newSession(device *Device, cancel context.CancelFunc) *session {
	s := &session{device: device, endpoint: device.endpoint, cancel: cancel, tried: make(chan struct{}), statusDue: make(chan struct{}, 1)}
	s.endTrial = sync.OnceFunc(func() { close(s.tried) })
	return s
}

func (s *session) run(ctx context.Context) {
	for {
		s.fail(s.connectAndFollow(ctx))
		select {
		case <-ctx.Done():
			return
		case <-time.After(redialInterval):
		}
	}
}

// await gives the link as it stands after the first attempt.
func (s *session) await(ctx context.Context) (*link.Client, error) {
	select {
	case <-s.tried:
	case <-ctx.Done():
		return nil, fmt.Errorf("%w: %w", link.ErrDown, ctx.Err())
	}
	s.device.mu.Lock()
	defer s.device.mu.Unlock()
	if s.client == nil {
		return nil, s.failure
	}
	return s.client, nil
}

// connectAndFollow gives the reason why the link ended.
func (s *session) connectAndFollow(ctx context.Context) error {
	client, err := s.endpoint.dial(ctx)
	if err != nil {
		return err
	}
	defer client.Close()
	// Some requests cannot be cancelled; closing the link ends them.
	defer context.AfterFunc(ctx, func() { client.Close() })()

	feed := feed{session: s, client: client}
	polls, statuses := time.NewTicker(pollInterval), time.NewTicker(statusInterval)
	defer polls.Stop()
	defer statuses.Stop()
	for err = feed.readStatus(ctx); err == nil; {
		select {
		case <-client.Done():
			err = client.Err()
		case <-polls.C:
			err = feed.poll(ctx)
		case <-statuses.C:
			err = feed.readStatus(ctx)
		case <-s.statusDue:
			err = feed.readStatus(ctx)
		}
	}
	return err
}

func (s *session) succeed(client *link.Client, status link.Status) {
	s.whileCurrent(func(d *Device) {
		s.client = client
		if !d.state.runs(status.Program) {
			s.forgetValues()
		}
		d.setState(State{Link: Up, Status: &status})
		s.endTrial()
	})
}

func (s *session) fail(err error) {
	defer s.endTrial()
	s.device.mu.Lock()
	defer s.device.mu.Unlock()
	s.client, s.failure = nil, err
	if !errors.Is(err, link.ErrDown) {
		s.failure = errors.Join(link.ErrDown, err)
	}
	if s.device.session == s {
		s.forgetValues()
		s.device.setState(State{Link: Down, Cause: Cause(err)})
	}
}

// whileCurrent locks the device, and keeps a session that was stopped from speaking for it.
func (s *session) whileCurrent(work func(*Device)) {
	s.device.mu.Lock()
	defer s.device.mu.Unlock()
	if s.device.session == s {
		work(s.device)
	}
}

// forgetValues needs the device's mutex.
func (s *session) forgetValues() {
	s.latest, s.namesChanged = map[string]reading{}, true
	for viewer := range s.device.viewers {
		clear(viewer.unsent)
	}
}

// Cause words a failed link for someone who already sees which device it is and that it is down.
func Cause(err error) string {
	if _, cause, found := strings.Cut(err.Error(), link.ErrDown.Error()+": "); found {
		return cause
	}
	return err.Error()
}
