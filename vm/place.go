package vm

import (
	"fmt"

	"baylogic/devlib"
)

// place is a cell, or a pin of an instance, by its own name and not by a label.
type place struct {
	name string
	typ  devlib.Type
	// address has no Area where the place is a pin.
	address  devlib.Address
	instance *instance
	// argument is nil for an output, which is then number output.
	argument *argument
	output   int
	// part is set where the place is one of the values that go with the channel at address.
	part channelPart
}

func (p *Program) place(name string) (place, error) {
	if !namesInstance(name) {
		address, err := p.library.ParseAddress(name)
		if err != nil {
			return place{}, err
		}
		return p.cellPlace(address), nil
	}
	parsed, err := parseInstanceName(p.library, name)
	if err != nil {
		return place{}, err
	}
	instance := p.instances[parsed.String()]
	if instance == nil {
		return place{}, fmt.Errorf("the program has no %s", parsed)
	}
	if parsed.pin == "" {
		return place{}, fmt.Errorf("name a pin of %s, as in %s", instance.name, instance.pinName(&instance.block.Outputs[0]))
	}
	index, output, err := instance.findPin(parsed.pin)
	switch {
	case err != nil:
		return place{}, err
	case output:
		return instance.outputPlace(index), nil
	}
	return instance.argumentPlace(index), nil
}

func (p *Program) cellPlace(address devlib.Address) place {
	return place{name: address.String(), typ: p.typeOf(address), address: address}
}

func (i *instance) outputPlace(index int) place {
	pin := &i.block.Outputs[index]
	return place{name: i.pinName(pin), typ: pin.Types[0], instance: i, output: index}
}

func (i *instance) argumentPlace(index int) place {
	argument := &i.arguments[index]
	return place{name: i.pinName(argument.pin), typ: argument.pin.Types[0], instance: i, argument: argument}
}

func (p place) hasRole(role devlib.Role) bool {
	return p.address.Area != nil && p.address.Area.Role == role
}

// checkOpenable says why the place cannot be a setting, if it cannot.
func (p place) checkOpenable() error {
	switch {
	case p.argument != nil && p.argument.wired:
		return fmt.Errorf("%s is wired, and a wired pin cannot be a setting", p.name)
	case p.argument != nil, p.hasRole(devlib.RoleSetting), p.hasRole(devlib.RoleLink):
		return nil
	}
	return fmt.Errorf("%s is not a setting or a soft link", p.name)
}

// limits reads the limits of a setting, and holds its first value to them.
func (p place) limits(minText, maxText, stepText string, first devlib.Value) (devlib.Limits, error) {
	// The bits of a word can be set one by one, which would get round a range on the word.
	unordered := p.typ == devlib.Bool || p.address.Area != nil && p.address.Area.Bits || p.argument != nil && len(p.argument.pin.Choices) > 0
	if unordered && minText+maxText+stepText != "" {
		return devlib.Limits{}, fmt.Errorf("setting %s: only a number or a TIME can have a range or a step", p.name)
	}
	limits, err := devlib.ParseLimits(p.typ, minText, maxText, stepText)
	if err == nil {
		err = limits.Check(first)
	}
	if err != nil {
		return devlib.Limits{}, fmt.Errorf("setting %s: %w", p.name, err)
	}
	return limits, nil
}

// firstValue gives what the place holds at a cold start.
func (p *Program) firstValue(at place) devlib.Value {
	switch {
	case at.argument != nil && at.argument.value != nil:
		return *at.argument.value
	case at.instance != nil:
		return devlib.Value{Type: at.typ}
	case at.typ.IsChannel():
		return devlib.Value{Type: at.typ, Bits: int64(p.layoutOf(at.address).index)}
	}
	whole := at.address.Area.Initial.Bits
	if use := p.cells[at.address.Whole()]; use != nil {
		whole = use.first
	}
	if at.address.Bit >= 0 {
		whole = whole >> at.address.Bit & 1
	}
	return devlib.Value{Type: at.typ, Bits: whole}
}
