package device

import (
	"cmp"
	"fmt"
	"maps"
	"strconv"

	"baylogic/internal/link"
	"baylogic/vm"
)

// settingPlan is a checked change of settings.
type settingPlan struct {
	next  configuration
	group int // that is written or switched to
	// before holds the values that the assignments replace.
	before      *vm.Machine
	assignments []assignment
	// asked holds the assignments' names as the tool gave them, where it did.
	asked []link.Assignment
	// heading is logged ahead of the values.
	heading []link.Event
}

func (c *configuration) plan(request link.SettingsRequest) (*settingPlan, error) {
	p := &settingPlan{next: *c}
	p.next.Revision++
	switch {
	case request.Set != nil && request.Copy == nil && request.Switch == nil:
		return p, p.set(c, *request.Set)
	case request.Set != nil || (request.Copy == nil) == (request.Switch == nil):
		return nil, link.Refuse(link.CodeBadRequest, "ask for exactly one of set, copy and switch")
	case c.run.checksum == "":
		return nil, link.Refuse(link.CodeNoProgram, "the device holds no program; download one first")
	case request.Copy != nil:
		return p, p.copy(c, *request.Copy)
	}
	return p, p.activate(c, *request.Switch)
}

func (p *settingPlan) set(c *configuration, change link.SettingChange) error {
	p.group = cmp.Or(change.Group, c.active())
	if err := cmp.Or(checkGroups(p.group), checkCount(len(change.Old))); err != nil {
		return err
	}
	w, err := prepareWrite(c.run, change.Program, change.Values, c.run.program.ParseSetting)
	if err != nil {
		return err
	}
	p.assignments, p.asked = w.assignments, change.Values
	if change.Active != 0 && change.Active != c.active() {
		return link.Refuse(link.CodeSettingChanged, "somebody has switched to group %d meanwhile, and nothing was changed", c.active())
	}
	if p.before, err = c.view(p.group); err != nil {
		return err
	}
	if err := p.expect(change.Old); err != nil {
		return err
	}
	site := map[string]string{}
	p.next.Links = map[string]string{}
	maps.Copy(site, c.site(p.group))
	maps.Copy(p.next.Links, c.Links)
	if err := p.next.note(site, p.assignments); err != nil {
		return refuseAll(link.CodeBadValue, []error{err}, unchanged)
	}
	p.next.replaceSite(p.group, site)
	return nil
}

// expect refuses where a value is no longer the one that the user saw.
func (p *settingPlan) expect(old []link.Assignment) error {
	program := p.next.run.program
	var problems []error
	for _, seen := range old {
		ref, err := program.Lookup(seen.Name)
		if err != nil {
			return refuseAll(link.CodeBadValue, []error{err}, unchanged)
		}
		now := p.before.Get(ref)
		if _, value, err := program.ParseSetting(seen.Name, seen.Value); seen.Value != ref.Format(now) && (err != nil || value != now) {
			problems = append(problems, fmt.Errorf("%s was changed meanwhile: it is %s, and no longer %.40s", ref.Name, ref.Format(now), seen.Value))
		}
	}
	if problems != nil {
		return refuseAll(link.CodeSettingChanged, problems, unchanged)
	}
	return nil
}

func (p *settingPlan) copy(c *configuration, request link.GroupCopy) error {
	if err := p.replace(c, request.To, request.From, request.Revision); err != nil {
		return err
	}
	if request.From == request.To {
		return link.Refuse(link.CodeBadValue, "a group cannot be copied onto itself")
	}
	p.group = request.To
	p.next.replaceSite(request.To, c.site(request.From))
	p.heading = []link.Event{{Kind: link.EventSetting, Text: fmt.Sprintf("setting group %d was copied to group %d", request.From, request.To)}}
	return nil
}

func (p *settingPlan) activate(c *configuration, request link.GroupSwitch) error {
	if err := p.replace(c, c.active(), request.Group, request.Revision); err != nil {
		return err
	}
	p.group = request.Group
	p.next.activate(request.Group)
	p.heading = []link.Event{{
		Kind: link.EventSetting, Old: strconv.Itoa(c.active()), Value: strconv.Itoa(request.Group),
		Text: fmt.Sprintf("switched from setting group %d to group %d", c.active(), request.Group),
	}}
	return nil
}

// replace plans for the values of one group to give way to those of another.
func (p *settingPlan) replace(c *configuration, old, with int, revision int64) (err error) {
	if err := checkGroups(old, with); err != nil {
		return err
	}
	if revision != 0 && revision != c.Revision {
		return link.Refuse(link.CodeSettingChanged, "somebody has changed the settings meanwhile, and nothing was changed")
	}
	if p.before, err = c.view(old); err == nil {
		p.assignments, err = c.differences(old, with)
	}
	return err
}

// inForce reports whether the running machine takes an assignment.
func (p *settingPlan) inForce(a assignment) bool {
	return p.group == p.next.active() || p.next.run.isLink(a.ref)
}

func (p *settingPlan) events() []link.Event {
	events, labels := p.heading, p.next.run.settingLabels()
	for _, a := range p.assignments {
		old := a.ref.Format(p.before.Get(a.ref))
		text := "was " + old
		if !p.inForce(a) {
			text = fmt.Sprintf("in group %d, which is not active; was %s", p.group, old)
		}
		events = append(events, link.Event{
			Kind: link.EventSetting, Signal: plainName(a.ref), Label: cmp.Or(labels[a.ref.Name], p.next.run.program.Label(a.ref.Name)),
			Old: old, Value: a.ref.Format(a.value), Text: text,
		})
	}
	return events
}

func (r *run) settingLabels() map[string]string {
	labels := map[string]string{}
	for _, s := range r.program.Settings() {
		labels[s.Name] = s.Label
	}
	return labels
}
