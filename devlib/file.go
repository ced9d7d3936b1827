package devlib

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"baylogic/internal/yamlfile"
)

const (
	fileFormat   = 1
	maxFileBytes = 1 << 20
	maxTasks     = 8
	maxRate      = 100_000
)

var (
	libraryName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_.-]*$`)
	identifier  = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
)

type libraryFile struct {
	Format      int    `yaml:"format"`
	Name        string `yaml:"name"`
	Version     int    `yaml:"version"`
	Description string `yaml:"description"`
	Extends     string `yaml:"extends"`
	Stack       int    `yaml:"stack"`
	Memory      int    `yaml:"memory"`
	Statement   struct {
		Time   string `yaml:"time"`
		Memory int    `yaml:"memory"`
	} `yaml:"statement"`
	ArithmeticAlarm string            `yaml:"arithmetic_alarm"`
	Tasks           []taskEntry       `yaml:"tasks"`
	Areas           []areaEntry       `yaml:"areas"`
	Blocks          []blockEntry      `yaml:"blocks"`
	Labels          map[string]string `yaml:"labels"`
	Standard        struct {
		Code    string `yaml:"code"`
		Drawing string `yaml:"drawing"`
	} `yaml:"standard"`
}

type taskEntry struct {
	Name     string `yaml:"name"`
	Rate     int    `yaml:"rate"`
	Period   string `yaml:"period"`
	Priority int    `yaml:"priority"`
	Budget   string `yaml:"budget"`
}

// fileReader turns a decoded file into a Library, and gathers every fault with its line.
type fileReader struct {
	source  *yamlfile.File
	library *Library
	faults  []error
}

// Parse reads a library file. The error lists every fault, each with its line.
func Parse(data []byte) (*Library, error) {
	source, err := yamlfile.Parse(data, maxFileBytes)
	if err != nil {
		return nil, err
	}
	var file libraryFile
	if err := source.Decode(fileFormat, &file); err != nil {
		return nil, err
	}
	r := &fileReader{source: source}
	if file.Extends != "" {
		if err := r.inherit(&file); err != nil {
			return nil, err
		}
	}
	r.readHeader(&file)
	r.readTasks(file.Tasks)
	r.readAreas(file.Areas)
	r.readBlocks(file.Blocks)
	r.readLabels(file.Labels)
	r.readAlarm(file.ArithmeticAlarm)
	r.require(file.Standard.Code != "" || file.Standard.Drawing == "", "standard", "the standard functions need their code, not only their drawing")
	if len(r.faults) > 0 {
		return nil, errors.Join(r.faults...)
	}
	r.library.addStandard(file.Standard.Code, file.Standard.Drawing)
	return r.library, nil
}

// require records a fault at a path such as "areas[2]" unless ok.
func (r *fileReader) require(ok bool, path, format string, args ...any) bool {
	if !ok {
		r.faults = append(r.faults, r.source.Errorf(path, format, args...))
	}
	return ok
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

func (r *fileReader) readHeader(file *libraryFile) {
	r.require(libraryName.MatchString(file.Name), "name", "the name must be a letter, then letters, digits, dots and hyphens")
	r.require(file.Version > 0, "version", "the version must be 1 or more")
	r.require(file.Stack > 0, "stack", "the stack depth must be 1 or more")
	r.require(file.Memory > 0, "memory", "the memory budget must be 1 byte or more")
	r.require(file.Statement.Memory > 0, "statement", "a statement's memory must be 1 byte or more")
	r.library = &Library{
		Name: file.Name, Version: file.Version, Description: strings.TrimSpace(file.Description),
		StackDepth: file.Stack, Memory: file.Memory,
		StatementTime: r.duration("statement", file.Statement.Time), StatementMemory: file.Statement.Memory,
		areas: map[string]*Area{}, blocks: map[string]*Block{},
	}
}

func (r *fileReader) readTasks(entries []taskEntry) {
	if !r.require(len(entries) > 0 && len(entries) <= maxTasks, "tasks", "a library needs 1 to %d tasks", maxTasks) {
		return
	}
	for i, entry := range entries {
		path := fmt.Sprintf("tasks[%d]", i)
		task := &Task{Name: entry.Name, Priority: entry.Priority, Budget: r.duration(path, entry.Budget), span: time.Second, scans: int64(entry.Rate)}
		if entry.Period != "" {
			task.span, task.scans = r.duration(path, entry.Period), 1
		}
		r.require(identifier.MatchString(task.Name), path, "a task's name must be letters and digits")
		for _, other := range r.library.Tasks {
			r.require(!strings.EqualFold(other.Name, task.Name), path, "task %s is declared twice", task.Name)
			r.require(other.Priority != task.Priority, path, "tasks %s and %s have the same priority", other.Name, task.Name)
		}
		timed := (entry.Period == "") != (entry.Rate == 0) && task.scans > 0 && task.Period() >= time.Second/maxRate
		if r.require(timed, path, "task %s needs either a rate or a period, for at most %d scans a second", task.Name, maxRate) {
			r.require(task.Budget > 0 && task.Budget <= task.Period(), path, "task %s needs a budget no longer than its period", task.Name)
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
