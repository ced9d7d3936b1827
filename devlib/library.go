// Package devlib describes what a device offers to a program: its types, I/O areas, block symbols,
// tasks and budgets. A library is read from a YAML file and must not be changed afterwards; the
// editor's palette, the compiler and the device's own checks all work from it.
package devlib

import (
	"fmt"
	"strings"
	"time"

	"baylogic/internal/libraryfile"
	"baylogic/internal/suggest"
)

// Library is one version of the description of a kind of device.
type Library struct {
	Name        string
	Version     int
	Description string
	StackDepth  int
	// Memory is the budget of a program, in bytes.
	Memory int
	// StatementTime and StatementMemory are what every statement costs, beside its block if it has one.
	StatementTime   time.Duration
	StatementMemory int
	// ArithmeticAlarm is the bit that a division by zero, or the like, sets.
	ArithmeticAlarm Address
	// Tasks are in order of priority, the most urgent first.
	Tasks  []*Task
	Areas  []*Area
	Blocks []*Block
	// Standard is nil where the device has no functions of its own.
	Standard *Standard

	file    *libraryfile.LibraryFile
	builtin bool
	areas   map[string]*Area
	blocks  map[string]*Block
}

// Resolver finds a library by its name, or by a name and a version as Library.Reference gives them.
type Resolver func(name string) (*Library, error)

// Task is a part of a program that is scanned at a steady rate.
type Task struct {
	Name     string
	Priority int
	// Budget is the most that the estimated time of one scan may be.
	Budget time.Duration

	// The period is span/scans, kept as a fraction so that time never drifts.
	span  time.Duration
	scans int64
}

// Period gives the time between two scans, cut to whole nanoseconds.
func (t *Task) Period() time.Duration { return t.ScanTime(1) }

// ScanTime gives the time of scan k, counted from 0.
func (t *Task) ScanTime(k int64) time.Duration {
	// Whole spans first: k × span alone would overflow after three months at 1200 Hz.
	return time.Duration(k/t.scans)*t.span + time.Duration(k%t.scans)*t.span/time.Duration(t.scans)
}

// Task finds a task by its name, in any letter case.
func (l *Library) Task(name string) (*Task, error) {
	names := make([]string, len(l.Tasks))
	for i, task := range l.Tasks {
		if strings.EqualFold(task.Name, strings.TrimSpace(name)) {
			return task, nil
		}
		names[i] = task.Name
	}
	return nil, fmt.Errorf("unknown task %q: %s has %s", suggest.Clip(name), l.Name, strings.Join(names, ", "))
}

// Block finds a function or function block by its name, in any letter case.
func (l *Library) Block(name string) (*Block, error) {
	if block := l.blocks[strings.ToUpper(name)]; block != nil {
		return block, nil
	}
	return nil, fmt.Errorf("unknown operator %q: %s has no such block%s", suggest.Clip(name), l.Name, suggest.Hint(name, l.blockNames()))
}

func (l *Library) blockNames() []string {
	names := make([]string, len(l.Blocks))
	for i, block := range l.Blocks {
		names[i] = block.Name
	}
	return names
}
