package libraries

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/vm"
)

// Move is what another library would do to a project.
type Move struct {
	// Problems are those that the project does not have today.
	Problems []compiler.Problem
	// Unchecked says that errors which it has today may hide others, such as a budget that is passed.
	Unchecked bool
	Changes   []LibraryChange
	// Dropped names the parameters that must go: they belong to standard functions that the library does not have.
	Dropped []string
}

// PlanMove compiles the project for both libraries, and compares the parts of them that it uses.
func PlanMove(project *diagram.Project, from, to *devlib.Library) Move {
	move := Move{Changes: changes(project, from, to), Dropped: []string{}}
	moved := *project
	moved.Parameters = maps.Clone(project.Parameters)
	for _, name := range slices.Sorted(maps.Keys(project.Parameters)) {
		if standardCode(from) != standardCode(to) && strings.HasPrefix(strings.ToUpper(name), vm.StandardPrefix) {
			move.Dropped = append(move.Dropped, name)
			delete(moved.Parameters, name)
		}
	}
	known := map[string]bool{}
	for _, problem := range compiler.Compile(project, only(from)).Problems {
		known[identity(problem, from)] = true
	}
	for _, problem := range compiler.Compile(&moved, only(to)).Problems {
		if !known[identity(problem, to)] {
			move.Problems = append(move.Problems, problem)
		} else if problem.Severity == compiler.Error {
			move.Unchecked = true
		}
	}
	return move
}

// identity is the same for a problem under both libraries, though its message may name them.
func identity(p compiler.Problem, library *devlib.Library) string {
	return fmt.Sprintln(p.Page, p.Node, p.Pin, p.Code, strings.ReplaceAll(p.Message, library.Name, ""))
}

func standardCode(l *devlib.Library) string {
	if l.Standard == nil {
		return ""
	}
	return l.Standard.Code
}

func only(library *devlib.Library) devlib.Resolver {
	return func(string) (*devlib.Library, error) { return library, nil }
}

// Usage gives what a project takes of a library's budgets, also where it passes them. It fails on any other error.
func Usage(project *diagram.Project, library *devlib.Library) (usage vm.Usage, ok bool) {
	unbounded := *library
	unbounded.Memory, unbounded.Tasks = math.MaxInt, nil
	for _, task := range library.Tasks {
		free := *task
		free.Budget = math.MaxInt64
		unbounded.Tasks = append(unbounded.Tasks, &free)
	}
	program := compiler.Compile(project, only(&unbounded)).Program
	if program == nil {
		return usage, false
	}
	usage = program.Usage()
	usage.MemoryBudget = library.Memory
	for i, task := range library.Tasks {
		usage.Tasks[i].Budget = task.Budget
	}
	return usage, true
}
