package device

import (
	"maps"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/internal/observe"
	"baylogic/vm"
)

// Set stores settings and soft links, and then puts them all into force before one scan.
func (d *Device) Set(user, program string, values []link.Assignment) ([]link.Reading, error) {
	c, err := d.beginChange()
	if err != nil {
		return nil, err
	}
	defer d.changing.give()
	w, err := prepareWrite(c.run, program, values, c.run.program.ParseSetting)
	if err != nil {
		return nil, err
	}

	next := *c
	next.Revision++
	next.Settings, next.Links = map[string]string{}, map[string]string{}
	maps.Copy(next.Settings, c.Settings)
	maps.Copy(next.Links, c.Links)
	if err := next.note(w.assignments); err != nil {
		return nil, refuseAll(link.CodeBadValue, []error{err}, unchanged)
	}
	j, err := d.settingJob(user, w)
	if err != nil {
		return nil, err
	}
	if err := d.save(next.state); err != nil {
		return nil, err
	}
	// This cannot fail: neither a download nor Close gets past the turn that we hold.
	_ = d.scanner.do(j)
	d.current.Store(&next)
	d.flushEvents()
	for _, a := range w.assignments {
		d.log.Info("set", "name", plainName(a.ref), "value", a.ref.Format(a.value))
	}
	return w.readings(values), nil
}

// settingJob makes a write that is logged at its scan. Only the holder of the turn changes settings, so the old values stand till then.
func (d *Device) settingJob(user string, w *write) (*job, error) {
	before := make([]devlib.Value, len(w.assignments))
	err := d.scanner.do(&job{run: w.run, urgent: true, after: func() {
		for i := range before {
			before[i] = w.run.machine.Get(w.assignments[i].ref)
		}
	}})
	events, j := by(user, w.run.settingEvents(w.assignments, before)), w.job()
	apply := j.before
	j.before = func() {
		apply()
		d.scanner.note(events)
	}
	return j, err
}

// Settings lists the program's settings with the values that the machine holds.
func (d *Device) Settings() (link.Settings, error) {
	var list link.Settings
	var settings []vm.Setting
	var values []devlib.Value
	err := d.onRun(func(r *run) (*job, error) {
		list.Program, settings = r.checksum, r.program.Settings()
		values = make([]devlib.Value, len(settings))
		return &job{after: func() {
			for i := range settings {
				values[i] = r.machine.Get(settings[i].Ref)
			}
		}}, nil
	})
	if err != nil {
		return link.Settings{}, err
	}
	list.Settings = make([]link.Setting, len(settings))
	for i, s := range settings {
		list.Settings[i] = observe.Setting(s, values[i])
	}
	return list, nil
}
