package vm

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"baylogic/devlib"
	"baylogic/internal/measure"
)

// Channel is an analog input of one or three phases.
type Channel struct {
	Name   string
	Phases int

	index int
}

// channelPart is a value that goes with a channel. Each has a slot for what is measured and, Max
// aside, one for what the test generator is to give.
type channelPart uint8

const (
	noPart channelPart = iota
	partA
	partB
	partC
	partHz
	partValid
	partMax
	partCount
)

var (
	partNames = [partCount]string{"", "A", "B", "C", "Hz", "Valid", "Max"}
	partTypes = [partCount]devlib.Type{0, devlib.Phasor, devlib.Phasor, devlib.Phasor, devlib.Real, devlib.Bool, devlib.Real}
)

// channelLayout places a channel in the slots. Its cell in the image holds its index, and that is what goes on the stack.
type channelLayout struct {
	Channel
	address devlib.Address
	// measured and generated are the first slots of two runs, by channelPart.
	measured, generated uint32
	// frequencyCell is the slot of the input that shows its frequency, or -1.
	frequencyCell int
}

// sampling is what a program knows of its library's channels.
type sampling struct {
	sampleTask int
	// filter is nil where no task is fit to take samples, and unfit then says why.
	filter   *measure.Filter
	unfit    error
	channels []channelLayout
}

func (p *Program) planSampling() {
	fastest := slices.MinFunc(p.library.Tasks, func(a, b *devlib.Task) int { return int(a.Period() - b.Period()) })
	p.sampleTask = slices.Index(p.library.Tasks, fastest)
	const scans = 3_600_000
	p.filter, p.unfit = measure.NewFilter(scans/fastest.ScanTime(scans).Seconds(), p.frequency)
	for _, area := range p.library.Areas {
		for i := 0; area.Type.IsChannel() && i < area.Size; i++ {
			address := devlib.Address{Area: area, Index: area.First + i, Bit: -1}
			channel := Channel{address.String(), 1, len(p.channels)}
			if area.Type == devlib.ThreePhase {
				channel.Phases = 3
			}
			p.channels = append(p.channels, channelLayout{Channel: channel, address: address, frequencyCell: -1})
		}
	}
}

func (p *Program) layOutChannels() {
	for i := range p.channels {
		c := &p.channels[i]
		p.firstSlots[p.slotOf(c.address)] = int64(i)
		c.measured, c.generated = p.allocate(make([]int64, partCount)...), p.allocate(make([]int64, partCount)...)
		p.firstSlots[c.generated+uint32(partValid)] = 1
		for _, area := range p.library.Areas {
			if offset := c.address.Index - c.address.Area.First; area.FrequencyOf == c.address.Area.Name && offset < area.Size {
				c.frequencyCell = int(p.areaSlots[area]) + offset
			}
		}
	}
}

func (p *Program) layoutOf(address devlib.Address) *channelLayout {
	return &p.channels[slices.IndexFunc(p.channels, func(c channelLayout) bool { return c.address == address })]
}

// Frequency gives the nominal frequency in Hz.
func (p *Program) Frequency() int { return p.frequency }

// SampleTask gives the task for each scan of which a channel delivers one sample a phase.
func (p *Program) SampleTask() *devlib.Task { return p.library.Tasks[p.sampleTask] }

// Channel finds a channel by its address or its label.
func (p *Program) Channel(name string) (Channel, error) {
	at, err := p.findAny(strings.TrimSpace(name))
	switch {
	case err != nil:
		return Channel{}, err
	case !at.typ.IsChannel() || at.instance != nil:
		return Channel{}, fmt.Errorf("%s is not an analog channel", at.name)
	}
	return p.layoutOf(at.address).Channel, p.unfit
}

// Channels lists the channels that the program, or its library's standard functions, read.
func (p *Program) Channels() (read []Channel) {
	for i, c := range p.channels {
		if p.cells[c.address] != nil || p.standard != nil && p.standard.cells[p.standard.channels[i].address] != nil {
			read = append(read, c.Channel)
		}
	}
	return read
}

// findPart knows names such as I3P0.A, where the channel may also go by its label.
func (p *Program) findPart(name string) (_ place, isPart bool, _ error) {
	dot := strings.LastIndexByte(name, '.')
	part := slices.IndexFunc(partNames[:], func(known string) bool { return strings.EqualFold(known, name[dot+1:]) })
	if dot < 1 || part < 1 {
		return place{}, false, nil
	}
	at, err := p.findAny(name[:dot])
	if err != nil || !at.typ.IsChannel() || at.instance != nil {
		return place{}, false, nil //nolint:nilerr // the whole name may still mean something else
	}
	at, err = p.partPlace(at, channelPart(part))
	return at, true, err
}

func (p *Program) partPlace(channel place, part channelPart) (place, error) {
	if channel.typ == devlib.OnePhase && (part == partB || part == partC) {
		return place{}, fmt.Errorf("%s has one phase: write %[1]s.A", channel.name)
	}
	return place{name: channel.name + "." + partNames[part], typ: partTypes[part], address: channel.address, part: part}, p.unfit
}

// drivenRef gives where a test set's value for the place goes. For a channel that is its generator.
func (p *Program) drivenRef(at place) (Ref, error) {
	ref := p.ref(at)
	if at.part == partMax {
		return Ref{}, fmt.Errorf("%s is only measured: give the phases their values", at.name)
	}
	if at.part != noPart {
		c := p.layoutOf(at.address)
		ref.slot, ref.generator = c.generated+uint32(at.part), int32(c.index+1)
	}
	return ref, nil
}

var missingSample = float32(math.NaN())
