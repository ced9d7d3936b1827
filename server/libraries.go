package server

import (
	"context"
	"errors"
	"net/http"
	"time"

	"baylogic/devlib"
	"baylogic/internal/libraries"
)

type librarySummary struct {
	Reference   string    `json:"reference" doc:"How a project names it: name@version, or the bare name of a built-in library"`
	Name        string    `json:"name"`
	Version     int       `json:"version"`
	Description string    `json:"description"`
	Builtin     bool      `json:"builtin"`
	PublishedAt time.Time `json:"publishedAt,omitzero" required:"false"`
}

type library struct {
	Name        string  `json:"name" doc:"How a project names it"`
	Version     int     `json:"version"`
	Description string  `json:"description"`
	StackDepth  int     `json:"stackDepth"`
	Memory      int     `json:"memory" doc:"Bytes that a program may use"`
	Tasks       []task  `json:"tasks" doc:"By priority"`
	Areas       []area  `json:"areas"`
	Blocks      []block `json:"blocks"`

	Standard *standardFunctions `json:"standard,omitempty"`
}

type task struct {
	Name     string  `json:"name"`
	Priority int     `json:"priority"`
	PeriodMs float64 `json:"periodMs"`
	BudgetMs float64 `json:"budgetMs"`
}

type area struct {
	Name      string          `json:"name"`
	Label     string          `json:"label"`
	Role      string          `json:"role" enum:"input,output,status,control,setting,link,scratch"`
	Type      typeName        `json:"type"`
	Bits      bool            `json:"bits" doc:"Each word is also addressed by bit"`
	First     int             `json:"first"`
	Size      int             `json:"size"`
	Length    int             `json:"length"`
	RefreshMs float64         `json:"refreshMs"`
	Writable  bool            `json:"writable"`
	Retained  bool            `json:"retained"`
	Cells     map[string]cell `json:"cells" doc:"The cells that differ from their area, by address"`
}

type cell struct {
	Label     string   `json:"label"`
	Type      typeName `json:"type"`
	Length    int      `json:"length"`
	RefreshMs float64  `json:"refreshMs"`
	Writable  bool     `json:"writable"`
}

type block struct {
	Name       string  `json:"name"`
	Group      string  `json:"group"`
	Summary    string  `json:"summary"`
	Instances  int     `json:"instances" doc:"0 for a function"`
	MinInputs  int     `json:"minInputs"`
	MaxInputs  int     `json:"maxInputs" doc:"Above 0: the last input repeats, numbered from firstInput"`
	FirstInput int     `json:"firstInput"`
	Inputs     []pin   `json:"inputs"`
	Outputs    []pin   `json:"outputs"`
	Parameters []pin   `json:"parameters"`
	ScalesTime bool    `json:"scalesTime"`
	TimeMs     float64 `json:"timeMs"`
	Memory     int     `json:"memory"`
}

type pin struct {
	Name    string     `json:"name"`
	Summary string     `json:"summary"`
	Unit    string     `json:"unit"`
	Types   []typeName `json:"types"`
	Default string     `json:"default,omitempty" doc:"A literal"`
	Choices []string   `json:"choices,omitempty"`
}

// typeName is BOOL, INT, REAL, TIME, PHASOR, 1P or 3P, and empty where the type is not known.
type typeName = string

type byName struct {
	Name string `path:"name"`
}

func init() { routeSets = append(routeSets, (*Server).libraryRoutes) }

func (s *Server) libraryRoutes() {
	route(s, "GET /libraries", "listLibraries", "List the device libraries", s.listLibraries, forViewers)
	route(s, "GET /libraries/{name}", "getLibrary", "Fetch a library's tasks, areas, blocks and standard functions", s.getLibrary, forViewers)
}

func (s *Server) listLibraries(ctx context.Context, _ *struct{}) (*body[[]librarySummary], error) {
	summaries := []librarySummary{}
	for _, name := range devlib.BuiltinNames() {
		l, err := s.libraries(name)
		if err != nil {
			return nil, err
		}
		summaries = append(summaries, librarySummary{Reference: l.Reference(), Name: l.Name, Version: l.Version, Description: l.Description, Builtin: true})
	}
	versions, err := s.store.LibraryVersions(ctx)
	if err != nil {
		return nil, err
	}
	for _, v := range versions {
		reference := (&devlib.Library{Name: v.Name, Version: v.Version}).Reference()
		summaries = append(summaries, librarySummary{Reference: reference, Name: v.Name, Version: v.Version, Description: v.Description, PublishedAt: v.PublishedAt})
	}
	return reply(summaries)
}

// library is s.libraries for a route.
func (s *Server) library(reference string) (*devlib.Library, error) {
	l, err := s.libraries(reference)
	switch {
	case errors.Is(err, libraries.ErrNeedsVersion):
		return nil, refuse(http.StatusNotFound, "library_needs_version", err.Error()).with("name", reference)
	case err != nil:
		return nil, refuse(http.StatusNotFound, "library_not_found", err.Error()).with("name", reference)
	}
	return l, nil
}

func (s *Server) getLibrary(_ context.Context, in *byName) (*body[library], error) {
	l, err := s.library(in.Name)
	if err != nil {
		return nil, err
	}
	standard, err := standardOf(l)
	if err != nil {
		return nil, err
	}
	return reply(library{
		Name: l.Reference(), Version: l.Version, Description: l.Description, StackDepth: l.StackDepth, Memory: l.Memory,
		Tasks: each(l.Tasks, taskOf), Areas: each(l.Areas, areaOf), Blocks: each(l.Blocks, blockOf), Standard: standard,
	})
}

func taskOf(t *devlib.Task) task {
	return task{Name: t.Name, Priority: t.Priority, PeriodMs: milliseconds(t.Period()), BudgetMs: milliseconds(t.Budget)}
}

func areaOf(a *devlib.Area) area {
	cells := make(map[string]cell, len(a.Cells))
	for address, c := range a.Cells {
		cells[address] = cell{Label: c.Label, Type: c.Type.String(), Length: c.Length, RefreshMs: milliseconds(c.Refresh), Writable: c.Writable}
	}
	return area{
		Name: a.Name, Label: a.Label, Role: string(a.Role), Type: a.Type.String(), Bits: a.Bits, First: a.First, Size: a.Size,
		Length: a.Length, RefreshMs: milliseconds(a.Refresh), Writable: a.Writable, Retained: a.Retained, Cells: cells,
	}
}

func blockOf(b *devlib.Block) block {
	return block{
		Name: b.Name, Group: b.Group, Summary: b.Summary, Instances: b.Instances,
		MinInputs: b.MinInputs, MaxInputs: b.MaxInputs, FirstInput: b.FirstInput,
		Inputs: each(b.Inputs, pinOf), Outputs: each(b.Outputs, pinOf), Parameters: each(b.Parameters, pinOf),
		ScalesTime: b.ScalesTime, TimeMs: milliseconds(b.Time), Memory: b.Memory,
	}
}

func pinOf(p devlib.Pin) pin {
	described := pin{Name: p.Name, Summary: p.Summary, Unit: p.Unit, Types: each(p.Types, devlib.Type.String), Choices: p.Choices}
	if p.Default != nil {
		described.Default = p.Literal(*p.Default)
	}
	return described
}
