package sim

import (
	"math"
	"slices"
	"sort"

	"baylogic/internal/comtrade"
)

const (
	fewestPerCycle = 3.5
	// newRate is the ratio of two steps above which they belong to different rates.
	newRate = 1.25
)

var missing = float32(math.NaN())

// resampler gives a record's waveforms at the instants of scans, filtered to half the slower of the two rates.
// Times are in seconds.
type resampler struct {
	times             []float64
	gaps              []comtrade.Gap
	scan, hertz, skew float64
	// inner serves the values a cycle away from an edge.
	main, inner kernel
}

func newResampler(record *comtrade.Record, scan, hertz, skew float64) *resampler {
	blank := kernel{times: record.Times, hertz: hertz}
	return &resampler{record.Times, record.Gaps, scan, hertz, skew, blank, blank}
}

func (r *resampler) step(i int) float64 { return r.times[i] - r.times[i-1] }

func (r *resampler) tooSlow(i int) bool { return r.step(i)*r.hertz*fewestPerCycle > 1 }

// after gives the end of the step in which the instant lies.
func (r *resampler) after(instant float64) int {
	return max(min(sort.SearchFloat64s(r.times, instant-sameInstant), len(r.times)-1), 1)
}

// joined says whether the waveform goes on unbroken from the sample before i to i.
func (r *resampler) joined(values []float32, i int) bool {
	if i < 1 || i >= len(values) || math.IsNaN(float64(values[i]+values[i-1])) || r.tooSlow(i) {
		return false
	}
	_, gap := slices.BinarySearchFunc(r.gaps, i, func(gap comtrade.Gap, i int) int { return gap.Sample - i })
	return !gap
}

func (r *resampler) unbroken(values []float32, from, to float64) bool {
	for i, last := r.after(min(from, to)), r.after(max(from, to)); i <= last; i++ {
		if !r.joined(values, i) {
			return false
		}
	}
	return true
}

// at gives the value for a scan, or NaN if the record has none there.
func (r *resampler) at(values []float32, now float64) float32 {
	instant := now - r.skew
	// Each break must cost a scan, also one that falls between two: a scan answers for the time since the last.
	if now > r.times[len(r.times)-1]+sameInstant || !r.unbroken(values, instant-r.scan+2*sameInstant, instant) {
		return missing
	}
	after := r.after(instant)
	for _, i := range []int{after - 1, after} {
		if math.Abs(r.times[i]-instant) <= sameInstant && r.step(after) >= r.scan-2*sameInstant {
			return values[i]
		}
	}
	w, cutBefore, cutAfter := r.window(values, instant, r.scan, newRate)
	if cutBefore != cutAfter {
		shift := 1 / r.hertz
		if cutAfter {
			shift = -shift
		}
		if value := r.atEdge(values, w, shift); !math.IsNaN(value) {
			return float32(value)
		}
	}
	if cutBefore || cutAfter {
		w, _, _ = r.window(values, instant, r.scan, math.Inf(1))
	}
	return float32(r.main.apply(w, values))
}

// window spreads from the instant as far as the kernel reaches, or to a break, or to a step that differs by the ratio.
func (r *resampler) window(values []float32, instant, leastStep, ratio float64) (w window, cutBefore, cutAfter bool) {
	after := r.after(instant)
	own := r.step(after)
	w = window{instant, max(own, leastStep), after - 1, after}
	takes := func(i int) bool {
		if !r.joined(values, i) || r.step(i) > own*ratio || own > r.step(i)*ratio {
			return false
		}
		w.step = max(w.step, r.step(i))
		return true
	}
	for grown := true; grown; {
		grown = false
		if cutBefore = instant-r.times[w.from] < reach(w.step); cutBefore && takes(w.from) {
			w.from, grown = w.from-1, true
		}
		if cutAfter = r.times[w.to]-instant < reach(w.step); cutAfter && takes(w.to+1) {
			w.to, grown = w.to+1, true
		}
	}
	return w, cutBefore, cutAfter
}

// atEdge gives the value where the window is cut short on one side, or NaN if the run of samples is too short.
// A cut kernel would let harmonics through as a transient. So the value is taken a cycle further in, and the cut
// kernel only adds how the two cycles differ, which in a steady state is not at all.
func (r *resampler) atEdge(values []float32, w window, shift float64) float64 {
	first, last := r.times[w.from]+shift, r.times[w.to]+shift
	if first < 0 || last > r.times[len(r.times)-1] || !r.unbroken(values, min(first, w.instant), max(last, w.instant)) {
		return math.NaN()
	}
	inside := func(instant, leastStep float64) float64 {
		whole, _, _ := r.window(values, instant+shift, leastStep, math.Inf(1))
		return r.inner.apply(whole, values)
	}
	r.main.weigh(w)
	sum := inside(w.instant, r.scan)
	for i, weight := range r.main.weights {
		sum += weight * (float64(values[w.from+i]) - inside(r.times[w.from+i], 0))
	}
	return sum
}
