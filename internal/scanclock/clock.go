// Package scanclock wakes a scan loop at absolute, monotonic times.
package scanclock

import "time"

// Clock counts from when it was made. Setting the system's date does not move it.
type Clock interface {
	Now() time.Duration
	// Adopt readies the calling goroutine for SleepUntil, for the rest of its life.
	Adopt()
	// SleepUntil returns at or after t, and at once where t has passed.
	SleepUntil(t time.Duration)
}

// Portable gives a clock that rests on Go's timers. They can be a millisecond late or more, so scans
// keep their rate but come in bursts. Under testing/synctest it runs in virtual time, and is exact.
func Portable() Clock { return portable{time.Now()} }

type portable struct{ start time.Time }

func (c portable) Now() time.Duration         { return time.Since(c.start) }
func (portable) Adopt()                       {}
func (c portable) SleepUntil(t time.Duration) { time.Sleep(t - c.Now()) }
