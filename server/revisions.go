package server

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"time"
	"unicode/utf8"

	"baylogic/compiler"
	"baylogic/storage"
)

const maxRevisionText = 200

type revisionSummary struct {
	Number    int64     `json:"number"`
	Name      string    `json:"name"`
	Author    string    `json:"author"`
	Checksum  string    `json:"checksum" doc:"Of the code when the revision was made; empty where it had errors"`
	CreatedAt time.Time `json:"createdAt"`
}

type revisionName struct {
	Name string `json:"name"`
}

type newRevision struct {
	Name     string   `json:"name"`
	Author   string   `json:"author,omitempty"`
	Document document `json:"document"`
}

type byRevision struct {
	ID     string `path:"id"`
	Number int64  `path:"number"`
}

type revisionRenaming struct {
	ID     string `path:"id"`
	Number int64  `path:"number"`
	Body   revisionName
}

func init() { routeSets = append(routeSets, (*Server).revisionRoutes) }

func (s *Server) revisionRoutes() {
	route(s, "GET /projects/{id}/revisions", "listRevisions", "List a project's named revisions, the newest first", s.listRevisions, forViewers)
	route(s, "POST /projects/{id}/revisions", "createRevision", "Keep a document as a named revision", s.createRevision, takesDocument, creates, forEngineers)
	route(s, "POST /projects/{id}/revisions/matching", "matchRevisions", "List the revisions that hold this very document", s.matchRevisions, takesDocument, forViewers)
	route(s, "GET /projects/{id}/revisions/{number}", "getRevision", "Fetch a revision's document", s.getRevision, forViewers)
	route(s, "PATCH /projects/{id}/revisions/{number}", "renameRevision", "Rename a revision", s.renameRevision, forEngineers)
	route(s, "DELETE /projects/{id}/revisions/{number}", "deleteRevision", "Delete a revision", s.deleteRevision, forEngineers)
}

func (s *Server) listRevisions(ctx context.Context, in *byID) (*body[[]revisionSummary], error) {
	return revisionsReply(s.store.Revisions(ctx, in.ID, nil))
}

func (s *Server) matchRevisions(ctx context.Context, in *bodyByID[documentRequest]) (*body[[]revisionSummary], error) {
	drawing, err := in.Body.Document.parse()
	if err != nil {
		return nil, err
	}
	return revisionsReply(s.store.Revisions(ctx, in.ID, drawing.Marshal()))
}

func (s *Server) createRevision(ctx context.Context, in *bodyByID[newRevision]) (*body[revisionSummary], error) {
	revision := storage.Revision{Name: strings.TrimSpace(in.Body.Name), Author: strings.TrimSpace(in.Body.Author)}
	if err := checkRevisionText(revision.Name, revision.Author); err != nil {
		return nil, err
	}
	drawing, err := in.Body.Document.parse()
	if err != nil {
		return nil, err
	}
	revision.Document = drawing.Marshal()
	if program := compiler.Compile(drawing, s.libraries).Program; program != nil {
		revision.Checksum = program.Checksum()
	}
	if revision, err = s.store.AddRevision(ctx, in.ID, revision); err != nil {
		return nil, projectError(err)
	}
	return reply(revisionSummaryOf(revision))
}

func (s *Server) getRevision(ctx context.Context, in *byRevision) (*body[document], error) {
	revision, err := s.store.Revision(ctx, in.ID, in.Number)
	if err != nil {
		return nil, revisionError(err)
	}
	return reply(document(revision.Document))
}

func (s *Server) renameRevision(ctx context.Context, in *revisionRenaming) (*struct{}, error) {
	name := strings.TrimSpace(in.Body.Name)
	if err := checkRevisionText(name, ""); err != nil {
		return nil, err
	}
	return &struct{}{}, revisionError(s.store.RenameRevision(ctx, in.ID, in.Number, name))
}

func (s *Server) deleteRevision(ctx context.Context, in *byRevision) (*struct{}, error) {
	return &struct{}{}, revisionError(s.store.DeleteRevision(ctx, in.ID, in.Number))
}

func checkRevisionText(name, author string) error {
	if name == "" || max(utf8.RuneCountInString(name), utf8.RuneCountInString(author)) > maxRevisionText {
		return refuse(http.StatusUnprocessableEntity, "invalid_request", "a revision needs a name; name and author have at most 200 characters each")
	}
	return nil
}

func revisionSummaryOf(r storage.Revision) revisionSummary {
	return revisionSummary{Number: r.Number, Name: r.Name, Author: r.Author, Checksum: r.Checksum, CreatedAt: r.CreatedAt}
}

func revisionsReply(revisions []storage.Revision, err error) (*body[[]revisionSummary], error) {
	if err != nil {
		return nil, projectError(err)
	}
	return reply(each(revisions, revisionSummaryOf))
}

func revisionError(err error) error {
	if errors.Is(err, storage.ErrNotFound) {
		return refuse(http.StatusNotFound, "revision_not_found", "there is no such revision")
	}
	return err
}
