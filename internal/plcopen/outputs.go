package plcopen

import (
	"cmp"
	"slices"

	"baylogic/devlib"
)

const (
	// result is the key of a function's output, which the dialects call by many names.
	result = ""
	// edged follows the key of an output whose pin has an edge.
	edged = "^"
)

type outputKey struct {
	block *element
	pin   string
}

// earlyRead stands for the value that an output had in the scan before.
type earlyRead struct {
	outputKey
	at    *element
	stand *node
}

func outputPins(block *element) []*element {
	return slices.Concat(block.child("outputVariables").all("variable"), block.child("inOutVariables").all("variable"))
}

// outputName gives the key of the output that a wire or a pin names. No name stands for the first output.
func (b *builder) outputName(block *element, formal string) string {
	name, typeName := fold(formal), fold(block.attr("typeName"))
	if u := b.file.byName[typeName]; u != nil && u.Language == "FBD" {
		var outputs []string
		for _, list := range u.pou.child("interface").list() {
			for _, v := range list.all("variable") {
				if (list.name == "outputVars" || list.name == "inOutVars") && fold(v.attr("name")) == name {
					return name
				} else if list.name == "outputVars" {
					outputs = append(outputs, fold(v.attr("name")))
				}
			}
		}
		if name == "" && u.Kind != "function" && len(outputs) > 0 {
			return outputs[0]
		}
		if name == "ENO" || u.Kind != "function" {
			return name
		}
		return typeName
	}
	switch symbol := b.blockSymbol(typeName); {
	case name == "ENO":
		return name
	case symbol == nil:
		return result
	case name == "" || name == "Q" && symbol.Outputs[0].Name == "Q1":
		return fold(symbol.Outputs[0].Name)
	}
	return name
}

// blockOutput gives what a wire from a block carries, after the bubble and the edge of its pin.
func (b *builder) blockOutput(block *element, formal string) value {
	pins := outputPins(block)
	if first := slices.IndexFunc(pins, func(p *element) bool { return fold(p.attr("formalParameter")) != "ENO" }); formal == "" && len(pins) > 0 {
		formal = pins[max(first, 0)].attr("formalParameter")
	}
	key := outputKey{block, b.outputName(block, formal)}
	if !b.finished[block] {
		b.warn(block, "feedback", "block", title(block))
	}
	for _, pin := range pins {
		switch edge := pin.attr("edge"); {
		case b.outputName(block, pin.attr("formalParameter")) != key.pin:
		case edge == "rising" || edge == "falling":
			return b.output(outputKey{block, key.pin + edged})
		case pin.flag("negated"):
			return b.negate(b.output(key))
		}
	}
	return b.output(key)
}

func (b *builder) instanceOutput(instance, member string) value {
	if block := b.callers[fold(instance)]; block != nil && member != "" {
		return b.output(outputKey{block, b.outputName(block, member)})
	}
	b.fail(b.at, "bad_wire", "name", instance+"."+member)
	return b.unknown()
}

func (b *builder) output(key outputKey) value {
	if known, found := b.results[key]; found {
		return known
	}
	read := earlyRead{outputKey: key, at: b.at, stand: &node{}}
	v := value{node: read.stand, typ: b.guesses[key], feedback: true}
	// A feedback wire starts as FALSE or 0, and the output of a user's block as its declaration says.
	if u := b.file.byName[fold(key.block.attr("typeName"))]; u != nil && u.Language == "FBD" && u.Kind != "function" {
		if pin := b.define(u, false, key.block).find(key.pin); pin != nil && pin.first.Bits != 0 {
			start := b.add(&node{block: "P", inputs: []port{{"CLK", constant(devlib.BoolValue(true))}}})
			v = b.apply("SEL", pin.typ, value{node: start, pin: "Q", typ: boolType}, v, constant(pin.first))
		}
	}
	b.early = append(b.early, read)
	return v
}

// closeLoops joins each early read to its output. It gives a block whose type was guessed wrongly, or nil.
func (b *builder) closeLoops() (unsettled *element) {
	for _, read := range b.early {
		target, found := b.results[read.outputKey]
		if !found {
			if _, known := b.results[outputKey{read.block, "ENO"}]; known {
				b.fail(read.at, "unknown_pin", "block", title(read.block), "pin", cmp.Or(read.pin, "OUT"))
			}
			target = zero(boolType)
		} else if b.guesses[read.outputKey] != target.typ {
			unsettled = read.block
		}
		if target.node == nil || target.node.block == "" || target.negated || target.feedback {
			target = b.apply("MOVE", target.typ, target)
		}
		read.stand.alias = &target
	}
	for key, known := range b.results {
		b.guesses[key] = known.typ
	}
	return unsettled
}
