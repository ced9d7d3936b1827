package device

import (
	"slices"

	"baylogic/devlib"
	"baylogic/vm"
)

// outputStage stands between the machine and the plant. Whatever drives something outside the device
// must take its values from read, and never from the machine, or blocking will not hold it.
// It is the scanner's own, and outlasts downloads.
type outputStage struct {
	blocked bool
	held    []devlib.Value // of a run's outputCells, which are the library's and so the same in every run
}

// outlet is a value as it leaves the device.
type outlet struct {
	vm.Ref
	cell int // in outputCells, or -1 for what is no output and is only observed
	bit  int
}

// findOutputs lists the whole cells of every area that drives the plant.
func (r *run) findOutputs() error {
	for _, area := range r.program.Library().Areas {
		for i := 0; area.Role == devlib.RoleOutput && i < area.Size; i++ {
			ref, err := r.program.Lookup(exact(devlib.Address{Area: area, Index: area.First + i, Bit: -1}.String()))
			if err != nil {
				return err
			}
			r.outputCells = append(r.outputCells, ref)
		}
	}
	return nil
}

func (r *run) outlets(refs []vm.Ref) []outlet {
	outlets := make([]outlet, len(refs))
	for i, ref := range refs {
		outlets[i] = outlet{Ref: ref, cell: -1}
		if address, err := r.address(ref); err == nil {
			outlets[i].cell, outlets[i].bit = indexOfCell(r.outputCells, address), address.Bit
		}
	}
	return outlets
}

// address fails for a ref that is no cell, such as a pin.
func (r *run) address(ref vm.Ref) (devlib.Address, error) {
	return r.program.Library().ParseAddress(plainName(ref))
}

func indexOfCell(cells []vm.Ref, address devlib.Address) int {
	name := address.Whole().String()
	return slices.IndexFunc(cells, func(cell vm.Ref) bool { return plainName(cell) == name })
}

// block holds the outputs as the last scan left them, or lets them go.
func (s *outputStage) block(r *run, blocked bool) {
	if blocked && !s.blocked {
		gather(r.machine, r.outputCells, s.held)
	}
	s.blocked = blocked
}

func (s *outputStage) read(machine *vm.Machine, o *outlet) devlib.Value {
	switch {
	case !s.blocked || o.cell < 0:
		return machine.Get(o.Ref)
	case o.bit < 0:
		return s.held[o.cell]
	}
	return devlib.BoolValue(s.held[o.cell].Bits>>o.bit&1 != 0)
}
