package link

import (
	"io"
	"slices"
	"sync"
	"sync/atomic"
)

const (
	maxClients = 32
	maxWaiting = 64
)

// lobby shares out a TCP port. A connection takes a tool's place only once it has proved the key. Until
// then it waits, and gives way to newcomers, so connections without the key cannot keep a tool out.
type lobby struct {
	mu       sync.Mutex
	waiting  []*visit // the oldest first
	admitted int
}

// visit is one connection.
type visit struct {
	lobby    *lobby
	conn     io.Closer
	greeted  atomic.Bool // its handshake is under way
	admitted bool
}

func (l *lobby) enter(conn io.Closer) *visit {
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.waiting) == maxWaiting {
		// The newer half is spared: a tool among them may not have been heard yet.
		out := max(slices.IndexFunc(l.waiting[:maxWaiting/2], func(v *visit) bool { return !v.greeted.Load() }), 0)
		l.waiting[out].conn.Close()
		l.waiting = slices.Delete(l.waiting, out, out+1)
	}
	v := &visit{lobby: l, conn: conn}
	l.waiting = append(l.waiting, v)
	return v
}

// admit reports whether the visit has a tool's place, and takes one if there is any.
func (v *visit) admit() bool {
	v.lobby.mu.Lock()
	defer v.lobby.mu.Unlock()
	if !v.admitted && v.lobby.admitted < maxClients {
		v.admitted = true
		v.lobby.admitted++
		v.stopWaiting()
	}
	return v.admitted
}

func (v *visit) leave() {
	v.lobby.mu.Lock()
	defer v.lobby.mu.Unlock()
	if v.admitted {
		v.lobby.admitted--
	}
	v.stopWaiting()
}

func (v *visit) stopWaiting() {
	v.lobby.waiting = slices.DeleteFunc(v.lobby.waiting, func(other *visit) bool { return other == v })
}
