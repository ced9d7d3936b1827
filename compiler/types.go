package compiler

import "baylogic/devlib"

// inferTypes gives every output its type. Types flow along wires, feedback wires too, and through VAR
// cells. One only ever moves up the order INT, REAL, TIME, so each output changes a few times at most.
func inferTypes(networks []*network) {
	var queue []*node
	eachNode(networks, readNode, func(n *node) { queue = append(queue, n) })
	for _, net := range networks {
		queue = append(queue, net.blocks...)
	}
	eachNode(networks, writeNode, func(n *node) { queue = append(queue, n) })
	for ; len(queue) > 0; queue = queue[1:] {
		n := queue[0]
		if n.kind == writeNode {
			given := n.inputs[0].givenType()
			if n.address.Type() == devlib.NoType && n.cell.first == nil && given > n.cell.typ && !given.IsChannel() {
				n.cell.typ, queue = given, append(queue, n.cell.reads...)
			}
		}
		for i := range n.outputs {
			out := &n.outputs[i]
			if typ := out.inferredType(); typ != out.typ {
				out.typ = typ
				for _, reader := range out.readers {
					if reader.node.kind == writeNode || reader.pin.Generic() {
						queue = append(queue, reader.node)
					}
				}
			}
		}
	}
}

func (out *output) inferredType() devlib.Type {
	n := out.node
	if n.kind == readNode {
		return n.cell.typeOf(n.address)
	}
	common := devlib.NoType
	for i := range n.inputs {
		if in := &n.inputs[i]; in.pin.Generic() && in.pin.Takes(in.givenType()) {
			common = max(common, in.givenType())
		}
	}
	return max(out.typ, out.pin.TypeGiven(common))
}

// givenType gives the type of what arrives at the input.
func (in *input) givenType() devlib.Type {
	if in.source != nil {
		return in.source.typ
	}
	if value := in.openValue(); value != nil {
		return value.Type
	}
	return devlib.NoType
}

// trustedType is NoType where an error upstream makes the given type a guess.
func (in *input) trustedType() devlib.Type {
	if in.source != nil && in.source.doubtful {
		return devlib.NoType
	}
	return in.givenType()
}

func (c *compilation) checkTypes(networks []*network) {
	// An error elsewhere can leave a type unknown, and is then the one to report.
	explained := c.failed
	eachNode(networks, readNode, func(n *node) {
		c.checkNegation(&n.outputs[0].terminal)
		if n.outputs[0].typ == devlib.NoType && len(n.cell.writes) == 0 {
			c.fail(n.origin(), "untyped_cell", "address", n.name())
		}
	})
	for _, net := range networks {
		for _, n := range net.blocks {
			c.checkBlockTypes(n)
		}
	}
	eachNode(networks, writeNode, c.checkWriteType)
	if !explained && !c.failed {
		c.checkAllTyped(networks)
	}
}

func (c *compilation) checkBlockTypes(n *node) {
	given := make([]devlib.Type, len(n.inputs))
	for i := range n.inputs {
		given[i] = n.inputs[i].trustedType()
	}
	_, mismatches := n.block.Unify(given)
	for _, mismatch := range mismatches {
		c.failAt(&n.inputs[mismatch.Input].terminal, "type_mismatch", "want", mismatch.Want, "got", given[mismatch.Input].String())
	}
	doubtful := len(mismatches) > 0
	for i := range n.inputs {
		in := &n.inputs[i]
		in.typ = in.pin.TypeGiven(given[i])
		c.checkInput(in)
		doubtful = doubtful || in.pin.Generic() && given[i] != in.givenType()
	}
	for i := range n.outputs {
		out := &n.outputs[i]
		if out.doubtful = doubtful && out.pin.Generic(); !out.doubtful {
			c.checkNegation(&out.terminal)
		}
	}
}

func (c *compilation) checkWriteType(n *node) {
	in := &n.inputs[0]
	in.typ = n.cell.typeOf(n.address)
	switch given := in.trustedType(); {
	case given.IsChannel():
		c.fail(in.origin(), "store_channel", "address", n.name())
	case given != devlib.NoType && !in.typ.Takes(given):
		c.fail(in.origin(), "store_mismatch", "address", n.name(), "want", in.typ.String(), "got", given.String())
	default:
		c.checkInput(in)
	}
}

func (c *compilation) checkInput(in *input) {
	c.checkNegation(&in.terminal)
	if in.feedback && in.givenType().IsChannel() {
		c.failAt(&in.terminal, "feedback_channel")
	}
}

func (c *compilation) checkNegation(t *terminal) {
	if t.negated && t.typ != devlib.Bool && t.typ != devlib.NoType {
		c.failAt(t, "negate_not_bool", "got", t.typ.String())
	}
}

// checkAllTyped finds the values that go round a loop and take their type from nothing.
func (c *compilation) checkAllTyped(networks []*network) {
	for _, net := range networks {
		for _, n := range net.nodes {
			if len(n.outputs) > 0 && n.outputs[0].typ == devlib.NoType {
				c.fail(n.origin(), "untyped_loop", "block", n.name())
				break
			}
		}
	}
}
