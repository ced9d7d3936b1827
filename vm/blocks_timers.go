package vm

// timer is the slots of one timer.
type timer [4]int64

const (
	timerQ = iota
	timerElapsed
	// timerStart is the time of the scan that first saw the change.
	timerStart
	timerLastInput
)

func init() {
	// Q, ET; IN, PT
	functionBlocks["TON"] = &functionBlock{memory: 2, kernel: kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			(*timer)(s[code[0]:]).onDelay(s[code[1]], s[code[2]], m.now)
		}
	}}}
	functionBlocks["TOF"] = &functionBlock{memory: 2, kernel: kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			(*timer)(s[code[0]:]).offDelay(s[code[1]], s[code[2]], m.now)
		}
	}}}
	functionBlocks["TP"] = &functionBlock{memory: 2, kernel: kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			(*timer)(s[code[0]:]).pulse(s[code[1]], s[code[2]], m.now)
		}
	}}}
	// Q; IN, PT, PW. The drop-off timer lies first, so that its Q is the block's.
	functionBlocks["TDW"] = &functionBlock{memory: 2*len(timer{}) - 1, kernel: kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 4; code = code[4:] {
			dropOff, pickUp := (*timer)(s[code[0]:]), (*timer)(s[int(code[0])+len(timer{}):])
			pickUp.onDelay(s[code[1]], s[code[2]], m.now)
			dropOff.offDelay(pickUp[timerQ], s[code[3]], m.now)
		}
	}}}
}

// measure brings ET up to date, and gives 1 once the timer has run out.
func (t *timer) measure(preset, now int64) int64 {
	elapsed := now - t[timerStart]
	t[timerElapsed] = max(min(elapsed, preset), 0)
	return boolBits(elapsed >= preset)
}

func (t *timer) onDelay(input, preset, now int64) {
	if input > t[timerLastInput] {
		t[timerStart] = now
	}
	if input == 0 {
		t[timerQ], t[timerElapsed] = 0, 0
	} else if t[timerQ] == 0 {
		t[timerQ] = t.measure(preset, now)
	}
	t[timerLastInput] = input
}

func (t *timer) offDelay(input, preset, now int64) {
	if input < t[timerLastInput] {
		t[timerStart] = now
	}
	if input != 0 {
		t[timerQ], t[timerElapsed] = 1, 0
	} else if t[timerQ] != 0 {
		t[timerQ] = 1 - t.measure(preset, now)
	}
	t[timerLastInput] = input
}

func (t *timer) pulse(input, preset, now int64) {
	if rose(input, &t[timerLastInput]) > t[timerQ] {
		t[timerQ], t[timerStart] = 1, now
	}
	if t[timerQ] != 0 {
		t[timerQ] = 1 - t.measure(preset, now)
	}
	if t[timerQ]|input == 0 {
		t[timerElapsed] = 0
	}
}
