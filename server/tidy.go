package server

import (
	"context"
	"net/http"

	"baylogic/compiler"
	"baylogic/diagram"
	"baylogic/internal/layout"
)

type tidyRequest struct {
	Document document `json:"document"`
	Page     int      `json:"page" doc:"Index of the page"`
}

type tidyResult struct {
	Nodes []nodePlace `json:"nodes" doc:"One for each node of the page, in the same order"`
}

type nodePlace struct {
	X      float64 `json:"x"`
	Y      float64 `json:"y"`
	Width  float64 `json:"width,omitempty" doc:"Of a comment that has one"`
	Height float64 `json:"height,omitempty"`
}

func init() { routeSets = append(routeSets, (*Server).tidyRoutes) }

func (s *Server) tidyRoutes() {
	route(s, "POST /tidy", "tidy", "Lay out a page without changing its order of execution", s.tidy, takesDocument, forViewers)
}

func (s *Server) tidy(_ context.Context, in *body[tidyRequest]) (*body[tidyResult], error) {
	drawing, err := in.Body.Document.parse()
	if err != nil {
		return nil, err
	}
	library, err := s.libraries(drawing.Library)
	if err != nil {
		return nil, refuse(http.StatusUnprocessableEntity, "cannot_tidy", err.Error())
	}
	before := compiler.Compile(drawing, s.libraries).Code
	if err := layout.Tidy(drawing, in.Body.Page, library); err != nil {
		return nil, refuse(http.StatusUnprocessableEntity, "cannot_tidy", err.Error())
	}
	// The compiler has the last word on what the positions mean.
	if before != "" && compiler.Compile(drawing, s.libraries).Code != before {
		return nil, refuse(http.StatusUnprocessableEntity, "cannot_tidy", "no layout was found that keeps the order of execution")
	}
	return reply(tidyResult{Nodes: each(drawing.Pages[in.Body.Page].Nodes, func(n diagram.Node) nodePlace {
		return nodePlace{X: n.X, Y: n.Y, Width: n.Width, Height: n.Height}
	})})
}
