package measure

import "math"

const (
	// widestDeviation is how far from nominal a frequency is measured, as a fraction of it.
	widestDeviation = 0.25
	// largestStep is the change in Hz from one cycle to the next, 10 Hz/s at 50 Hz, above which the cause is
	// taken to be a jump of phase: a fault or a switching.
	largestStep = 0.2
	// wholeTurn is the unit of the running angle. Being an integer, that angle wraps and never loses precision.
	wholeTurn = 1 << 40
)

// Frequency is 0 unless it is Steady.
type Frequency struct {
	Steady bool
	// Hertz is the mean over three cycles. Rate is in Hz/s, and follows two cycles after Hertz is steady.
	Hertz, Rate float64
}

// tracker measures how fast the phasors turn. Harmonics put a ripple on their angle, so it smooths the
// angle over a cycle, and then takes its change over whole periods of the signal itself.
type tracker struct {
	// The rings are of one length, and at is the newest place in each. A sum is that of the last cycle of angles.
	angles, sums []int64
	estimates    []float64
	at           int
	// period is in samples. tracked counts the angles in a row, and calm the estimates since a disturbance.
	period        float64
	tracked, calm int
}

func newTracker(f *Filter) tracker {
	length := 4 * f.PerCycle
	return tracker{angles: make([]int64, length), sums: make([]int64, length), estimates: make([]float64, length)}
}

func (t *tracker) continueFrom(from *tracker) {
	copy(t.angles, from.angles)
	copy(t.sums, from.sums)
	copy(t.estimates, from.estimates)
	t.at, t.period, t.tracked, t.calm = from.at, from.period, from.tracked, from.calm
}

func (t *tracker) back(samples int) int {
	if samples > t.at {
		return t.at - samples + len(t.angles)
	}
	return t.at - samples
}

// add takes the radians by which the phasors have turned since the sample before, or NaN.
func (t *tracker) add(f *Filter, turn float64) Frequency {
	if math.IsNaN(turn) {
		t.tracked = 0
		return Frequency{}
	}
	if t.tracked == 0 {
		t.period = float64(f.PerCycle)
	}
	angle := t.angles[t.at] + int64(turn/(2*math.Pi)*wholeTurn)
	sum := t.sums[t.at] + angle - t.angles[t.back(f.PerCycle-1)]
	t.at = (t.at + 1) % len(t.angles)
	t.angles[t.at], t.sums[t.at] = angle, sum
	if t.tracked = min(t.tracked+1, len(t.angles)); float64(t.tracked-f.PerCycle) < 2*t.period+1 {
		t.calm = 0
		return Frequency{}
	}

	nominal := float64(f.Nominal)
	hertz, lastPeriod := nominal*(1+t.turning(2*t.period)), nominal*(1+t.turning(t.period))
	t.estimates[t.at], t.calm = hertz, min(t.calm+1, len(t.estimates))
	inRange := math.Abs(hertz-nominal) <= widestDeviation*nominal
	if inRange {
		t.period = f.rate() / hertz
	}
	if !inRange || 2*math.Abs(lastPeriod-hertz) > largestStep {
		t.calm = 0
	}
	// Halfway through a jump the two periods agree, so they must go on agreeing for a while.
	if t.calm < f.PerCycle {
		return Frequency{}
	}
	result := Frequency{Steady: true, Hertz: hertz}
	if t.calm >= 3*f.PerCycle {
		result.Rate = (hertz - t.estimates[t.back(2*f.PerCycle)]) * nominal / 2
	}
	return result
}

// turning gives the turns in a nominal cycle, over a span that need not be whole samples.
func (t *tracker) turning(span float64) float64 {
	whole, fraction := math.Modf(span)
	newer, older := t.sums[t.back(int(whole))], t.sums[t.back(int(whole)+1)]
	return (float64(t.sums[t.at]-newer) + fraction*float64(newer-older)) / wholeTurn / span
}
