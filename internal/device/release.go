package device

import (
	"fmt"
	"slices"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/vm"
)

// Release ends the forces on the names, or every force where there is no name. A name that is not forced is no fault.
func (d *Device) Release(user string, names []string) ([]link.Reading, error) {
	if err := checkCount(len(names)); err != nil {
		return nil, err
	}
	c, err := d.beginChange()
	if err != nil {
		return nil, err
	}
	defer d.changing.give()
	ending := c.run.forces
	if len(names) > 0 {
		if ending, err = c.run.forcesOn(names); err != nil {
			return nil, err
		}
	}
	return d.release(user, c.run, ending), nil
}

// forcesOn gives the forces within the names: a word stands for its forced bits too.
func (r *run) forcesOn(names []string) (found []*force, err error) {
	refs, err := r.lookup(names)
	if err != nil {
		return nil, err
	}
	named := map[devlib.Address]bool{}
	for _, ref := range refs {
		if address, err := r.address(ref); err == nil {
			named[address] = true
		}
	}
	for _, f := range r.forces {
		if named[f.address] || named[f.address.Whole()] {
			found = append(found, f)
			continue
		}
		for bit := f.address; f.address.Bit < 0 && bit.Bit < devlib.WordBits; bit.Bit++ {
			if named[bit] {
				problem := fmt.Errorf("%s is forced as part of %s: release the word", bit, f.Name)
				return nil, refuseAll(link.CodeBadName, []error{problem}, unchanged)
			}
		}
	}
	return found, nil
}

// release needs the turn. It returns after the first scan without the forces.
func (d *Device) release(user string, r *run, ending []*force) []link.Reading {
	readings := make([]link.Reading, len(ending))
	if len(ending) == 0 {
		return readings
	}
	left := slices.DeleteFunc(slices.Clone(r.forces), func(f *force) bool { return slices.Contains(ending, f) })
	state, events := newTestState(d.testState().mode, left), make([]link.Event, len(ending))
	values := d.peek(r, ending, (*vm.Machine).Unforced)
	for i, f := range ending {
		events[i] = f.event(link.EventRelease, user, f.Value, f.ref.Format(values[i]))
	}
	d.inTurn(&job{run: r, urgent: true, before: func() {
		for _, f := range ending {
			r.machine.Release(f.ref)
		}
		r.forces = left
		d.test.Store(&state)
		d.scanner.note(events)
	}, after: func() {
		for i, f := range ending {
			values[i] = r.machine.Get(f.ref)
		}
	}})
	d.flushEvents()
	for i, f := range ending {
		readings[i] = reading(f.Name, f.ref, values[i])
		d.log.Info("released", "user", user, "name", f.Name)
	}
	return readings
}

// carryForces prepares the step of a download that follows the handover, and says which forces end there.
func (d *Device) carryForces(user string, from, to *run, cold bool) (impose func(), ended []string) {
	var continued []*force
	var events []link.Event
	for _, old := range from.forces {
		ref, value, err := to.parseForce(exact(old.Name), old.ref.Literal(old.value))
		if err != nil || ref.Type != old.ref.Type {
			text := fmt.Sprintf("the force %s=%s was released: the new program has no such cell", old.Name, old.Value)
			ended = append(ended, text)
			events = append(events, link.Event{Kind: link.EventRelease, User: user, Signal: old.Name, Label: old.Label, Old: old.Value, Text: text})
			continue
		}
		to.forces = append(to.forces, to.newForce(assignment{ref, value}, old.User, old.Since))
		if cold {
			old = nil
		}
		continued = append(continued, old)
	}
	state := newTestState(d.testState().mode, to.forces)
	return func() {
		for i, f := range to.forces {
			to.impose(f, continued[i])
		}
		d.test.Store(&state)
		if events != nil {
			d.scanner.note(events)
		}
	}, ended
}
