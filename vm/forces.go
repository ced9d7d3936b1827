package vm

import (
	"fmt"
	"slices"

	"baylogic/devlib"
)

// MaxForcedCells is how many cells a machine can hold forced at once. The bits of a word count as one.
const MaxForcedCells = 256

// A force holds bits of the image at a value, whoever writes them. A read that follows a write in one task
// does not go through the image, so it passes a guard, which takes the image's bits where they are forced.

type force struct {
	slot uint32
	// use is nil for a cell that the program does not mention.
	use *cellUse
	// mask has the forced bits. beneath holds what the cell would hold without them.
	mask, value, beneath int64
}

func blend(old, mask, value int64) int64 { return old&^mask | value&mask }

// slotBits widens bits of a word to those of its slot, where the sign fills the upper half.
func slotBits(bits uint32) int64 { return int64(int32(bits)) }

// inSlot gives the bits of a slot that the Ref covers, and the value in their place.
func (r Ref) inSlot(value devlib.Value) (mask, bits int64) {
	if r.bit < 0 {
		return -1, value.Bits
	}
	return slotBits(1 << r.bit), slotBits(uint32(value.Bits) << r.bit)
}

// ParseForce checks a value for a cell or a bit that is to be forced.
func (p *Program) ParseForce(name, text string) (Ref, devlib.Value, error) {
	if _, standard := p.inStandard(name); standard {
		return Ref{}, devlib.Value{}, fmt.Errorf("%s is inside the standard functions, and cannot be forced", name)
	}
	at, err := p.find(name)
	switch {
	case err != nil:
		return Ref{}, devlib.Value{}, err
	case at.instance != nil:
		return Ref{}, devlib.Value{}, fmt.Errorf("%s is a pin, and only a cell can be forced", at.name)
	case at.part != noPart:
		return Ref{}, devlib.Value{}, fmt.Errorf("%s is an analog channel, which a test set drives: it cannot be forced", at.name)
	}
	return p.parse(at, text)
}

func (m *Machine) findForce(slot uint32) int {
	return slices.IndexFunc(m.forces, func(f force) bool { return f.slot == slot })
}

// Force holds a Ref from ParseForce at a value, for every reader. It reports false, and does nothing, past MaxForcedCells.
func (m *Machine) Force(ref Ref, value devlib.Value) bool {
	at := m.findForce(ref.slot)
	if at < 0 {
		if len(m.forces) == MaxForcedCells {
			return false
		}
		at, m.forces = len(m.forces), append(m.forces, force{slot: ref.slot, use: m.program.cellsBySlot[ref.slot], beneath: m.slots[ref.slot]})
	}
	f := &m.forces[at]
	mask, bits := ref.inSlot(value)
	f.mask, f.value = f.mask|mask, blend(f.value, mask, bits)
	m.impose(f)
	if theirs, shared := m.statusInStandard(ref); shared {
		m.standard.Force(theirs, value)
	}
	return true
}

// Release gives a forced Ref the value that it would have had, and is harmless on any other.
func (m *Machine) Release(ref Ref) {
	at := m.findForce(ref.slot)
	if at < 0 || ref.standard {
		return
	}
	f := &m.forces[at]
	mask, _ := ref.inSlot(devlib.Value{})
	m.slots[f.slot] = blend(m.slots[f.slot], f.mask&mask, f.beneath)
	f.mask &^= mask
	if m.impose(f); f.mask == 0 {
		m.forces = slices.Delete(m.forces, at, at+1)
	}
	if theirs, shared := m.statusInStandard(ref); shared {
		m.standard.Release(theirs)
	}
}

// ReleaseAll ends every force. A Handover carries none, so call it on the old machine first.
func (m *Machine) ReleaseAll() {
	for len(m.forces) > 0 {
		m.Release(Ref{location: location{slot: m.forces[0].slot}, bit: -1})
	}
}

// Unforced is Get as it would be with no force, for what must outlast one, such as a retained cell.
func (m *Machine) Unforced(ref Ref) devlib.Value {
	at := m.findForce(ref.slot)
	if at < 0 || ref.standard {
		return m.Get(ref)
	}
	f := &m.forces[at]
	return ref.valueIn(blend(m.slots[f.slot], f.mask, f.beneath))
}

func (m *Machine) impose(f *force) {
	m.slots[f.slot] = blend(m.slots[f.slot], f.mask, f.value)
	if f.use != nil && f.use.guard != 0 {
		m.slots[f.use.guard] = f.mask
	}
}

// holdForces takes note of what a task has written, or -1 for none, and puts the forced values back.
func (m *Machine) holdForces(task int) {
	for i := range m.forces {
		f := &m.forces[i]
		changed := ^f.mask
		if f.use != nil {
			for _, w := range f.use.writers {
				if int(w.task) == task {
					changed |= slotBits(w.mask)
				}
			}
		}
		f.beneath = blend(f.beneath, changed, m.slots[f.slot])
		m.impose(f)
	}
}

// statusInStandard gives the standard functions' own copy of a status cell, which they read after writing it.
func (m *Machine) statusInStandard(ref Ref) (Ref, bool) {
	for _, area := range m.program.copyOut {
		if ref.slot >= area.to && ref.slot < area.to+area.count {
			ref.slot += area.from - area.to
			return ref, true
		}
	}
	return ref, false
}

// guardOf gives the slot that holds the forced bits of a cell.
func (l *lowering) guardOf(use *cellUse) uint32 {
	if use.guard == 0 {
		use.guard = l.allocate(0)
	}
	return use.guard
}

var (
	// result, written value, cell, guard
	guardCellKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 4; code = code[4:] {
			s[code[0]] = blend(s[code[1]], s[code[3]], s[code[2]])
		}
	}}
	// result, written BOOL, cell, guard, bit number, 1 where the BOOL and the result are both inverted
	guardBitKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 6; code = code[6:] {
			bit := code[4] % devlib.WordBits
			s[code[0]] = blend(s[code[1]], s[code[3]]>>bit&1, s[code[2]]>>bit^int64(code[5]))
		}
	}}
)
