package compiler

// An equation is a tree: a block's code stands where its reader needs the value, which then never leaves
// the stack. Stacking decides which wires work that way. It never moves one block past another, so the
// code has the blocks in their order of execution. Every other wire goes through a cell.

// tree is a block or a write with all that is stacked under it.
type tree struct {
	root *node
	// start is the position of its first block, and depth the most that it has on the stack.
	start, depth int
}

// planEquations gives the root of each equation of the network, in order.
func (net *network) planEquations(stackDepth int) []*node {
	var trees []tree
	add := func(n *node) {
		grown := tree{root: n, start: n.position, depth: max(len(n.inputs), 1)}
		for i := len(n.inputs) - 1; i >= 0 && len(trees) > 0 && n.definition == nil; i-- {
			last := trees[len(trees)-1]
			if in := &n.inputs[i]; in.feeder() == last.root && in.source.onStack() &&
				i+last.depth <= stackDepth && fedBefore(n.inputs[:i], last.start) {
				in.stacked, trees = true, trees[:len(trees)-1]
				grown.start, grown.depth = last.start, max(grown.depth, i+last.depth)
			}
		}
		trees = append(trees, grown)
	}
	for _, n := range net.blocks {
		// A channel is named afresh by each reader.
		if !n.passesThrough() || !n.outputs[0].typ.IsChannel() {
			add(n)
		}
	}
	for _, n := range net.nodes {
		if n.kind == writeNode && !n.inputs[0].storesDirectly() {
			n.position = len(net.blocks) + 1
			add(n)
		}
	}
	roots := make([]*node, len(trees))
	for i, t := range trees {
		roots[i] = t.root
	}
	return roots
}

// fedBefore reports whether all these inputs have their values before the block at position runs.
func fedBefore(inputs []input, position int) bool {
	for i := range inputs {
		if feeder := inputs[i].feeder(); feeder != nil && feeder.position >= position {
			return false
		}
	}
	return true
}

// storesDirectly reports whether the input is that of a write which can follow its block's statement at once.
func (in *input) storesDirectly() bool {
	return in.node.kind == writeNode && !in.negated && in.feeder() != nil && in.source.onStack()
}

// needsHome reports whether a block's first output must be stored for a reader to fetch.
// A function block holds its output itself, which serves a single reader.
func (out *output) needsHome() bool {
	if out.node.instance != "" && len(out.readers) == 1 {
		return false
	}
	for _, reader := range out.readers {
		if !reader.stacked && !reader.feedback && !reader.storesDirectly() {
			return true
		}
	}
	return false
}
