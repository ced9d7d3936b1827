package device

import (
	"strings"
	"sync/atomic"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/vm"
)

// run is one program from its start to the next download. Refs and watches belong to a run.
type run struct {
	program *vm.Program
	// machine is the scanner's alone once the run has started.
	machine *vm.Machine
	// pristine is never scanned: it holds the values that the program came with.
	pristine *vm.Machine

	// checksum is "" for the idle program of a device that has had no download.
	checksum   string
	name       string
	source     string
	drawing    bool
	identities map[string]string
	epoch      string

	// signals make events. So do those of parting, which the run before followed, in the first scan only.
	signals, parting []signal
	sampler

	// forces is replaced by the scanner, for the holder of the turn.
	forces []*force

	outputCells []vm.Ref
	retained    []vm.Ref
	arithmetic  vm.Ref
	watches     atomic.Pointer[[]*watch]
	testFeed    atomic.Pointer[testFeed]
}

// load verifies a package against the device's own library. An empty one gives the idle program.
func (d *Device) load(packed []byte) (*run, error) {
	p := link.Package{Code: "LIBRARY " + d.library.Name}
	var err error
	if len(packed) > 0 {
		if p, err = link.Unpack(packed); err != nil {
			return nil, err
		}
	}
	program, err := vm.Load(p.Code, d.resolve)
	if err != nil {
		return nil, err
	}
	r := &run{
		program: program, machine: vm.NewMachine(program), pristine: vm.NewMachine(program),
		name: p.Name, drawing: p.Drawing, identities: p.Identities, retained: program.Retained(),
	}
	if len(packed) > 0 {
		r.checksum, r.source = program.Checksum(), link.SourceDigest(p.Source)
	}
	recording := program.Recording()
	r.signals = r.signalsOf(recording.Events)
	r.planRecords(recording)
	if err := r.findOutputs(); err != nil {
		return nil, err
	}
	r.watches.Store(new([]*watch))
	r.arithmetic, err = program.Lookup(exact(d.library.ArithmeticAlarm.String()))
	return r, err
}

// expect refuses a request that was meant for another program. With "" any will do.
func (r *run) expect(checksum string) error {
	if checksum == "" || strings.EqualFold(checksum, r.checksum) {
		return nil
	}
	return link.Refuse(link.CodeProgramChanged, "the device runs another program than the one this was meant for")
}

// exact marks an address or pin so that no label can be taken for it.
func exact(name string) string { return "%" + name }

// plainName is a ref's address or pin, which unlike its Name does not depend on the program's labels.
func plainName(ref vm.Ref) string { return strings.TrimPrefix(ref.Name, "%") }

// assignment is a checked value for a ref.
type assignment struct {
	ref   vm.Ref
	value devlib.Value
}

func assign(machine *vm.Machine, assignments []assignment) {
	for i := range assignments {
		machine.Set(assignments[i].ref, assignments[i].value)
	}
}

func gather(machine *vm.Machine, refs []vm.Ref, values []devlib.Value) {
	for i := range refs {
		values[i] = machine.Get(refs[i])
	}
}
