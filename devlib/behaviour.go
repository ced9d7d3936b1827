package devlib

import (
	"fmt"
	"slices"
	"strings"

	"baylogic/internal/suggest"
)

// HasBehaviour reports whether a device can run the block. Behaviours are in the binary, and rely on the
// pins that the default library gives the block of the same name.
func (b *Block) HasBehaviour() bool { return len(b.departures()) == 0 }

// departures says where a symbol differs from its behaviour, by paths that start at the block.
func (b *Block) departures() (faults []Fault) {
	require := func(ok bool, path, format string, args ...any) bool {
		if !ok {
			faults = append(faults, newFault(path, format, args...))
		}
		return ok
	}
	models, err := Builtin(DefaultName)
	if !require(err == nil, ".name", "%v", err) {
		return faults
	}
	model := models.blocks[b.Name]
	if model == nil {
		hint := suggest.Hint(b.Name, models.blockNames())
		return []Fault{newFault(".name", "no behaviour is called %s, so no program can use this block%s", b.Name, hint)}
	}
	require(b.Instances > 0 || model.Instances == 0, ".instances", "the behaviour of %s has state, so it needs instances", b.Name)
	require(b.Instances == 0 || model.Instances > 0, ".instances", "the behaviour of %s is a function, with no instances", b.Name)
	require(b.ScalesTime == model.ScalesTime, ".scales_time", "the behaviour of %s needs scales_time to be %v", b.Name, model.ScalesTime)
	if model.MaxInputs == 0 {
		require(b.MaxInputs == 0, ".repeat", "the behaviour of %s has no input that repeats", b.Name)
	} else {
		require(b.MinInputs >= model.MinInputs && b.MaxInputs <= model.MaxInputs, ".repeat",
			"the behaviour of %s repeats its last input %d to %d times", b.Name, model.MinInputs, model.MaxInputs)
	}
	for _, list := range []struct {
		name       string
		own, model []Pin
	}{{"inputs", b.Inputs, model.Inputs}, {"outputs", b.Outputs, model.Outputs}, {"parameters", b.Parameters, model.Parameters}} {
		if !require(len(list.own) == len(list.model), "."+list.name,
			"the behaviour of %s has %d of these pins, not %d", b.Name, len(list.model), len(list.own)) {
			continue
		}
		for i, own := range list.own {
			path, want := fmt.Sprintf(".%s[%d]", list.name, i), list.model[i]
			if len(want.Choices) > 0 {
				require(slices.Equal(own.Choices, want.Choices), path+".choices",
					"the behaviour of %s needs the choices of %s to be %s", b.Name, own.Name, strings.Join(want.Choices, ", "))
			} else {
				require(slices.Equal(own.Types, want.Types) && len(own.Choices) == 0, path+".type",
					"the behaviour of %s needs %s to be %s", b.Name, own.Name, want.typeList())
			}
		}
	}
	return faults
}

func (r *fileReader) warnOfBehaviours() {
	for i, block := range r.library.Blocks {
		path := fmt.Sprintf("blocks[%d]", i)
		if slices.ContainsFunc(r.faults, func(f Fault) bool { return strings.HasPrefix(f.Path, path) }) {
			continue
		}
		for _, fault := range block.departures() {
			fault.Path, fault.Warning = path+fault.Path, true
			r.record(fault)
		}
	}
}
