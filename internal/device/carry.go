package device

import (
	"fmt"
	"maps"
	"slices"

	"baylogic/internal/link"
	"baylogic/vm"
)

// carrier takes the site settings of one group after another over to a new program.
type carrier struct {
	old, next  *configuration
	handover   *vm.Handover
	useProject bool
	labels     map[string]string

	differences []link.Difference
	conflicts   []error
}

// carrySettings notes in next the groups and soft links that outlast a download, and gives those in force
// ready to assign, with an account of every site setting that differs from the new project.
func carrySettings(old, next *configuration, handover *vm.Handover, useProject bool) ([]assignment, []link.Difference, error) {
	c := carrier{old: old, next: next, handover: handover, useProject: useProject, labels: next.run.settingLabels()}
	next.Group = old.Group
	kept, err := c.carry(old.Settings, 0)
	for i := 0; i < len(old.Spare) && err == nil; i++ {
		var spare []assignment
		next.Spare[i] = nil
		if spare, err = c.carry(old.Spare[i], i+1); len(spare) > 0 {
			next.Spare[i] = map[string]string{}
			err = next.note(next.Spare[i], spare)
		}
	}
	if err != nil {
		return nil, nil, err
	}
	// Soft links are the operator's, and no project has a say in them.
	for _, name := range slices.Sorted(maps.Keys(old.Links)) {
		ref, value, err := next.run.program.ParseSetting(exact(name), old.Links[name])
		if err != nil {
			c.conflicts = append(c.conflicts, fmt.Errorf("the soft link %s does not fit the new program: %w", name, err))
			continue
		}
		kept = append(kept, assignment{ref, value})
	}
	if c.conflicts != nil {
		return nil, nil, refuseAll(link.CodeSettingConflict, c.conflicts,
			unchanged+": set a value that fits both programs first, or download with the project's settings (--project-settings)")
	}
	return kept, c.differences, next.note(next.Settings, kept)
}

// carry gives the settings that a group keeps. Its number is 0 for the active group.
func (c *carrier) carry(site map[string]string, number int) (kept []assignment, _ error) {
	program := c.next.run.program
	for _, oldName := range slices.Sorted(maps.Keys(site)) {
		text := site[oldName]
		oldRef, oldValue, err := c.old.run.program.ParseSetting(exact(oldName), text)
		if err != nil {
			return nil, err
		}
		difference := link.Difference{Name: oldName, Site: oldRef.Format(oldValue), Outcome: link.Dropped, Group: number}
		name, followed := c.handover.Setting(oldName)
		ref, err := program.Lookup(name)
		if !followed || err != nil {
			c.differences = append(c.differences, difference)
			continue
		}
		project := c.next.run.pristine.Get(ref)
		difference.Name, difference.Label, difference.Project = name, c.labels[name], ref.Format(project)

		_, value, err := program.ParseSetting(name, text)
		switch {
		case err == nil && value == project:
			continue
		case c.useProject:
			difference.Outcome = link.Replaced
		case err != nil:
			err = fmt.Errorf("the site setting %s=%s does not fit the new program: %w", oldName, difference.Site, err)
			if number != 0 {
				err = fmt.Errorf("group %d: %w", number, err)
			}
			c.conflicts = append(c.conflicts, err)
		default:
			difference.Outcome = link.Kept
			kept = append(kept, assignment{ref, value})
		}
		c.differences = append(c.differences, difference)
	}
	return kept, nil
}
