// Package libraryfile is the shape of a device library's YAML file, and knows nothing of its meaning:
// a library with faults is still read and written whole. The browser edits the same shape as JSON.
package libraryfile

import (
	"cmp"
	"slices"
	"strings"

	"baylogic/internal/yamlfile"
)

const (
	// Format is the version of the file that this package reads and writes.
	Format = 1
	// MaxBytes is the size of the largest file.
	MaxBytes = 1 << 20
)

// LibraryFile is the content of a file. Its fields are in the order in which they are written.
type LibraryFile struct {
	Format          int               `json:"format"`
	Name            string            `json:"name"`
	Version         int               `json:"version,omitempty"`
	Description     string            `json:"description,omitempty"`
	Extends         string            `json:"extends,omitempty"`
	Stack           int               `json:"stack,omitempty"`
	Memory          int               `json:"memory,omitempty"`
	Statement       CostEntry         `json:"statement"`
	ArithmeticAlarm string            `json:"arithmetic_alarm,omitempty"`
	Tasks           []TaskEntry       `json:"tasks,omitempty"`
	Areas           []AreaEntry       `json:"areas,omitempty"`
	Labels          map[string]string `json:"labels,omitempty"`
	Blocks          []BlockEntry      `json:"blocks,omitempty"`
	Standard        StandardEntry     `json:"standard"`
}

// CostEntry is what every statement costs.
type CostEntry struct {
	Time   string `json:"time,omitempty"`
	Memory int    `json:"memory,omitempty"`
}

// StandardEntry holds the device's own functions.
type StandardEntry struct {
	Code    string `json:"code,omitempty"`
	Drawing string `json:"drawing,omitempty"`
}

// TaskEntry has either a rate or a period.
type TaskEntry struct {
	Name     string `json:"name,omitempty"`
	Rate     int    `json:"rate,omitempty"`
	Period   string `json:"period,omitempty"`
	Priority int    `json:"priority,omitempty"`
	Budget   string `json:"budget,omitempty"`
}

// AreaEntry is a run of cells.
type AreaEntry struct {
	Name        string      `json:"name,omitempty"`
	Label       string      `json:"label,omitempty"`
	Role        string      `json:"role,omitempty"`
	Type        string      `json:"type,omitempty"`
	First       int         `json:"first,omitempty"`
	Size        int         `json:"size,omitempty"`
	Length      int         `json:"length,omitempty"`
	Refresh     string      `json:"refresh,omitempty"`
	Access      string      `json:"access,omitempty"`
	Retained    bool        `json:"retained,omitempty"`
	Latched     bool        `json:"latched,omitempty"`
	Initial     string      `json:"initial,omitempty"`
	FrequencyOf string      `json:"frequency_of,omitempty"`
	Cells       []CellEntry `json:"cells,omitempty"`
}

// CellEntry is a cell or a bit that differs from its area.
type CellEntry struct {
	Address string `json:"address,omitempty"`
	Label   string `json:"label,omitempty"`
	Type    string `json:"type,omitempty"`
	Length  int    `json:"length,omitempty"`
	Refresh string `json:"refresh,omitempty"`
	Access  string `json:"access,omitempty"`
}

// BlockEntry is the symbol of a block.
type BlockEntry struct {
	Name       string       `json:"name,omitempty"`
	Group      string       `json:"group,omitempty"`
	Summary    string       `json:"summary,omitempty"`
	Time       string       `json:"time,omitempty"`
	Memory     int          `json:"memory,omitempty"`
	Instances  int          `json:"instances,omitempty"`
	Repeat     *RepeatEntry `json:"repeat,omitempty"`
	ScalesTime bool         `json:"scales_time,omitempty"`
	Inputs     []PinEntry   `json:"inputs,omitempty"`
	Outputs    []PinEntry   `json:"outputs,omitempty"`
	Parameters []PinEntry   `json:"parameters,omitempty"`
}

// RepeatEntry says how often a block's last input may repeat, and the number of the first.
type RepeatEntry struct {
	Min   int `json:"min,omitempty"`
	Max   int `json:"max,omitempty"`
	First int `json:"first,omitempty"`
}

// PinEntry has either a type or choices.
type PinEntry struct {
	Name    string   `json:"name,omitempty"`
	Type    string   `json:"type,omitempty"`
	Choices []string `json:"choices,omitempty"`
	Default string   `json:"default,omitempty"`
	Unit    string   `json:"unit,omitempty"`
	Summary string   `json:"summary,omitempty"`
}

// Read gives the content of a file, and the document that knows the line of each part.
func Read(data []byte) (*LibraryFile, *yamlfile.File, error) {
	source, err := yamlfile.Parse(data, MaxBytes)
	if err != nil {
		return nil, nil, err
	}
	file := new(LibraryFile)
	return file, source, source.Decode(Format, file)
}

// Inherit fills in what the file leaves out, after which it extends nothing.
func (f *LibraryFile) Inherit(base *LibraryFile) {
	f.Extends = ""
	f.Stack, f.Memory = cmp.Or(f.Stack, base.Stack), cmp.Or(f.Memory, base.Memory)
	f.Statement, f.ArithmeticAlarm = cmp.Or(f.Statement, base.Statement), cmp.Or(f.ArithmeticAlarm, base.ArithmeticAlarm)
	f.Tasks = addMissing(f.Tasks, base.Tasks, func(e TaskEntry) string { return e.Name })
	f.Areas = addMissing(f.Areas, base.Areas, func(e AreaEntry) string { return e.Name })
	f.Blocks = addMissing(f.Blocks, base.Blocks, func(e BlockEntry) string { return e.Name })
}

// addMissing leaves the file's own entries first, so that their positions still find their lines.
func addMissing[Entry any](own, inherited []Entry, name func(Entry) string) []Entry {
	return append(own, slices.DeleteFunc(slices.Clone(inherited), func(entry Entry) bool {
		return slices.ContainsFunc(own, func(other Entry) bool { return strings.EqualFold(name(other), name(entry)) })
	})...)
}
