package simulation

import (
	"math"
	"time"
)

const (
	// A slice of scans ends at the first of these two limits, and the core then rests.
	sliceTime  = 4 * time.Millisecond
	sliceScans = 20_000
	sliceRest  = time.Millisecond
	// scansBetweenClockReads keeps the clock from costing more than a small program.
	scansBetweenClockReads = 16

	// tick is how often a simulation that keeps up is advanced, and how often its viewer hears of it.
	tick = 30 * time.Millisecond
	// longestBacklog is how much lost real time is made up for. Scans are never skipped: simulated time just passes slower.
	longestBacklog = 250 * time.Millisecond
	// unviewedLife lets a browser connect, or connect again, before its simulation is ended.
	unviewedLife = 10 * time.Second
)

// pace ties simulated time to real time.
type pace struct {
	running bool
	speed   float64
	// The simulated time origin belongs to the real time since.
	origin time.Duration
	since  time.Time
}

func (p *pace) set(running bool, speed float64, now time.Duration) {
	*p = pace{running: running, speed: speed, origin: now, since: time.Now()}
}

// due gives the simulated time up to which scans are to run, when the next one is at next.
func (p *pace) due(next time.Duration) time.Duration {
	if p.speed == 0 {
		return math.MaxInt64
	}
	due := p.origin + time.Duration(float64(time.Since(p.since))*p.speed)
	if most := next + time.Duration(float64(longestBacklog)*p.speed); due > most {
		p.origin, p.since = most, time.Now()
		return most
	}
	return due
}

// loop passes simulated time while somebody looks, and returns when the simulation is to end.
func (s *Simulation) loop(turn chan struct{}) {
	var told time.Time
	var abandoned <-chan time.Time
	for {
		s.mu.Lock()
		ended, viewed, running := s.ended, s.viewer != nil, s.pace.running
		s.mu.Unlock()
		var next <-chan time.Time
		switch {
		case ended:
			return
		case viewed:
			abandoned = nil
		case abandoned == nil:
			abandoned = time.After(unviewedLife)
		}
		if viewed && running {
			turn <- struct{}{}
			behind := s.slice(&told)
			if behind {
				time.Sleep(sliceRest)
			}
			<-turn
			if behind {
				continue
			}
			next = time.After(tick)
		}
		select {
		case <-s.changed:
		case <-next:
		case <-abandoned:
			return
		}
	}
}

// slice runs the scans that are due, and reports whether its limits left some over.
func (s *Simulation) slice(told *time.Time) (behind bool) {
	// Waiting here for a long command would keep the turn from the others.
	if !s.mu.TryLock() {
		return true
	}
	defer s.mu.Unlock()
	began, due := time.Now(), s.pace.due(s.machine.Next())
	for n := 1; s.pace.running && s.machine.Next() <= due && !behind; n++ {
		s.scan()
		behind = n == sliceScans || n%scansBetweenClockReads == 0 && time.Since(began) >= sliceTime
	}
	if s.viewer != nil && (!behind || !s.pace.running || time.Since(*told) >= tick) {
		*told = time.Now()
		signal(s.viewer.wake)
	}
	return behind
}
