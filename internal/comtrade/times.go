package comtrade

import (
	"math"
	"slices"
)

// makeTimes turns the time stamps that Times holds into the time axis.
func (s *samples) makeTimes() {
	s.mendCounts()
	if s.count != s.declared {
		s.warnf("the configuration declares %d samples, and the data has %d", s.declared, s.count)
	}
	s.fitRates()
	stamps := newStamps(s.Times, s.stampUnit)
	switch {
	case s.count < 2:
		clear(s.Times)
	case stamps.usable && (s.stampsRule || s.Rates == nil):
		s.Rates = nil
		s.timesFromStamps(stamps)
	case s.Rates != nil:
		if s.stampsRule {
			s.warnf("the configuration says to use the time stamps, which are missing or do not rise: its rate is used")
		}
		s.timesFromRates(stamps)
	default:
		s.warnf("the record has neither a sample rate nor usable time stamps: samples are shown a millisecond apart, and it cannot be replayed")
		s.SetRate(1000, s.count)
		s.Rates, s.Untimed = nil, true
	}
	if len(s.Gaps) > 0 {
		s.warnf("the record is not continuous: it has gaps (%d), the first before row %d, at %.3f ms%s", len(s.Gaps), s.Gaps[0].Sample+1, s.Times[s.Gaps[0].Sample]*1e3, s.Gaps[0].describe())
	}
}

// mendCounts knows rate lines that count their own samples, where they should give the last one's number.
func (s *samples) mendCounts() {
	sum := 0
	for _, rate := range s.Rates {
		sum += min(rate.End, maxSamples)
	}
	if sum != s.count || sum <= s.declared {
		return
	}
	s.warnf("the rate lines count their own samples, and do not give the number of the last: they are read so")
	s.declared = 0
	for i := range s.Rates {
		s.declared += s.Rates[i].End
		s.Rates[i].End = s.declared
	}
}

// fitRates leaves the rates that have samples, ending with the data, or none if one of them is 0.
func (s *samples) fitRates() {
	var fitted []Rate
	done := 0
	for i, rate := range s.Rates {
		if rate.End > 0 && rate.End < done {
			s.warnf("sample rate %d ends before the one above it, and is left out", i+1)
		}
		if rate.End = min(rate.End, s.count); rate.End > done || len(s.Rates) == 1 {
			fitted, done = append(fitted, rate), rate.End
		}
	}
	if s.Rates = nil; len(fitted) > 0 && !slices.ContainsFunc(fitted, func(r Rate) bool { return r.Hertz == 0 }) {
		fitted[len(fitted)-1].End = s.count
		s.Rates = fitted
	}
}

// stampScale gives how many times faster the stamps run than the rates, or NaN where that is not known.
func (s *samples) stampScale(stamps stamps) float64 {
	const stretches, longest = 31, 1024
	var ratios []float64
	// A stretch must span some ticks of a coarse clock.
	const ticks = 4
	length, first := min(max(s.count/stretches, 1), longest), 0
	if perTick := stamps.grain * s.Rates[0].Hertz; perTick > 1.5 && perTick*ticks < float64(s.count/2) {
		length = max(length, int(math.Round(perTick*ticks)))
	}
	for _, rate := range s.Rates {
		for ; first+length < rate.End; first += max(length, s.count/stretches) {
			sum := 0.0
			for i := first; i < first+length; i++ {
				sum += stamps.step(s.Times[i], s.Times[i+1], 1/rate.Hertz)
			}
			if sum > 0 {
				ratios = append(ratios, sum*rate.Hertz/float64(length))
			}
		}
		first = max(first, rate.End)
	}
	if !stamps.usable || len(ratios) == 0 {
		return math.NaN()
	}
	scale, doubt := median(ratios), stamps.unit
	// Coarse stamps are uncertain by a grain, unless every stretch gives the same.
	if ratios[0] != ratios[len(ratios)-1] {
		doubt = stamps.grain
	}
	if math.Abs(scale-1) <= 0.005+min(doubt*s.Rates[0].Hertz/float64(length), 0.5) {
		return 1
	}
	s.warnf("the time stamps run at %.4g times the pace of the sample rate: the rate is used", scale)
	return scale
}

// timesFromRates adds up the rates. The stamps only show gaps, and which rate the step between two rates has.
func (s *samples) timesFromRates(stamps stamps) {
	scale, most := s.stampScale(stamps), mostGaps(s.count)
	stamp, first, begins := s.Times[0], 0, 0.0
	for k, rate := range s.Rates {
		step := 1 / rate.Hertz
		for i := first; i < rate.End; i++ {
			s.Times[i] = begins + float64(i-first)/rate.Hertz
			if i+1 == s.count {
				break
			}
			taken := stamps.step(stamp, s.Times[i+1], step*scale) / scale
			stamp = s.Times[i+1]
			if i+1 == rate.End {
				if next := 1 / s.Rates[k+1].Hertz; math.Abs(taken-step) >= 0.999*stamps.grain/scale && 2*math.Abs(taken-next) < min(math.Abs(taken-step), next) {
					step = next
				}
			}
			hidden := taken - step
			if math.Abs(hidden) > max(0.75*step, 0.999*stamps.grain/scale) && len(s.Gaps) <= most {
				s.addGap(Gap{i + 1, hidden}, step)
			}
		}
		first, begins = rate.End, s.Times[rate.End-1]+step
	}
	if len(s.Gaps) > most {
		s.warnf("the time stamps are erratic: the rate is used")
		s.Gaps, scale = nil, math.NaN()
	}
	if math.IsNaN(scale) {
		s.gapsFromNumbers()
	}
}

// mostGaps is the number of jumps above which they say more about the recorder's clock than about its samples.
func mostGaps(samples int) int { return 16 + samples/50 }

// addGap drops a jump that the next one undoes: that is one bad time stamp.
func (s *samples) addGap(gap Gap, step float64) {
	if last := len(s.Gaps) - 1; last >= 0 && s.Gaps[last].Sample == gap.Sample-1 && math.Abs(s.Gaps[last].Hidden+gap.Hidden) < step/2 {
		s.Gaps = s.Gaps[:last]
		return
	}
	s.Gaps = append(s.Gaps, gap)
}

// gapsFromNumbers finds lost rows where there are no time stamps to show them.
func (s *samples) gapsFromNumbers() {
	const wrap = 1 << 16
	for i := 1; i < s.count && len(s.Gaps) <= mostGaps(s.count); i++ {
		restarts := (i+1)%wrap <= 1 && i >= wrap-1
		if s.skips.At(i) && !restarts {
			_, restarts = slices.BinarySearchFunc(s.Rates, i, func(r Rate, i int) int { return r.End - i })
			if !restarts {
				s.Gaps = append(s.Gaps, Gap{Sample: i})
			}
		}
	}
	if len(s.Gaps) > min(mostGaps(s.count), s.count/2) {
		s.Gaps = nil
	}
}
