package sim

import (
	"math"
	"slices"
)

const (
	// A kernel reaches this many steps to each side: fewer where they are long, so that a fault casts no
	// long shadow before itself.
	mostSteps, fewestSteps = 6, 4
	longestReach           = 0.01
	// mostGain bounds the sum of the weights' sizes. Above it there are too few samples to trust.
	mostGain = 5
)

// window is the samples from which the value at an instant is taken. The cut-off is half of 1/step.
type window struct {
	instant, step float64
	from, to      int
}

// kernel is a windowed sinc, centred on the instant so that nothing is delayed. Its weights are corrected so
// that a constant and the line frequency pass exactly, also where it is cut short or the steps are uneven.
type kernel struct {
	times []float64
	hertz float64

	window
	weights, basis, plain []float64
}

func (k *kernel) apply(w window, values []float32) (sum float64) {
	k.weigh(w)
	for i, weight := range k.weights {
		sum += weight * float64(values[w.from+i])
	}
	return sum
}

func reach(step float64) float64 { return min(mostSteps*step, max(longestReach, fewestSteps*step)) }

// weigh makes the weights for a window, unless it has them already.
func (k *kernel) weigh(w window) {
	if w == k.window && k.weights != nil {
		return
	}
	k.window, k.weights = w, k.weights[:0]
	instant, step, from, to := w.instant, w.step, w.from, w.to
	for i := from; i <= to; i++ {
		offset := k.times[i] - instant
		weight := 0.0
		if edge := offset / reach(step); math.Abs(edge) < 1 {
			cos := math.Cos(math.Pi * edge)
			blackman := 0.34 + 0.5*cos + 0.16*cos*cos
			before, after := max(i-1, from), min(i+1, to)
			weight = blackman * (k.times[after] - k.times[before]) / float64(after-before) / step
			if x := math.Pi * offset / step; x != 0 {
				weight *= math.Sin(x) / x
			}
		}
		k.weights = append(k.weights, weight)
	}
	// A slow source has its line frequency near the cut-off, where the gain must be made flat too.
	const exactTerms, flatTerms, slowPerCycle = 3, 5, 10
	k.plain = append(k.plain[:0], k.weights...)
	if step*k.hertz*slowPerCycle > 1 && k.correct(flatTerms) {
		return
	}
	if copy(k.weights, k.plain); !k.correct(exactTerms) {
		k.weights[0] = math.NaN()
	}
}

// correct makes the least change to the weights by which the first terms of 1, cos, sin, t·cos and t·sin come out right.
func (k *kernel) correct(terms int) bool {
	count := len(k.weights)
	if count < terms {
		return false
	}
	k.basis = slices.Grow(k.basis[:0], terms*count)[:terms*count]
	for i := range count {
		angle := 2 * math.Pi * k.hertz * (k.times[k.from+i] - k.instant)
		sin, cos := math.Sincos(angle)
		for term, value := range []float64{1, cos, sin, angle * cos, angle * sin}[:terms] {
			k.basis[term*count+i] = value
		}
	}
	wanted := [...]float64{1, 1, 0, 0, 0}
	// Each term is made orthogonal to those before it, so that meeting it leaves them met.
	for term := range terms {
		row := k.basis[term*count:][:count]
		length := dot(row, row)
		addScaled(k.weights, row, (wanted[term]-dot(k.weights, row))/length)
		for later := term + 1; later < terms; later++ {
			other := k.basis[later*count:][:count]
			share := dot(other, row) / length
			addScaled(other, row, -share)
			wanted[later] -= share * wanted[term]
		}
	}
	gain := 0.0
	for _, weight := range k.weights {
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
