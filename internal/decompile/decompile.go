// Package decompile draws intermediate code as a project that behaves the same.
//
// Code and drawing differ in two rules. Code may write a cell many times, and a drawing once: all writes but
// the last go to spare cells (writes.go). In code a read sees the latest write, and in a network the value that
// the network began with: an equation is cut into several networks where that matters (networks.go).
package decompile

import (
	"cmp"
	"fmt"
	"path"
	"strings"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/layout"
	"baylogic/vm"
)

// Refusal says why a program has no faithful drawing. Line is 0 where no single line is the cause.
type Refusal struct {
	Line  int
	Cause string
}

func (r *Refusal) Error() string {
	if r.Line == 0 {
		return "the code cannot be drawn: " + r.Cause
	}
	return fmt.Sprintf("line %d cannot be drawn: %s", r.Line, r.Cause)
}

// Project draws a program that came from the file with that name. The drawing compiles; the error is a *Refusal.
func Project(fileName string, program *vm.Program) (*diagram.Project, error) {
	library := program.Library()
	d := &drawing{
		library: library, pinValues: map[string]string{}, lines: map[string]int{},
		project: &diagram.Project{
			Format: diagram.Format, Name: cmp.Or(strings.TrimSuffix(fileName, path.Ext(fileName)), "Program"),
			Library: library.Reference(), Parameters: map[string]string{},
		},
	}
	if program.Frequency() == 60 {
		d.project.Frequency = program.Frequency()
	}
	declarations := program.Declarations()
	d.declare(declarations)
	tasks, err := readTasks(program)
	if err != nil {
		return nil, err
	}
	spare := newSpareCells(library, d.project.Parameters, declarations, tasks)
	for _, task := range library.Tasks {
		for _, network := range networksOf(writeOnce(tasks[task.Name], spare), spare) {
			d.addNetwork(task.Name, network)
		}
	}
	if spare.lack != nil {
		return nil, spare.lack
	}
	if err := d.finish(); err != nil {
		return nil, err
	}
	return d.project, nil
}

// finish lays the pages out, and has the compiler check what a library's own limits and blocks may forbid.
func (d *drawing) finish() error {
	if len(d.project.Pages) == 0 {
		d.addPage(d.library.Tasks[0].Name)
	}
	for i, page := range d.project.Pages {
		if err := layout.Tidy(d.project, i, d.library); err != nil {
			return &Refusal{d.lines[page.Nodes[len(page.Nodes)-1].ID], err.Error()}
		}
	}
	compiled := compiler.Compile(d.project, func(string) (*devlib.Library, error) { return d.library, nil })
	for _, problem := range compiled.Problems {
		if problem.Severity == compiler.Error {
			return &Refusal{d.lines[problem.Node], problem.Message}
		}
	}
	return nil
}

// declare copies the parameter list. The values of pins wait for their blocks.
func (d *drawing) declare(declarations []vm.Declaration) {
	p := d.project
	var recorder diagram.Recorder
	for _, entry := range declarations {
		switch entry.Keyword {
		case "SIGNAL":
			p.Signals = append(p.Signals, diagram.Signal{Address: entry.Name, Label: entry.Text})
		case "SETTING":
			p.Settings = append(p.Settings, diagram.Setting{
				Target: entry.Name, Label: entry.Text, Unit: entry.Unit, Min: entry.Min, Max: entry.Max, Step: entry.Step,
			})
		case "EVENT":
			if entry.Name == "" {
				p.Events = []string{}
			} else {
				p.Events = append(p.Events, entry.Name)
			}
		case "TRIGGER":
			recorder.Triggers, p.Recorder = append(recorder.Triggers, entry.Name), &recorder
		case "RECORD":
			recorder.Channels, p.Recorder = append(recorder.Channels, entry.Name), &recorder
		case "RECORD_BEFORE":
			recorder.Before, p.Recorder = entry.Text, &recorder
		case "RECORD_AFTER":
			recorder.After, p.Recorder = entry.Text, &recorder
		default:
			if strings.Contains(entry.Name, "[") && !strings.HasPrefix(entry.Name, vm.StandardPrefix) {
				d.pinValues[entry.Name] = entry.Text
			} else {
				p.Parameters[entry.Name] = entry.Text
			}
		}
	}
}
