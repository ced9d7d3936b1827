package compiler

import "slices"

// emitInstance writes a user-defined block in line: its inputs go into its variables, then its networks run.
// Its outputs are variables too, which their readers fetch.
func (w *networkEmitter) emitInstance(n *node) {
	for _, pin := range slices.Concat(n.block.Inputs, n.block.Parameters, n.block.Outputs, n.definition.locals) {
		if inner := n.body.variable(pin.Name); !inner.typ.IsChannel() && (inner.variable.given == nil || len(inner.reads) > 0) {
			w.allocate(inner, n)
		}
	}
	for _, inputs := range [][]input{n.inputs, n.parameters} {
		for i := range inputs {
			in := &inputs[i]
			storage := n.body.variable(in.pin.Name).variable.storage
			if in.typ.IsChannel() || storage == "" && in.source == nil {
				continue
			}
			w.arrive(in)
			if storage != "" {
				w.add("="+storage, in.origin())
			}
			w.add("END", n.origin())
		}
	}
	for _, net := range n.body.networks {
		w.body = append(w.body, w.emitNetwork(net)...)
	}
}

// allocate gives a variable its VAR, typed by a first value.
func (e *emitter) allocate(c *cell, user *node) {
	v := c.variable
	if v.storage != "" {
		return
	}
	identity := ""
	if v.given == nil {
		identity = e.claim(v.identity, user)
	}
	v.storage, v.first.Type = e.scratch.take(user, identity), c.typ
	e.listValue(user.origin(), v.storage, v.first.Literal())
}
