package decompile

import (
	"maps"
	"slices"

	"baylogic/devlib"
)

const wholeCell = -1

// rewriter leaves each bit and cell of a task with one write. An earlier write goes to a spare cell, where the
// reads that saw it find it. Nothing outside the task can tell: a task runs to its end.
type rewriter struct {
	spare *spareCells
	steps []step
	// last gives the position of the last write to each address, and lastInCell to any part of a whole cell.
	last, lastInCell map[devlib.Address]int
	// standIns holds, by whole cell and then by bit or wholeCell, the spare cells with values that the cell lacks.
	standIns map[devlib.Address]map[int]devlib.Address
}

func writeOnce(steps []step, spare *spareCells) []step {
	r := rewriter{
		spare: spare, last: map[devlib.Address]int{}, lastInCell: map[devlib.Address]int{},
		standIns: map[devlib.Address]map[int]devlib.Address{},
	}
	for i, s := range steps {
		if s.kind == store {
			r.last[s.cell], r.lastInCell[s.cell.Whole()] = i, i
		}
	}
	// A word that is written whole and then bit by bit is put together once its last equation is over.
	var complete []step
	for i, s := range steps {
		switch s.kind {
		case readCell:
			r.read(s)
		case store:
			if whole := s.cell.Whole(); r.write(s, i) && r.lastInCell[whole] == i {
				complete = append(complete, step{kind: readCell, line: s.line, typ: devlib.Int, cell: whole})
			}
		case end:
			r.add(s)
			for _, word := range complete {
				r.read(word)
				word.kind = store
				r.add(word, s)
				delete(r.standIns, word.cell)
			}
			complete = nil
		default:
			r.add(s)
		}
	}
	return r.steps
}

func (r *rewriter) add(steps ...step) { r.steps = append(r.steps, steps...) }

func (r *rewriter) write(s step, position int) (diverted bool) {
	whole, bit := s.cell.Whole(), s.cell.Bit
	_, writtenWhole := r.last[whole]
	if bit == wholeCell {
		delete(r.standIns, whole)
		diverted = r.lastInCell[whole] != position
	} else {
		delete(r.standIns[whole], bit)
		diverted = writtenWhole || r.last[s.cell] != position
	}
	if diverted {
		r.spare.fixType(s.cell, s.typ)
		s.cell = r.spare.take(s.line, s.typ)
		if r.standIns[whole] == nil {
			r.standIns[whole] = map[int]devlib.Address{}
		}
		r.standIns[whole][bit] = s.cell
	}
	r.add(s)
	return diverted
}

func (r *rewriter) read(s step) {
	standIns := r.standIns[s.cell.Whole()]
	from := func(cell devlib.Address, typ devlib.Type) step {
		return step{kind: readCell, line: s.line, typ: typ, cell: cell}
	}
	number := func(n int32) step {
		return step{kind: literal, line: s.line, typ: devlib.Int, value: devlib.IntValue(n)}
	}
	word := func(name string, inputs int) step { return r.spare.call(s.line, name, inputs, devlib.Int) }

	bit := s.cell.Bit
	if cell, held := standIns[bit]; held {
		s.cell = cell
	} else if cell, held := standIns[wholeCell]; held {
		r.add(from(cell, devlib.Int), number(1<<bit), word("ANDB", 2), number(0), r.spare.call(s.line, "NE", 2, devlib.Bool))
		return
	}
	r.add(s)
	if bit != wholeCell {
		return
	}
	for _, bit := range slices.Sorted(maps.Keys(standIns)) {
		if bit != wholeCell {
			mask := int32(1) << bit
			r.add(number(^mask), word("ANDB", 2), from(standIns[bit], devlib.Bool), number(0), number(mask), word("SEL", 3), word("ORB", 2))
		}
	}
}
