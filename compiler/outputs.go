package compiler

import (
	"strings"

	"baylogic/internal/suggest"
)

// A signal may read the output of a function block by name, such as TON[0].ET. That follows the rules of
// an address which the block's network writes, and gives the output before any bubble.

// resolveOutputReads runs once the instances have their numbers.
func (c *compilation) resolveOutputReads(pages []*page) {
	for _, p := range pages {
		for _, n := range p.nodes {
			if !n.readsOutput {
				continue
			}
			instance, pin, _ := strings.Cut(strings.TrimSpace(n.Read), ".")
			var out *output
			if source := c.instances[strings.ToUpper(instance)]; source != nil && source.definition == nil {
				_, _, out = source.findPin(pin)
			}
			if out == nil {
				c.fail(n.origin(), "unknown_output", "name", suggest.Clip(n.Read))
				continue
			}
			if out.named == nil {
				out.named = newVariable(&variable{name: out.operand(), storage: out.operand(), producer: out.node}, out.pin.Types[0], false)
			}
			n.becomeRead(out.named, out.named.address)
		}
	}
}

// writers gives the nodes whose running changes what a read gives.
func (n *node) writers() (writers []*node) {
	if v := n.cell.variable; v != nil && v.producer != nil {
		return []*node{v.producer}
	}
	for _, write := range n.cell.writes {
		if write.address.Overlaps(n.address) {
			writers = append(writers, write)
		}
	}
	return writers
}
