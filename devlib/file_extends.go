package devlib

import (
	"maps"
	"slices"
	"strings"

	"baylogic/internal/libraryfile"
)

// inherit fills in what the file leaves out from the built-in library that it extends.
func (r *fileReader) inherit(file *libraryfile.LibraryFile) error {
	data, err := builtinFiles.ReadFile("builtin/" + strings.ToLower(file.Extends) + ".yaml")
	if err != nil {
		return r.source.Errorf("extends", "only a built-in library can be extended, and %q is none", file.Extends)
	}
	base, _, err := libraryfile.Read(data)
	if err != nil {
		return err
	}
	if base.Extends != "" {
		return r.source.Errorf("extends", "%s itself extends %s: extend that one", base.Name, base.Extends)
	}
	file.Inherit(base)
	return nil
}

func (r *fileReader) readLabels(labels map[string]string) {
	for _, name := range slices.Sorted(maps.Keys(labels)) {
		address, err := r.library.ParseAddress(name)
		if !r.require(err == nil, "labels."+name, "%v", err) {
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
