package decompile

import (
	"slices"

	"baylogic/devlib"
	"baylogic/vm"
)

// spareCells hands out the VAR cells that the code does not name.
type spareCells struct {
	library *devlib.Library
	// parameters are the project's. A cell gets its type from a first value there.
	parameters map[string]string
	area       *devlib.Area
	next       int
	used       map[devlib.Address]bool
	// lack is set once the library could not give what a line needed.
	lack *Refusal
}

func newSpareCells(library *devlib.Library, parameters map[string]string, declarations []vm.Declaration, tasks map[string][]step) *spareCells {
	s := &spareCells{library: library, parameters: parameters, used: map[devlib.Address]bool{}}
	if i := slices.IndexFunc(library.Areas, func(a *devlib.Area) bool { return a.Type == devlib.NoType && a.Writable && !a.Retained }); i >= 0 {
		s.area, s.next = library.Areas[i], library.Areas[i].First
	}
	for _, entry := range declarations {
		if address, err := library.ParseAddress(entry.Name); err == nil {
			s.used[address] = true
		}
	}
	for _, steps := range tasks {
		for _, step := range steps {
			s.used[step.cell] = true
		}
	}
	return s
}

func (s *spareCells) take(line int, typ devlib.Type) devlib.Address {
	for ; s.area != nil && s.next < s.area.First+s.area.Size; s.next++ {
		address := devlib.Address{Area: s.area, Index: s.next, Bit: -1}
		if !s.used[address] && address.Writable() && address.Type() == devlib.NoType {
			s.used[address] = true
			s.fixType(address, typ)
			return address
		}
	}
	s.refuse(line, "it needs a VAR cell for a value in between, and the library has none left")
	return devlib.Address{Area: s.library.Areas[0], Bit: -1}
}

// fixType keeps a VAR at its type, which a drawing would take from its one write.
func (s *spareCells) fixType(address devlib.Address, typ devlib.Type) {
	if name := address.String(); address.Type() == devlib.NoType && s.parameters[name] == "" {
		s.parameters[name] = devlib.Value{Type: typ}.Literal()
	}
}

// call gives a step that the code itself does not have.
func (s *spareCells) call(line int, name string, inputs int, typ devlib.Type) step {
	block, err := s.library.Block(name)
	if err != nil {
		s.refuse(line, "it needs the block "+name+", which the library lacks")
		return step{kind: end, line: line}
	}
	return step{kind: call, line: line, typ: typ, block: block, instance: -1, inputs: inputs}
}

func (s *spareCells) refuse(line int, cause string) {
	if s.lack == nil {
		s.lack = &Refusal{line, cause}
	}
}
