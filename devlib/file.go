package devlib

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"baylogic/internal/libraryfile"
	"baylogic/internal/yamlfile"
)

const (
	maxTasks = 8
	maxRate  = 100_000
)

var (
	libraryName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_.-]*$`)
	identifier  = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
)

// fileReader turns a decoded file into a Library, and gathers every fault with its place.
type fileReader struct {
	source  *yamlfile.File
	library *Library
	faults  []Fault
}

// Parse reads a library file. The error lists every fault, each with its line.
func Parse(data []byte) (*Library, error) {
	r, err := readFile(data)
	if err != nil {
		return nil, err
	}
	faults := make([]error, len(r.faults))
	for i, fault := range r.faults {
		faults[i] = fault
	}
	return r.finish(), errors.Join(faults...)
}

// Check is Parse for an editor: it gives the faults one by one, and warns of blocks that no device can run.
// The library is nil where there are more than warnings. The error is for data that is no library file at all.
func Check(data []byte) (*Library, []Fault, error) {
	r, err := readFile(data)
	if err != nil {
		return nil, nil, err
	}
	library := r.finish()
	r.warnOfBehaviours()
	return library, r.faults, nil
}

func readFile(data []byte) (*fileReader, error) {
	file, source, err := libraryfile.Read(data)
	if err != nil {
		return nil, err
	}
	r := &fileReader{source: source}
	if file.Extends != "" {
		if err := r.inherit(file); err != nil {
			return nil, err
		}
	}
	r.readHeader(file)
	r.readTasks(file.Tasks)
	r.readAreas(file.Areas)
	r.readBlocks(file.Blocks)
	r.readLabels(file.Labels)
	r.readAlarm(file.ArithmeticAlarm)
	r.require(file.Standard.Code != "" || file.Standard.Drawing == "", "standard", "the standard functions need their code, not only their drawing")
	return r, nil
}

// finish gives nil where there are faults.
func (r *fileReader) finish() *Library {
	if len(r.faults) > 0 {
		return nil
	}
	r.library.addStandard()
	return r.library
}

// duration reads an optional TIME that may not be negative.
func (r *fileReader) duration(path, text string) time.Duration {
	if text == "" {
		return 0
	}
	value, err := ParseValue(text, Time)
	r.require(err == nil, path, "%v", err)
	r.require(value.Bits >= 0 && value.Duration() <= time.Hour, path, "%s is not between 0 and 1h", text)
	return value.Duration()
}

func (r *fileReader) valueType(path, name string) Type {
	position := slices.Index(typeNames[:Phasor], strings.ToUpper(strings.TrimSpace(name)))
	if !r.require(position > 0, path, "unknown type %q: use %s", name, strings.Join(typeNames[1:Phasor], ", ")) {
		return Bool
	}
	return Type(position)
}

func (r *fileReader) readHeader(file *libraryfile.LibraryFile) {
	r.require(libraryName.MatchString(file.Name), "name", "the name must be a letter, then letters, digits, dots and hyphens")
	r.require(file.Version > 0, "version", "the version must be 1 or more")
	r.require(file.Stack > 0, "stack", "the stack depth must be 1 or more")
	r.require(file.Memory > 0, "memory", "the memory budget must be 1 byte or more")
	r.require(file.Statement.Memory > 0, "statement.memory", "a statement's memory must be 1 byte or more")
	r.library = &Library{
		Name: file.Name, Version: file.Version, Description: strings.TrimSpace(file.Description),
		StackDepth: file.Stack, Memory: file.Memory,
		StatementTime: r.duration("statement.time", file.Statement.Time), StatementMemory: file.Statement.Memory,
		file: file, areas: map[string]*Area{}, blocks: map[string]*Block{},
	}
}

func (r *fileReader) readTasks(entries []libraryfile.TaskEntry) {
	if !r.require(len(entries) > 0 && len(entries) <= maxTasks, "tasks", "a library needs 1 to %d tasks", maxTasks) {
		return
	}
	for i, entry := range entries {
		path := fmt.Sprintf("tasks[%d]", i)
		task := &Task{Name: entry.Name, Priority: entry.Priority, Budget: r.duration(path+".budget", entry.Budget), span: time.Second, scans: int64(entry.Rate)}
		if entry.Period != "" {
			task.span, task.scans = r.duration(path+".period", entry.Period), 1
		}
		r.require(identifier.MatchString(task.Name), path+".name", "a task's name must be letters and digits")
		for _, other := range r.library.Tasks {
			r.require(!strings.EqualFold(other.Name, task.Name), path+".name", "task %s is declared twice", task.Name)
			r.require(other.Priority != task.Priority, path+".priority", "tasks %s and %s have the same priority", other.Name, task.Name)
		}
		timed := (entry.Period == "") != (entry.Rate == 0) && task.scans > 0 && task.Period() >= time.Second/maxRate
		if r.require(timed, path+".rate", "task %s needs either a rate or a period, for at most %d scans a second", task.Name, maxRate) {
			r.require(task.Budget > 0 && task.Budget <= task.Period(), path+".budget", "task %s needs a budget no longer than its period", task.Name)
		}
		r.library.Tasks = append(r.library.Tasks, task)
	}
	slices.SortStableFunc(r.library.Tasks, func(a, b *Task) int { return cmp.Compare(a.Priority, b.Priority) })
}

func (r *fileReader) readAlarm(text string) {
	alarm, err := r.library.ParseAddress(text)
	r.require(err == nil && alarm.Bit >= 0 && !alarm.Writable(), "arithmetic_alarm", "arithmetic_alarm must name a read-only bit, such as ALM0.0")
	r.library.ArithmeticAlarm = alarm
}
