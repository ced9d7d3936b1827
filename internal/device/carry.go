package device

import (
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
	labels := map[string]string{}
	for _, s := range program.Settings() {
		labels[s.Name] = s.Label
	}
	var kept []assignment
	var differences []link.Difference
	var conflicts []error

	for _, oldName := range slices.Sorted(maps.Keys(old.Settings)) {
		text := old.Settings[oldName]
		oldRef, oldValue, err := old.run.program.ParseSetting(exact(oldName), text)
		if err != nil {
			return nil, nil, err
		}
		difference := link.Difference{Name: oldName, Site: oldRef.Format(oldValue), Outcome: link.Dropped}
		name, followed := handover.Setting(oldName)
		ref, err := program.Lookup(name)
		if !followed || err != nil {
			differences = append(differences, difference)
			continue
		}
		project := next.run.pristine.Get(ref)
		difference.Name, difference.Label, difference.Project = name, labels[name], ref.Format(project)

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
	// Soft links are the operator's, and no project has a say in them.
	for _, name := range slices.Sorted(maps.Keys(old.Links)) {
		ref, value, err := program.ParseSetting(exact(name), old.Links[name])
		if err != nil {
			conflicts = append(conflicts, fmt.Errorf("the soft link %s does not fit the new program: %w", name, err))
			continue
		}
		kept = append(kept, assignment{ref, value})
	}
	if conflicts != nil {
		return nil, nil, refuseAll(link.CodeSettingConflict, conflicts,
			unchanged+": set a value that fits both programs first, or download with the project's settings (--project-settings)")
	}
	return kept, differences, next.note(kept)
}
