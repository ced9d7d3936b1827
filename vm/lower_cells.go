package vm

import "math/bits"

// cellState is what a task has done to one cell so far, as its statements are lowered in order.
type cellState struct {
	slot uint32
	// whole is the cell's value apart from the pending bits, once it is read or written as a whole.
	whole    location
	hasWhole bool
	// stored is the last value written to the whole cell.
	stored    location
	hasStored bool

	bits map[uint32]location
	// dirty bits are written since the whole was; pending ones are not merged into whole yet.
	dirty, pending uint32
	// seen holds what reads have given since the last write, by bit; the whole cell is bit -1.
	seen map[int]location
}

func (l *lowering) cellState(cell *cellOperand) *cellState {
	state := l.image[cell.use]
	if state == nil {
		state = &cellState{slot: l.slotOf(cell.Address)}
		l.image[cell.use] = state
		l.touched = append(l.touched, state)
	}
	if cell.Bit >= 0 && state.bits == nil {
		state.bits = map[uint32]location{}
	}
	return state
}

// read passes a value that this task has written through a guard, since the cell may be forced.
func (l *lowering) read(cell *cellOperand) location {
	state := l.cellState(cell)
	if !state.hasStored && state.dirty&cell.Mask() == 0 {
		return l.current(state, cell)
	}
	value, known := state.seen[cell.Bit]
	if known {
		return value
	}
	if value = l.current(state, cell); cell.Bit < 0 {
		value = l.compute(guardCellKernel, []uint32{l.plain(value)}, state.slot, l.guardOf(cell.use))
	} else {
		value.slot = l.compute(guardBitKernel, []uint32{value.slot}, state.slot, l.guardOf(cell.use), uint32(cell.Bit), uint32(value.inversion())).slot
	}
	if state.seen == nil {
		state.seen = map[int]location{}
	}
	state.seen[cell.Bit] = value
	return value
}

// current gives what the task's writes so far have made of the cell.
func (l *lowering) current(state *cellState, cell *cellOperand) location {
	if cell.Bit >= 0 {
		return l.readBit(state, uint32(cell.Bit))
	}
	if !state.hasWhole {
		state.whole, state.hasWhole = l.snapshot(state.slot), true
	}
	for ; state.pending != 0; state.pending &= state.pending - 1 {
		bit := uint32(bits.TrailingZeros32(state.pending))
		value := state.bits[bit]
		state.whole = l.compute(insertBitKernel, []uint32{state.whole.slot, value.slot}, bit, uint32(value.inversion()))
	}
	return state.whole
}

func (l *lowering) readBit(state *cellState, bit uint32) location {
	value, known := state.bits[bit]
	switch {
	case known:
		return value
	case state.hasStored:
		value = l.compute(extractBitKernel, []uint32{state.stored.slot}, bit)
	default:
		value = location{slot: l.allocate(0)}
		l.loads.add(extractBitKernel, value.slot, state.slot, bit)
	}
	state.bits[bit] = value
	return value
}

func (l *lowering) write(cell *cellOperand, value operand) {
	state := l.cellState(cell)
	if cell.Bit >= 0 {
		state.bits[uint32(cell.Bit)] = value.location
		delete(state.seen, cell.Bit)
		delete(state.seen, -1)
		state.dirty |= cell.Mask()
		state.pending |= cell.Mask()
		return
	}
	stored := l.convert(value, cell.use.typ).location
	*state = cellState{slot: state.slot, whole: stored, hasWhole: true, stored: stored, hasStored: true}
}

// storeCells writes whole cells first, then the bits that were written after them.
func (l *lowering) storeCells() {
	for _, state := range l.touched {
		if state.hasStored {
			l.stores.add(copyKernel, state.slot, l.plain(state.stored))
		}
	}
	for _, state := range l.touched {
		for dirty := state.dirty; dirty != 0; dirty &= dirty - 1 {
			bit := uint32(bits.TrailingZeros32(dirty))
			value := state.bits[bit]
			l.stores.add(insertBitKernel, state.slot, state.slot, value.slot, bit, uint32(value.inversion()))
		}
	}
}
