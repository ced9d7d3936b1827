package devlib

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"baylogic/internal/yamlfile"
)

// inherit fills in what the file leaves out from the built-in library that it extends.
func (r *fileReader) inherit(file *libraryFile) error {
	data, err := builtinFiles.ReadFile("builtin/" + strings.ToLower(file.Extends) + ".yaml")
	if err != nil {
		return r.source.Errorf("extends", "only a built-in library can be extended, and %q is none", file.Extends)
	}
	source, err := yamlfile.Parse(data, maxFileBytes)
	if err != nil {
		return err
	}
	var base libraryFile
	if err := source.Decode(fileFormat, &base); err != nil {
		return err
	}
	if base.Extends != "" {
		return r.source.Errorf("extends", "%s itself extends %s: extend that one", base.Name, base.Extends)
	}
	file.Stack, file.Memory = cmp.Or(file.Stack, base.Stack), cmp.Or(file.Memory, base.Memory)
	file.Statement, file.ArithmeticAlarm = cmp.Or(file.Statement, base.Statement), cmp.Or(file.ArithmeticAlarm, base.ArithmeticAlarm)
	file.Tasks = addMissing(file.Tasks, base.Tasks, func(e taskEntry) string { return e.Name })
	file.Areas = addMissing(file.Areas, base.Areas, func(e areaEntry) string { return e.Name })
	file.Blocks = addMissing(file.Blocks, base.Blocks, func(e blockEntry) string { return e.Name })
	return nil
}

// addMissing leaves the file's own entries first, so that their positions still find their lines.
func addMissing[Entry any](own, inherited []Entry, name func(Entry) string) []Entry {
	return append(own, slices.DeleteFunc(inherited, func(entry Entry) bool {
		return slices.ContainsFunc(own, func(other Entry) bool { return strings.EqualFold(name(other), name(entry)) })
	})...)
}

func (r *fileReader) readLabels(labels map[string]string) {
	for _, name := range slices.Sorted(maps.Keys(labels)) {
		address, err := r.library.ParseAddress(name)
		if !r.require(err == nil, "labels", "%v", err) {
			continue
		}
		cell := address.Cell()
		cell.Label = labels[name]
		if address.Area.Cells == nil {
			address.Area.Cells = map[string]Cell{}
		}
		address.Area.Cells[address.String()] = cell
	}
}
