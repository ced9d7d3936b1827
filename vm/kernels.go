package vm

import "baylogic/devlib"

// The kernels that move values. Each notes the code of one operation.
var (
	// result, input
	copyKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 2; code = code[2:] {
			s[code[0]] = s[code[1]]
		}
	}}
	// result, BOOL
	invertKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 2; code = code[2:] {
			s[code[0]] = s[code[1]] ^ 1
		}
	}}
	// result, INT
	widenKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 2; code = code[2:] {
			s[code[0]] = devlib.RealValue(float32(int32(s[code[1]]))).Bits
		}
	}}
	// result, word, bit number
	extractBitKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			s[code[0]] = s[code[1]] >> (code[2] % devlib.WordBits) & 1
		}
	}}
	// result, word, BOOL, bit number, 1 to invert
	insertBitKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 5; code = code[5:] {
			s[code[0]] = withBit(s[code[1]], code[3], s[code[2]]^int64(code[4]))
		}
	}}
	// For n inputs: result, n inputs, their n types, the function's number
	callKernels = makeCallKernels()
)

func makeCallKernels() []kernel {
	kernels := make([]kernel, mostFunctionInputs+1)
	for n := range kernels {
		kernels[n].run = func(m *Machine, code []uint32) {
			for inputs := m.arguments[:n]; len(code) > 0; code = code[2*n+2:] {
				for i := range inputs {
					inputs[i] = devlib.Value{Type: devlib.Type(code[1+n+i]), Bits: m.slots[code[1+i]]}
				}
				result, fault := m.program.called[code[2*n+1]].define(inputs)
				m.slots[code[0]] = result.Bits
				m.fault = m.fault || fault
			}
		}
	}
	return kernels
}
