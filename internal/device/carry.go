package device

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"baylogic/internal/link"
	"baylogic/vm"
)

// carrySettings notes in next the site settings and soft links that outlast a download, and gives
// them ready to assign, with an account of every site setting that differs from the new project.
func carrySettings(old, next *configuration, handover *vm.Handover, useProject bool) ([]assignment, []link.Difference, error) {
	program := next.run.program
	listed := map[string]vm.Setting{}
	for _, s := range program.Settings() {
		listed[s.Name] = s
	}
	var kept []assignment
	var differences []link.Difference
	var conflicts []error

	for _, oldName := range slices.Sorted(maps.Keys(old.Settings)) {
		text := old.Settings[oldName]
		oldRef, oldValue, err := old.run.program.ParseSetting(oldName, text)
		if err != nil {
			return nil, nil, err
		}
		difference := link.Difference{Name: oldName, Site: oldRef.Format(oldValue), Outcome: link.Dropped}

		name, followed := handover.Setting(oldName)
		setting, isListed := listed[name]
		_, notCell := program.Library().ParseAddress(name)
		ref, lookupErr := program.Lookup(name)
		// A pin that has since been wired is still there, and is a setting no more.
		if !followed || lookupErr != nil || !isListed && notCell != nil {
			differences = append(differences, difference)
			continue
		}
		project := next.run.pristine.Get(ref)
		difference.Name, difference.Label, difference.Project = name, cmp.Or(setting.Label, program.Label(name)), ref.Format(project)

		_, value, err := program.ParseSetting(name, text)
		switch {
		case err == nil && value == project:
			continue
		case useProject:
			difference.Outcome = link.Replaced
		case err != nil:
			conflicts = append(conflicts, fmt.Errorf("the site setting %s=%s does not fit the new program: %w", oldName, difference.Site, err))
		default:
			difference.Outcome = link.Kept
			kept = append(kept, assignment{ref, value})
		}
		differences = append(differences, difference)
	}
	if conflicts != nil {
		return nil, nil, refuseAll(link.CodeSettingConflict, conflicts,
			"nothing was changed: set a value that fits both programs first, or download with the project's settings (--project-settings)")
	}

	// Soft links are the operator's, and no project has a say in them.
	for name, text := range old.Links {
		ref, value, err := program.ParseSetting(name, text)
		if err != nil {
			return nil, nil, err
		}
		kept = append(kept, assignment{ref, value})
	}
	for _, a := range kept {
		if err := next.note(a); err != nil {
			return nil, nil, err
		}
	}
	return kept, differences, nil
}
