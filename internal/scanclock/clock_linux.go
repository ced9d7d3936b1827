package scanclock

import (
	"runtime"
	"time"

	"golang.org/x/sys/unix"
)

// niceness puts the scan ahead of ordinary work. A real-time class would let a long catch-up starve the machine.
const niceness = -15

// System gives the most punctual clock that this system has.
func System() Clock {
	// Go's clock and the kernel's are the same one. Reading Go's first errs towards waking late, never early.
	c := kernelClock{portable: portable{time.Now()}}
	var now unix.Timespec
	if unix.ClockGettime(unix.CLOCK_MONOTONIC, &now) != nil {
		return c.portable
	}
	c.origin = now.Nano()
	return c
}

type kernelClock struct {
	portable
	origin int64
}

// Adopt never unlocks the thread, so the thread and its settings end with the goroutine.
func (kernelClock) Adopt() {
	runtime.LockOSThread()
	// Both only sharpen the timing, and the second needs a privilege that most users lack.
	_ = unix.Prctl(unix.PR_SET_TIMERSLACK, 1, 0, 0, 0)
	_ = unix.Setpriority(unix.PRIO_PROCESS, unix.Gettid(), niceness)
}

func (c kernelClock) SleepUntil(t time.Duration) {
	wake := unix.NsecToTimespec(c.origin + int64(t))
	// The loop also covers a signal that cuts the sleep short.
	for c.Now() < t {
		_ = unix.ClockNanosleep(unix.CLOCK_MONOTONIC, unix.TIMER_ABSTIME, &wake, nil)
	}
}
