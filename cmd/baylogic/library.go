package main

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"baylogic/devlib"
	"baylogic/internal/textfile"
)

const maxLibraryBytes = 4 << 20

// openLibrary gives the built-in library of that name, else reads the file.
func openLibrary(nameOrFile string) (*devlib.Library, error) {
	library, unknown := devlib.Builtin(nameOrFile)
	if unknown == nil {
		return library, nil
	}
	data, err := textfile.ReadFile(nameOrFile, maxLibraryBytes)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w, and there is no file of that name", unknown)
	}
	if err != nil {
		return nil, err
	}
	if library, err = devlib.Parse(data); err != nil {
		return nil, inFile(nameOrFile, err)
	}
	return library, nil
}

// addLibraryFlag adds --library. The function that it gives puts that library ahead of the built-in ones.
func addLibraryFlag(command *cobra.Command) func() (devlib.Resolver, error) {
	file := command.Flags().String("library", "", "a library `FILE`, for a program whose library is not built in")
	return func() (devlib.Resolver, error) {
		if *file == "" {
			return devlib.Builtin, nil
		}
		library, err := openLibrary(*file)
		if err != nil {
			return nil, err
		}
		return func(name string) (*devlib.Library, error) {
			if library.Matches(name) {
				return library, nil
			}
			if bare, _, _ := strings.Cut(name, "@"); library.Matches(bare) {
				return nil, fmt.Errorf("the program is for the library %.60q, and %s holds %s", name, *file, library.Reference())
			}
			return devlib.Builtin(name)
		}, nil
	}
}
