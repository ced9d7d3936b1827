package measure

import (
	"math"
	"math/cmplx"
)

// Reading is what blocks see of a channel. All of it is 0 while it is not Valid.
type Reading struct {
	// Valid is false while the filter fills, at the start and after a sample was missing.
	Valid bool
	// Phasors are RMS. At nominal frequency they stand still, and a cosine that peaks at time 0 has angle 0.
	Phasors    [3]complex128
	Magnitudes [3]float64
	Frequency
}

// Channel measures one or three phases. It allocates nothing once it is made.
type Channel struct {
	Reading
	Phases int

	filter *Filter
	// windows holds each sample twice, a window apart, so that the last window always lies in one piece.
	windows [3][]float64
	next    int
	filled  int
	tracker tracker
}

// NewChannel makes a channel whose filter is empty.
func NewChannel(filter *Filter, phases int) *Channel {
	c := &Channel{Phases: phases, filter: filter, tracker: newTracker(filter)}
	for phase := range phases {
		c.windows[phase] = make([]float64, 2*filter.Window())
	}
	return c
}

// Add takes sample number count of each phase. One that is not a finite number is missing.
func (c *Channel) Add(count int64, samples [3]float32) {
	f, window := c.filter, c.filter.Window()
	c.filled = min(c.filled+1, window)
	for phase, sample := range samples[:c.Phases] {
		if math.IsNaN(float64(sample)) || math.IsInf(float64(sample), 0) {
			c.filled = 0
		}
		c.windows[phase][c.next], c.windows[phase][c.next+window] = float64(sample), float64(sample)
	}
	c.next = (c.next + 1) % window
	if c.filled < window {
		c.Reading, c.tracker.tracked = Reading{}, 0
		return
	}
	reference := cmplx.Conj(f.turns[count%int64(f.PerCycle)])
	before := c.Phasors
	for phase := range c.Phases {
		var re, im float64
		for i, sample := range c.windows[phase][c.next : c.next+window] {
			re, im = re+sample*real(f.taps[i]), im+sample*imag(f.taps[i])
		}
		phasor := complex(re, im) * reference
		c.Phasors[phase], c.Magnitudes[phase] = phasor, math.Sqrt(re*re+im*im)
	}
	c.Valid, c.Frequency = true, c.tracker.add(f, c.turnSince(before))
}

// turnSince gives the mean angle by which the live phases have turned, or NaN where none is live.
// The phases count equally: a weight that rippled with the angle would bias the frequency.
func (c *Channel) turnSince(before [3]complex128) float64 {
	var sum, count float64
	least := c.Highest() / 2
	for phase := range c.Phases {
		if c.Magnitudes[phase] > least && before[phase] != 0 {
			sum, count = sum+cmplx.Phase(c.Phasors[phase]*cmplx.Conj(before[phase])), count+1
		}
	}
	return sum / count
}

// Continue makes the channel go on from where another with the same filter and phases stands.
func (c *Channel) Continue(from *Channel) {
	c.Reading, c.next, c.filled = from.Reading, from.next, from.filled
	for phase := range c.windows {
		copy(c.windows[phase], from.windows[phase])
	}
	c.tracker.continueFrom(&from.tracker)
}

// Highest gives the magnitude of the highest phase.
func (c *Channel) Highest() float64 { return max(c.Magnitudes[0], c.Magnitudes[1], c.Magnitudes[2]) }

// Slip gives the turns a second that the phasors make, while the frequency is Steady.
func (c *Channel) Slip() float64 { return c.Hertz - float64(c.filter.Nominal) }

// Sequences gives the positive, negative and zero sequence components of three phasors.
func Sequences(p [3]complex128) (positive, negative, zero complex128) {
	const a = complex(-0.5, 0.8660254037844386)
	return (p[0] + a*p[1] + a*a*p[2]) / 3, (p[0] + a*a*p[1] + a*p[2]) / 3, (p[0] + p[1] + p[2]) / 3
}

// Degrees gives the angle of a phasor, from -180 to 180.
func Degrees(phasor complex128) float64 { return cmplx.Phase(phasor) * 180 / math.Pi }
