package sim

import (
	"math"
	"slices"
	"sort"

	"baylogic/internal/comtrade"
)

const (
	// The kernel reaches this many steps of the slower side to each side: fewer where they are long, so that
	// a fault casts no long shadow before itself.
	mostSteps, fewestSteps = 6, 4
	longestReach           = 0.01
	fewestPerCycle         = 3.5
	// mostGain bounds the sum of the weights' sizes. Above it there are too few samples to trust.
	mostGain = 5
)

var missing = float32(math.NaN())

// resampler gives a record's waveforms at the instants of scans. Times are in seconds.
//
// Its kernel is a windowed sinc, centred on the instant so that nothing is delayed, and cut off at half the slower
// of the two rates. The weights are then corrected so that a constant and the line frequency pass exactly. That
// also holds where the kernel is cut short or the steps are uneven, so edges and changes of rate leave no transient.
type resampler struct {
	times             []float64
	gaps              []comtrade.Gap
	scan, hertz, skew float64

	// weights are those of the samples from first on, for the instant.
	weights        []float64
	first          int
	instant        float64
	basis, scratch []float64
}

func newResampler(record *comtrade.Record, scan, hertz, skew float64) *resampler {
	return &resampler{times: record.Times, gaps: record.Gaps, scan: scan, hertz: hertz, skew: skew, instant: math.NaN()}
}

func (r *resampler) step(i int) float64 { return r.times[i] - r.times[i-1] }

func (r *resampler) tooSlow(i int) bool { return r.step(i)*r.hertz*fewestPerCycle > 1 }

// joined says whether the waveform goes on unbroken from the sample before i to i.
func (r *resampler) joined(values []float32, i int) bool {
	if i < 1 || i >= len(values) || math.IsNaN(float64(values[i]+values[i-1])) || r.tooSlow(i) {
		return false
	}
	_, gap := slices.BinarySearchFunc(r.gaps, i, func(gap comtrade.Gap, i int) int { return gap.Sample - i })
	return !gap
}

// at gives the value for a scan, or NaN if the record has none there.
func (r *resampler) at(values []float32, now float64) float32 {
	last := len(r.times) - 1
	if now > r.times[last]+sameInstant || last == 0 {
		return missing
	}
	instant := now - r.skew
	after := min(sort.SearchFloat64s(r.times, instant-sameInstant), last)
	exact := math.Abs(r.times[after]-instant) <= sameInstant

	// Each break must cost a scan, also one that falls between two: a scan answers for the time since the last.
	since := max(min(sort.SearchFloat64s(r.times, instant-r.scan+sameInstant), after), 1)
	step := 0.0
	for i := since; i <= max(after, 1); i++ {
		if !r.joined(values, i) {
			return missing
		}
		step = max(step, r.step(i))
	}
	if exact && step >= r.scan-2*sameInstant {
		return values[after]
	}
	from, to := max(after-1, 0), max(after, 1)
	step = max(step, r.scan)
	for grown := true; grown; {
		grown = false
		if instant-r.times[from] < reach(step) && r.joined(values, from) {
			step, from, grown = max(step, r.step(from)), from-1, true
		}
		if r.times[to]-instant < reach(step) && r.joined(values, to+1) {
			step, to, grown = max(step, r.step(to+1)), to+1, true
		}
	}
	if instant != r.instant || from != r.first || to-from+1 != len(r.weights) {
		r.weigh(instant, step, from, to)
	}
	sum := 0.0
	for i, weight := range r.weights {
		sum += weight * float64(values[from+i])
	}
	return float32(sum)
}

func reach(step float64) float64 { return min(mostSteps*step, max(longestReach, fewestSteps*step)) }

func (r *resampler) weigh(instant, step float64, from, to int) {
	r.instant, r.first, r.weights = instant, from, r.weights[:0]
	for i := from; i <= to; i++ {
		offset := r.times[i] - instant
		weight := 0.0
		if edge := offset / reach(step); math.Abs(edge) < 1 {
			cos := math.Cos(math.Pi * edge)
			blackman := 0.34 + 0.5*cos + 0.16*cos*cos
			before, after := max(i-1, from), min(i+1, to)
			weight = blackman * (r.times[after] - r.times[before]) / float64(after-before) / step
			if x := math.Pi * offset / step; x != 0 {
				weight *= math.Sin(x) / x
			}
		}
		r.weights = append(r.weights, weight)
	}
	// A slow source has its line frequency near the cut-off, where the gain must be made flat too.
	const exactTerms, flatTerms, slowPerCycle = 3, 5, 10
	plain := append(r.scratch[:0], r.weights...)
	r.scratch = plain
	if step*r.hertz*slowPerCycle > 1 && r.correct(flatTerms) {
		return
	}
	if copy(r.weights, plain); !r.correct(exactTerms) {
		r.weights[0] = math.NaN()
	}
}

// correct makes the least change to the weights by which the first terms of 1, cos, sin, t·cos and t·sin come out right.
func (r *resampler) correct(terms int) bool {
	count := len(r.weights)
	if count < terms {
		return false
	}
	r.basis = slices.Grow(r.basis[:0], terms*count)[:terms*count]
	for i := range count {
		angle := 2 * math.Pi * r.hertz * (r.times[r.first+i] - r.instant)
		sin, cos := math.Sincos(angle)
		for term, value := range []float64{1, cos, sin, angle * cos, angle * sin}[:terms] {
			r.basis[term*count+i] = value
		}
	}
	wanted := [...]float64{1, 1, 0, 0, 0}
	// Each term is made orthogonal to those before it, so that meeting it leaves them met.
	for term := range terms {
		row := r.basis[term*count:][:count]
		length := dot(row, row)
		addScaled(r.weights, row, (wanted[term]-dot(r.weights, row))/length)
		for later := term + 1; later < terms; later++ {
			other := r.basis[later*count:][:count]
			share := dot(other, row) / length
			addScaled(other, row, -share)
			wanted[later] -= share * wanted[term]
		}
	}
	gain := 0.0
	for _, weight := range r.weights {
		gain += math.Abs(weight)
	}
	return gain <= mostGain
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

func addScaled(to, row []float64, factor float64) {
	for i := range to {
		to[i] += factor * row[i]
	}
}
