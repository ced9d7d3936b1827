package comtrade

import (
	"fmt"
	"math"
	"slices"
)

// stamps is what can be learnt about a record's time stamps. Its times are in seconds.
type stamps struct {
	unit float64
	// grain is their resolution: many recorders count whole milliseconds.
	grain float64
	// usable says that they are mostly there, and rise.
	usable bool
}

func newStamps(raw []float64, unit float64) stamps {
	var rises, falls int
	var grain int64
	last, whole := math.NaN(), true
	for _, stamp := range raw {
		if math.IsNaN(stamp) {
			continue
		}
		if step := stamp - last; step > 0 {
			rises, whole = rises+1, whole && step == math.Trunc(step)
			for other := int64(step); other != 0 && grain != 1; {
				grain, other = other, grain%other
			}
		} else if step < 0 {
			falls++
		}
		last = stamp
	}
	if !whole {
		grain = 0
	}
	const mostSamplesInATick = 100
	usable := rises > falls && rises*mostSamplesInATick >= len(raw)-1
	return stamps{unit: unit, grain: float64(grain) * unit, usable: usable}
}

// wraps are the counts at which recorders' time stamps begin again.
var wraps = []float64{1 << 32, 1 << 31, 1 << 24, 1 << 16, 1 << 15, 1e10, 1e9, 1e6}

// step gives the time between two stamps, allowing for a counter that wraps. It is NaN if one is missing.
func (t stamps) step(from, to, expected float64) float64 {
	step := to - from
	if step < 0 {
		for _, wrap := range wraps {
			if from < wrap && math.Abs((step+wrap)*t.unit-expected) <= max(expected/2, t.grain) {
				return (step + wrap) * t.unit
			}
		}
		if from < 1<<32 && step < -(1<<31) && step > -(1<<32) {
			step += 1 << 32
		}
	}
	return step * t.unit
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[(len(values)-1)/2]
}

// timesFromStamps follows the stamps. Samples with no stamp of their own are spread evenly between their neighbours.
func (s *samples) timesFromStamps(stamps stamps) {
	var steps []float64
	anchor := -1
	for i := 0; i < s.count && len(steps) < 1000; i++ {
		if math.IsNaN(s.Times[i]) || anchor >= 0 && s.Times[i] == s.Times[anchor] {
			continue
		}
		if anchor >= 0 && s.Times[i] > s.Times[anchor] {
			steps = append(steps, (s.Times[i]-s.Times[anchor])*stamps.unit/float64(i-anchor))
		}
		anchor = i
	}
	pace, guessed := median(steps), 0
	stamp, anchor := s.Times[0], 0
	s.Times[0] = 0
	spread := func(to int, span float64) {
		for i := anchor + 1; i <= to; i++ {
			next := s.Times[anchor] + span*float64(i-anchor)/float64(to-anchor)
			s.Times[i] = max(next, math.Nextafter(s.Times[i-1], math.Inf(1)))
		}
	}
	for i := 1; i < s.count; i++ {
		own, rows := s.Times[i], float64(i-anchor)
		if math.IsNaN(own) || own == stamp || i+1 < s.count && isStray(stamp, own, s.Times[i+1]) {
			guessed++
			continue
		}
		span := stamps.step(stamp, own, pace*rows)
		if span <= 0 && len(s.Gaps) <= mostGaps(s.count) {
			s.Gaps = append(s.Gaps, Gap{i, span - pace*rows})
		}
		if !(span > 0) {
			span = pace * rows
		}
		spread(i, span)
		stamp, anchor, pace = own, i, span/rows
	}
	if anchor < s.count-1 {
		spread(s.count-1, pace*float64(s.count-1-anchor))
	}
	if guessed > 0 {
		s.warnf("%d time stamps are missing, repeated or out of order: those samples are spread evenly between their neighbours", guessed)
	}
	s.findPauses()
}

// isStray knows a stamp that lies outside two neighbours which are in order.
func isStray(before, own, after float64) bool {
	return before < after && (own < before || own > after) && after-before < math.Abs(own-before)/2
}

// findPauses adds a gap for each step that is far longer than those around it.
func (s *samples) findPauses() {
	const longer = 3.5
	for i := 2; i+1 < s.count && len(s.Gaps) <= mostGaps(s.count); i++ {
		if t := s.Times[i-2 : i+2]; t[2]-t[1] > longer*max(t[1]-t[0], t[3]-t[2]) {
			s.Gaps = append(s.Gaps, Gap{Sample: i})
		}
	}
	slices.SortStableFunc(s.Gaps, func(a, b Gap) int { return a.Sample - b.Sample })
	s.Gaps = slices.CompactFunc(s.Gaps, func(a, b Gap) bool { return a.Sample == b.Sample })
}

func (g Gap) describe() string {
	if g.Hidden == 0 {
		return ""
	}
	return fmt.Sprintf(", where the time stamps jump by %.6g s that the time axis leaves out", g.Hidden)
}
