package device

import (
	"slices"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/internal/observe"
	"baylogic/vm"
)

var _ link.GroupKeeper = (*Device)(nil)

// Set changes settings of the active group, and soft links.
func (d *Device) Set(user, program string, values []link.Assignment) ([]link.Reading, error) {
	changed, err := d.ChangeSettings(user, link.SettingsRequest{Set: &link.SettingChange{Program: program, Values: values}})
	if err != nil {
		return nil, err
	}
	return changed.Readings(), nil
}

// ChangeSettings stores a change, and then puts into force before one scan all that it does to the active group.
func (d *Device) ChangeSettings(user string, request link.SettingsRequest) (link.SettingsChanged, error) {
	c, err := d.beginChange()
	if err != nil {
		return link.SettingsChanged{}, err
	}
	defer d.changing.give()
	p, err := c.plan(request)
	if err != nil {
		return link.SettingsChanged{}, err
	}
	after, err := p.next.view(p.group)
	if err != nil {
		return link.SettingsChanged{}, err
	}
	if !request.Preview {
		if err := d.applySettings(user, p, after); err != nil {
			return link.SettingsChanged{}, err
		}
	}
	changed := link.SettingsChanged{Group: p.group, Active: c.active(), Revision: c.Revision, Values: make([]link.Changed, len(p.assignments))}
	for i, a := range p.assignments {
		name := a.ref.Name
		if p.asked != nil {
			name = p.asked[i].Name
		}
		changed.Values[i] = link.Changed{Reading: reading(name, a.ref, after.Get(a.ref)), Old: a.ref.Format(p.before.Get(a.ref))}
	}
	return changed, nil
}

// applySettings reads back into a view the values that the running machine then holds.
func (d *Device) applySettings(user string, p *settingPlan, readBack *vm.Machine) error {
	r, events := p.next.run, by(user, p.events())
	inForce := slices.DeleteFunc(slices.Clone(p.assignments), func(a assignment) bool { return !p.inForce(a) })
	if err := d.save(p.next.state); err != nil {
		return err
	}
	// This cannot fail: neither a download nor Close gets past the turn that we hold.
	_ = d.scanner.do(&job{run: r, before: func() {
		assign(r.machine, inForce)
		for i := range inForce {
			readBack.Set(inForce[i].ref, r.machine.Get(inForce[i].ref))
		}
		d.scanner.note(events)
	}})
	d.current.Store(&p.next)
	d.flushEvents()
	for _, e := range events {
		if e.Signal == "" {
			d.log.Info(e.Text)
		} else {
			d.log.Info("set", "name", e.Signal, "value", e.Value, "group", p.group)
		}
	}
	return nil
}

// Settings lists the program's settings with the values that the machine holds, and those of the other groups.
func (d *Device) Settings() (link.Settings, error) {
	// The turn keeps the stored groups and the machine in step.
	c, err := d.beginChange()
	if err != nil {
		return link.Settings{}, err
	}
	settings := c.run.program.Settings()
	values := make([]devlib.Value, len(settings))
	err = d.scanner.do(&job{run: c.run, urgent: true, after: func() {
		for i := range settings {
			values[i] = c.run.machine.Get(settings[i].Ref)
		}
	}})
	d.changing.give()

	var views [link.SettingGroups]*vm.Machine
	for i := 0; i < len(views) && err == nil; i++ {
		views[i], err = c.view(i + 1)
	}
	if err != nil {
		return link.Settings{}, err
	}
	list := link.Settings{Program: c.run.checksum, Active: c.active(), Revision: c.Revision, Settings: make([]link.Setting, len(settings))}
	for i, s := range settings {
		list.Settings[i] = observe.Setting(c.run.program, s, values[i])
		if slices.ContainsFunc(views[:], func(view *vm.Machine) bool { return view.Get(s.Ref) != values[i] }) {
			for _, view := range views {
				list.Settings[i].Groups = append(list.Settings[i].Groups, s.Format(view.Get(s.Ref)))
			}
		}
	}
	return list, nil
}
