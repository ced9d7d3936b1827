package compiler

import (
	"strings"

	"baylogic/diagram"
)

// connectPages joins the pins, and gives each one its negation and its value.
func (c *compilation) connectPages(pages []*page) {
	for _, p := range pages {
		for _, wire := range c.project.Pages[p.index].Wires {
			c.connect(p, wire)
		}
		for _, n := range p.nodes {
			if n.kind != brokenNode {
				c.applyNegations(n)
				c.applyValues(n)
				c.checkOpenPins(n)
			}
		}
	}
}

func (c *compilation) connect(p *page, wire diagram.Wire) {
	wrongStart, source := c.resolveEnd(p, wire, wire.From)
	target, wrongEnd := c.resolveEnd(p, wire, wire.To)
	if wrongStart != nil {
		c.failAt(&wrongStart.terminal, "not_an_output")
	}
	switch {
	case wrongEnd != nil:
		c.failAt(&wrongEnd.terminal, "not_an_input")
	case target == nil:
	case source == nil:
		target.faulty = true
	case target.source != nil:
		c.failAt(&target.terminal, "wired_twice")
	default:
		join(source, target)
		target.feedback = wire.Feedback
	}
}

func join(source *output, target *input) {
	target.source, source.readers = source, append(source.readers, target)
}

// resolveEnd gives the pin at one end of a wire. Both results are nil after an error, here or at its node.
func (c *compilation) resolveEnd(p *page, wire diagram.Wire, end string) (*input, *output) {
	n, pinName := p.splitEnd(end)
	switch {
	case n == nil:
		at := Origin{Page: p.index}
		for _, either := range []string{wire.From, wire.To} {
			if known, _ := p.splitEnd(either); known != nil {
				at = known.origin()
			}
		}
		c.fail(at, "unknown_node", "from", quoted(wire.From), "to", quoted(wire.To), "end", quoted(end))
		return nil, nil
	case n.kind == brokenNode:
		return nil, nil
	case pinName == "" && (n.kind == readNode || n.continues):
		return nil, &n.outputs[0]
	case pinName == "" && (n.kind == writeNode || n.passesThrough()):
		return &n.inputs[0], nil
	case pinName == "":
		c.fail(n.origin(), "missing_pin", "block", n.name(), "example", quoted(n.ID+".PIN"))
		return nil, nil
	}
	in, parameter, out := n.findPin(pinName)
	if parameter != nil {
		c.failAt(&parameter.terminal, "not_an_input")
	} else if in == nil && out == nil {
		c.failUnknownPin(n, pinName)
	}
	return in, out
}

// splitEnd tries the whole text as an id first, since an id may hold a dot.
func (p *page) splitEnd(end string) (n *node, pin string) {
	if n := p.byID[end]; n != nil {
		return n, ""
	}
	if dot := strings.LastIndexByte(end, '.'); dot >= 0 {
		return p.byID[end[:dot]], end[dot+1:]
	}
	return nil, ""
}
