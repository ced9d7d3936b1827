package vm

import "slices"

// phase is a set of operations with one batch for each kernel, in the order of first use.
type phase []batch

func (p *phase) add(k *kernel, code ...uint32) {
	position := slices.IndexFunc(*p, func(b batch) bool { return b.kernel == k })
	if position < 0 {
		position, *p = len(*p), append(*p, batch{kernel: k})
	}
	(*p)[position].code = append((*p)[position].code, code...)
}

// graph holds operations and the flow of data between them.
type graph struct {
	operations []operation
	code       []uint32
	kernels    []*kernel
	// producers gives, for each slot, one more than the number of the operation that writes it.
	producers []int32
}

type operation struct {
	kernel     int
	start, end int
	// waiting counts the inputs that are not computed yet.
	waiting int
	readers []int32
}

// add appends an operation that writes width slots from result on.
func (g *graph) add(k *kernel, result uint32, width int, inputs, extras []uint32) {
	number := int32(len(g.operations))
	op := operation{kernel: slices.Index(g.kernels, k), start: len(g.code)}
	if op.kernel < 0 {
		op.kernel, g.kernels = len(g.kernels), append(g.kernels, k)
	}
	g.code = append(append(append(g.code, result), inputs...), extras...)
	op.end = len(g.code)
	for _, input := range inputs {
		if int(input) < len(g.producers) && g.producers[input] > 0 {
			producer := &g.operations[g.producers[input]-1]
			producer.readers = append(producer.readers, number)
			op.waiting++
		}
	}
	g.operations = append(g.operations, op)
	if missing := int(result) + width - len(g.producers); missing > 0 {
		g.producers = append(g.producers, make([]int32, missing)...)
	}
	for i := range width {
		g.producers[int(result)+i] = number + 1
	}
}

// schedule makes few and long batches: it takes the kernel with the most operations ready, and stays
// with it while its own results make more of them ready.
func (g *graph) schedule() []batch {
	ready := make([][]int32, len(g.kernels))
	for number, op := range g.operations {
		if op.waiting == 0 {
			ready[op.kernel] = append(ready[op.kernel], int32(number))
		}
	}
	var batches []batch
	code := make([]uint32, 0, len(g.code))
	for len(code) < len(g.code) {
		best := 0
		for k := range ready {
			if len(ready[k]) > len(ready[best]) {
				best = k
			}
		}
		start := len(code)
		for i := 0; i < len(ready[best]); i++ {
			op := &g.operations[ready[best][i]]
			code = append(code, g.code[op.start:op.end]...)
			for _, number := range op.readers {
				reader := &g.operations[number]
				if reader.waiting--; reader.waiting == 0 {
					ready[reader.kernel] = append(ready[reader.kernel], number)
				}
			}
		}
		ready[best] = ready[best][:0]
		batches = append(batches, batch{g.kernels[best], code[start:]})
	}
	return batches
}
