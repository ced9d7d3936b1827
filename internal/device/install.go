package device

import (
	"crypto/rand"
	"time"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/vm"
)

// Install verifies a package, stores it with the settings that it keeps, and swaps it in between two scans.
func (d *Device) Install(packed []byte, options link.InstallOptions) (link.Installed, error) {
	old, err := d.beginChange()
	if err != nil {
		return link.Installed{}, err
	}
	defer d.changing.give()
	if len(packed) == 0 {
		return link.Installed{}, link.Refuse(link.CodeBadProgram, "the package is empty")
	}
	r, err := d.load(packed)
	if err != nil {
		return link.Installed{}, link.Refuse(link.CodeBadProgram, "the device refused the program, and runs on as before:\n%v", err)
	}

	// With nothing to take over from, the program's first values must stand.
	cold := options.Cold || old.run.checksum == ""
	if r.epoch = old.Epoch; cold {
		r.epoch = rand.Text()
	}
	next := &configuration{run: r, state: state{
		Revision: old.Revision + 1, DownloadedAt: time.Now().UTC().Truncate(time.Second), Epoch: r.epoch,
		Settings: map[string]string{}, Links: map[string]string{}, packed: packed,
	}}
	handover := vm.NewHandover(old.run.program, r.program, old.run.identities, r.identities)
	kept, differences, err := carrySettings(old, next, handover, options.ProjectSettings)
	if err != nil {
		return link.Installed{}, err
	}
	takeOver := func() { handover.Apply(old.run.machine, r.machine) }
	if cold {
		takeOver = carryInputs(old.run, r)
	}
	if err := d.save(next.state); err != nil {
		return link.Installed{}, err
	}
	// This cannot fail: neither another download nor Close gets past the turn that we hold.
	// It is urgent so that a program which overloads the device can still be replaced.
	_ = d.scanner.do(&job{run: old.run, urgent: true, before: func() {
		takeOver()
		assign(r.machine, kept)
		d.scanner.swap(r)
	}})
	d.current.Store(next)
	d.log.Info("downloaded", "name", r.name, "program", r.checksum, "cold", cold)

	installed := link.Installed{Program: r.checksum, Cold: cold, Differences: differences}
	warnings := r.program.Warnings()
	for _, warning := range warnings[:min(len(warnings), maxListed)] {
		installed.Warnings = append(installed.Warnings, warning.String())
	}
	return installed, nil
}

// carryInputs prepares the one thing that a cold start takes over: the plant does not change because the program does.
func carryInputs(from, to *run) func() {
	var pairs [][2]vm.Ref
	for _, area := range to.program.Library().Areas {
		for i := 0; area.Role == devlib.RoleInput && i < area.Size; i++ {
			name := devlib.Address{Area: area, Index: area.First + i, Bit: -1}.String()
			source, sourceErr := from.program.Lookup(exact(name))
			target, targetErr := to.program.Lookup(exact(name))
			if sourceErr == nil && targetErr == nil {
				pairs = append(pairs, [2]vm.Ref{source, target})
			}
		}
	}
	return func() {
		for i := range pairs {
			to.machine.Set(pairs[i][1], from.machine.Get(pairs[i][0]))
		}
	}
}

// Confirm waits for a scan of the program.
func (d *Device) Confirm(program string) error {
	return d.onRun(func(r *run) (*job, error) { return new(job), r.expect(program) })
}

// Upload gives the package as it was downloaded.
func (d *Device) Upload() ([]byte, error) {
	packed := d.current.Load().packed
	if len(packed) == 0 {
		return nil, link.Refuse(link.CodeNoProgram, "the device holds no program; download one first")
	}
	return packed, nil
}
