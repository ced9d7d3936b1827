package vm

import (
	"fmt"
	"slices"
	"strings"

	"baylogic/devlib"
)

// StandardPrefix stands before every name of a library's standard functions, as in STD.PTOC[0].StrVal.
//
// They are a program of their own on a machine of their own, so their instances, scratch cells and settings
// cannot collide with the user's. Before each task the shared areas are copied in, and after it the status areas out.
const StandardPrefix = "STD."

// standardPart is what a program holds of its library's standard functions.
type standardPart struct {
	standard *Program
	// standardValues holds what the parameter list gives their settings, by name with the prefix.
	standardValues  map[string]standardValue
	copyIn, copyOut []move
}

type standardValue struct {
	ref   Ref
	value devlib.Value
}

func (r *reader) loadStandard(line int) {
	standard := r.library.Standard
	if standard == nil {
		return
	}
	p := r.program
	var err error
	if p.standard, err = Load(standard.Code, func(string) (*devlib.Library, error) { return standard.Library, nil }); err != nil {
		r.stop(line, "the standard functions of %s cannot run: %v", r.library.Name, err)
		return
	}
	p.standard.frequency, p.standard.filter, p.standardValues = p.frequency, p.filter, map[string]standardValue{}
	if len(p.standard.Channels()) > 0 && !r.ok(line, p.unfit) {
		return
	}
	p.usage.Memory = p.standard.usage.Memory
	for i, task := range p.standard.usage.Tasks {
		p.usage.Tasks[i].Time = task.Time
	}
}

func (r *reader) readStandardValue(name, text token) {
	ref, value, err := r.program.ParseSetting("%"+name.text, text.text)
	if !r.ok(name.line, err) {
		return
	}
	if _, given := r.program.standardValues[plainName(ref)]; given {
		r.fail(name.line, "%s is given a value twice", ref.Name)
	}
	r.program.standardValues[plainName(ref)] = standardValue{ref, value}
}

func plainName(ref Ref) string { return strings.TrimPrefix(ref.Name, "%") }

func (p *Program) planStandardCopies() {
	for i, area := range p.library.Areas {
		if area.Role == devlib.RoleScratch || area.Role == devlib.RoleSetting {
			continue
		}
		own, theirs := p.areaSlots[area], p.standard.areaSlots[p.standard.library.Areas[i]]
		p.copyIn = append(p.copyIn, move{from: own, to: theirs, count: uint32(area.Size)})
		if area.Role == devlib.RoleStatus {
			p.copyOut = append(p.copyOut, move{from: theirs, to: own, count: uint32(area.Size)})
		}
	}
}

func (m *Machine) runStandard(task int) {
	standard := m.standard
	if len(standard.program.tasks[task]) == 0 {
		return
	}
	applyMoves(m.program.copyIn, m.slots, standard.slots)
	standard.now = m.now + m.standardLead
	standard.runTask(task)
	applyMoves(m.program.copyOut, standard.slots, m.slots)
	m.fault, standard.fault = m.fault || standard.fault, false
}

func cutStandardPrefix(name string) (string, bool) {
	if len(name) > len(StandardPrefix) && strings.EqualFold(name[:len(StandardPrefix)], StandardPrefix) {
		return name[len(StandardPrefix):], true
	}
	return name, false
}

// inStandard gives the name that the standard functions know, where that is what the user means:
// one with the prefix, or the label of one of their settings that names nothing in the user's program.
func (p *Program) inStandard(name string) (string, bool) {
	name = strings.TrimSpace(name)
	if p.standard == nil || len(p.labels.byText[foldLabel(name)]) > 0 {
		return "", false
	}
	if rest, prefixed := cutStandardPrefix(strings.TrimPrefix(name, "%")); prefixed {
		return rest, true
	}
	return name, len(p.standard.settingsLabelled(name)) > 0 && len(p.settingsLabelled(name)) == 0
}

// fromStandard makes a Ref of the standard functions one of this program.
func (p *Program) fromStandard(ref Ref) Ref {
	ref.Name, ref.standard = p.unambiguous(StandardPrefix+plainName(ref)), true
	return ref
}

func (p *Program) lookupStandard(name string) (Ref, error) {
	// The channels are measured once, on the user's machine.
	if at, err := p.standard.find(name); err == nil && at.part != noPart {
		return p.Lookup("%" + at.name)
	}
	ref, err := p.standard.Lookup(name)
	if err != nil {
		return Ref{}, fmt.Errorf("in the standard functions: %w", err)
	}
	return p.fromStandard(ref), nil
}

// standardSetting finds a setting that the standard functions have opened. No other part of them can be changed.
func (p *Program) standardSetting(name string) (place, error) {
	at, err := p.standard.find(name)
	if err != nil {
		return place{}, fmt.Errorf("in the standard functions: %w", err)
	}
	if p.standard.openedByName[at.name] == nil || at.hasRole(devlib.RoleLink) {
		return place{}, fmt.Errorf("%s%s is a fixed part of the standard functions, and not one of their settings", StandardPrefix, at.name)
	}
	return at, nil
}

func (p *Program) standardSettings() (settings []Setting) {
	for _, opened := range p.standard.opened {
		if opened.place.hasRole(devlib.RoleLink) {
			continue
		}
		setting := p.standard.setting(opened.place)
		setting.Ref = p.fromStandard(setting.Ref)
		if given, isGiven := p.standardValues[plainName(setting.Ref)]; isGiven {
			setting.Initial = given.value
		}
		settings = append(settings, setting)
	}
	return settings
}

// withStandardInputs adds the inputs that only the standard functions read.
func (p *Program) withStandardInputs(inputs []Ref) []Ref {
	if p.standard == nil {
		return inputs
	}
	for _, theirs := range p.standard.Inputs() {
		if own, err := p.Lookup("%" + plainName(theirs)); err == nil && !slices.Contains(inputs, own) {
			inputs = append(inputs, own)
		}
	}
	return inputs
}

// writtenByStandard reports whether the standard functions write any part of a status address.
func (p *Program) writtenByStandard(address devlib.Address) bool {
	if p.standard == nil || address.Area.Role != devlib.RoleStatus {
		return false
	}
	theirs, err := p.standard.library.ParseAddress(address.Whole().String())
	return err == nil && p.standard.cells[theirs].written()&address.Mask() != 0
}
