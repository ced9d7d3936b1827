package measure

import (
	"fmt"
	"math"
	"testing"
)

const (
	rate   = 1200
	degree = math.Pi / 180
)

// wave gives a phase's value at a time in seconds.
type wave func(seconds float64, phase int) float64

// sine has 1 RMS, with that much each of the 3rd and 5th harmonics.
func sine(hertz, angle, harmonics float64) wave {
	return func(seconds float64, phase int) float64 {
		x := 2*math.Pi*hertz*seconds + angle - float64(phase)*120*degree
		return math.Sqrt2 * (math.Cos(x) + harmonics*(math.Cos(3*x+1+angle)+math.Cos(5*x+2)))
	}
}

func atBothFrequencies(t *testing.T, test func(t *testing.T, f *Filter, nominal float64)) {
	for _, nominal := range []int{50, 60} {
		f, err := NewFilter(rate, nominal)
		if err != nil {
			t.Fatal(err)
		}
		t.Run(fmt.Sprint(nominal), func(t *testing.T) { test(t, f, float64(nominal)) })
	}
}

// observe feeds the wave up to the end, and gives the largest error that it sees from the start on.
func observe(f *Filter, phases int, w wave, start, end float64, errorOf func(c *Channel, seconds float64) float64) (worst float64) {
	c := NewChannel(f, phases)
	for k := int64(0); float64(k) < end*rate; k++ {
		seconds := float64(k) / rate
		c.Add(k, [3]float32{float32(w(seconds, 0)), float32(w(seconds, 1)), float32(w(seconds, 2))})
		if seconds >= start {
			worst = max(worst, errorOf(c, seconds))
		}
	}
	return worst
}

func within(t *testing.T, what string, worst, limit float64) {
	t.Helper()
	t.Logf("%s: %.2g", what, worst)
	if !(worst <= limit) {
		t.Errorf("%s is out by %g, and the limit is %g", what, worst, limit)
	}
}

func TestMagnitudeAndAngle(t *testing.T) {
	atBothFrequencies(t, func(t *testing.T, f *Filter, nominal float64) {
		magnitude := func(c *Channel, _ float64) float64 { return math.Abs(c.Magnitudes[0] - 1) }
		between := func(c *Channel, _ float64) float64 { return math.Abs(Degrees(c.Phasors[0]/c.Phasors[1]) - 120) }
		var steady, absolute, off, offWithHarmonics, apart float64
		for angle := -170.0; angle < 180; angle += 20 {
			w := sine(nominal, angle*degree, 0.1)
			steady = max(steady, observe(f, 1, w, 0.03, 0.1, magnitude))
			absolute = max(absolute, observe(f, 1, w, 0.03, 0.1, func(c *Channel, _ float64) float64 { return math.Abs(Degrees(c.Phasors[0]) - angle) }))
			for _, hertz := range []float64{nominal - 2, nominal - 1, nominal + 2} {
				off = max(off, observe(f, 1, sine(hertz, angle*degree, 0), 0.03, 0.5, magnitude))
				offWithHarmonics = max(offWithHarmonics, observe(f, 1, sine(hertz, angle*degree, 0.1), 0.03, 0.5, magnitude))
				apart = max(apart, observe(f, 3, sine(hertz, angle*degree, 0), 0.03, 0.5, between))
			}
		}
		within(t, "magnitude with harmonics", steady, 1e-5)
		within(t, "angle", absolute, 1e-3)
		within(t, "magnitude 2 Hz off", off, 0.007)
		within(t, "magnitude 2 Hz off with harmonics", offWithHarmonics, 0.02)
		within(t, "angle between phases 2 Hz off", apart, 0.5)
	})
}

