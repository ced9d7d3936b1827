// Package program opens what the commands call a PROGRAM: a project file, or intermediate code.
package program

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/textfile"
	"baylogic/vm"
)

// File is a program that has passed every check.
type File struct {
	// Name is the file's name without its folder, and Source its content as it was saved.
	Name   string
	Source []byte
	// Drawing and Identities are nil for intermediate code.
	Drawing    *diagram.Project
	Identities map[string]string
	Code       string
	Program    *vm.Program
	// Warnings are whole lines that name the file and the place.
	Warnings []string
}

// Open reads, compiles and verifies a program. Its error has a line for each problem, warnings included.
func Open(path string, libraries devlib.Resolver) (*File, error) {
	source, err := textfile.ReadFile(path, diagram.MaxBytes)
	if err != nil {
		return nil, err
	}
	text, err := textfile.Decode(source)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	file := &File{Name: filepath.Base(path), Source: source}
	// The content decides, so that a project that was fetched under any name still opens.
	if strings.HasPrefix(strings.TrimSpace(text), "{") || strings.EqualFold(filepath.Ext(path), ".json") {
		err = file.compile(path, libraries)
	} else {
		err = file.load(path, text, libraries)
	}
	if err != nil {
		return nil, err
	}
	return file, nil
}

func (f *File) compile(path string, libraries devlib.Resolver) (err error) {
	if f.Drawing, err = diagram.Parse(f.Source); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	result := compiler.Compile(f.Drawing, libraries)
	for _, problem := range result.Problems {
		f.Warnings = append(f.Warnings, path+": "+problem.String())
	}
	if result.Program == nil {
		return errors.New(strings.Join(f.Warnings, "\n"))
	}
	f.Code, f.Program, f.Identities = result.Code, result.Program, result.Identities
	return nil
}

func (f *File) load(path, code string, libraries devlib.Resolver) (err error) {
	placed := func(findings vm.Findings, severity compiler.Severity) (lines []string) {
		for _, finding := range findings {
			lines = append(lines, fmt.Sprintf("%s: line %d: %s: %s", path, finding.Line, severity, finding.Message))
		}
		return lines
	}
	f.Program, err = vm.Load(code, libraries)
	if findings, refused := errors.AsType[vm.Findings](err); refused {
		return errors.New(strings.Join(placed(findings, compiler.Error), "\n"))
	}
	f.Code, f.Warnings = code, placed(f.Program.Warnings(), compiler.Warning)
	return nil
}
