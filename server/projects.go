package server

import (
	"bytes"
	"context"
	"errors"
	"net/http"
	"reflect"
	"strconv"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"baylogic/diagram"
	"baylogic/storage"
)

// document is a project file, passed through as JSON.
type document []byte

func (d document) MarshalJSON() ([]byte, error) { return d, nil }

func (d *document) UnmarshalJSON(data []byte) error {
	*d = bytes.Clone(data)
	return nil
}

func (document) Schema(registry huma.Registry) *huma.Schema {
	return registry.Schema(reflect.TypeFor[diagram.Project](), true, "")
}

func (d document) parse() (*diagram.Project, error) {
	if len(d) == 0 {
		return nil, refuse(http.StatusUnprocessableEntity, "invalid_request", "the request has no document")
	}
	drawing, err := diagram.Parse(d)
	if err != nil {
		return nil, refuse(http.StatusUnprocessableEntity, "invalid_document", err.Error())
	}
	return drawing, nil
}

type documentRequest struct {
	Document document `json:"document"`
}

type projectSummary struct {
	ID        string    `json:"id"`
	Name      string    `json:"name"`
	Revision  int64     `json:"revision"`
	UpdatedAt time.Time `json:"updatedAt"`
}

type project struct {
	ID        string    `json:"id"`
	Name      string    `json:"name"`
	Revision  int64     `json:"revision"`
	UpdatedAt time.Time `json:"updatedAt"`
	Document  document  `json:"document"`
}

type projectSave struct {
	Revision int64    `json:"revision" doc:"The revision on which this change is based"`
	Document document `json:"document"`
}

type watchChange struct {
	Add    []string `json:"add,omitempty" maxItems:"500"`
	Remove []string `json:"remove,omitempty" maxItems:"500"`
}

func init() { routeSets = append(routeSets, (*Server).projectRoutes) }

func (s *Server) projectRoutes() {
	route(s, "GET /projects", "listProjects", "List the projects, the last changed first", s.listProjects, forViewers)
	route(s, "POST /projects", "createProject", "Create a project", s.createProject, takesDocument, creates, forEngineers)
	route(s, "GET /projects/{id}", "getProject", "Fetch a project", s.getProject, forViewers)
	route(s, "PUT /projects/{id}", "saveProject", "Save a project, whether or not it compiles", s.saveProject, takesDocument, forEngineers)
	route(s, "DELETE /projects/{id}", "deleteProject", "Delete a project", s.deleteProject, forEngineers)
	route(s, "GET /projects/{id}/watches", "listWatches", "Fetch a project's watch list", s.listWatches, forViewers)
	route(s, "PATCH /projects/{id}/watches", "changeWatches", "Add to a watch list and remove from it", s.changeWatches, forOperators)
}

func (s *Server) listProjects(ctx context.Context, _ *struct{}) (*body[[]projectSummary], error) {
	projects, err := s.store.Projects(ctx)
	if err != nil {
		return nil, err
	}
	return reply(each(projects, projectSummaryOf))
}

func projectSummaryOf(p storage.Project) projectSummary {
	return projectSummary{ID: p.ID, Name: p.Name, Revision: p.Revision, UpdatedAt: p.UpdatedAt}
}

func (s *Server) createProject(ctx context.Context, in *body[documentRequest]) (*body[project], error) {
	drawing, err := in.Body.Document.parse()
	if err != nil {
		return nil, err
	}
	return projectReply(s.store.CreateProject(ctx, drawing.Name, drawing.Marshal()))
}

func (s *Server) getProject(ctx context.Context, in *byID) (*body[project], error) {
	return projectReply(s.store.Project(ctx, in.ID))
}

// saveProject does not send the document back: reading that would hold up the editor after every change.
func (s *Server) saveProject(ctx context.Context, in *bodyByID[projectSave]) (*body[projectSummary], error) {
	drawing, err := in.Body.Document.parse()
	if err != nil {
		return nil, err
	}
	saved, err := s.store.SaveProject(ctx, in.ID, in.Body.Revision, drawing.Name, drawing.Marshal())
	if err != nil {
		return nil, projectError(err)
	}
	return reply(projectSummaryOf(saved))
}

func (s *Server) deleteProject(ctx context.Context, in *byID) (*struct{}, error) {
	return &struct{}{}, projectError(s.store.DeleteProject(ctx, in.ID))
}

func (s *Server) listWatches(ctx context.Context, in *byID) (*body[[]string], error) {
	names, err := s.store.Watches(ctx, in.ID)
	if err != nil {
		return nil, projectError(err)
	}
	return reply(names)
}

func (s *Server) changeWatches(ctx context.Context, in *bodyByID[watchChange]) (*body[[]string], error) {
	if err := checkNames(in.Body.Add); err != nil {
		return nil, err
	}
	if err := s.store.ChangeWatches(ctx, in.ID, in.Body.Add, in.Body.Remove); err != nil {
		return nil, projectError(err)
	}
	return s.listWatches(ctx, &byID{ID: in.ID})
}

func projectReply(p storage.Project, err error) (*body[project], error) {
	if err != nil {
		return nil, projectError(err)
	}
	return reply(project{ID: p.ID, Name: p.Name, Revision: p.Revision, UpdatedAt: p.UpdatedAt, Document: p.Document})
}

func projectError(err error) error {
	if conflict, ok := errors.AsType[*storage.ConflictError](err); ok {
		return refuse(http.StatusConflict, "project_conflict", err.Error()).with("revision", strconv.FormatInt(conflict.Latest, 10))
	}
	switch {
	case errors.Is(err, storage.ErrNotFound):
		return refuse(http.StatusNotFound, "project_not_found", "there is no such project")
	case errors.Is(err, storage.ErrWatchListFull):
		return refuse(http.StatusUnprocessableEntity, "watch_list_full", err.Error()).with("limit", strconv.Itoa(storage.MaxWatches))
	}
	return err
}

const maxNameBytes = 255

func checkNames(names []string) error {
	for _, name := range names {
		if name == "" || len(name) > maxNameBytes {
			return refuse(http.StatusUnprocessableEntity, "invalid_request", "a name has 1 to "+strconv.Itoa(maxNameBytes)+" bytes")
		}
	}
	return nil
}
