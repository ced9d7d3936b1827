package device

import "time"

// calendar dates the scan clock. It is read off the system's clock once, at the start, so a later step
// of that clock neither reorders events nor changes the time between two of them.
type calendar struct{ zero time.Time }

func newCalendar(wall time.Time, clock time.Duration) calendar {
	return calendar{wall.Round(0).Add(-clock).UTC()}
}

func (c calendar) at(clock time.Duration) time.Time { return c.zero.Add(clock) }

func (c calendar) since(t time.Time) time.Duration { return t.Sub(c.zero) }
