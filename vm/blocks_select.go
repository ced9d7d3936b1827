package vm

import "baylogic/devlib"

func init() {
	functions["MOVE"] = &function{
		define: func(in []devlib.Value) (devlib.Value, bool) { return in[0], false },
		lower:  func(_ *lowering, in []operand, _ devlib.Type) (location, bool) { return in[0].location, true },
	}
	functions["SEL"] = &function{
		define: func(in []devlib.Value) (devlib.Value, bool) { return in[1+in[0].Bits], false },
		lower: func(l *lowering, in []operand, _ devlib.Type) (location, bool) {
			return l.compute(selectKernel, []uint32{l.plain(in[0].location), l.plain(in[1].location), l.plain(in[2].location)}), true
		},
	}
	functions["MUX"] = &function{define: func(in []devlib.Value) (devlib.Value, bool) {
		k, choices := in[0].Bits, in[1:]
		if k < 0 || k >= int64(len(choices)) {
			return devlib.Value{Type: choices[0].Type}, true
		}
		return choices[k], false
	}}
	functions["MAX"] = &function{define: fold(func(a, b devlib.Value) (devlib.Value, bool) { return larger(a, b), false })}
	functions["MIN"] = &function{define: fold(func(a, b devlib.Value) (devlib.Value, bool) { return smaller(a, b), false })}
	functions["LIMIT"] = &function{define: func(in []devlib.Value) (devlib.Value, bool) {
		return smaller(larger(in[1], in[0]), in[2]), false
	}}
}

func larger(a, b devlib.Value) devlib.Value {
	if a.Less(b) {
		return b
	}
	return a
}

func smaller(a, b devlib.Value) devlib.Value {
	if b.Less(a) {
		return b
	}
	return a
}

// result, G, IN0, IN1
var selectKernel = &kernel{func(m *Machine, code []uint32) {
	for s := m.slots; len(code) >= 4; code = code[4:] {
		s[code[0]] = s[code[2+s[code[1]]&1]]
	}
}}
