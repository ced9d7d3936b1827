package plcopen

import (
	"regexp"
	"slices"

	"baylogic/devlib"
	"baylogic/diagram"
)

const deepestNesting = 16

// definition is a POU that has become a user-defined block.
type definition struct {
	name      string
	variables []*variable
}

type definitionKey struct {
	unit    *unit
	guarded bool
}

func (d *definition) find(name string) *variable {
	if d != nil {
		for _, v := range d.variables {
			if fold(v.name) == name {
				return v
			}
		}
	}
	return nil
}

func (u *unit) declares(name string) bool {
	return u != nil && slices.ContainsFunc(u.pou.child("interface").find("variable"), func(v *element) bool { return fold(v.attr("name")) == name })
}

// define gives nil after an error. A guarded definition has an input EN, and stands still while that is FALSE.
func (b *builder) define(u *unit, guarded bool, at *element) *definition {
	key := definitionKey{u, guarded}
	if known := b.definitions[key]; known != nil {
		return known
	}
	switch {
	case u.Language != "FBD":
		b.fail(at, "language", "name", u.Name, "language", u.Language)
		return nil
	case slices.Contains(b.nesting, u) || len(b.nesting) >= deepestNesting:
		b.fail(at, "recursive", "name", u.Name)
		return nil
	}
	b.nesting = append(b.nesting, u)
	body := b.build(u, true, guarded)
	b.nesting = b.nesting[:len(b.nesting)-1]
	name := u.Name
	if guarded {
		name += "_EN"
	}
	page := body.definitionPage(name)
	b.definitions[key] = &definition{page.Name, body.variables}
	b.definitionPages = append(b.definitionPages, page)
	return b.definitions[key]
}

var notInName = regexp.MustCompile(`[^\pL\pN_]+`)

func (b *builder) definitionPage(name string) diagram.Page {
	face := &diagram.BlockInterface{Description: b.unit.pou.child("documentation").content()}
	taken := names{}
	list := func(into *[]diagram.BlockVariable, v *variable, name string) string {
		pin := diagram.BlockVariable{Name: taken.unique(notInName.ReplaceAllString(name, "_")), Type: v.typ.base.String(), Summary: v.summary}
		if !v.typ.base.IsChannel() && (v.first.Bits != 0 || into == &face.Inputs || into == &face.Parameters) {
			pin.Default = v.first.Literal()
		}
		*into = append(*into, pin)
		return pin.Name
	}
	b.variables = slices.DeleteFunc(b.variables, func(v *variable) bool { return v.typ.base == devlib.NoType })
	for _, v := range b.variables {
		switch {
		case v.parameter:
			v.source = list(&face.Parameters, v, v.name)
		case v.role == input:
			v.source = list(&face.Inputs, v, v.name)
		case v.role == shared:
			if v.source = list(&face.Inputs, v, v.name); v.last != nil {
				v.target = list(&face.Outputs, v, v.name+"_OUT")
			}
		case v.role == output:
			v.source = list(&face.Outputs, v, v.name)
			v.target = v.source
		default:
			v.source = list(&face.Locals, v, v.name)
			v.target = v.source
		}
		if v.retained && v.global == nil {
			b.notes.warn(v.at, "not_retained", "name", v.name)
		}
	}
	page := b.page(func(v *variable) string { return list(&face.Locals, v, v.name+"_before") })
	page.Name, page.Block = b.blockNames.unique(notInName.ReplaceAllString(name, "_")), face
	return page
}

// callDefinition adds an instance of a user's block. Its in-out and global variables go in by a pin and are written back.
func (b *builder) callDefinition(e *element, u *unit, given []port, enable *value) map[string]value {
	running := b.both(b.guard, enable)
	d := b.define(u, running != nil, e)
	if d == nil {
		return nil
	}
	n, variables := &node{block: d.name, drawn: true, id: e.attr("instanceName")}, d.variables
	if running != nil {
		n.inputs, variables = []port{{variables[0].source, *running}}, variables[1:]
	}
	var pins []devlib.Pin
	for _, v := range variables {
		if v.role == input || v.role == shared && v.global == nil {
			pins = append(pins, devlib.Pin{Name: v.name})
		}
	}
	values, outputs := b.arrange(e, pins, given), map[string]value{}
	var writeBack []func()
	passed := map[*variable]*variable{}
	for _, v := range variables {
		var in value
		switch {
		case v.role == output:
			outputs[fold(v.name)] = value{node: n, pin: v.target, typ: v.typ}
			continue
		case v.role == local:
			continue
		case v.global != nil:
			outer := b.globalVariable(*v.global)
			outer.used, in = true, b.read(outer)
		default:
			in, values = values[0], values[1:]
		}
		var outer *variable
		if in.node != nil && !in.negated {
			outer = in.node.read
		}
		if v.role == shared {
			outputs[fold(v.name)] = in
			if other := passed[outer]; other != nil && (other.last != nil || v.last != nil) || v.last != nil && (outer == nil || outer.typ != v.typ) {
				b.fail(e, "needs_variable", "block", title(e), "pin", v.name)
			} else if v.last != nil {
				changed := value{node: n, pin: v.target, typ: v.typ}
				outputs[fold(v.name)], writeBack = changed, append(writeBack, func() { b.assign(outer, changed, nil) })
			}
			if outer != nil {
				passed[outer] = v
			}
		}
		switch {
		case v.parameter && in.node != nil && (outer == nil || !outer.parameter):
			b.fail(e, "needs_literal", "block", title(e), "pin", v.name)
		case !in.open():
			n.inputs = append(n.inputs, port{v.source, b.fit(in, v.typ, title(e)+"."+v.name)})
		case v.last != nil:
			b.fail(e, "needs_variable", "block", title(e), "pin", v.name)
		case v.at.child("initialValue") == nil:
			b.warn(e, "open_input", "block", title(e), "pin", v.name)
		}
	}
	b.add(n)
	for _, write := range writeBack {
		write()
	}
	return outputs
}
