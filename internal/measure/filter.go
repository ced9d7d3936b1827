// Package measure turns the samples of an analog channel into phasors and a frequency.
package measure

import (
	"fmt"
	"math"
	"math/cmplx"
)

const (
	fewestPerCycle, mostPerCycle = 20, 256
	// offsetRatio is the X/R of the decaying offset that the filter removes exactly. Others leave under 4 %.
	offsetRatio = 10
)

// Filter gives the fundamental of the last cycle and a half of samples.
//
// It is a full-cycle Fourier filter, which removes every harmonic at nominal frequency, whose results over
// half a cycle are blended. Alone, the Fourier filter overreaches by 16 % on an offset fault and ripples off
// nominal; the blend removes both. Every phasor is summed afresh from the samples, so nothing can drift.
type Filter struct {
	Nominal, PerCycle int
	// taps are in the order of the samples, oldest first.
	taps []complex128
	// turns holds the reference phasor of each sample in a cycle.
	turns []complex128
}

// NewFilter makes the filter for a number of samples a second and a nominal frequency.
func NewFilter(rate float64, nominal int) (*Filter, error) {
	perCycle := 2 * int(math.Round(rate/float64(nominal)/2))
	if math.Abs(float64(perCycle*nominal)-rate) > 1e-6 || perCycle < fewestPerCycle || perCycle > mostPerCycle {
		return nil, fmt.Errorf("measurement needs an even number of scans in a cycle, from %d to %d, and %.6g a second at %d Hz is none", fewestPerCycle, mostPerCycle, rate, nominal)
	}
	f := &Filter{Nominal: nominal, PerCycle: perCycle, taps: make([]complex128, perCycle*3/2)}
	step := 2 * math.Pi / float64(perCycle)
	for k := range perCycle {
		f.turns = append(f.turns, cmplx.Rect(1, step*float64(k)))
	}
	for delay, weight := range blend(perCycle/2+1, step) {
		for age := delay; age < delay+perCycle; age++ {
			f.taps[len(f.taps)-1-age] += weight * f.turns[age%perCycle] * complex(math.Sqrt2/float64(perCycle), 0)
		}
	}
	return f, nil
}

// Window is the number of samples that fill the filter.
func (f *Filter) Window() int { return len(f.taps) }

func (f *Filter) rate() float64 { return float64(f.Nominal * f.PerCycle) }

// condition asks that the weights, multiplied by row and summed, give want.
type condition struct {
	row  []complex128
	want complex128
}

// blend gives the smallest weights, and so the least noise, that meet the conditions.
func blend(count int, step float64) []complex128 {
	over := func(term func(delay float64) complex128, want complex128) condition {
		c := condition{make([]complex128, count), want}
		for delay := range c.row {
			c.row[delay] = term(float64(delay))
		}
		return c
	}
	// response is that to a harmonic which dies away at decay for each radian of the fundamental.
	response := func(harmonic, decay float64, want complex128) condition {
		return over(func(delay float64) complex128 { return cmplx.Exp(complex(decay*step*delay, (1-harmonic)*step*delay)) }, want)
	}
	conditions := []condition{
		response(1, 0, 1),
		// The gain is flat around nominal.
		over(func(delay float64) complex128 { return complex(delay-float64(count-1)/2, 0) }, 0),
		response(0, 1.0/offsetRatio, 0),
	}
	// These are zeros of the Fourier filter already. Doubled, they also hold off nominal.
	for _, harmonic := range []float64{-1, 3, -3, 5, -5} {
		conditions = append(conditions, response(harmonic, 0, 0))
	}
	return smallestSolution(conditions)
}

// smallestSolution makes the rows orthogonal, one after the other, and adds up what each then asks for.
func smallestSolution(conditions []condition) []complex128 {
	dot := func(a, b []complex128) (sum complex128) {
		for i := range a {
			sum += a[i] * cmplx.Conj(b[i])
		}
		return sum
	}
	weights := make([]complex128, len(conditions[0].row))
	for i, c := range conditions {
		length := dot(c.row, c.row)
		for k := range weights {
			weights[k] += c.want / length * cmplx.Conj(c.row[k])
		}
		for j := i + 1; j < len(conditions); j++ {
			later := &conditions[j]
			share := dot(later.row, c.row) / length
			later.want -= share * c.want
			for k := range later.row {
				later.row[k] -= share * c.row[k]
			}
		}
	}
	return weights
}
