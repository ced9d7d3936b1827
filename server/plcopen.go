package server

import (
	"context"
	"errors"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"baylogic/internal/plcopen"
)

type plcopenFile struct {
	POU     string `query:"pou" doc:"The POU to import; empty for the file's main one"`
	RawBody []byte `contentType:"application/octet-stream"`
}

type plcopenNote plcopen.Note

type plcopenImport struct {
	POUs     []plcopen.POU `json:"pous"`
	Main     string        `json:"main" doc:"The POU that is taken when none is named, if there is one"`
	Whole    bool          `json:"whole" doc:"The file is an export of Baylogic, and is taken whole when no POU is named"`
	Document document      `json:"document,omitempty" doc:"Absent where there are errors"`
	Errors   []plcopenNote `json:"errors" doc:"What cannot be carried over"`
	Warnings []plcopenNote `json:"warnings" doc:"What was mended"`
}

type plcopenExport struct {
	XML      string        `json:"xml" doc:"Empty where there are errors"`
	Errors   []plcopenNote `json:"errors"`
	Warnings []plcopenNote `json:"warnings"`
}

func init() { routeSets = append(routeSets, (*Server).plcopenRoutes) }

func (s *Server) plcopenRoutes() {
	route(s, "POST /plcopen/import", "importPLCopen", "Make a project file from PLCopen XML; nothing is stored", s.importPLCopen,
		takesDocument, func(op *huma.Operation) { op.MaxBodyBytes = plcopen.MaxBytes }, forViewers)
	route(s, "POST /plcopen/export", "exportPLCopen", "Write a project file as PLCopen XML", s.exportPLCopen, takesDocument, forViewers)
}

func plcopenNotes(notes []plcopen.Note) []plcopenNote {
	return each(notes, func(note plcopen.Note) plcopenNote { return plcopenNote(note) })
}

func (s *Server) importPLCopen(_ context.Context, in *plcopenFile) (*body[plcopenImport], error) {
	file, err := plcopen.Parse(in.RawBody)
	if err != nil {
		return nil, refuse(http.StatusUnprocessableEntity, "invalid_plcopen", err.Error())
	}
	drawing, warnings, err := file.Import(in.POU, s.libraries)
	refusal, refused := errors.AsType[plcopen.Refusal](err)
	if err != nil && !refused {
		return nil, refuse(http.StatusUnprocessableEntity, "invalid_plcopen", err.Error())
	}
	answer := plcopenImport{POUs: file.POUs(), Errors: plcopenNotes(refusal), Warnings: plcopenNotes(warnings)}
	if answer.Main, answer.Whole = file.MainPOU(); refused {
		return reply(answer)
	}
	// Without its library a project can be neither drawn nor opened.
	if _, err := s.libraries(drawing.Library); err != nil {
		return nil, refuse(http.StatusUnprocessableEntity, "invalid_plcopen", err.Error())
	}
	answer.Document = drawing.Marshal()
	return reply(answer)
}

func (s *Server) exportPLCopen(_ context.Context, in *body[documentRequest]) (*body[plcopenExport], error) {
	drawing, err := in.Body.Document.parse()
	if err != nil {
		return nil, err
	}
	text, warnings, err := plcopen.Export(drawing, s.libraries, time.Now())
	refusal, refused := errors.AsType[plcopen.Refusal](err)
	if err != nil && !refused {
		return nil, err
	}
	return reply(plcopenExport{XML: string(text), Errors: plcopenNotes(refusal), Warnings: plcopenNotes(warnings)})
}
