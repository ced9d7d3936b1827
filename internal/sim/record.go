package sim

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
	"time"

	"baylogic/devlib"
	"baylogic/internal/comtrade"
	"baylogic/vm"
)

// sameInstant is, in seconds, what the rounding of a time stamp can put between a sample and its scan.
const sameInstant = 1e-6

// Playback is a Source that plays a record, whose first sample is at time 0. It can be fed at any time, in any order.
type Playback struct {
	// Warnings name what was accepted but will not play as the user may expect.
	Warnings []string

	record  *comtrade.Record
	program *vm.Program
	waves   []wave
	cells   []cell
	// resamplers holds one for each skew, so that channels taken together share their weights.
	resamplers map[float64]*resampler
}

// wave feeds one phase of a channel.
type wave struct {
	channel   vm.Channel
	phase     int
	values    []float32
	resampler *resampler
}

// cell gives a binary or a transducer input the latest sample: states or values.
type cell struct {
	ref     vm.Ref
	address devlib.Address
	states  comtrade.Bits
	values  []float32
}

// NewPlayback joins a record's channels to a program's inputs.
func NewPlayback(record *comtrade.Record, program *vm.Program, mappings []Mapping) (*Playback, error) {
	switch {
	case record.Samples() == 0:
		return nil, errors.New("the record has no samples")
	case record.Untimed:
		return nil, errors.New("the record has neither a sample rate nor time stamps, so it cannot be replayed")
	}
	p := &Playback{record: record, program: program, resamplers: map[float64]*resampler{}}
	for _, mapping := range mappings {
		if err := p.add(mapping); err != nil {
			return nil, fmt.Errorf("%s: %w", mapping, err)
		}
	}
	if len(p.waves) > 0 {
		p.checkWaves()
	}
	return p, nil
}

func (p *Playback) warnf(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); !slices.Contains(p.Warnings, text) {
		p.Warnings = append(p.Warnings, text)
	}
}

// lineFrequency is the record's or, where that is no likely one, the program's.
func (p *Playback) lineFrequency() float64 {
	if hertz := p.record.Frequency; hertz >= 15 && hertz <= 70 {
		return hertz
	}
	return float64(p.program.Frequency())
}

func (p *Playback) checkWaves() {
	if nominal := float64(p.program.Frequency()); p.record.Frequency > 0 && math.Abs(p.record.Frequency-nominal) > 2 {
		p.warnf("the record's line frequency is %g Hz and the program's is %g Hz, so measurements will be wrong: change the program's frequency", p.record.Frequency, nominal)
	}
	times := p.record.Times
	for i := 1; i < len(times); i++ {
		if p.waves[0].resampler.tooSlow(i) {
			p.warnf("from %.3f ms the record has too few samples a cycle for a waveform: channels are invalid wherever that is so", times[i-1]*1e3)
			break
		}
	}
}

// Feed gives the inputs their values for the scan at now.
func (p *Playback) Feed(machine *vm.Machine, now time.Duration) {
	at := now.Seconds()
	for _, w := range p.waves {
		machine.Sample(w.channel, w.phase, w.resampler.at(w.values, at))
	}
	if len(p.cells) == 0 {
		return
	}
	latest := max(sort.SearchFloat64s(p.record.Times, at+sameInstant)-1, 0)
	for _, c := range p.cells {
		if c.states != nil {
			machine.Set(c.ref, devlib.BoolValue(c.states.At(latest)))
		} else if value := c.values[latest]; !math.IsNaN(float64(value)) {
			machine.Set(c.ref, devlib.RealValue(value))
		}
	}
}

// CheckAgainst refuses a stimulus that drives an input which the record plays.
func (p *Playback) CheckAgainst(stimulus *Stimulus) error {
	seen := map[*vm.Ref]bool{}
	for _, change := range stimulus.changes {
		if seen[change.ref] {
			continue
		}
		seen[change.ref] = true
		if column, err := p.program.Stimulus(change.ref.Name); err == nil && p.drives(column.Address) {
			return fmt.Errorf("%s is driven by both the stimulus and the record: leave it to one of them", column.Name)
		}
	}
	return nil
}

func (p *Playback) drives(address devlib.Address) bool {
	return address.Area != nil && (slices.ContainsFunc(p.cells, func(c cell) bool { return c.address.Overlaps(address) }) ||
		slices.ContainsFunc(p.waves, func(w wave) bool { return w.channel.Name == address.String() }))
}

// WarnOfEnd adds a warning if channels are played for longer than the record lasts.
func (p *Playback) WarnOfEnd(end time.Duration) {
	if last := p.record.Duration(); len(p.waves) > 0 && end > last+2*p.program.SampleTask().Period() {
		p.warnf("the record ends at %s: its channels are invalid from then on", devlib.TimeValue(last))
	}
}
