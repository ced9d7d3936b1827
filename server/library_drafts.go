package server

import (
	"context"
	"errors"
	"mime"
	"net/http"
	"slices"
	"strconv"

	"baylogic/devlib"
	"baylogic/internal/libraries"
	"baylogic/internal/libraryfile"
	"baylogic/storage"
)

type libraryFault struct {
	Path     string `json:"path" doc:"The field that causes it, such as tasks[0].budget"`
	Severity string `json:"severity" enum:"error,warning"`
	Message  string `json:"message"`
}

type librarySource struct {
	Tag    string                  `json:"tag" doc:"Changes with every save of a draft; empty for a published version"`
	File   libraryfile.LibraryFile `json:"file"`
	Faults []libraryFault          `json:"faults"`
}

type draftStart struct {
	Name string `json:"name"`
	From string `json:"from" doc:"The library to copy"`
}

type draftByTag struct {
	Name string `path:"name"`
	Tag  string `query:"tag" required:"true" minLength:"1" doc:"That of the draft as it was last read or saved"`
}

type draftSave struct {
	Name string `path:"name"`
	Tag  string `query:"tag" required:"true" minLength:"1"`
	Body libraryfile.LibraryFile
}

type libraryUpload struct {
	RawBody []byte `contentType:"application/yaml"`
}

type libraryImport struct {
	Name    string `json:"name"`
	Version int    `json:"version"`
	Outcome string `json:"outcome" enum:"published,known,differs,faulty" doc:"The last two make the file the library's draft"`
}

type libraryDownload struct {
	ContentType        string `header:"Content-Type"`
	ContentDisposition string `header:"Content-Disposition"`
	Body               []byte
}

func init() { routeSets = append(routeSets, (*Server).libraryDraftRoutes) }

func (s *Server) libraryDraftRoutes() {
	route(s, "POST /libraries", "importLibrary", "Import a library's YAML file", s.importLibrary, largeBody, forEngineers)
	route(s, "GET /libraries/{name}/file", "exportLibrary", "Fetch a library's YAML file", s.exportLibrary, forViewers)
	route(s, "GET /libraries/{name}/source", "getLibrarySource", "Fetch a library in the shape of its file", s.getLibrarySource, forViewers)
	route(s, "GET /library-drafts", "listLibraryDrafts", "List the libraries that have a draft", s.listLibraryDrafts, forViewers)
	route(s, "POST /library-drafts", "startLibraryDraft", "Start a draft as a copy of a library", s.startLibraryDraft, creates, forEngineers)
	route(s, "GET /library-drafts/{name}", "getLibraryDraft", "Fetch a draft with its faults", s.getLibraryDraft, forViewers)
	route(s, "PUT /library-drafts/{name}", "saveLibraryDraft", "Save and check a draft", s.saveLibraryDraft, forEngineers)
	route(s, "DELETE /library-drafts/{name}", "discardLibraryDraft", "Discard a draft", s.discardLibraryDraft, forEngineers)
	route(s, "POST /library-drafts/{name}/publish", "publishLibrary", "Make a draft the library's next version", s.publishLibrary, creates, forEngineers)
}

func (s *Server) importLibrary(ctx context.Context, in *libraryUpload) (*body[libraryImport], error) {
	name, version, outcome, err := s.catalog.Import(ctx, in.RawBody)
	if err != nil {
		return nil, libraryError(err)
	}
	return reply(libraryImport{name, version, string(outcome)})
}

func (s *Server) exportLibrary(_ context.Context, in *byName) (*libraryDownload, error) {
	l, err := s.library(in.Name)
	if err != nil {
		return nil, err
	}
	disposition := mime.FormatMediaType("attachment", map[string]string{"filename": l.Name + "-" + strconv.Itoa(l.Version) + ".yaml"})
	return &libraryDownload{"application/yaml", disposition, l.Marshal()}, nil
}

func (s *Server) getLibrarySource(_ context.Context, in *byName) (*body[librarySource], error) {
	l, err := s.library(in.Name)
	if err != nil {
		return nil, err
	}
	source := new(libraries.Draft)
	if source.File, err = libraries.FileOf(l); err == nil {
		_, source.Faults, err = libraries.Check(l.Marshal())
	}
	return sourceReply(source, err)
}

func (s *Server) listLibraryDrafts(ctx context.Context, _ *struct{}) (*body[[]string], error) {
	names, err := s.store.LibraryDraftNames(ctx)
	return &body[[]string]{names}, err
}

func (s *Server) startLibraryDraft(ctx context.Context, in *body[draftStart]) (*body[librarySource], error) {
	from, err := s.library(in.Body.From)
	if err != nil {
		return nil, err
	}
	return sourceReply(s.catalog.Start(ctx, in.Body.Name, from))
}

func (s *Server) getLibraryDraft(ctx context.Context, in *byName) (*body[librarySource], error) {
	return sourceReply(s.catalog.Draft(ctx, in.Name))
}

func (s *Server) saveLibraryDraft(ctx context.Context, in *draftSave) (*body[librarySource], error) {
	in.Body.Name = in.Name
	return sourceReply(s.catalog.Save(ctx, &in.Body, in.Tag))
}

func (s *Server) discardLibraryDraft(ctx context.Context, in *draftByTag) (*struct{}, error) {
	return nil, libraryError(s.store.DeleteLibraryDraft(ctx, in.Name, in.Tag))
}

func (s *Server) publishLibrary(ctx context.Context, in *draftByTag) (*body[librarySummary], error) {
	l, err := s.catalog.Publish(ctx, in.Name, in.Tag)
	if err != nil {
		return nil, libraryError(err)
	}
	return reply(librarySummary{Reference: l.Reference(), Name: l.Name, Version: l.Version, Description: l.Description})
}

func sourceReply(draft *libraries.Draft, err error) (*body[librarySource], error) {
	if err != nil {
		return nil, libraryError(err)
	}
	// A field's later faults mostly follow from its first.
	seen := map[string]bool{}
	faults := slices.DeleteFunc(draft.Faults, func(f devlib.Fault) (later bool) {
		later, seen[f.Path] = seen[f.Path], true
		return later
	})
	return reply(librarySource{Tag: draft.Tag, File: *draft.File, Faults: each(faults, func(f devlib.Fault) libraryFault {
		fault := libraryFault{Path: f.Path, Severity: "error", Message: f.Message}
		if f.Warning {
			fault.Severity = "warning"
		}
		return fault
	})})
}

func libraryError(err error) error {
	if refusal, ok := errors.AsType[*libraries.Refusal](err); ok {
		return refuse(http.StatusUnprocessableEntity, refusal.Code, refusal.Message).with("name", refusal.Name)
	}
	switch {
	case errors.Is(err, storage.ErrLibraryConflict):
		return refuse(http.StatusConflict, "library_conflict", err.Error())
	case errors.Is(err, storage.ErrNotFound):
		return refuse(http.StatusNotFound, "draft_not_found", "this library has no draft")
	}
	return err
}