func TestOverreachOnAnOffsetFault(t *testing.T) {
	atBothFrequencies(t, func(t *testing.T, f *Filter, nominal float64) {
		var worst float64
		for _, ratio := range []float64{0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30, 40} {
			for angle := 0.0; angle < 180; angle += 10 {
				for _, load := range []float64{0, 0.2} {
					before, after := sine(nominal, (angle+60)*degree, 0), sine(nominal, angle*degree, 0)
					fault := func(seconds float64, _ int) float64 {
						if seconds < 0.1 {
							return load * before(seconds, 0)
						}
						return after(seconds, 0) + (load*before(0.1, 0)-after(0.1, 0))*math.Exp(-(seconds-0.1)*2*math.Pi*nominal/ratio)
					}
					worst = max(worst, observe(f, 1, fault, 0, 0.25, func(c *Channel, _ float64) float64 { return c.Magnitudes[0] - 1 }))
				}
			}
		}
		within(t, "overreach", worst, 0.04)
	})
}

func TestFrequency(t *testing.T) {
	atBothFrequencies(t, func(t *testing.T, f *Filter, nominal float64) {
		var steady, ramp float64
		for _, phases := range []int{1, 3} {
			for hertz := nominal - 5; hertz <= nominal+5; hertz += 0.25 {
				steady = max(steady, observe(f, phases, sine(hertz, 1, 0.1), 0.15, 0.5, func(c *Channel, _ float64) float64 { return math.Abs(c.Hertz - hertz) }))
			}
			falling := func(seconds float64, phase int) float64 { return sine(nominal-seconds, 0, 0)(seconds, phase) }
			ramp = max(ramp, observe(f, phases, falling, 0.2, 2, func(c *Channel, _ float64) float64 { return math.Abs(c.Rate + 2) }))
		}
		within(t, "frequency with harmonics", steady, 0.005)
		within(t, "rate on a fall of 2 Hz/s", ramp, 0.05)
	})
}

func TestAFaultIsNotTakenForAChangeOfFrequency(t *testing.T) {
	atBothFrequencies(t, func(t *testing.T, f *Filter, nominal float64) {
		var worst float64
		for _, jump := range []float64{0, 1, 2, 3, 5, 10, 30, 90, 180} {
			for _, dip := range []float64{1, 0.9, 0.5, 0.1, 0} {
				for _, phases := range []int{1, 3} {
					w := func(seconds float64, phase int) float64 {
						if seconds < 0.2 {
							return sine(nominal, 1, 0)(seconds, phase)
						}
						return dip * sine(nominal, 1+jump*degree, 0)(seconds, phase)
					}
					worst = max(worst, observe(f, phases, w, 0, 0.4, func(c *Channel, _ float64) float64 {
						if !c.Steady {
							return 0
						}
						return math.Abs(c.Hertz - nominal)
					}))
				}
			}
		}
		within(t, "frequency while it counts as steady", worst, 0.2)
	})
}

func TestAMissingSampleEmptiesTheFilter(t *testing.T) {
	f, _ := NewFilter(rate, 50)
	c, w := NewChannel(f, 3), sine(50, 0, 0)
	// A count as after thirty years shows that the reference does not drift either.
	const first = rate * 86400 * 365 * 30
	for k := range int64(200) {
		samples := [3]float32{float32(w(float64(k)/rate, 0)), 0, 0}
		if k == 100 {
			samples[2] = float32(math.NaN())
		}
		c.Add(first+k, samples)
		valid := k >= 35 && k < 100 || k >= 136
		if c.Valid != valid || !valid && c.Reading != (Reading{}) || valid && math.Abs(real(c.Phasors[0])-1) > 1e-6 {
			t.Fatalf("sample %d: %+v", k, c.Reading)
		}
	}
}

func BenchmarkThreePhases(b *testing.B) {
	f, _ := NewFilter(rate, 50)
	c := NewChannel(f, 3)
	for k := int64(0); b.Loop(); k++ {
		turn := f.turns[k%24]
		c.Add(k, [3]float32{float32(real(turn)), float32(imag(turn)), 0})
	}
}
