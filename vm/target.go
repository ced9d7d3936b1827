package vm

import "baylogic/devlib"

// target is the code that a Machine runs.
//
// Every value lives in a slot of 64 bits, in the form of devlib.Value.Bits; its type is settled at
// load. The I/O image comes first, a slot for each cell. After it come the state of instances,
// settings, constants and the result of each operation. No result shares a slot, so after a scan the
// value of every statement can still be read.
type target struct {
	// firstSlots is the content of the slots at a cold start.
	firstSlots  []int64
	areaSlots   map[*devlib.Area]uint32
	cellsBySlot map[uint32]*cellUse
	// tasks holds each task's batches in the order that they run.
	tasks [][]batch
	// results holds the value of each statement.
	results []location
	// called holds the functions that have no kernel of their own.
	called []*boundFunction
}

// location is where a value is found. A NOT costs nothing: it is its input's slot, inverted.
type location struct {
	slot     uint32
	inverted bool
}

func (l location) inversion() int64 { return boolBits(l.inverted) }

func (l location) not() location { return location{l.slot, !l.inverted} }

// kernel runs any number of operations of one kind. Their operands lie end to end in code.
type kernel struct {
	run func(m *Machine, code []uint32)
}

type batch struct {
	kernel *kernel
	code   []uint32
}

func (t *target) slotOf(address devlib.Address) uint32 {
	return t.areaSlots[address.Area] + uint32(address.Index-address.Area.First)
}

// allocate adds slots with these first values, and gives the first of them.
func (t *target) allocate(values ...int64) uint32 {
	first := len(t.firstSlots)
	t.firstSlots = append(t.firstSlots, values...)
	return uint32(first)
}

func boolBits(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// withBit sets one bit of an INT to the BOOL value.
func withBit(word int64, bit uint32, value int64) int64 {
	bit %= devlib.WordBits
	return int64(int32(word&^(1<<bit) | value<<bit))
}
