package vm

func init() {
	// Q1; S1, R
	functionBlocks["SR"] = &functionBlock{kernel: kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			s[code[0]] = s[code[1]] | s[code[0]]&^s[code[2]]
		}
	}}}
	// Q1; S, R1
	functionBlocks["RS"] = &functionBlock{kernel: kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			s[code[0]] = (s[code[1]] | s[code[0]]) &^ s[code[2]]
		}
	}}}
	functionBlocks["P"] = edgeDetector(1, 0)
	functionBlocks["N"] = edgeDetector(0, 1)
	functionBlocks["PN"] = edgeDetector(1, 1)
}

// edgeDetector takes 1 for each kind of edge that it reports. Its slots are Q and the last CLK.
func edgeDetector(onRise, onFall int64) *functionBlock {
	return &functionBlock{memory: 1, kernel: kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 2; code = code[2:] {
			state, clock := (*[2]int64)(s[code[0]:]), s[code[1]]
			state[0] = clock&^state[1]&onRise | state[1]&^clock&onFall
			state[1] = clock
		}
	}}}
}

// rose reports a rising edge as 0 or 1, and remembers the input in last.
func rose(input int64, last *int64) int64 {
	edge := input &^ *last
	*last = input
	return edge
}
