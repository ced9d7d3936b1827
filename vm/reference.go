package vm

import (
	"slices"
	"time"

	"baylogic/devlib"
)

// interpreter runs the statements one by one on a stack of tagged values. It knows nothing of slots,
// phases or batches; of the target code it shares only the step of each function block.
type interpreter struct {
	program *Program
	clock
	meters *meters
	now    time.Duration
	fault  bool
	stack  []StackEntry
	// cells holds whole cells, settings the unwired pins, and states the slots of each instance.
	cells    map[devlib.Address]devlib.Value
	settings map[*argument]devlib.Value
	states   map[*instance][]int64
	// results holds the value that each statement last left on top of the stack.
	results []devlib.Value
}

func newInterpreter(p *Program) *interpreter {
	return &interpreter{
		program: p, clock: newClock(p.library), meters: newMeters(p),
		cells: map[devlib.Address]devlib.Value{}, settings: map[*argument]devlib.Value{}, states: map[*instance][]int64{},
		results: make([]devlib.Value, len(p.statements)),
	}
}

func (in *interpreter) execute(index int) {
	s := &in.program.statements[index]
	var result devlib.Value
	switch s.kind {
	case endEquation:
		in.stack = in.stack[:0]
		return
	case storeCell:
		result = in.stack[len(in.stack)-1].Value
		in.set(in.program.cellPlace(s.cell.Address), result)
		in.results[index] = result
		return
	case pushLiteral:
		result = devlib.Value{Type: s.typ, Bits: s.literal}
	case callFunction:
		result = in.callFunction(s.function, in.pop(int(s.index)))
	case callInstance:
		result = in.callInstance(s.instance, in.pop(int(s.index)))
	default:
		result = in.get(in.program.operandPlace(s))
	}
	in.results[index] = result
	in.stack = append(in.stack, StackEntry{index, result})
}

// operandPlace gives what a pushCell, pushOutput or pushSetting reads.
func (p *Program) operandPlace(s *statement) place {
	switch s.kind {
	case pushOutput:
		return s.instance.outputPlace(int(s.index))
	case pushSetting:
		return s.instance.argumentPlace(int(s.index))
	default:
		return p.cellPlace(s.cell.Address)
	}
}

func (in *interpreter) pop(count int) []devlib.Value {
	values := make([]devlib.Value, count)
	for i := count - 1; i >= 0; i-- {
		values[i], in.stack = in.stack[len(in.stack)-1].Value, in.stack[:len(in.stack)-1]
	}
	return values
}

func (in *interpreter) callFunction(f *boundFunction, inputs []devlib.Value) devlib.Value {
	anyReal := slices.ContainsFunc(inputs, func(input devlib.Value) bool { return input.Type == devlib.Real })
	for i := range inputs {
		inputs[i] = inputs[i].As(f.numberType(i, anyReal))
	}
	result, fault := f.define(inputs)
	in.fault = in.fault || fault
	return result
}

// callInstance runs the block's step on a machine that holds nothing but this instance.
func (in *interpreter) callInstance(instance *instance, inputs []devlib.Value) devlib.Value {
	state := in.state(instance)
	alone := Machine{program: in.program, meters: in.meters, slots: slices.Clone(state), now: int64(in.now)}
	code := []uint32{0}
	for i, argument := range instance.arguments {
		value := in.get(instance.argumentPlace(i))
		if i < len(inputs) {
			value = inputs[i].As(argument.pin.Types[0])
		}
		code = append(code, uint32(len(alone.slots)))
		alone.slots = append(alone.slots, value.Bits)
	}
	instance.behaviour.run(&alone, code)
	copy(state, alone.slots)
	in.fault = in.fault || alone.fault
	return in.get(instance.outputPlace(0))
}

func (in *interpreter) state(instance *instance) []int64 {
	if in.states[instance] == nil {
		in.states[instance] = make([]int64, instance.stateSlots())
	}
	return in.states[instance]
}

func (in *interpreter) get(at place) devlib.Value {
	var value devlib.Value
	var known bool
	switch {
	case at.argument != nil:
		value, known = in.settings[at.argument]
	case at.instance != nil:
		return devlib.Value{Type: at.typ, Bits: in.state(at.instance)[at.output]}
	case at.address.Bit >= 0:
		word := in.get(in.program.cellPlace(at.address.Whole()))
		return devlib.BoolValue(word.Int()&(1<<at.address.Bit) != 0)
	default:
		value, known = in.cells[at.address]
	}
	if !known {
		return in.program.firstValue(at)
	}
	return value
}

func (in *interpreter) set(at place, value devlib.Value) {
	switch {
	case at.argument != nil:
		in.settings[at.argument] = value
	case at.instance != nil:
		in.state(at.instance)[at.output] = value.Bits
	case at.address.Bit >= 0:
		whole := in.program.cellPlace(at.address.Whole())
		word := in.get(whole).Int() &^ (1 << at.address.Bit)
		in.set(whole, devlib.IntValue(word|value.Int()<<at.address.Bit))
	default:
		in.cells[at.address] = value.As(at.typ)
	}
}
