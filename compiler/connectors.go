package compiler

import (
	"strings"

	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/suggest"
)

// A connector and its continuations are a wire that is not drawn. On one page both ends are blocks that
// pass their input on and have no code. To another page the value goes through a variable, as through an address.

var passThrough = devlib.Block{
	Inputs:  []devlib.Pin{{Name: writePin.Name, Types: variableTypes}},
	Outputs: []devlib.Pin{{Name: readPin.Name, Types: variableTypes}},
}

func connectorKey(name string) string { return strings.ToUpper(strings.TrimSpace(name)) }

func (n *node) passesThrough() bool { return n.block == &passThrough }

func (c *compilation) resolveConnector(n *node) {
	n.becomeBlock(&passThrough, 0)
	key := connectorKey(n.Connector)
	if other := n.page.connectors[key]; other != nil {
		c.add(Error, n.origin(), []Origin{other.origin()}, "connector_twice", "name", quoted(n.Connector))
		return
	}
	n.page.connectors[key] = n
}

// joinContinuations runs once all of these pages have their nodes.
func (c *compilation) joinContinuations(pages []*page) {
	shared := map[string][]*node{}
	for _, p := range pages {
		for key, connector := range p.connectors {
			if p.definition == nil {
				shared[key] = append(shared[key], connector)
			}
		}
	}
	for _, p := range pages {
		for _, n := range p.nodes {
			key := connectorKey(n.Continuation)
			switch {
			case !n.continues:
			case p.connectors[key] != nil:
				n.becomeBlock(&passThrough, 0)
				join(&p.connectors[key].outputs[0], &n.inputs[0])
			case p.definition != nil || len(shared[key]) == 0:
				c.fail(n.origin(), "unknown_connector", "name", quoted(n.Continuation))
			case len(shared[key]) > 1:
				c.fail(n.origin(), "connector_unclear", "name", quoted(n.Continuation), "page", quoted(shared[key][0].page.name), "otherPage", quoted(shared[key][1].page.name))
			default:
				n.becomeRead(shared[key][0].sharedCell())
			}
		}
	}
}

// sharedCell gives the variable through which other pages read a connector, and adds the node that writes it.
func (n *node) sharedCell() (*cell, devlib.Address) {
	if n.cell == nil {
		n.cell = newVariable(&variable{name: suggest.Clip(n.Connector), identity: "connector " + connectorKey(n.Connector)}, devlib.NoType, true)
		write := &node{Node: &diagram.Node{ID: n.ID, X: n.X, Y: n.Y}, page: n.page, hidden: true}
		write.becomeWrite(n.cell, n.cell.address)
		join(&n.outputs[0], &write.inputs[0])
		n.page.nodes = append(n.page.nodes, write)
	}
	return n.cell, n.cell.address
}

// channel gives the address of the analog channel on an output, which may have come through connectors and pins.
func (out *output) channel() string {
	for {
		switch n := out.node; {
		case n.passesThrough():
			out = n.inputs[0].source
		case n.cell.variable != nil:
			out = n.cell.variable.given.source
		default:
			return n.address.String()
		}
	}
}
