package compiler

import (
	"slices"
)

// networkEmitter writes the equations of one network.
//
// Every read must give what its cell held when the network began. A read that would come after a write
// to its cell is therefore made from a copy, which an equation ahead of all the others takes.
type networkEmitter struct {
	*emitter
	copying, body []*line
	// written holds the bits of each cell that the code so far has written; overwritten does so for feedback cells.
	written     map[*cell]uint32
	overwritten map[*output]bool
	copies      map[string]string
}

func (e *emitter) emitNetwork(net *network) []*line {
	w := &networkEmitter{emitter: e, written: map[*cell]uint32{}, overwritten: map[*output]bool{}, copies: map[string]string{}}
	for _, root := range net.planEquations(e.library.StackDepth) {
		if root.body != nil {
			w.emitInstance(root)
			continue
		}
		w.emitTree(root)
		w.add("END", root.origin())
	}
	for _, n := range net.nodes {
		for i := range n.outputs {
			if out := &n.outputs[i]; !out.onStack() && out.feedsBack() {
				w.fetch(out)
				w.storePrevious(out)
				w.add("END", n.origin())
			}
		}
	}
	for cell := range w.written {
		e.typed[cell] = true
	}
	return append(w.copying, w.body...)
}

func (w *networkEmitter) add(text string, origin Origin) {
	w.body = append(w.body, &line{text: text, origin: origin})
}

// probe ties a pin to the last statement, unless an earlier one already gives its value.
func (w *networkEmitter) probe(t *terminal) {
	if t.probe == nil {
		t.probe = w.body[len(w.body)-1]
	}
}

func (w *networkEmitter) negate(t *terminal) {
	if t.negated {
		w.add("NOT", t.origin())
	}
}

func (w *networkEmitter) emitTree(n *node) {
	for i := range n.inputs {
		w.arrive(&n.inputs[i])
	}
	if n.kind == writeNode {
		w.store(n)
		return
	}
	if n.instance != "" {
		w.listValues(n)
	}
	out := &n.outputs[0]
	if !n.passesThrough() {
		w.add(n.operator(), out.origin())
	}
	for i := range n.outputs {
		if named := n.outputs[i].named; named != nil {
			w.written[named] = named.address.Mask()
		}
	}
	w.negate(&out.terminal)
	w.probe(&out.terminal)
	w.storeResult(out)
}

// arrive puts on the stack what a pin takes, after its bubble.
func (w *networkEmitter) arrive(in *input) {
	w.push(in)
	w.probe(&in.terminal)
	w.negate(&in.terminal)
}

// push puts on the stack what arrives at an input.
func (w *networkEmitter) push(in *input) {
	switch source := in.source; {
	case in.stacked:
		w.emitTree(source.node)
	case in.feedback:
		w.read(w.previousCell(source), w.overwritten[source], &source.terminal, in.origin())
	case source != nil && source.typ.IsChannel():
		w.add(source.channel(), source.origin())
	case source != nil:
		w.fetch(source)
	// DFLT must go straight into its block, so a negated pin takes its value as a literal.
	case !in.negated && in.node.definition == nil && (in.node.instance != "" || in.value == nil):
		w.add("DFLT", in.origin())
	default:
		w.add(in.openValue().Literal(), in.origin())
	}
}

// fetch pushes the value of a signal, or of an output whose block has run.
func (w *networkEmitter) fetch(out *output) {
	switch n := out.node; {
	case out.home != "":
		w.add(out.home, out.origin())
		return
	case n.kind == readNode:
		w.typeBeforeRead(n)
		w.read(n.storage(), w.written[n.cell]&n.address.Mask() != 0, &out.terminal, out.origin())
	default:
		w.add(out.operand(), out.origin())
	}
	w.negate(&out.terminal)
	w.probe(&out.terminal)
}

// read pushes what a cell held when the network began.
func (w *networkEmitter) read(name string, changed bool, source *terminal, at Origin) {
	if changed {
		if w.copies[name] == "" {
			w.copies[name] = w.scratch.temporary(source.node, source.typ)
			for _, text := range []string{name, "=" + w.copies[name], "END"} {
				w.copying = append(w.copying, &line{text: text, origin: at})
			}
		}
		name = w.copies[name]
	}
	w.add(name, at)
}

// storeResult follows a block's statement with its writes, and leaves the value where other readers find it.
func (w *networkEmitter) storeResult(out *output) {
	var writes []*node
	for _, reader := range out.readers {
		if reader.storesDirectly() {
			w.probe(&reader.terminal)
			writes = append(writes, reader.node)
		}
	}
	slices.SortFunc(writes, leftToRight)
	for _, write := range writes {
		w.store(write)
		// An address is no safe home: were it forced, one branch of the wire would change and another not.
		// Nor is a variable that widens the value.
		if out.home == "" && write.cell.variable != nil && write.inputs[0].typ == out.typ {
			out.home = write.storage()
		}
	}
	if out.feedsBack() {
		w.storePrevious(out)
		if out.home == "" {
			out.home = out.previous
		}
	}
	if out.home == "" && out.needsHome() {
		out.home = w.scratch.temporary(out.node, out.typ)
		w.add("="+out.home, out.origin())
	}
}

func (w *networkEmitter) store(write *node) {
	w.add("="+write.storage(), write.inputs[0].origin())
	w.written[write.cell] |= write.address.Mask()
}

func (w *networkEmitter) storePrevious(out *output) {
	w.add("="+w.previousCell(out), out.origin())
	w.overwritten[out] = true
}

func (out *output) feedsBack() bool {
	return slices.ContainsFunc(out.readers, func(reader *input) bool { return reader.feedback })
}
