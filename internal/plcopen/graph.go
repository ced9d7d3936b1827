package plcopen

import (
	"strconv"

	"baylogic/devlib"
)

// value is what a wire carries: an output of a node, or a literal where there is no node.
type value struct {
	node    *node
	pin     string
	literal devlib.Value
	// word is a literal in quotes, which only a parameter with choices takes.
	word string
	// typ has no base for an open pin, after an error, and on a feedback wire whose source is not yet typed.
	typ               dataType
	negated, feedback bool
	// enable is set on the output of a block with EN, and fresh is then that output before it is held.
	enable, fresh *value
}

// node is a block, a read or a write of the page that is being made, or stands for another value.
type node struct {
	id, block   string
	instance    *int
	count       int
	inputs      []port
	read, write *variable
	// version is the assignment that a read follows, or nil where it comes before all.
	version *assignment
	alias   *value
	// step is the statement of the source that it belongs to.
	step int
	// drawn marks a block of the source, which stays even if nothing reads it.
	drawn, live bool
	network     *node
}

type port struct {
	pin string
	value
}

func constant(v devlib.Value) value { return value{literal: v, typ: ownTypes[v.Type]} }

func number(n int) value { return value{literal: devlib.IntValue(int32(n)), typ: numberType} }

func zero(typ dataType) value { return value{literal: devlib.Value{Type: typ.base}, typ: typ} }

func (v value) open() bool { return v.node == nil && v.typ.base == devlib.NoType && v.word == "" }

func (v value) plain() value {
	v.enable, v.fresh = nil, nil
	return v
}

func (v value) not() value {
	if v.fresh = nil; v.node == nil {
		v.literal = devlib.BoolValue(!v.literal.Bool())
	} else {
		v.negated = !v.negated
	}
	return v
}

// resolved follows the nodes that stand for other values.
func (v value) resolved() value {
	if v.node == nil || v.node.alias == nil {
		return v
	}
	*v.node.alias = v.node.alias.resolved()
	target := *v.node.alias
	if target.feedback = target.feedback || v.feedback; v.negated {
		return target.not()
	}
	return target
}

func (b *builder) add(n *node) *node {
	n.step, b.nodes = b.step, append(b.nodes, n)
	return n
}

// apply adds a function of the library, with its inputs in their order.
func (b *builder) apply(name string, result dataType, inputs ...value) value {
	block, err := b.library.Block(name)
	if err != nil {
		b.fail(b.at, "unknown_block", "name", name)
		return zero(result)
	}
	n := &node{block: block.Name}
	if block.MaxInputs > 0 {
		if n.count = len(inputs) - len(block.Inputs) + 1; n.count > block.MaxInputs {
			if len(block.Inputs) > 1 {
				b.fail(b.at, "unknown_pin", "block", name, "pin", "IN"+strconv.Itoa(block.MaxInputs))
				return zero(result)
			}
			folded := b.apply(name, result, inputs[:block.MaxInputs]...)
			inputs[block.MaxInputs-1] = folded
			return b.apply(name, result, inputs[block.MaxInputs-1:]...)
		}
		if n.count < block.MinInputs {
			if len(block.Inputs) == 1 {
				return b.apply("MOVE", result, inputs...)
			}
			return b.apply(name, result, append(inputs, zero(result))...)
		}
	}
	for i, pin := range block.InputPins(n.count) {
		n.inputs = append(n.inputs, port{pin.Name, inputs[i]})
	}
	return value{node: b.add(n), pin: block.Outputs[0].Name, typ: result}
}

// hold follows a value while enable is TRUE, and else keeps the last one.
func (b *builder) hold(v value, enable *value) value {
	if enable == nil {
		return v
	}
	last := &node{}
	held := b.apply("SEL", v.typ, *enable, value{node: last, typ: v.typ, feedback: true}, v)
	last.alias = &value{node: held.node, pin: held.pin, typ: v.typ}
	return held
}

// both joins two conditions, of which nil is the one that always holds.
func (b *builder) both(first, second *value) *value {
	switch {
	case first == nil:
		return second
	case second == nil:
		return first
	}
	return new(b.apply("AND", boolType, *first, *second))
}
