package compiler

import (
	"cmp"
	"strings"

	"baylogic/devlib"
)

// variable is a cell that has a name in the drawing and no address: a pin or a local of a user-defined
// block, or a connector that is read on another page. The code keeps it in a VAR.
type variable struct {
	name string
	// identity ties its content to it over a download.
	identity string
	// first is a parameter's value, or what any other starts with.
	first devlib.Value
	// given is the pin of the instance that feeds it, where it is an input or a parameter.
	given     *input
	parameter bool
	// uses lists the pins whose value names this parameter.
	uses    []*input
	storage string
	// producer is the function block, where the variable is one of its outputs that is read by name.
	producer *node
}

// newVariable gives it an area of its own, so that it is typed, ordered and checked as any cell is.
func newVariable(v *variable, typ devlib.Type, writable bool) *cell {
	area := &devlib.Area{Type: typ, Size: 1, Writable: writable}
	return &cell{typ: typ, variable: v, address: devlib.Address{Area: area, Bit: -1}}
}

func (p *page) declareVariables() {
	d := p.definition
	p.variables = map[string]*cell{}
	declare := func(pins []devlib.Pin, writable bool, adjust func(int, *variable)) {
		for i, pin := range pins {
			key := strings.ToUpper(pin.Name)
			v := &variable{name: pin.Name, identity: p.path + key, first: *cmp.Or(pin.Default, &devlib.Value{Type: pin.Types[0]})}
			adjust(i, v)
			p.variables[key] = newVariable(v, pin.Types[0], writable)
		}
	}
	declare(d.block.Inputs, false, func(i int, v *variable) {
		if p.owner != nil {
			v.given = &p.owner.inputs[i]
		}
	})
	declare(d.block.Parameters, false, func(i int, v *variable) {
		if v.parameter = true; p.owner != nil {
			v.given = &p.owner.parameters[i]
			v.first = *v.given.openValue()
		}
	})
	declare(d.block.Outputs, true, func(int, *variable) {})
	declare(d.locals, true, func(int, *variable) {})
}

func (p *page) variable(name string) *cell {
	if p.variables == nil {
		return nil
	}
	return p.variables[strings.ToUpper(strings.TrimSpace(name))]
}

// takeParameter gives a pin the value of the parameter that its text names, if it names one.
func (c *compilation) takeParameter(in *input, text string) (named bool) {
	found := in.node.page.variable(text)
	if found == nil || !found.variable.parameter || len(in.pin.Choices) > 0 {
		return false
	}
	value := found.variable.first
	if in.node.kind == blockNode && !in.pin.Generic() {
		if !in.pin.Takes(value.Type) {
			c.failAt(&in.terminal, "type_mismatch", "want", in.pin.Types[0].String(), "got", value.Type.String())
			in.faulty = true
			return true
		}
		value = value.As(in.pin.Types[0])
	}
	in.value, found.variable.uses = &value, append(found.variable.uses, in)
	return true
}

// settablePin follows a parameter of a user-defined block down to the one pin of a function block that takes it.
// It gives nil where there is no such pin, or the value also goes elsewhere.
func settablePin(in *input) *input {
	for in.node.body != nil {
		inner := in.node.body.variable(in.pin.Name)
		if !inner.variable.parameter || len(inner.variable.uses) != 1 || len(inner.reads) > 0 {
			return nil
		}
		in = inner.variable.uses[0]
	}
	if in.node.instance == "" || in.negated {
		return nil
	}
	return in
}

func (c *compilation) checkOutputsWritten(p *page) {
	for _, pin := range p.definition.block.Outputs {
		if len(p.variable(pin.Name).writes) == 0 {
			c.warn(Origin{Page: p.index, Within: p.within}, "output_unwritten", "name", pin.Name)
		}
	}
}
