package device

import (
	"maps"
	"slices"
	"strings"

	"baylogic/internal/link"
	"baylogic/vm"
)

// earlierProgram is the way back from a download. It is stored with the state, so the two never disagree.
type earlierProgram struct {
	Checksum string `json:"checksum"`
	Name     string `json:"name"`
	Package  []byte `json:"package"`
	// GivenUp holds, by group, the site settings of this program that its successor did not keep.
	GivenUp map[int]map[string]string `json:"givenUp,omitempty"`
}

// Rollback swaps the previous program in, as a download of it would.
func (d *Device) Rollback(user string, options link.RollbackOptions) (link.Installed, error) {
	old, err := d.beginChange()
	if err != nil {
		return link.Installed{}, err
	}
	defer d.changing.give()
	switch {
	case old.Previous == nil:
		return link.Installed{}, link.Refuse(link.CodeNoProgram, "the device holds no previous program")
	case options.To != "" && !strings.EqualFold(options.To, old.Previous.Checksum):
		return link.Installed{}, link.Refuse(link.CodeProgramChanged, "the device's previous program is no longer the one this was meant for")
	}
	return d.takeOver(user, old, old.Previous.Package, options.InstallOptions, old.Previous)
}

// wayBack gives what next keeps of old. Sending the running program again does not cost the way back.
func wayBack(old, next *configuration, handover *vm.Handover) *earlierProgram {
	if old.run.checksum == "" || old.run.checksum == next.run.checksum {
		return old.Previous
	}
	earlier := &earlierProgram{Checksum: old.run.checksum, Name: old.run.name, Package: old.packed, GivenUp: map[int]map[string]string{}}
	for group := 1; group <= link.SettingGroups; group++ {
		for name, text := range old.site(group) {
			if heir, _ := handover.Setting(name); next.site(group)[strings.TrimPrefix(heir, "%")] == "" {
				if earlier.GivenUp[group] == nil {
					earlier.GivenUp[group] = map[string]string{}
				}
				earlier.GivenUp[group][name] = text
			}
		}
	}
	return earlier
}

// restoreSettings notes in next the site settings that were given up with it, and gives those of the active group
// ready to assign. A value that has been set on site since then stands.
func (e *earlierProgram) restoreSettings(old, next *configuration, handover *vm.Handover) (restored []assignment, differences []link.Difference, err error) {
	labels := next.run.settingLabels()
	// None of them is a site setting now, so each has the value that the running program brought.
	was := map[string]string{}
	for _, s := range old.run.program.Settings() {
		heir, _ := handover.Setting(s.Name)
		was[heir] = s.Format(s.Initial)
	}
	for _, group := range slices.Sorted(maps.Keys(e.GivenUp)) {
		values := maps.Clone(e.GivenUp[group])
		for name := range old.site(group) {
			heir, _ := handover.Setting(name)
			delete(values, strings.TrimPrefix(heir, "%"))
		}
		for _, name := range slices.Sorted(maps.Keys(values)) {
			ref, value, err := next.run.program.ParseSetting(exact(name), values[name])
			if err != nil {
				return nil, nil, err
			}
			difference := link.Difference{
				Name: ref.Name, Label: labels[ref.Name], Site: ref.Format(value), Project: ref.Format(next.run.pristine.Get(ref)),
				Outcome: link.Restored, Was: was[ref.Name],
			}
			if group == next.active() {
				restored = append(restored, assignment{ref, value})
			} else {
				difference.Group = group
			}
			differences = append(differences, difference)
		}
		maps.Copy(values, next.site(group))
		next.replaceSite(group, values)
	}
	return restored, differences, nil
}
