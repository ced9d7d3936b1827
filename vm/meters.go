package vm

import (
	"math"

	"baylogic/devlib"
	"baylogic/internal/measure"
)

// meters is the state of a machine's channels. Only those that are read, fed or driven cost time.
type meters struct {
	all    []meter
	active []int
	// count numbers the samples. It runs on over a download, so that phasors keep their angles.
	count int64
}

type meter struct {
	*measure.Channel
	meterState
}

type meterState struct {
	active bool
	// fed marks the phases whose samples come from outside, and not from the test generator.
	fed        [3]bool
	next, last [3]float32
	// slip is the angle that the generator has gained on the nominal frequency.
	slip float64
	// shownFrequency is what the meter last put into its frequency cell.
	shownFrequency int64
}

func newMeters(p *Program) *meters {
	ms := &meters{}
	if p.filter == nil {
		return ms
	}
	ms.active = make([]int, 0, len(p.channels))
	for _, c := range p.channels {
		ms.all = append(ms.all, meter{Channel: measure.NewChannel(p.filter, c.Phases)})
	}
	for _, c := range p.Channels() {
		ms.activate(c.index)
	}
	return ms
}

func (ms *meters) activate(index int) {
	if !ms.all[index].active {
		ms.all[index].active, ms.active = true, append(ms.active, index)
	}
}

func (ms *meters) continueFrom(old *meters, sameFilter bool) {
	ms.count = old.count
	for _, index := range old.active {
		if index >= len(ms.all) {
			return
		}
		ms.activate(index)
		ms.all[index].meterState = old.all[index].meterState
		if sameFilter {
			ms.all[index].Continue(old.all[index].Channel)
		}
	}
}

// channel gives a block the channel whose index is on one of its inputs.
func (m *Machine) channel(index int64) *measure.Channel { return m.meters.all[index].Channel }

// Sample gives a phase its value for the next scan of the sample task; NaN is a missing one. From then on the
// phase needs a sample for every scan: one that is not given is missing, never repeated.
func (m *Machine) Sample(channel Channel, phase int, value float32) {
	m.meters.activate(channel.index)
	meter := &m.meters.all[channel.index]
	meter.fed[phase], meter.next[phase] = true, value
}

// LastSample gives the value that the last scan took, whether it was given or generated.
func (m *Machine) LastSample(channel Channel, phase int) float32 {
	return m.meters.all[channel.index].last[phase]
}

func (m *Machine) measureChannels() {
	for _, index := range m.meters.active {
		meter, layout := &m.meters.all[index], &m.program.channels[index]
		m.takeSamples(meter, m.slots[layout.generated:])
		meter.Add(m.meters.count, meter.last)
		m.showReading(meter, layout)
	}
	m.meters.count++
}

func (m *Machine) takeSamples(meter *meter, generator []int64) {
	filter := m.program.filter
	step := 2 * math.Pi / float64(filter.PerCycle)
	if hertz := float64(realOf(generator[partHz])); hertz == 0 {
		meter.slip = 0
	} else {
		meter.slip = math.Remainder(meter.slip+step*(hertz/float64(filter.Nominal)-1), 2*math.Pi)
	}
	angle := step*float64(m.meters.count%int64(filter.PerCycle)) + meter.slip
	for phase := range meter.Phases {
		rms, degrees := devlib.Value{Bits: generator[int(partA)+phase]}.Polar()
		switch {
		case generator[partValid] == 0:
			meter.last[phase] = missingSample
		case meter.fed[phase]:
			meter.last[phase] = meter.next[phase]
		case rms == 0:
			meter.last[phase] = 0
		default:
			meter.last[phase] = float32(math.Sqrt2 * float64(rms) * math.Cos(angle+float64(degrees)*math.Pi/180))
		}
		meter.next[phase] = missingSample
	}
}

// showReading rounds to what an instrument would show, so that a steady value does not flicker in its last bits.
func (m *Machine) showReading(meter *meter, layout *channelLayout) {
	shown := m.slots[layout.measured:]
	for phase := range meter.Phases {
		degrees := math.Round(measure.Degrees(meter.Phasors[phase])*100) / 100
		if meter.Magnitudes[phase] == 0 {
			degrees = 0
		} else if degrees == -180 {
			degrees = 180
		}
		shown[int(partA)+phase] = devlib.PhasorValue(fiveDigits(meter.Magnitudes[phase]), float32(degrees)).Bits
	}
	shown[partMax] = devlib.RealValue(fiveDigits(meter.Highest())).Bits
	shown[partHz] = devlib.RealValue(fiveDigits(meter.Hertz)).Bits
	shown[partValid] = boolBits(meter.Valid)
	// Any other value in the cell was put there by a test set or a transducer, and stands until that gives 0.
	if cell := layout.frequencyCell; cell >= 0 && (m.slots[cell] == meter.shownFrequency || m.slots[cell] == 0) {
		m.slots[cell], meter.shownFrequency = shown[partHz], shown[partHz]
	}
}

func fiveDigits(size float64) float32 {
	const smallest = 1e-30
	if size < smallest {
		return 0
	}
	scale := math.Pow10(4 - int(math.Floor(math.Log10(size))))
	return float32(min(math.Round(size*scale)/scale, math.MaxFloat32))
}
