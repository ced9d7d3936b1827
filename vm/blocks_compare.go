package vm

import "baylogic/devlib"

// A REAL is never NaN or minus zero, so equal bits are equal values and "not less" is "at least".
func init() {
	functions["EQ"] = comparison(func(a, b devlib.Value) bool { return a == b }, lowerEqual)
	functions["NE"] = comparison(func(a, b devlib.Value) bool { return a != b },
		func(l *lowering, a, b operand) location { return lowerEqual(l, a, b).not() })
	functions["LT"] = comparison(devlib.Value.Less, lowerLess)
	functions["GT"] = comparison(func(a, b devlib.Value) bool { return b.Less(a) },
		func(l *lowering, a, b operand) location { return lowerLess(l, b, a) })
	functions["GE"] = comparison(func(a, b devlib.Value) bool { return b.Less(a) || a == b },
		func(l *lowering, a, b operand) location { return lowerLess(l, a, b).not() })
	functions["LE"] = comparison(func(a, b devlib.Value) bool { return a.Less(b) || a == b },
		func(l *lowering, a, b operand) location { return lowerLess(l, b, a).not() })
}

func comparison(holds func(a, b devlib.Value) bool, lower func(l *lowering, a, b operand) location) *function {
	return &function{
		define: func(in []devlib.Value) (devlib.Value, bool) { return devlib.BoolValue(holds(in[0], in[1])), false },
		lower:  func(l *lowering, in []operand, _ devlib.Type) (location, bool) { return lower(l, in[0], in[1]), true },
	}
}

func lowerEqual(l *lowering, a, b operand) location {
	result := l.compute(equalKernel, []uint32{a.slot, b.slot})
	result.inverted = a.inverted != b.inverted
	return result
}

func lowerLess(l *lowering, a, b operand) location {
	if a.typ == devlib.Real {
		return l.compute(lessRealKernel, []uint32{a.slot, b.slot})
	}
	return l.compute(lessKernel, []uint32{a.slot, b.slot})
}

// result, IN1, IN2
var (
	equalKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			s[code[0]] = boolBits(s[code[1]] == s[code[2]])
		}
	}}
	lessKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			s[code[0]] = boolBits(s[code[1]] < s[code[2]])
		}
	}}
	lessRealKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			s[code[0]] = boolBits(realOf(s[code[1]]) < realOf(s[code[2]]))
		}
	}}
)
