package plcopen

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"baylogic/devlib"
)

var conversionName = regexp.MustCompile(`^(?:([A-Z]+)_)?TO_([A-Z]+)$`)

// functionSymbol gives the block of the library whose pins a function of IEC 61131-3 has, or nil.
func (b *builder) functionSymbol(name string) *devlib.Block {
	if parts := conversionName.FindStringSubmatch(name); parts != nil {
		_, from := elementaryTypes[parts[1]]
		if _, to := elementaryTypes[parts[2]]; !to || !from && parts[1] != "" {
			return nil
		}
		name = "MOVE"
	}
	block, err := b.library.Block(name)
	if err != nil || block.Instances > 0 {
		return nil
	}
	if isComparison(name) && name != "NE" {
		block, _ = b.library.Block("AND")
	}
	return block
}

func isComparison(name string) bool {
	return slices.Contains([]string{"EQ", "NE", "GT", "GE", "LT", "LE"}, name)
}

func isGate(name string) bool { return name == "AND" || name == "OR" || name == "XOR" }

// function computes a function that functionSymbol knows. While enable is FALSE it raises no arithmetic alarm.
func (b *builder) function(name string, in []value, enable *value) value {
	fit := func(typ dataType, values []value) dataType {
		for i := range values {
			values[i] = b.fit(values[i], typ, name)
		}
		return typ
	}
	harmless := func(i, instead int) {
		if enable != nil && in[i].node != nil {
			in[i] = b.apply("SEL", in[i].typ, *enable, b.convert(number(instead), in[i].typ), in[i])
		}
	}
	if parts := conversionName.FindStringSubmatch(name); parts != nil {
		if from, stated := elementaryTypes[parts[1]]; stated || in[0].word != "" {
			fit(from, in)
		}
		return b.convert(in[0].plain(), elementaryTypes[parts[2]])
	}
	common := commonType(in)
	switch {
	case isGate(name) || name == "NOT":
		if common.base == devlib.Int && slices.ContainsFunc(in, func(v value) bool { return v.typ.base == devlib.Int && !v.isBit() }) {
			result := b.apply(name+"B", fit(common, in), in...)
			if name == "NOT" && common.unsigned {
				return b.wrap(result, common)
			}
			return result
		}
		return b.apply(name, fit(boolType, in), in...)
	case isComparison(name):
		if common == boolType && name != "EQ" && name != "NE" {
			common = intType
		}
		fit(common, in)
		pairs := make([]value, len(in)-1)
		for i := range pairs {
			pairs[i] = b.apply(name, boolType, in[i], in[i+1])
		}
		if len(pairs) == 1 {
			return pairs[0]
		}
		return b.apply("AND", boolType, pairs...)
	case name == "SEL":
		fit(boolType, in[:1])
		return b.apply(name, fit(commonType(in[1:]), in[1:]), in...)
	case name == "MUX":
		fit(intType, in[:1])
		harmless(0, 0)
		return b.apply(name, fit(commonType(in[1:]), in[1:]), in...)
	case name == "MOVE":
		return b.apply(name, fit(common, in), in...)
	case slices.Contains([]string{"SHL", "SHR", "ROL", "ROR"}, name):
		if common = in[0].typ; common.base != devlib.Int {
			common = intType
		}
		fit(common, in[:1])
		fit(intType, in[1:])
		return b.shift(name, common, in[0], in[1])
	}
	if common == boolType {
		common = intType
	}
	switch block := b.functionSymbol(name); {
	case block.ScalesTime && common == timeType:
		for i := range in {
			if in[i].open() || in[i].typ == boolType {
				fit(intType, in[i:i+1])
			}
		}
	case block.Outputs[0].Generic(), name == "MOD" && common.base == devlib.Int:
		fit(common, in)
	default:
		for i := range in {
			fit(ownTypes[block.Inputs[min(i, len(block.Inputs)-1)].Types[0]], in[i:i+1])
		}
		common = ownTypes[block.Outputs[0].Types[0]]
	}
	if slices.Contains([]string{"DIV", "MOD", "SQRT"}, name) {
		harmless(len(in)-1, 1)
	}
	result := b.apply(name, common, in...)
	if slices.Contains([]string{"ADD", "SUB", "MUL", "DIV", "ABS"}, name) {
		return b.wrap(result, common)
	}
	return result
}

// shift moves the bits of a word within its own width.
func (b *builder) shift(name string, typ dataType, word, count value) value {
	if !typ.narrow() {
		return b.apply(name, typ, word, count)
	}
	if !typ.unsigned {
		word = b.apply("ANDB", intType, word, number(1<<typ.bits-1))
	}
	if strings.HasPrefix(name, "RO") {
		// A word that repeats its low bits turns as they do.
		repeats := map[int]int{8: 0x01010101, 16: 0x00010001}[typ.bits]
		word = b.apply("MUL", intType, word, number(repeats))
	}
	return b.wrap(b.apply(name, intType, word, count), typ)
}

var (
	// CODESYS calls the inputs of every operator In1, In2 and so on, and counts EN among them.
	positionalPin = regexp.MustCompile(`^In\d+$`)
	numberedPin   = regexp.MustCompile(`^(?i:IN)?(\d{0,3})$`)
)

// functionInputs puts the values of a function's pins in their order, and mends the open ones.
func (b *builder) functionInputs(name string, symbol *devlib.Block, given []port) (values []value) {
	pins := symbol.InputPins(symbol.MaxInputs)
	byName := !slices.ContainsFunc(given, func(p port) bool { return devlib.FindPin(pins, p.pin) < 0 || positionalPin.MatchString(p.pin) }) ||
		!slices.ContainsFunc(given, func(p port) bool { return devlib.FindPin(pins, p.pin) < 0 }) &&
			slices.ContainsFunc(given, func(p port) bool { return !numberedPin.MatchString(p.pin) })
	if !byName {
		rank := func(p port) int {
			position, _ := strconv.Atoi(strings.TrimPrefix(fold(p.pin), "IN"))
			return position
		}
		if !slices.ContainsFunc(given, func(p port) bool { return rank(p) == 0 }) {
			slices.SortStableFunc(given, func(p, q port) int { return rank(p) - rank(q) })
		}
	}
	slots := make([]port, len(symbol.InputPins(symbol.MinInputs)))
	for i, p := range given {
		if byName {
			i = devlib.FindPin(pins, p.pin)
		}
		for symbol.MaxInputs > 0 && i >= len(slots) {
			slots = append(slots, port{})
		}
		if i >= len(slots) || slots[i].pin != "" || !byName && !numberedPin.MatchString(p.pin) {
			b.fail(b.at, "unknown_pin", "block", name, "pin", p.pin)
			continue
		}
		slots[i] = p
	}
	for i, slot := range slots {
		if slot.pin == "" {
			slot.pin = pins[min(i, len(pins)-1)].Name
		}
		switch {
		case slot.open() && isGate(name):
			b.warn(b.at, "open_dropped", "block", name, "pin", slot.pin)
			continue
		case slot.open():
			b.warn(b.at, "open_input", "block", name, "pin", slot.pin)
		}
		values = append(values, slot.value)
	}
	if len(values) == 0 {
		return []value{zero(boolType)}
	}
	return values
}
