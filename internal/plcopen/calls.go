package plcopen

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"baylogic/devlib"
)

var (
	// standardBlocks gives our name for each function block of IEC 61131-3.
	standardBlocks = map[string]string{
		"SR": "SR", "RS": "RS", "R_TRIG": "P", "F_TRIG": "N", "TON": "TON", "TOF": "TOF", "TP": "TP", "CTU": "CTU", "CTD": "CTD", "CTUD": "CTUD",
	}
	typedCounter = regexp.MustCompile(`^(CTU|CTD|CTUD)_U?[DL]?INT$`)
	pinSpellings = map[string][]string{"SET": {"S", "S1"}, "SET1": {"S1"}, "RESET": {"R", "R1"}, "RESET1": {"R1"}, "LOAD": {"LD"}}
)

// blockSymbol gives the library's function block for a type, or nil. Only our own files mean ours by any other name.
func (b *builder) blockSymbol(name string) *devlib.Block {
	ours := standardBlocks[typedCounter.ReplaceAllString(name, "$1")]
	if ours == "" && b.own {
		ours = name
	}
	if block, err := b.library.Block(ours); ours != "" && err == nil && block.Instances > 0 {
		return block
	}
	return nil
}

func (b *builder) isBlockType(name string) bool {
	return b.file.byName[name] != nil || b.blockSymbol(name) != nil
}

// call runs a block of the source.
func (b *builder) call(e *element) {
	name := fold(e.attr("typeName"))
	user := b.file.byName[name]
	if user != nil && user.Language != "FBD" && b.own && b.blockSymbol(name) != nil {
		user = nil
	}
	var given []port
	var enable *value
	for _, pin := range slices.Concat(e.child("inputVariables").all("variable"), e.child("inOutVariables").all("variable")) {
		b.refuseStorage(pin, "")
		formal, v := pin.attr("formalParameter"), b.arriving(pin, "").plain()
		if fold(formal) != "EN" || user.declares("EN") {
			given = append(given, port{formal, v})
		} else if !v.open() {
			enable = new(b.fit(v, boolType, "EN"))
		}
	}
	done := cmp.Or(enable, new(constant(devlib.BoolValue(true))))
	if enable != nil && enable.node == nil && enable.literal.Bool() {
		enable = nil
	}
	var outputs map[string]value
	switch code := e.find("STCode"); {
	case len(code) > 0:
		b.fail(e, "inline_code", "name", e.attr("typeName"), "code", strings.Join(strings.Fields(code[0].content()), " "))
	case user != nil:
		outputs = b.callDefinition(e, user, given, enable)
	case b.blockSymbol(name) != nil:
		outputs = b.callBlock(e, b.blockSymbol(name), given, b.both(b.guard, enable))
	case b.functionSymbol(name) != nil:
		known, running := len(b.nodes), b.both(b.guard, enable)
		fresh := b.function(name, b.functionInputs(name, b.functionSymbol(name), given), running)
		for _, n := range b.nodes[known:] {
			n.drawn = n.drawn || n.block == name
		}
		outputs = map[string]value{result: b.holdOutput(fresh, running)}
	default:
		b.fail(e, "unknown_block", "name", e.attr("typeName"))
	}
	if outputs == nil {
		b.finished[e] = true
		return
	}
	b.results[outputKey{e, "ENO"}] = *done
	for pin, v := range outputs {
		if pin != "ENO" {
			v.enable = enable
		}
		b.results[outputKey{e, pin}] = v
	}
	b.finishOutputs(e)
}

func (b *builder) holdOutput(fresh value, enable *value) value {
	held := b.hold(fresh, enable)
	if enable != nil {
		held.fresh = &fresh
	}
	return held
}

