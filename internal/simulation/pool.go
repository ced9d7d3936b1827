// Package simulation runs drawings for the editor, on the machine that a device runs and in a time of their own.
// It has no way to a device: it takes only types from the link.
package simulation

import (
	"crypto/rand"
	"errors"
	"fmt"
	"sync"
)

// MaxOpen bounds the simulations of one server.
const MaxOpen = 16

// The failures of a pool.
var (
	ErrNotFound = errors.New("the simulation has ended")
	ErrTooMany  = fmt.Errorf("the server already runs %d simulations; end one of them first", MaxOpen)
)

// Pool holds a server's simulations. Its zero value is not usable.
type Pool struct {
	// turn is held for one slice of scans, so all simulations together use less than one core, in rotation.
	turn  chan struct{}
	loops sync.WaitGroup

	mu   sync.Mutex
	open map[string]*Simulation // nil once closed
}

// NewPool makes an empty pool.
func NewPool() *Pool {
	return &Pool{turn: make(chan struct{}, 1), open: map[string]*Simulation{}}
}

// Start makes a simulation that is paused before its first scan. It ends by itself unless it is viewed.
func (p *Pool) Start(drawing Drawing) (id string, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case p.open == nil:
		return "", errors.New("the server is shutting down")
	case len(p.open) >= MaxOpen:
		return "", ErrTooMany
	}
	id = rand.Text()
	s := newSimulation(drawing)
	p.open[id] = s
	p.loops.Go(func() {
		s.loop(p.turn)
		p.End(id)
	})
	return id, nil
}

// Find gives a simulation that has not ended.
func (p *Pool) Find(id string) (*Simulation, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if s := p.open[id]; s != nil {
		return s, nil
	}
	return nil, ErrNotFound
}

// End ends a simulation, if it is still there.
func (p *Pool) End(id string) {
	p.mu.Lock()
	s := p.open[id]
	delete(p.open, id)
	p.mu.Unlock()
	if s != nil {
		s.end()
	}
}

// Close ends every simulation.
func (p *Pool) Close() {
	p.mu.Lock()
	open := p.open
	p.open = nil
	p.mu.Unlock()
	for _, s := range open {
		s.end()
	}
	p.loops.Wait()
}
