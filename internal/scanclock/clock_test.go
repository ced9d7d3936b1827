package scanclock

import (
	"slices"
	"testing"
	"time"
)

const period = time.Second / 1200

func TestNeverWakesEarlyAndAllocatesNothing(t *testing.T) {
	for name, clock := range map[string]Clock{"system": System(), "portable": Portable()} {
		t.Run(name, func(t *testing.T) {
			clock.Adopt()
			allocations := testing.AllocsPerRun(20, func() {
				due := clock.Now() + period
				if clock.SleepUntil(due); clock.Now() < due {
					t.Error("woke early")
				}
			})
			if allocations != 0 {
				t.Errorf("%v allocations for each sleep", allocations)
			}
		})
	}
}

// BenchmarkLateness reports how late the clock wakes a 1200 Hz loop.
func BenchmarkLateness(b *testing.B) {
	clock := System()
	clock.Adopt()
	var late []time.Duration
	for due := clock.Now() + period; b.Loop(); due += period {
		clock.SleepUntil(due)
		late = append(late, clock.Now()-due)
	}
	slices.Sort(late)
	b.ReportMetric(float64(late[len(late)/2].Microseconds()), "µs-median")
	b.ReportMetric(float64(late[len(late)*99/100].Microseconds()), "µs-p99")
}
