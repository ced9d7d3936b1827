package decompile

import (
	"slices"

	"baylogic/devlib"
)

// tree is a value on the logic stack, with all that went into it and the cells that it was stored in.
type tree struct {
	step
	inputs []*tree
	stores []step
	// held marks the read of what an earlier network of the equation left, which nothing overwrites.
	held bool
}

// constant reports whether the value is the same wherever in the scan it is taken, and has done nothing.
func (t *tree) constant() bool {
	return len(t.stores) == 0 && (t.held || t.kind == literal || t.kind == open || t.kind == readCell && !t.cell.Area.Writable && !t.cell.Writable())
}

// splitter runs the logic stack on trees. Each finished tree is a network.
type splitter struct {
	spare    *spareCells
	stack    []*tree
	networks []*tree
	// written and ran hold what the trees on the stack have changed: bits by whole cell, and instances.
	written map[devlib.Address]uint32
	ran     map[string]bool
}

func networksOf(steps []step, spare *spareCells) []*tree {
	n := splitter{spare: spare}
	n.forget()
	for _, s := range steps {
		if spare.lack != nil {
			return nil
		}
		n.take(s)
	}
	return n.networks
}

func (n *splitter) forget() { n.written, n.ran = map[devlib.Address]uint32{}, map[string]bool{} }

func (n *splitter) take(s step) {
	switch s.kind {
	case end:
		for _, t := range n.stack {
			if t.kind != literal || len(t.stores) > 0 {
				n.networks = append(n.networks, t)
			}
		}
		n.stack = nil
		n.forget()
	case store:
		top := n.stack[len(n.stack)-1]
		top.stores = append(top.stores, s)
		n.written[s.cell.Whole()] |= s.cell.Mask()
	case call:
		rest := len(n.stack) - s.inputs
		called := &tree{step: s, inputs: slices.Clone(n.stack[rest:])}
		n.stack = append(n.stack[:rest], called)
		if s.instance >= 0 {
			n.ran[s.instanceName()] = true
		}
	default:
		if s.kind == readCell && n.written[s.cell.Whole()]&s.cell.Mask() != 0 || s.kind == readOutput && n.ran[s.instanceName()] {
			n.cut()
		}
		n.stack = append(n.stack, &tree{step: s})
	}
}

// cut makes networks of what is on the stack, so that a read which follows sees what they changed.
// Each leaves its value where the rest of the equation can read it.
func (n *splitter) cut() {
	for i, t := range n.stack {
		if t.constant() {
			continue
		}
		if t.kind == literal {
			n.networks, n.stack[i] = append(n.networks, t), &tree{step: t.step}
			continue
		}
		rest := t.step
		if t.kind == call && t.instance >= 0 {
			rest.kind = readOutput
		} else {
			rest = step{kind: readCell, line: t.line, typ: t.typ, cell: n.spare.take(t.line, t.typ)}
			t.stores = append(t.stores, step{kind: store, line: t.line, typ: t.typ, cell: rest.cell})
		}
		n.networks, n.stack[i] = append(n.networks, t), &tree{step: rest, held: true}
	}
	n.forget()
}
