package accounts

import (
	"fmt"
	"maps"
	"net/netip"
	"sync"
	"time"
)

const (
	freeGuesses          = 5  // at one name
	freeGuessesOfAddress = 30 // at all names and links together
	firstWait            = 2 * time.Second
	longestWait          = time.Minute
	forgetAfter          = 15 * time.Minute
	maxRemembered        = 10_000
)

// ThrottledError says that a password was not even looked at.
type ThrottledError struct{ Wait time.Duration }

// Seconds is the wait, rounded up.
func (e *ThrottledError) Seconds() int { return int((e.Wait + time.Second - 1) / time.Second) }

func (e *ThrottledError) Error() string {
	return fmt.Sprintf("too many attempts: try again in %d s", e.Seconds())
}

// allowance is a count of failures, of which some cost no wait.
type allowance struct {
	key  string
	free int
}

// ofAddress counts an IPv6 network as one, since one machine can take any address in it.
func ofAddress(address netip.Addr) allowance {
	if address = address.Unmap(); address.Is6() {
		address = netip.PrefixFrom(address, 64).Masked().Addr()
	}
	return allowance{address.String(), freeGuessesOfAddress}
}

type failures struct {
	count int
	last  time.Time
}

// throttle doubles a wait with every failure. An attempt during the wait does not lengthen it.
type throttle struct {
	mu   sync.Mutex
	seen map[string]failures
}

// charge counts an attempt as failed before it is made, so that many at once gain nothing.
func (t *throttle) charge(allowances ...allowance) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	var wait time.Duration
	for _, a := range allowances {
		if f := t.seen[a.key]; f.count >= a.free {
			wait = max(wait, min(firstWait<<min(f.count-a.free, 10), longestWait)-time.Since(f.last))
		}
	}
	if wait > 0 {
		return &ThrottledError{Wait: wait}
	}
	t.makeRoom()
	for _, a := range allowances {
		f := t.seen[a.key]
		if time.Since(f.last) > forgetAfter {
			f.count = 0
		}
		t.seen[a.key] = failures{f.count + 1, time.Now()}
	}
	return nil
}

// acquit clears the first allowance, and takes only this attempt off the others: signing in as
// oneself must not buy more guesses at other names.
func (t *throttle) acquit(allowances ...allowance) {
	t.mu.Lock()
	defer t.mu.Unlock()
	delete(t.seen, allowances[0].key)
	for _, a := range allowances[1:] {
		if f := t.seen[a.key]; f.count > 0 {
			t.seen[a.key] = failures{f.count - 1, f.last}
		}
	}
}

func (t *throttle) makeRoom() {
	if t.seen == nil {
		t.seen = map[string]failures{}
	}
	if len(t.seen) < maxRemembered {
		return
	}
	for age := forgetAfter; len(t.seen) > maxRemembered/2; age /= 2 {
		maps.DeleteFunc(t.seen, func(_ string, f failures) bool { return time.Since(f.last) >= age })
	}
}
