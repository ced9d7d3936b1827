package vm

import (
	"slices"

	"baylogic/devlib"
)

// operand is a value on the stack while a task is lowered.
type operand struct {
	location
	typ devlib.Type
}

// lowering turns the statements of one task into operations on slots.
//
// A scan of the task has three phases. Loads copy what it reads from the image and from instances
// that have not run yet. The body computes; each of its slots is written by one operation, so any
// order that respects the flow of data gives the same result. Stores write the last value of each
// cell back. That is the same as running the statements in order, since tasks never interleave.
type lowering struct {
	*Program
	constants map[int64]uint32

	loads, stores phase
	body          graph
	image         map[*cellUse]*cellState
	touched       []*cellState
	// ran marks the instances whose outputs are already those of this scan.
	ran map[*instance]bool
	// copies and inverses keep an operation from being made twice.
	copies, inverses map[uint32]uint32
}

func (p *Program) lower() {
	p.layOutImage()
	p.layOutChannels()
	if p.standard != nil {
		p.planStandardCopies()
	}
	for _, instance := range p.running {
		instance.state = p.allocate(make([]int64, instance.stateSlots())...)
		for i := range instance.arguments {
			if argument := &instance.arguments[i]; !argument.wired {
				argument.source = location{slot: p.allocate(argument.value.Bits)}
			}
		}
	}
	p.results = make([]location, len(p.statements))
	constants := map[int64]uint32{}
	for task := range p.library.Tasks {
		l := &lowering{
			Program: p, constants: constants, image: map[*cellUse]*cellState{},
			ran: map[*instance]bool{}, copies: map[uint32]uint32{}, inverses: map[uint32]uint32{},
		}
		p.tasks = append(p.tasks, l.lowerTask(uint8(task)))
	}
	p.firstSlots = slices.Clone(p.firstSlots)
}

func (p *Program) layOutImage() {
	p.areaSlots = map[*devlib.Area]uint32{}
	for _, area := range p.library.Areas {
		p.areaSlots[area] = p.allocate(slices.Repeat([]int64{area.Initial.Bits}, area.Size)...)
	}
	p.cellsBySlot = make(map[uint32]*cellUse, len(p.cells))
	for address, use := range p.cells {
		p.firstSlots[p.slotOf(address)], p.cellsBySlot[p.slotOf(address)] = use.first, use
	}
}

func (l *lowering) lowerTask(task uint8) []batch {
	var stack []operand
	for i := range l.statements {
		s := &l.statements[i]
		if s.task != task {
			continue
		}
		var result location
		switch s.kind {
		case endEquation:
			stack = stack[:0]
			continue
		case pushLiteral:
			result = l.constant(s.literal)
		case pushCell:
			result = l.read(s.cell)
		case pushOutput:
			result = l.readOutput(s.instance, uint32(s.index))
		case pushSetting:
			result = s.instance.arguments[s.index].source
		case storeCell:
			l.write(s.cell, stack[len(stack)-1])
			result, stack = stack[len(stack)-1].location, stack[:len(stack)-1]
		case callFunction:
			rest := len(stack) - int(s.index)
			result, stack = l.lowerFunction(s.function, stack[rest:], s.typ), stack[:rest]
		case callInstance:
			rest := len(stack) - int(s.index)
			result, stack = l.lowerInstance(s.instance, stack[rest:]), stack[:rest]
		}
		l.results[i] = result
		stack = append(stack, operand{result, s.typ})
	}
	l.storeCells()
	return slices.Concat(l.loads, l.body.schedule(), l.stores)
}

func (l *lowering) constant(bits int64) location {
	slot, known := l.constants[bits]
	if !known {
		slot = l.allocate(bits)
		l.constants[bits] = slot
	}
	return location{slot: slot}
}

// compute adds an operation to the body. Its code is a new slot for the result, the inputs, the extras.
func (l *lowering) compute(k *kernel, inputs []uint32, extras ...uint32) location {
	result := l.allocate(0)
	l.body.add(k, result, 1, inputs, extras)
	return location{slot: result}
}

// plain gives a slot that holds the value itself, for a kernel that knows nothing of inversion.
func (l *lowering) plain(value location) uint32 {
	if !value.inverted {
		return value.slot
	}
	slot, made := l.inverses[value.slot]
	if !made {
		slot = l.compute(invertKernel, []uint32{value.slot}).slot
		l.inverses[value.slot] = slot
	}
	return slot
}

// convert widens an INT where want is REAL.
func (l *lowering) convert(value operand, want devlib.Type) operand {
	if value.typ == devlib.Int && want == devlib.Real {
		return operand{l.compute(widenKernel, []uint32{value.slot}), devlib.Real}
	}
	return value
}

// snapshot gives what a slot held when the task began.
func (l *lowering) snapshot(slot uint32) location {
	copied, made := l.copies[slot]
	if !made {
		copied = l.allocate(0)
		l.copies[slot] = copied
		l.loads.add(copyKernel, copied, slot)
	}
	return location{slot: copied}
}

func (l *lowering) readOutput(instance *instance, output uint32) location {
	if l.ran[instance] {
		return location{slot: instance.state + output}
	}
	return l.snapshot(instance.state + output)
}

func (l *lowering) lowerInstance(instance *instance, inputs []operand) location {
	slots := make([]uint32, len(instance.arguments))
	for i := range instance.arguments {
		argument := &instance.arguments[i]
		if argument.wired {
			argument.source = l.convert(inputs[i], argument.pin.Types[0]).location
		}
		slots[i] = l.plain(argument.source)
	}
	l.body.add(&instance.behaviour.kernel, instance.state, len(instance.block.Outputs), slots, nil)
	l.ran[instance] = true
	return location{slot: instance.state}
}

func (l *lowering) lowerFunction(f *boundFunction, inputs []operand, result devlib.Type) location {
	anyReal := slices.ContainsFunc(inputs, func(input operand) bool { return input.typ == devlib.Real })
	for i := range inputs {
		inputs[i] = l.convert(inputs[i], f.numberType(i, anyReal))
	}
	if f.lower != nil {
		if location, done := f.lower(l, inputs, result); done {
			return location
		}
	}
	return l.lowerCall(f, inputs)
}

// lowerCall serves every function that has no kernel of its own, by calling its definition.
func (l *lowering) lowerCall(f *boundFunction, inputs []operand) location {
	number := slices.Index(l.called, f)
	if number < 0 {
		number, l.called = len(l.called), append(l.called, f)
	}
	slots := make([]uint32, len(inputs))
	types := make([]uint32, len(inputs), len(inputs)+1)
	for i, input := range inputs {
		slots[i], types[i] = l.plain(input.location), uint32(input.typ)
	}
	return l.compute(&callKernels[len(inputs)], slots, append(types, uint32(number))...)
}
