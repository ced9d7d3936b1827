package device

import (
	"crypto/rand"
	"fmt"
	"strings"
	"time"

	"baylogic/internal/link"
	"baylogic/vm"
)

// Install verifies a package, stores it with the settings that it keeps, and swaps it in between two scans.
func (d *Device) Install(user string, packed []byte, options link.InstallOptions) (link.Installed, error) {
	old, err := d.beginChange()
	if err != nil {
		return link.Installed{}, err
	}
	defer d.changing.give()
	if len(packed) == 0 {
		return link.Installed{}, link.Refuse(link.CodeBadProgram, "the package is empty")
	}
	return d.takeOver(user, old, packed, options, nil)
}

// takeOver needs the turn to change the state. On a rollback, earlier is the program that comes back.
func (d *Device) takeOver(user string, old *configuration, packed []byte, options link.InstallOptions, earlier *earlierProgram) (link.Installed, error) {
	if options.Expect != nil && !strings.EqualFold(*options.Expect, old.run.checksum) {
		return link.Installed{}, link.Refuse(link.CodeProgramChanged, "the device runs another program than the one this was meant for")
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
	verb := "downloaded %s"
	if earlier != nil {
		verb = "went back to %s"
	}
	if earlier != nil && !options.ProjectSettings {
		restored, listed, err := earlier.restoreSettings(old, next, handover)
		if err != nil {
			return link.Installed{}, err
		}
		kept, differences = append(kept, restored...), append(differences, listed...)
	}
	next.Previous = wayBack(old, next, handover)
	if cold {
		handover = vm.NewColdHandover(old.run.program, r.program)
	}
	r.inheritTape(old.run)
	followSignals, events := carrySignals(old.run, r), by(user, downloadEvents(verb, old.run, r, cold, differences))
	imposeForces, forcesEnded := d.carryForces(user, old.run, r, cold)
	if err := d.save(next.state); err != nil {
		return link.Installed{}, err
	}
	// This cannot fail: neither another download nor Close gets past the turn that we hold.
	// It is urgent so that a program which overloads the device can still be replaced.
	_ = d.scanner.do(&job{run: old.run, urgent: true, before: func() {
		old.run.machine.ReleaseAll()
		handover.Apply(old.run.machine, r.machine)
		assign(r.machine, kept)
		imposeForces()
		followSignals()
		d.scanner.swap(r)
		d.scanner.note(events)
	}})
	d.current.Store(next)
	d.changeTape(r.tape, r.name, "a download")
	d.flushEvents()
	d.log.Info("downloaded", "name", r.name, "program", r.checksum, "cold", cold)

	installed := link.Installed{Program: r.checksum, Cold: cold, Differences: differences, Released: forcesEnded}
	warnings := r.program.Warnings()
	for _, warning := range warnings[:min(len(warnings), maxListed)] {
		installed.Warnings = append(installed.Warnings, warning.String())
	}
	return installed, nil
}

func downloadEvents(verb string, old, r *run, cold bool, differences []link.Difference) []link.Event {
	events := []link.Event{{Kind: link.EventDownload, Old: old.checksum, Value: r.checksum, Text: fmt.Sprintf(verb, r.describe())}}
	if cold {
		events[0].Text += ", from a cold start"
	}
	for _, d := range differences {
		if d.Outcome == link.Kept {
			continue
		}
		event := link.Event{
			Kind: link.EventSetting, Signal: strings.TrimPrefix(d.Name, "%"), Label: d.Label, Old: d.Site, Value: d.Project,
			Text: fmt.Sprintf("was %s, which the download %s", d.Site, d.Outcome),
		}
		if d.Outcome == link.Restored {
			event.Old, event.Value, event.Text = d.Was, d.Site, "restored with the previous program"
		}
		if d.Group != 0 {
			event.Text = fmt.Sprintf("group %d: %s", d.Group, event.Text)
		}
		events = append(events, event)
	}
	return events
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
