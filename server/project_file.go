package server

import (
	"context"
	"fmt"
	"net/http"

	"baylogic/diagram"
)

type projectFile struct {
	RawBody []byte `contentType:"application/octet-stream"`
}

type writtenProjectFile struct {
	ContentType string `header:"Content-Type"`
	Body        []byte
}

func init() { routeSets = append(routeSets, (*Server).projectFileRoutes) }

func (s *Server) projectFileRoutes() {
	route(s, "POST /project-file/read", "readProjectFile", "Read a project file in any text encoding; nothing is stored", s.readProjectFile, takesDocument, forViewers)
	route(s, "POST /project-file/write", "writeProjectFile", "Write a document as a project file", s.writeProjectFile, takesDocument, forViewers)
}

func (s *Server) readProjectFile(_ context.Context, in *projectFile) (*body[document], error) {
	drawing, err := diagram.Parse(in.RawBody)
	if err != nil {
		return nil, refuse(http.StatusUnprocessableEntity, "invalid_document", err.Error())
	}
	// Without its library a project can be neither drawn nor opened.
	if _, err := s.libraries(drawing.Library); err != nil {
		return nil, refuse(http.StatusUnprocessableEntity, "project_needs_library", fmt.Sprintf("the project needs a device library that is not here: %s", err)).with("library", drawing.Library)
	}
	return reply(document(drawing.Marshal()))
}

func (s *Server) writeProjectFile(_ context.Context, in *body[documentRequest]) (*writtenProjectFile, error) {
	drawing, err := in.Body.Document.parse()
	if err != nil {
		return nil, err
	}
	return &writtenProjectFile{ContentType: "application/octet-stream", Body: drawing.Marshal()}, nil
}
