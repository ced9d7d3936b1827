package device

import "sync/atomic"

// pipe passes values from one goroutine to one other, in fixed memory and with no lock.
type pipe[T any] struct {
	slots        []T
	added, taken atomic.Uint64
}

func newPipe[T any](size int) *pipe[T] { return &pipe[T]{slots: make([]T, size)} }

func (p *pipe[T]) length() int { return int(p.added.Load() - p.taken.Load()) }

func (p *pipe[T]) room() int { return len(p.slots) - p.length() }

// at gives the value with a number from taken up to added.
func (p *pipe[T]) at(n uint64) *T { return &p.slots[n%uint64(len(p.slots))] }

// put reports false where the pipe is full.
func (p *pipe[T]) put(value T) bool {
	if p.room() == 0 {
		return false
	}
	*p.at(p.added.Load()) = value
	p.added.Add(1)
	return true
}

// take reports false where the pipe is empty.
func (p *pipe[T]) take() (value T, ok bool) {
	if p.length() == 0 {
		return value, false
	}
	slot := p.at(p.taken.Load())
	value, *slot = *slot, value
	p.taken.Add(1)
	return value, true
}
