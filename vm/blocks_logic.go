package vm

import (
	"math/bits"

	"baylogic/devlib"
)

func init() {
	functions["AND"] = gate(func(a, b bool) bool { return a && b }, func(set, n int) bool { return set == n })
	functions["OR"] = gate(func(a, b bool) bool { return a || b }, func(set, _ int) bool { return set > 0 })
	functions["XOR"] = gate(func(a, b bool) bool { return a != b }, func(set, _ int) bool { return set%2 == 1 })
	functions["NOT"] = &function{
		define: func(in []devlib.Value) (devlib.Value, bool) { return devlib.BoolValue(!in[0].Bool()), false },
		lower:  func(_ *lowering, in []operand, _ devlib.Type) (location, bool) { return in[0].not(), true },
	}
}

const widestGate = 4

// gate is lowered to truth tables of up to four inputs, with the inputs' negations folded in.
// holds gives its result when set of its n inputs are TRUE.
func gate(step func(a, b bool) bool, holds func(set, n int) bool) *function {
	return &function{
		define: fold(func(a, b devlib.Value) (devlib.Value, bool) { return devlib.BoolValue(step(a.Bool(), b.Bool())), false }),
		lower: func(l *lowering, inputs []operand, _ devlib.Type) (location, bool) {
			for len(inputs) > 1 {
				n := min(len(inputs), widestGate)
				var slots [widestGate]uint32
				var inverted, table uint32
				for i, input := range inputs[:n] {
					slots[i] = input.slot
					inverted |= uint32(input.inversion()) << i
				}
				for row := range uint32(1 << n) {
					table |= uint32(boolBits(holds(bits.OnesCount32(row^inverted), n))) << row
				}
				inputs = inputs[n-1:]
				inputs[0].location = l.compute(gateKernels[n], slots[:n], table)
			}
			return inputs[0].location, true
		},
	}
}

// By the number of inputs: result, inputs, truth table
var gateKernels = [widestGate + 1]*kernel{
	2: {func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 4; code = code[4:] {
			s[code[0]] = int64(code[3] >> ((s[code[1]] + s[code[2]]*2) & 31) & 1)
		}
	}},
	3: {func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 5; code = code[5:] {
			s[code[0]] = int64(code[4] >> ((s[code[1]] + s[code[2]]*2 + s[code[3]]*4) & 31) & 1)
		}
	}},
	4: {func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 6; code = code[6:] {
			s[code[0]] = int64(code[5] >> ((s[code[1]] + s[code[2]]*2 + s[code[3]]*4 + s[code[4]]*8) & 31) & 1)
		}
	}},
}
