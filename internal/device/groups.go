package device

import (
	"fmt"
	"maps"
	"slices"

	"baylogic/internal/link"
	"baylogic/vm"
)

// A group is the project's values with its own site settings laid over them. Here groups go by their number from 1.

func (s *state) active() int { return s.Group + 1 }

// site gives a group's site settings, which must not be changed.
func (s *state) site(group int) map[string]string {
	if group == s.active() {
		return s.Settings
	}
	return s.Spare[group-1]
}

func (s *state) replaceSite(group int, site map[string]string) {
	if group == s.active() {
		s.Settings = site
	} else {
		s.Spare[group-1] = site
	}
}

func (s *state) activate(group int) {
	s.Spare[s.Group] = s.Settings
	s.Group = group - 1
	s.Settings, s.Spare[s.Group] = s.Spare[s.Group], nil
}

func (s *state) siteSettings() int {
	count := len(s.Settings)
	for _, site := range s.Spare {
		count += len(site)
	}
	return count
}

func checkGroups(groups ...int) error {
	for _, group := range groups {
		if group < 1 || group > link.SettingGroups {
			return link.Refuse(link.CodeBadValue, "there is no setting group %d: they are 1 to %d", group, link.SettingGroups)
		}
	}
	return nil
}

// lay gives a machine a group's site settings and the soft links.
func (c *configuration) lay(machine *vm.Machine, group int) error {
	for _, values := range []map[string]string{c.site(group), c.Links} {
		for _, name := range slices.Sorted(maps.Keys(values)) {
			ref, value, err := c.run.program.ParseSetting(exact(name), values[name])
			if err != nil {
				return err
			}
			machine.Set(ref, value)
		}
	}
	return nil
}

// view gives a machine that is never scanned, and holds the values of a group.
func (c *configuration) view(group int) (*vm.Machine, error) {
	machine := vm.NewMachine(c.run.program)
	return machine, c.lay(machine, group)
}

// restoreGroups checks the spare groups too, so that a switch cannot fail when it is needed.
func (c *configuration) restoreGroups() error {
	if err := checkGroups(c.active()); err != nil {
		return err
	}
	for i, site := range c.Spare {
		if len(site) == 0 {
			continue
		}
		if _, err := c.view(i + 1); err != nil {
			return fmt.Errorf("group %d: %w", i+1, err)
		}
	}
	return c.lay(c.run.machine, c.active())
}

// differences gives the values of the group "to" that the group "from" does not have.
func (c *configuration) differences(from, to int) (differing []assignment, _ error) {
	view, err := c.view(to)
	if err != nil {
		return nil, err
	}
	before, after := c.site(from), c.site(to)
	names := slices.AppendSeq(slices.Collect(maps.Keys(before)), maps.Keys(after))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if before[name] == after[name] {
			continue
		}
		ref, err := c.run.program.Lookup(exact(name))
		if err != nil {
			return nil, err
		}
		differing = append(differing, assignment{ref, view.Get(ref)})
	}
	return differing, nil
}