// finishOutputs adds the edges of output pins, and the writes that stand on the pins themselves.
func (b *builder) finishOutputs(e *element) {
	b.finished[e] = true
	for _, pin := range e.child("outputVariables").all("variable") {
		key := outputKey{e, b.outputName(e, pin.attr("formalParameter"))}
		if edge := pin.attr("edge"); edge == "rising" || edge == "falling" {
			b.results[outputKey{e, key.pin + edged}] = b.modify(b.output(key), pin, "")
		}
		if text := pin.child("connectionPointOut", "expression").content(); text != "" {
			b.store(text, b.blockOutput(e, pin.attr("formalParameter")), pin.attr("storage"))
		} else {
			b.refuseStorage(pin, "")
		}
	}
}

// arrange gives the values in the order of the pins. An open pin takes what the declaration of the instance gives it.
func (b *builder) arrange(e *element, pins []devlib.Pin, given []port) []value {
	values, taken := make([]value, len(pins)), map[int]bool{}
	find := func(name string) int {
		position := devlib.FindPin(pins, name)
		for _, spelling := range pinSpellings[fold(name)] {
			if position < 0 {
				position = devlib.FindPin(pins, spelling)
			}
		}
		return position
	}
	for i, p := range given {
		position := find(p.pin)
		if position < 0 && i < len(pins) && (p.pin == "" || positionalPin.MatchString(p.pin)) {
			position = i
		}
		if position < 0 || taken[position] {
			b.fail(e, "unknown_pin", "block", title(e), "pin", p.pin)
			continue
		}
		values[position], taken[position] = p.value, true
	}
	declared := b.instances[fold(e.attr("instanceName"))]
	if declared.list.flag("retain") {
		b.warn(declared.variable, "not_retained", "name", title(e))
	}
	for _, member := range declared.variable.child("initialValue", "structValue").all("value") {
		if position := find(member.attr("member")); position < 0 {
			b.fail(member, "element", "kind", "initialValue "+title(e)+"."+member.attr("member"))
		} else if values[position].open() {
			values[position] = b.evaluate(member.child("simpleValue").attr("value"))
		}
	}
	return values
}

// callBlock adds a function block of the library. While it is not enabled its inputs and outputs hold.
func (b *builder) callBlock(e *element, symbol *devlib.Block, given []port, enable *value) map[string]value {
	n := &node{block: symbol.Name, drawn: true, id: e.attr("instanceName")}
	if digits, numbered := strings.CutPrefix(fold(n.id), fold(e.attr("typeName"))+"_"); b.own && !b.inner && numbered {
		if instance, err := strconv.Atoi(digits); err == nil && instance < symbol.Instances {
			n.instance = &instance
		}
	}
	pins := slices.Concat(symbol.Inputs, symbol.Parameters)
	for i, v := range b.arrange(e, pins, given) {
		pin := pins[i]
		switch {
		case v.open() && pin.Default != nil:
			continue
		case v.open():
			b.warn(e, "open_input", "block", title(e), "pin", pin.Name)
		}
		if len(pin.Choices) == 0 && (v.open() || !pin.Generic()) {
			v = b.fit(v, ownTypes[pin.Types[0]], title(e)+"."+pin.Name)
		}
		if i >= len(symbol.Inputs) && v.node != nil {
			if v.node.read == nil || !v.node.read.parameter {
				b.fail(e, "needs_literal", "block", title(e), "pin", pin.Name)
			}
		} else if !v.typ.base.IsChannel() && (v.node != nil || v.typ == boolType) {
			v = b.hold(v, enable)
		}
		n.inputs = append(n.inputs, port{pin.Name, v})
	}
	if enable != nil && devlib.FindPin(pins, "PT") >= 0 {
		b.warn(e, "timer_enabled", "block", title(e))
	}
	b.add(n)
	outputs := map[string]value{}
	for _, pin := range symbol.Outputs {
		outputs[fold(pin.Name)] = b.holdOutput(value{node: n, pin: pin.Name, typ: ownTypes[pin.Types[0]]}, enable)
	}
	return outputs
}
