package device

import (
	"fmt"
	"slices"
	"time"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/internal/observe"
	"baylogic/vm"
)

// maxForces counts bits one by one, so the machine always has room, and a status stays short.
const maxForces = vm.MaxForcedCells

// force is a forced cell or bit of one run. No two of a run overlap.
type force struct {
	link.Force
	assignment
	address devlib.Address
	// retained is the index of its cell among the run's retained cells, or -1. For as long as the force
	// lasts the disk keeps earlier, what that cell held before: logic that reads the cell writes the forced value back.
	retained int
	earlier  int64
}

func (r *run) parseForce(name, text string) (vm.Ref, devlib.Value, error) {
	return observe.ParseForce(r.program, r.identities, name, text)
}

// newForce takes an assignment from parseForce.
func (r *run) newForce(a assignment, user string, since time.Time) *force {
	address, _ := r.address(a.ref)
	return &force{assignment: a, address: address, retained: indexOfCell(r.retained, address), Force: link.Force{
		Name: address.String(), Label: r.program.Label(a.ref.Name), Type: a.ref.Type.String(), Value: a.ref.Format(a.value), User: user, Since: since,
	}}
}

func (f *force) event(kind, user, old, value string) link.Event {
	return link.Event{Kind: kind, User: user, Signal: f.Name, Label: f.Label, Old: old, Value: value, Text: "was " + old}
}

// impose runs on the scanner. Where the force continues another, so does what the disk keeps.
func (r *run) impose(f, continued *force) {
	if continued != nil {
		f.earlier = continued.earlier
	} else if f.retained >= 0 {
		f.earlier = r.machine.Unforced(r.retained[f.retained]).Bits
	}
	r.machine.Force(f.ref, f.value)
}

// gatherRetained gives the retained cells as they are to be stored. It runs on the scanner.
func (r *run) gatherRetained(values []devlib.Value) {
	gather(r.machine, r.retained, values)
	for _, f := range r.forces {
		if f.retained < 0 {
			continue
		}
		mask := int64(-1)
		if f.address.Bit >= 0 {
			mask = int64(int32(1) << f.address.Bit) // with the sign, for the top bit
		}
		values[f.retained].Bits = values[f.retained].Bits&^mask | f.earlier&mask
	}
}

// Force holds cells at values from one scan on, all of them or none.
func (d *Device) Force(user, program string, values []link.Assignment) ([]link.Reading, error) {
	c, err := d.beginChange()
	if err != nil {
		return nil, err
	}
	defer d.changing.give()
	r, mode := c.run, d.testState().mode
	if mode == link.ModeNormal {
		return nil, link.Refuse(link.CodeNotInTestMode, "the device is in normal mode, and forcing works only in test mode; change the mode first")
	}
	w, err := prepareWrite(r, program, values, r.parseForce)
	if err != nil {
		return nil, err
	}
	all, added, replaced, err := r.addForces(w.assignments, user, d.calendar.at(d.scanner.clock.Now()).Truncate(time.Millisecond))
	if err != nil {
		return nil, err
	}

	state, events := newTestState(mode, all), make([]link.Event, len(added))
	for i, old := range d.peek(r, added, (*vm.Machine).Get) {
		events[i] = added[i].event(link.EventForce, user, added[i].ref.Format(old), added[i].Value)
	}
	d.inTurn(&job{run: r, inputs: true, before: func() {
		for i, f := range added {
			r.impose(f, replaced[i])
		}
		r.forces = all
		d.test.Store(&state)
		d.scanner.note(events)
	}, after: func() {
		for i, a := range w.assignments {
			w.readBack[i] = r.machine.Get(a.ref)
		}
	}})
	d.flushEvents()
	for _, f := range added {
		d.log.Info("forced", "user", user, "name", f.Name, "value", f.Value)
	}
	return w.readings(values), nil
}

// addForces gives the list as it will be, and the new forces, each with the one that it replaces or nil.
func (r *run) addForces(assignments []assignment, user string, now time.Time) (all, added, replaced []*force, err error) {
	all = slices.Clone(r.forces)
	given := map[string]bool{}
	for _, a := range assignments {
		if given[a.ref.Name] {
			continue
		}
		given[a.ref.Name] = true
		f := r.newForce(a, user, now)
		var old *force
		switch at := slices.IndexFunc(all, func(other *force) bool { return other.address.Overlaps(f.address) }); {
		case at >= 0 && all[at].address != f.address:
			problem := fmt.Errorf("%s and %s overlap: force either a word or its bits", f.Name, all[at].Name)
			return nil, nil, nil, refuseAll(link.CodeBadValue, []error{problem}, unchanged)
		case at >= 0:
			old, all[at] = all[at], f
		case len(all) == maxForces:
			return nil, nil, nil, link.Refuse(link.CodeLimit, "a device holds at most %d forces; release some first", maxForces)
		default:
			all = append(all, f)
		}
		added, replaced = append(added, f), append(replaced, old)
	}
	return all, added, replaced, nil
}

// peek reads the forces' cells for the holder of the turn. Events are worded ahead of their scan, which cannot allocate.
func (d *Device) peek(r *run, forces []*force, get func(*vm.Machine, vm.Ref) devlib.Value) []devlib.Value {
	values := make([]devlib.Value, len(forces))
	d.inTurn(&job{run: r, urgent: true, after: func() {
		for i, f := range forces {
			values[i] = get(r.machine, f.ref)
		}
	}})
	return values
}
