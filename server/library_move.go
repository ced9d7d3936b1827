package server

import (
	"context"

	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/libraries"
)

type projectForLibrary struct {
	Name string `path:"name"`
	Body documentRequest
}

type libraryMove struct {
	Problems  []problem                 `json:"problems" doc:"Those that the project does not have today"`
	Unchecked bool                      `json:"unchecked" doc:"Errors that it has today may hide others"`
	Changes   []libraries.LibraryChange `json:"changes" doc:"What compiles, and may still act differently"`
	Dropped   []string                  `json:"dropped" doc:"Parameters of standard functions that must go"`
	Usage     *usage                    `json:"usage,omitempty"`
}

type libraryUsage struct {
	Usage *usage `json:"usage,omitempty" doc:"Absent where the project has errors other than a budget that is passed"`
}

func init() { routeSets = append(routeSets, (*Server).libraryMoveRoutes) }

func (s *Server) libraryMoveRoutes() {
	route(s, "POST /libraries/{name}/move", "previewMove", "List what this library would break or change in a project", s.previewMove, takesDocument, forViewers)
	route(s, "POST /libraries/{name}/usage", "measureUsage", "Give a project's time and memory, also past the budgets", s.measureUsage, takesDocument, forViewers)
}

func (s *Server) projectAndLibrary(in *projectForLibrary) (*diagram.Project, *devlib.Library, error) {
	drawing, err := in.Body.Document.parse()
	if err != nil {
		return nil, nil, err
	}
	l, err := s.library(in.Name)
	return drawing, l, err
}

func (s *Server) previewMove(_ context.Context, in *projectForLibrary) (*body[libraryMove], error) {
	drawing, to, err := s.projectAndLibrary(in)
	if err != nil {
		return nil, err
	}
	from, err := s.library(drawing.Library)
	if err != nil {
		return nil, err
	}
	move := libraries.PlanMove(drawing, from, to)
	for _, name := range move.Dropped {
		delete(drawing.Parameters, name)
	}
	return reply(libraryMove{each(move.Problems, problemOf), move.Unchecked, move.Changes, move.Dropped, usageOn(drawing, to)})
}

func (s *Server) measureUsage(_ context.Context, in *projectForLibrary) (*body[libraryUsage], error) {
	drawing, l, err := s.projectAndLibrary(in)
	if err != nil {
		return nil, err
	}
	return reply(libraryUsage{usageOn(drawing, l)})
}

func usageOn(drawing *diagram.Project, l *devlib.Library) *usage {
	if used, ok := libraries.Usage(drawing, l); ok {
		return usageOf(used)
	}
	return nil
}
