package vm

import (
	"slices"
	"time"

	"baylogic/devlib"
)

// Recording is what a device logs and records while it runs a program.
type Recording struct {
	// Events are the signals of which every change is logged.
	Events []Ref
	// Triggers start a record when they rise. With none, nothing is recorded.
	Triggers []Ref
	// Channels and Values are what a record holds.
	Channels      []Channel
	Values        []Ref
	Before, After time.Duration
}

// Recording gives what the parameter list chose, and defaults for the rest.
func (p *Program) Recording() Recording {
	r := p.recording
	if p.defaultEvents {
		r.Events = p.plantSignals()
	}
	if len(r.Channels)+len(r.Values) > 0 {
		return r
	}
	tracks := 0
	for _, channel := range p.Channels() {
		if tracks += channel.Phases; tracks <= mostAnalogTracks && p.unfit == nil {
			r.Channels = append(r.Channels, channel)
		}
	}
	for _, ref := range slices.Concat(r.Triggers, r.Events) {
		if ref.Type == devlib.Bool && len(r.Values) < mostBinaryTracks && !slices.Contains(r.Values, ref) {
			r.Values = append(r.Values, ref)
		}
	}
	return r
}

// plantSignals lists the binary inputs that are read, the binary outputs that are written, and the
// status bits that are in use, by the program or by the standard functions.
func (p *Program) plantSignals() (signals []Ref) {
	for i, area := range p.library.Areas {
		if area.Role != devlib.RoleInput && area.Role != devlib.RoleOutput && area.Role != devlib.RoleStatus {
			continue
		}
		for index := area.First; index < area.First+area.Size; index++ {
			address := devlib.Address{Area: area, Index: index, Bit: -1}
			used := p.cells[address].mentioned()
			if p.standard != nil {
				used |= p.standard.cells[devlib.Address{Area: p.standard.library.Areas[i], Index: index, Bit: -1}].mentioned()
			}
			if alarm := p.library.ArithmeticAlarm; alarm.Whole() == address {
				used |= alarm.Mask()
			}
			if !area.Bits && used != 0 && p.typeOf(address) == devlib.Bool {
				signals = append(signals, p.ref(p.cellPlace(address)))
			}
			for address.Bit = 0; area.Bits && used != 0; address.Bit, used = address.Bit+1, used>>1 {
				if used&1 != 0 {
					signals = append(signals, p.ref(p.cellPlace(address)))
				}
			}
		}
	}
	return signals[:min(len(signals), mostEvents)]
}
