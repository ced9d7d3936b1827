package sim

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"baylogic/devlib"
	"baylogic/internal/comtrade"
	"baylogic/internal/suggest"
	"baylogic/vm"
)

// Mapping joins an input to a record's channel, or to three. Each goes by its name, or by its number from 1.
type Mapping struct {
	Input    string   `json:"input"`
	Channels []string `json:"channels"`
}

// ParseMapping reads the form I3P0=Ia,Ib,Ic.
func ParseMapping(text string) (Mapping, error) {
	input, channels, _ := strings.Cut(text, "=")
	mapping := Mapping{Input: strings.TrimSpace(input)}
	for name := range strings.SplitSeq(channels, ",") {
		mapping.Channels = append(mapping.Channels, strings.TrimSpace(name))
	}
	if mapping.Input == "" || slices.Contains(mapping.Channels, "") {
		return Mapping{}, fmt.Errorf("%q should be an input and the record's channels, as in I3P0=Ia,Ib,Ic or BI0.0=Trip", suggest.Clip(text))
	}
	return mapping, nil
}

func (m Mapping) String() string { return suggest.Clip(m.Input + "=" + strings.Join(m.Channels, ",")) }

var errMappedTwice = errors.New("the input is mapped twice")

func (p *Playback) add(mapping Mapping) error {
	channel, err := p.program.Channel(mapping.Input)
	if channel.Phases > 0 {
		if err != nil {
			return err
		}
		return p.addWaves(channel, mapping.Channels)
	}
	input, err := p.program.Stimulus(mapping.Input)
	switch {
	case err != nil:
		return err
	case input.Address.Area != nil && input.Address.Area.Type.IsChannel():
		return fmt.Errorf("a channel is mapped as a whole: write %s=…", input.Address)
	case input.Address.Area == nil, input.FirstOnly, input.Address.Area.Role == devlib.RoleSetting:
		return fmt.Errorf("%s is not an input", input.Name)
	case input.Type != devlib.Bool && input.Type != devlib.Real:
		return fmt.Errorf("%s is of type %s: a record drives channels, single bits and REAL inputs", input.Name, input.Type)
	case len(mapping.Channels) != 1:
		return fmt.Errorf("%s takes one channel, and %d are given", input.Name, len(mapping.Channels))
	case p.drives(input.Address):
		return errMappedTwice
	}
	index, err := p.find(mapping.Channels[0], input.Type == devlib.Real)
	if err != nil {
		return err
	}
	added := cell{ref: input.Ref, address: input.Address}
	if input.Type == devlib.Bool {
		added.states = p.record.Status[index].States
	} else {
		added.values = p.record.Analog[index].Values
		p.warnOfMissing(index, input.Name+" keeps its last value")
	}
	p.cells = append(p.cells, added)
	return nil
}

func (p *Playback) addWaves(channel vm.Channel, names []string) error {
	switch {
	case len(names) != channel.Phases:
		return fmt.Errorf("%s takes %d of the record's channels, and is given %d", channel.Name, channel.Phases, len(names))
	case slices.ContainsFunc(p.waves, func(w wave) bool { return w.channel == channel }):
		return errMappedTwice
	}
	var firstUnit string
	for phase, name := range names {
		index, err := p.find(name, true)
		if err != nil {
			return err
		}
		source := &p.record.Analog[index]
		p.waves = append(p.waves, wave{channel, phase, source.Values, p.resamplerFor(source)})
		p.warnOfMissing(index, channel.Name+" is invalid")
		if quantity := source.Quantity(); quantity != comtrade.Other && quantityOf(channel.Name) != comtrade.Other && quantity != quantityOf(channel.Name) {
			p.warnf("%s is given a channel in %q", channel.Name, source.Unit)
		}
		if phase == 0 {
			firstUnit = source.Unit
		} else if !strings.EqualFold(source.Unit, firstUnit) {
			p.warnf("the phases of %s have different units, %q and %q", channel.Name, firstUnit, source.Unit)
		}
	}
	return nil
}

func (p *Playback) resamplerFor(source *comtrade.Analog) *resampler {
	// No converter takes longer than this between two channels, so a larger skew is in some other unit.
	const longestSkew = 2e-3
	skew := source.Skew * 1e-6
	if math.Abs(skew) > longestSkew {
		p.warnf("the skew of %q, %g µs, is not believable and is ignored", source.Name, source.Skew)
		skew = 0
	} else if math.Abs(skew) <= sameInstant {
		skew = 0
	}
	if p.resamplers[skew] == nil {
		p.resamplers[skew] = newResampler(p.record, p.program.SampleTask().Period().Seconds(), p.lineFrequency(), skew)
	}
	return p.resamplers[skew]
}

func (p *Playback) warnOfMissing(index int, effect string) {
	if source := &p.record.Analog[index]; source.Missing > 0 {
		p.warnf("%q lacks %d of its %d samples: %s there", source.Name, source.Missing, p.record.Samples(), effect)
	}
}

func channelNames(record *comtrade.Record, analog bool) (names []string, kind string) {
	if analog {
		for i := range record.Analog {
			names = append(names, record.Analog[i].Name)
		}
		return names, "analog"
	}
	for _, channel := range record.Status {
		names = append(names, channel.Name)
	}
	return names, "status"
}

// numbersOf gives the channels of exactly that name or, failing those, the ones that differ in letter case or blanks.
func numbersOf(name string, names []string) (numbers []string) {
	for _, spell := range []func(string) string{strings.TrimSpace, comtrade.Fold} {
		wanted := spell(name)
		for i, other := range names {
			if spell(other) == wanted {
				numbers = append(numbers, strconv.Itoa(i+1))
			}
		}
		if numbers != nil {
			break
		}
	}
	return numbers
}

// find gives the index of a channel. Relays give channels names such as 87, so a name wins, and #87 is always a number.
func (p *Playback) find(name string, analog bool) (int, error) {
	names, kind := channelNames(p.record, analog)
	numbers := numbersOf(name, names)
	number, err := strconv.Atoi(strings.TrimPrefix(name, "#"))
	switch isNumber := err == nil; {
	case isNumber && number >= 1 && number <= len(names) && (len(numbers) == 0 || strings.HasPrefix(name, "#")):
		return number - 1, nil
	case len(numbers) == 1:
		named, _ := strconv.Atoi(numbers[0])
		if isNumber && number != named && number >= 1 && number <= len(names) {
			p.warnf("%s is taken as the name of %s channel %d: write #%[1]s for the channel of that number", name, kind, named)
		}
		return named - 1, nil
	case len(numbers) > 1:
		return 0, fmt.Errorf("%d %s channels are named %q: give the number of the one that you mean, %s", len(numbers), kind, name, suggest.Clip(strings.Join(numbers, " or ")))
	case isNumber:
		return 0, fmt.Errorf("the record has %d %s channels, numbered from 1", len(names), kind)
	}
	if others, otherKind := channelNames(p.record, !analog); numbersOf(name, others) != nil {
		return 0, fmt.Errorf("%q is among the %s channels, and this input takes one of the %s channels", name, otherKind, kind)
	}
	return 0, fmt.Errorf("the record has no %s channel %q%s", kind, suggest.Clip(name), suggest.Hint(name, names))
}
