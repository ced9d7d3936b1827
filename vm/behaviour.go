package vm

import "baylogic/devlib"

// A block is declared in the library and has its behaviour here, under the same name.
var (
	functions      = map[string]*function{}
	functionBlocks = map[string]*functionBlock{}
)

// function is the behaviour of a block with no state.
type function struct {
	// define says what the function means. Its inputs are already widened. Where arithmetic has no
	// result, it goes on with 0 and reports a fault.
	define func(inputs []devlib.Value) (result devlib.Value, fault bool)
	// lower is optional. It gives a faster form, or declines for these types.
	lower func(l *lowering, inputs []operand, result devlib.Type) (_ location, done bool)
}

// functionBlock is the behaviour of a block with state. The code of one operation is the slot of
// its first output, then the slots of its inputs and of its parameters.
type functionBlock struct {
	kernel
	// memory is the number of slots that it keeps after its outputs.
	memory int
}

// boundFunction is a function as one library declares it.
type boundFunction struct {
	block *devlib.Block
	*function
}

// numberType gives the type that a number on an input must have: REAL throughout if any input is.
func (f *boundFunction) numberType(input int, anyReal bool) devlib.Type {
	pin := &f.block.Inputs[min(input, len(f.block.Inputs)-1)]
	if anyReal {
		return pin.TypeGiven(devlib.Real)
	}
	return pin.TypeGiven(devlib.Int)
}

// fold defines a function of any number of inputs by a step from left to right.
func fold(step func(a, b devlib.Value) (devlib.Value, bool)) func([]devlib.Value) (devlib.Value, bool) {
	return func(inputs []devlib.Value) (result devlib.Value, fault bool) {
		result = inputs[0]
		for _, input := range inputs[1:] {
			var failed bool
			result, failed = step(result, input)
			fault = fault || failed
		}
		return result, fault
	}
}

// lowerFold lowers a fold to one operation a step, where there is a kernel for the type of its result.
func lowerFold(kernels map[devlib.Type]*kernel) func(*lowering, []operand, devlib.Type) (location, bool) {
	return func(l *lowering, inputs []operand, result devlib.Type) (location, bool) {
		k := kernels[result]
		if k == nil {
			return location{}, false
		}
		total := inputs[0].location
		for _, input := range inputs[1:] {
			total = l.compute(k, []uint32{total.slot, input.slot})
		}
		return total, true
	}
}
