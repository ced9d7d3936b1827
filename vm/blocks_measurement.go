package vm

import (
	"math/cmplx"

	"baylogic/internal/measure"
)

func init() {
	functionBlocks["MPHASE"] = stepped(1, 0, measurePhases)
	functionBlocks["MFREQ"] = stepped(1, 0, measureFrequency)
}

func measurePhases(c blockCall) {
	const magnitudes, angles, positive, negative, zero = 0, 3, 6, 7, 8
	in := c.analog(0)
	for phase, phasor := range in.Phasors {
		c.putReal(magnitudes+phase, in.Magnitudes[phase])
		// A dead phase may be a minus zero, whose angle is 180°.
		if phasor == 0 {
			phasor = 1
		}
		c.putReal(angles+phase, measure.Degrees(phasor))
	}
	var p, n, z complex128
	if in.Phases == 3 {
		p, n, z = measure.Sequences(in.Phasors)
	}
	c.putReal(positive, cmplx.Abs(p))
	c.putReal(negative, cmplx.Abs(n))
	c.putReal(zero, cmplx.Abs(z))
}

func measureFrequency(c blockCall) {
	const hertz, rate, valid = 0, 1, 2
	v := c.analog(0)
	c.putReal(hertz, v.Hertz)
	c.putReal(rate, v.Rate)
	c.put(valid, v.Steady)
}
