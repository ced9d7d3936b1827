package compiler

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"

	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/suggest"
	"baylogic/vm"
)

// Every word of an entry in the parameter list is either parsed and printed again, or quoted, so no text
// from the project can add a statement to the code.

func (c *compilation) declare(at Origin, words ...string) {
	c.declarations = append(c.declarations, &line{text: strings.Join(words, " "), origin: at})
}

func (c *compilation) declareParameters() {
	idle := sync.OnceValues(func() (*vm.Program, error) { return c.load("LIBRARY " + c.library.Name) })
	for _, name := range slices.Sorted(maps.Keys(c.project.Parameters)) {
		if strings.HasPrefix(strings.ToUpper(name), vm.StandardPrefix) {
			c.declareStandardValue(idle, name)
			continue
		}
		if strings.Contains(name, "[") {
			c.fail(wholeProject, "parameter_pin", "name", suggest.Clip(name))
			continue
		}
		address, err := c.library.ParseAddress(name)
		var value devlib.Value
		if err == nil {
			value, err = address.ParseFirstValue(c.project.Parameters[name])
		}
		if err != nil {
			c.fail(wholeProject, "bad_parameter", "name", suggest.Clip(name), "cause", err.Error())
			continue
		}
		if !c.cell(address).setFirst(address, value) {
			c.fail(wholeProject, "parameter_twice", "address", address.String())
		}
		c.declare(wholeProject, address.String(), "=", value.Literal())
	}
}

// declareStandardValue has a setting of the standard functions checked by a program that holds nothing else.
func (c *compilation) declareStandardValue(idle func() (*vm.Program, error), name string) {
	program, err := idle()
	var ref vm.Ref
	var value devlib.Value
	if c.library.Standard == nil {
		err = fmt.Errorf("%s has no standard functions", c.library.Name)
	} else if err == nil {
		ref, value, err = program.ParseSetting(name, c.project.Parameters[name])
	}
	if err != nil {
		c.fail(wholeProject, "bad_parameter", "name", suggest.Clip(name), "cause", strings.TrimPrefix(err.Error(), name+": "))
		return
	}
	c.declare(wholeProject, ref.Name, "=", ref.Literal(value))
}

// setFirst reports false where the address, or one that overlaps it, already has a first value.
func (c *cell) setFirst(address devlib.Address, value devlib.Value) bool {
	for bit := range c.first {
		if bit < 0 || address.Bit < 0 || bit == address.Bit {
			return false
		}
	}
	if c.first == nil {
		c.first = map[int]devlib.Value{}
	}
	c.first[address.Bit] = value
	if address.Bit < 0 {
		c.typ = value.Type
	}
	return true
}

// settingTarget is the pin or the cell that a setting opens.
type settingTarget struct {
	// name is the one in the code. It differs from drawn for a parameter of a user-defined block.
	name, drawn string
	at          Origin
	first       devlib.Value
}

func (c *compilation) declareSettings() {
	opened := map[string]bool{}
	for _, setting := range c.project.Settings {
		find := c.findCellTarget
		if strings.Contains(setting.Target, "[") {
			find = c.findPinTarget
		}
		target, found := find(strings.TrimSpace(setting.Target))
		switch {
		case !found:
		case opened[target.name]:
			c.fail(target.at, "setting_twice", "name", target.drawn)
		default:
			opened[target.name] = true
			c.declareSetting(setting, target)
		}
	}
}

func (c *compilation) declareSetting(setting diagram.Setting, target settingTarget) {
	limits, err := devlib.ParseLimits(target.first.Type, setting.Min, setting.Max, setting.Step)
	if err == nil {
		err = limits.Check(target.first)
	}
	if err != nil {
		c.fail(target.at, "bad_setting", "name", target.drawn, "cause", err.Error())
		return
	}
	if target.drawn != target.name {
		setting.Label = cmp.Or(setting.Label, target.drawn)
	}
	words := []string{"SETTING", target.name}
	for _, text := range [][2]string{{"LABEL", setting.Label}, {"UNIT", setting.Unit}} {
		if text[1] != "" {
			words = append(words, text[0], strconv.Quote(text[1]))
		}
	}
	for i, limit := range []*devlib.Value{limits.Min, limits.Max, limits.Step} {
		if limit != nil {
			words = append(words, [...]string{"MIN", "MAX", "STEP"}[i], limit.Literal())
		}
	}
	c.declare(target.at, words...)
}

func (c *compilation) findPinTarget(name string) (_ settingTarget, found bool) {
	instance, pinName, _ := strings.Cut(name, ".")
	var in *input
	at := wholeProject
	if n := c.instances[strings.ToUpper(instance)]; n != nil && n.page.owner == nil {
		wirable, parameter, _ := n.findPin(pinName)
		in, at = cmp.Or(wirable, parameter), n.origin()
	}
	switch {
	case in == nil:
		c.fail(at, "setting_unknown", "name", suggest.Clip(name))
	case in.source != nil:
		c.fail(in.origin(), "setting_wired", "name", name)
	case in.negated:
		c.fail(in.origin(), "setting_negated", "name", name)
	case in.faulty || in.openValue() == nil || in.node.definition != nil && c.failed:
	case settablePin(in) == nil:
		c.fail(in.origin(), "setting_spread", "name", name)
	default:
		pin := settablePin(in)
		return settingTarget{pin.node.instance + "." + pin.pin.Name, in.node.instance + "." + in.pin.Name, in.origin(), *pin.openValue()}, true
	}
	return settingTarget{}, false
}

func (c *compilation) findCellTarget(name string) (_ settingTarget, found bool) {
	address, err := c.library.ParseAddress(name)
	switch {
	case err != nil:
		c.fail(wholeProject, "bad_setting", "name", quoted(name), "cause", err.Error())
	case address.Area.Role != devlib.RoleSetting && address.Area.Role != devlib.RoleLink:
		c.fail(wholeProject, "setting_cell", "name", address.String())
	default:
		cell := c.cell(address)
		return settingTarget{address.String(), address.String(), wholeProject, cmp.Or(cell.first[address.Bit], devlib.Value{Type: cell.typeOf(address)})}, true
	}
	return settingTarget{}, false
}

func (c *compilation) declareSignals() {
	listed := map[devlib.Address]bool{}
	owners := map[string]devlib.Address{}
	for _, signal := range c.project.Signals {
		address, err := c.library.ParseAddress(signal.Address)
		if err != nil {
			c.fail(wholeProject, "bad_signal", "name", quoted(cmp.Or(signal.Label, signal.Address)), "cause", err.Error())
			continue
		}
		if listed[address] {
			c.fail(wholeProject, "signal_twice", "address", address.String())
			continue
		}
		listed[address] = true
		c.cell(address)
		label := strings.TrimSpace(signal.Label)
		if label == "" {
			continue
		}
		if other, taken := owners[strings.ToLower(label)]; taken {
			c.warn(wholeProject, "label_twice", "label", quoted(label), "address", address.String(), "other", other.String())
		} else if shadowed, err := c.library.ParseAddress(label); err == nil && shadowed != address {
			c.warn(wholeProject, "label_shadows", "label", quoted(label), "address", address.String())
		}
		owners[strings.ToLower(label)] = address
		c.declare(wholeProject, "SIGNAL", address.String(), strconv.Quote(label))
	}
}
