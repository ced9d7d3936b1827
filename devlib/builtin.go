package devlib

import (
	"embed"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"baylogic/internal/libraryfile"
	"baylogic/internal/suggest"
)

// DefaultName is the library of a device or a program that names none.
const DefaultName = "generic-ied"

//go:embed builtin
var builtinFiles embed.FS

// builtins parses each library when it is first asked for, so a command pays only for its own.
var builtins = func() map[string]func() (*Library, error) {
	loaders := map[string]func() (*Library, error){}
	entries, _ := builtinFiles.ReadDir("builtin")
	for _, entry := range entries {
		if name, isLibrary := strings.CutSuffix(entry.Name(), ".yaml"); isLibrary {
			loaders[name] = sync.OnceValues(func() (*Library, error) { return loadBuiltin(name) })
		}
	}
	return loaders
}()

// loadBuiltin takes the standard functions from the files beside the library, where there are any.
func loadBuiltin(name string) (*Library, error) {
	data, err := builtinFiles.ReadFile("builtin/" + name + ".yaml")
	if err != nil {
		return nil, err
	}
	library, err := Parse(data)
	if err != nil {
		return nil, err
	}
	code, _ := builtinFiles.ReadFile("builtin/" + name + ".rpn")
	drawing, _ := builtinFiles.ReadFile("builtin/" + name + ".bay.json")
	library.builtin = true
	library.file.Standard = libraryfile.StandardEntry{Code: string(code), Drawing: string(drawing)}
	library.addStandard()
	return library, nil
}

// Builtin is the Resolver for the libraries in the binary. Letter case is ignored.
func Builtin(reference string) (*Library, error) {
	name, _, _ := strings.Cut(reference, "@")
	load := builtins[strings.ToLower(name)]
	if load == nil {
		return nil, fmt.Errorf("unknown library %q: built in are %s", suggest.Clip(reference), strings.Join(BuiltinNames(), ", "))
	}
	library, err := load()
	if err == nil && !library.Matches(reference) {
		return nil, fmt.Errorf("unknown library %q: built in is %s", suggest.Clip(reference), library.versioned())
	}
	return library, err
}

// BuiltinNames lists the libraries in the binary.
func BuiltinNames() []string { return slices.Sorted(maps.Keys(builtins)) }
