package server

import (
	"context"

	"github.com/danielgtaylor/huma/v2"

	"baylogic/internal/compare"
)

type compareRequest struct {
	Before document `json:"before"`
	After  document `json:"after"`
}

func init() { routeSets = append(routeSets, (*Server).compareRoutes) }

func (s *Server) compareRoutes() {
	takesTwo := func(op *huma.Operation) { op.MaxBodyBytes *= 2 }
	route(s, "POST /compare", "compare", "Compare two project files by meaning", s.compare, takesDocument, takesTwo, forViewers)
}

func (s *Server) compare(_ context.Context, in *body[compareRequest]) (*body[compare.Comparison], error) {
	before, err := in.Body.Before.parse()
	if err != nil {
		return nil, err
	}
	after, err := in.Body.After.parse()
	if err != nil {
		return nil, err
	}
	return reply(compare.Projects(before, after, s.libraries))
}
