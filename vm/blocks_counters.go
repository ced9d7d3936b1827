package vm

import "math"

func init() {
	// Q, CV, the last CU; CU, R, PV
	functionBlocks["CTU"] = &functionBlock{memory: 1, kernel: kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 4; code = code[4:] {
			state, preset := (*[3]int64)(s[code[0]:]), s[code[3]]
			state[1] = count(state[1], rose(s[code[1]], &state[2]), s[code[2]], 0, preset)
			state[0] = boolBits(state[1] >= preset)
		}
	}}}
	// Q, CV, the last CD; CD, LD, PV
	functionBlocks["CTD"] = &functionBlock{memory: 1, kernel: kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 4; code = code[4:] {
			state := (*[3]int64)(s[code[0]:])
			state[1] = count(state[1], -rose(s[code[1]], &state[2]), 0, s[code[2]], s[code[3]])
			state[0] = boolBits(state[1] <= 0)
		}
	}}}
	// QU, QD, CV, the last CU, the last CD; CU, CD, R, LD, PV
	functionBlocks["CTUD"] = &functionBlock{memory: 2, kernel: kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 6; code = code[6:] {
			state, preset := (*[5]int64)(s[code[0]:]), s[code[5]]
			step := rose(s[code[1]], &state[3]) - rose(s[code[2]], &state[4])
			state[2] = count(state[2], step, s[code[3]], s[code[4]], preset)
			state[0], state[1] = boolBits(state[2] >= preset), boolBits(state[2] <= 0)
		}
	}}}
}

// count gives a counter's next value, for a step of -1, 0 or 1.
func count(value, step, reset, load, preset int64) int64 {
	switch {
	case reset != 0:
		return 0
	case load != 0:
		return preset
	case step > 0 && value == math.MaxInt32, step < 0 && value <= 0:
		return value
	}
	return value + step
}
