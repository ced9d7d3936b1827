package server

import (
	"context"
	"encoding/json"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"
	"github.com/go-chi/chi/v5"

	"baylogic/diagram"
	"baylogic/internal/accounts"
	"baylogic/internal/link"
	"baylogic/internal/signals"
	"baylogic/internal/simulation"
)

const (
	apiPrefix   = "/api/v1"
	openAPIPath = "/api/openapi.json"

	maxLoginBytes    = 16 << 10
	maxBodyBytes     = 1 << 20
	maxDocumentBytes = 32 << 20
)

// routeSets holds a function for each subject that mounts its routes; the file of a subject adds its own.
var routeSets []func(*Server)

// OpenAPI describes the HTTP API as JSON. It needs no running server.
func OpenAPI() ([]byte, error) {
	s := &Server{}
	s.mountAPI(chi.NewRouter())
	return s.describe()
}

func (s *Server) describe() ([]byte, error) {
	return json.MarshalIndent(s.api.OpenAPI(), "", "  ")
}

func (s *Server) mountAPI(router chi.Router) {
	// No docs page: it would load its scripts from the internet.
	s.api = humachi.New(router, huma.Config{
		OpenAPI: &huma.OpenAPI{
			OpenAPI: "3.1.0",
			Info:    &huma.Info{Title: "Baylogic", Version: "1"},
			Components: &huma.Components{
				Schemas:         huma.NewMapRegistry("#/components/schemas/", schemaName),
				SecuritySchemes: map[string]*huma.SecurityScheme{"token": {Type: "http", Scheme: "bearer"}},
			},
		},
		Formats:       huma.DefaultFormats,
		DefaultFormat: "application/json",
	})
	for _, mount := range routeSets {
		mount(s)
	}
}

// renamed holds the types whose own names say too little outside their package.
var renamed = map[reflect.Type]string{
	reflect.TypeFor[diagram.Project]():     "ProjectDocument",
	reflect.TypeFor[simulation.State]():    "SimulationState",
	reflect.TypeFor[simulation.LogEntry](): "SimulationLogEntry",
	reflect.TypeFor[signals.List]():        "SignalList",
	reflect.TypeFor[signals.ListRow]():     "SignalListRow",
	reflect.TypeFor[link.Status]():         "DeviceStatus",
	reflect.TypeFor[link.Setting]():        "DeviceSetting",
	reflect.TypeFor[link.Settings]():       "DeviceSettings",
}

func schemaName(t reflect.Type, hint string) string {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if name, ok := renamed[t]; ok {
		return name
	}
	return huma.DefaultSchemaNamer(t, hint)
}

// schemaOf adds a type that no route's signature names, such as a message of a stream.
func schemaOf[T any](api huma.API) *huma.Schema {
	return api.OpenAPI().Components.Schemas.Schema(reflect.TypeFor[T](), true, "")
}

func operation(pattern, id, summary string) huma.Operation {
	method, path, _ := strings.Cut(pattern, " ")
	return huma.Operation{
		OperationID:  id,
		Method:       method,
		Path:         apiPrefix + path,
		Summary:      summary,
		MaxBodyBytes: maxBodyBytes,
		Security:     []map[string][]string{{"token": {}}},
		Extensions:   map[string]any{roleExtension: accounts.Administrator},
	}
}

func route[In, Out any](s *Server, pattern, id, summary string, handle func(context.Context, *In) (*Out, error), options ...func(*huma.Operation)) {
	op := operation(pattern, id, summary)
	for _, apply := range options {
		apply(&op)
	}
	op.Middlewares = slices.Insert(op.Middlewares, 0, checkRole)
	s.auditRoute(&op)
	huma.Register(s.api, op, handle)
}

func creates(op *huma.Operation) { op.DefaultStatus = http.StatusCreated }

func largeBody(op *huma.Operation) {
	op.MaxBodyBytes = maxDocumentBytes
	op.BodyReadTimeout = time.Minute
}

// takesDocument leaves checking to diagram.Parse, the one judge of a project file.
func takesDocument(op *huma.Operation) {
	largeBody(op)
	op.SkipValidateBody = true
}

// body is a request or a response that is only its JSON body.
type body[T any] struct {
	Body T
}

//nolint:unparam // it has the results of a handler, so that one can return it
func reply[T any](value T) (*body[T], error) {
	return &body[T]{Body: value}, nil
}

type byID struct {
	ID string `path:"id"`
}

type bodyByID[T any] struct {
	ID   string `path:"id"`
	Body T
}

// each converts a list, and never gives nil: lists in the API are never null.
func each[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

func milliseconds(d time.Duration) float64 {
	return float64(d) / float64(time.Millisecond)
}
