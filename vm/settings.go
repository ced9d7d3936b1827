package vm

import (
	"cmp"
	"fmt"

	"baylogic/devlib"
)

// Setting is a value that can be changed while the program runs.
type Setting struct {
	Ref
	devlib.Limits
	Label, Unit string
	Choices     []string
	// Initial is the value that the program brings.
	Initial devlib.Value
	// Opened is set where the designer has opened it to the user with a SETTING entry.
	Opened bool
}

// openedSetting is a SETTING entry of the parameter list.
type openedSetting struct {
	target                     token
	label, unit                string
	minText, maxText, stepText string

	place  place
	limits devlib.Limits
}

// Settings lists the opened settings in their order, then those of the standard functions, then the other settable pins, then the shared
// settings and soft links that the program lists or reads.
func (p *Program) Settings() (settings []Setting) {
	for _, opened := range p.opened {
		settings = append(settings, p.setting(opened.place))
	}
	if p.standard != nil {
		settings = append(settings, p.standardSettings()...)
	}
	var others []place
	for _, instance := range p.running {
		for i := range instance.arguments {
			if pin := instance.argumentPlace(i); p.checkSettable(pin) == nil {
				others = append(others, pin)
			}
		}
	}
	others = append(others, p.cellPlaces(func(area *devlib.Area, use *cellUse) (bool, uint32) {
		if area.Role != devlib.RoleSetting && area.Role != devlib.RoleLink {
			return false, 0
		}
		return use.readWhole || use.listedWhole, use.read | use.listed
	})...)
	for _, other := range others {
		if p.openedByName[other.name] == nil {
			settings = append(settings, p.setting(other))
		}
	}
	return settings
}

func (p *Program) setting(at place) Setting {
	setting := Setting{Ref: p.ref(at), Initial: p.firstValue(at)}
	if at.argument != nil {
		setting.Unit, setting.Choices = at.argument.pin.Unit, at.argument.pin.Choices
	} else {
		setting.Label = p.Label(at.name)
	}
	if opened := p.openedByName[at.name]; opened != nil {
		setting.Opened, setting.Limits = true, opened.limits
		setting.Label, setting.Unit = cmp.Or(opened.label, setting.Label), cmp.Or(opened.unit, setting.Unit)
	}
	return setting
}

// checkSettable leaves out a BOOL input that was simply left open: a reset or a block that was
// switched on online would show on no drawing.
func (p *Program) checkSettable(at place) error {
	if err := at.checkOpenable(); err != nil {
		return err
	}
	if at.argument != nil && at.typ == devlib.Bool && at.argument.listedLine == 0 && p.openedByName[at.name] == nil &&
		devlib.FindPin(at.instance.block.Inputs, at.argument.pin.Name) >= 0 {
		return fmt.Errorf("%s is not a setting: the program gives it no value", at.name)
	}
	return nil
}

// parse reads a value for the place, and holds it to the place's limits.
func (p *Program) parse(at place, text string) (Ref, devlib.Value, error) {
	pin := devlib.Pin{Types: []devlib.Type{at.typ}}
	if at.argument != nil {
		pin = *at.argument.pin
	}
	value, err := pin.Parse(text)
	if opened := p.openedByName[at.name]; err == nil && opened != nil {
		err = opened.limits.Check(value)
	}
	if err != nil {
		return Ref{}, devlib.Value{}, fmt.Errorf("%s: %w", at.name, err)
	}
	ref, err := p.drivenRef(at)
	return ref, value, err
}

// ParseSetting checks a change to a setting or a soft link: its name, its type and its limits.
func (p *Program) ParseSetting(name, text string) (Ref, devlib.Value, error) {
	if _, standard := p.inStandard(name); standard {
		setting, err := p.Stimulus(name)
		if err != nil {
			return Ref{}, devlib.Value{}, err
		}
		value, err := setting.Parse(text)
		return setting.Ref, value, err
	}
	at, err := p.find(name)
	if err == nil {
		err = p.checkSettable(at)
	}
	if err != nil {
		return Ref{}, devlib.Value{}, err
	}
	return p.parse(at, text)
}

// ParseInput checks a value that a test set gives to an input.
func (p *Program) ParseInput(name, text string) (Ref, devlib.Value, error) {
	at, err := p.find(name)
	if err != nil {
		return Ref{}, devlib.Value{}, err
	}
	if !at.hasRole(devlib.RoleInput) {
		return Ref{}, devlib.Value{}, fmt.Errorf("%s is not an input", at.name)
	}
	return p.parse(at, text)
}

// Stimulus is a name that a simulation may drive.
type Stimulus struct {
	Ref
	// Address has no Area where the name is a pin.
	Address devlib.Address
	// FirstOnly marks a retained cell that the program writes: it takes a value only before the first scan.
	FirstOnly bool

	program *Program
	place   place
}

// Stimulus finds a cell that the program does not write, a retained cell, or a setting.
func (p *Program) Stimulus(name string) (Stimulus, error) {
	if own, standard := p.inStandard(name); standard {
		at, err := p.standardSetting(own)
		if err != nil {
			return Stimulus{}, err
		}
		return Stimulus{Ref: p.fromStandard(p.standard.ref(at)), program: p.standard, place: at}, nil
	}
	at, err := p.find(name)
	if err != nil {
		return Stimulus{}, err
	}
	stimulus := Stimulus{Address: at.address, program: p, place: at}
	if stimulus.Ref, err = p.drivenRef(at); err != nil {
		return Stimulus{}, err
	}
	if at.instance != nil {
		return stimulus, p.checkSettable(at)
	}
	if p.writtenByStandard(at.address) {
		return Stimulus{}, fmt.Errorf("%s is written by the standard functions, so a stimulus cannot drive it", at.name)
	}
	stimulus.FirstOnly = p.cells[at.address.Whole()].written()&at.address.Mask() != 0
	if stimulus.FirstOnly && !at.address.Area.Retained {
		return Stimulus{}, fmt.Errorf("%s is written by the program, so a stimulus cannot drive it", at.name)
	}
	return stimulus, nil
}

// Parse reads one value of the stimulus.
func (s Stimulus) Parse(text string) (devlib.Value, error) {
	_, value, err := s.program.parse(s.place, text)
	if err != nil && s.standard {
		err = fmt.Errorf("%s%w", StandardPrefix, err)
	}
	return value, err
}
