package compiler

import (
	"strconv"

	"baylogic/devlib"
	"baylogic/vm"
)

// Pin is an input, a parameter or an output in the drawing. That of a signal or a connector is OUT where it is read and IN where it is written.
type Pin struct {
	Page int
	// Within is as in Origin. The pins of a block's own page have no probes; those of its instances do.
	Within    string
	Node, Pin string
	Output    bool
	// Type is NoType where it cannot be told.
	Type devlib.Type
	// Probe is the name under which the program gives the value on the pin's wire, or "".
	Probe string
}

// Network is a set of nodes joined by wires or, on one page, by connectors.
type Network struct {
	Page  int
	Nodes []string
	// Blocks lists those of its nodes that are blocks, in their order of execution.
	Blocks []string
}

// pins gives no probes where there is no program.
func (c *compilation) pins(program *vm.Program) []Pin {
	count := 0
	for _, p := range c.pages {
		for _, n := range p.nodes {
			count += len(n.inputs) + len(n.parameters) + len(n.outputs)
		}
	}
	pins := make([]Pin, 0, count)
	for _, p := range c.pages {
		add := func(t *terminal, source *output, isOutput bool) {
			pin := Pin{Page: p.index, Within: p.within, Node: t.node.ID, Pin: t.pin.Name, Output: isOutput, Type: t.typ}
			if program != nil && p.runs() {
				pin.Probe = probeOf(program, t, source, isOutput)
			}
			pins = append(pins, pin)
		}
		for _, n := range p.nodes {
			for i := 0; i < len(n.inputs) && !n.hidden && !n.continues; i++ {
				add(&n.inputs[i].terminal, n.inputs[i].source, false)
			}
			for i := range n.parameters {
				pins = append(pins, parameterPin(&n.parameters[i], program != nil && p.runs()))
			}
			for i := 0; i < len(n.outputs) && n.Connector == ""; i++ {
				add(&n.outputs[i].terminal, &n.outputs[i], true)
			}
		}
	}
	return pins
}

// parameterPin has the probe of the setting that the parameter becomes, where it becomes one.
func parameterPin(in *input, probed bool) Pin {
	n := in.node
	pin := Pin{Page: n.page.index, Within: n.page.within, Node: n.ID, Pin: in.pin.Name, Type: in.pin.Types[0]}
	if !probed {
		return pin
	}
	if setting := settablePin(in); setting != nil {
		pin.Probe = setting.node.instance + "." + setting.pin.Name
	}
	return pin
}

func probeOf(program *vm.Program, t *terminal, source *output, isOutput bool) string {
	var name string
	switch {
	case t.typ.IsChannel():
		name = source.channel() + ".Max"
	case t.probe != nil:
		return "#" + strconv.Itoa(t.probe.statement)
	case isOutput && !t.negated && source.operand() != "":
		name = source.operand()
	default:
		return ""
	}
	ref, _ := program.Lookup("%" + name)
	return ref.Name
}

func listNetworks(networks []*network) []Network {
	listed := make([]Network, len(networks))
	for i, net := range networks {
		listed[i].Page = net.page.index
		for _, n := range net.nodes {
			if !n.hidden {
				listed[i].Nodes = append(listed[i].Nodes, n.ID)
			}
		}
		for _, n := range net.blocks {
			if !n.passesThrough() {
				listed[i].Blocks = append(listed[i].Blocks, n.ID)
			}
		}
	}
	return listed
}
