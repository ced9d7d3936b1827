package server

import (
	"context"
	"errors"
	"slices"
	"sync"

	"baylogic/compiler"
	"baylogic/diagram"
	"baylogic/internal/link"
	"baylogic/storage"
)

// How a device's program stands to a project, the closest first.
const (
	matchSame     = "same"
	matchLogic    = "logic"
	matchRevision = "revision"
	matchName     = "name"
)

type projectMatch struct {
	ProjectID string `json:"projectId"`
	Project   string `json:"project"`
	Kind      string `json:"kind" enum:"same,logic,revision,name" doc:"The same drawing; only the same code; the code of a named revision; or nothing but the name"`
	Revision  string `json:"revision,omitempty" doc:"The name of that revision"`
}

// projectPrint is enough of a saved project to know it on a device.
type projectPrint struct {
	id, name         string
	source, checksum string
	revisions        []storage.Revision
}

// projectPrints spares compiling every project for every look at the list.
type projectPrints struct {
	mu    sync.Mutex
	known map[printKey]projectPrint
}

// printKey counts the libraries, since a new version can change the code of an unchanged project.
type printKey struct {
	id        string
	revision  int64
	libraries int
}

func (s *Server) printProjects(ctx context.Context) ([]projectPrint, error) {
	projects, err := s.store.Projects(ctx)
	if err != nil {
		return nil, err
	}
	versions, err := s.store.LibraryVersions(ctx)
	if err != nil {
		return nil, err
	}
	cache := &s.overview.projects
	cache.mu.Lock()
	defer cache.mu.Unlock()
	var prints []projectPrint
	current := map[printKey]projectPrint{}
	for _, project := range projects {
		key := printKey{project.ID, project.Revision, len(versions)}
		known, ok := cache.known[key]
		if !ok {
			if known, err = s.printProject(ctx, project); err != nil {
				return nil, err
			}
		}
		known.revisions, err = s.store.Revisions(ctx, project.ID, nil)
		if errors.Is(err, storage.ErrNotFound) {
			continue // deleted meanwhile
		} else if err != nil {
			return nil, err
		}
		current[key], prints = known, append(prints, known)
	}
	cache.known = current
	return prints, nil
}

// printProject knows a project that is damaged, or does not compile, by its name alone.
func (s *Server) printProject(ctx context.Context, listed storage.Project) (projectPrint, error) {
	made := projectPrint{id: listed.ID, name: listed.Name}
	project, err := s.store.Project(ctx, listed.ID)
	if errors.Is(err, storage.ErrNotFound) || storage.IsDamage(err) {
		return made, nil
	} else if err != nil {
		return made, err
	}
	if drawing, unreadable := diagram.Parse(project.Document); unreadable == nil {
		made.source = link.SourceDigest(drawing.Marshal())
		if program := compiler.Compile(drawing, s.libraries).Program; program != nil {
			made.checksum = program.Checksum()
		}
	}
	return made, nil
}

// matchProject finds the project that a device's program is closest to. One of the program's name goes
// before any other: bays are often copies of each other, and a twin must not hide that this one has moved on.
func matchProject(projects []projectPrint, status link.Status) *projectMatch {
	if status.Program == "" {
		return nil
	}
	namesakes := slices.DeleteFunc(slices.Clone(projects), func(p projectPrint) bool { return p.name != status.Name })
	if len(namesakes) > 0 {
		projects = namesakes
	}
	closeness := []string{matchSame, matchLogic, matchRevision, matchName}
	var best *projectMatch
	for _, project := range projects {
		match := project.match(status)
		if match != nil && (best == nil || slices.Index(closeness, match.Kind) < slices.Index(closeness, best.Kind)) {
			best = match
		}
	}
	return best
}

func (p projectPrint) match(status link.Status) *projectMatch {
	match := &projectMatch{ProjectID: p.id, Project: p.name}
	revision := slices.IndexFunc(p.revisions, func(r storage.Revision) bool { return r.Checksum == status.Program })
	switch {
	case p.checksum == status.Program && p.source == status.Source:
		match.Kind = matchSame
	case p.checksum == status.Program:
		match.Kind = matchLogic
	case revision >= 0:
		match.Kind, match.Revision = matchRevision, p.revisions[revision].Name
	case p.name == status.Name:
		match.Kind = matchName
	default:
		return nil
	}
	return match
}
