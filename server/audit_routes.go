package server

import (
	"context"
	"encoding/json"
	"errors"
	"net"
	"net/http"
	"slices"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"
	"github.com/go-chi/chi/v5/middleware"

	"baylogic/storage"
)

const auditedExtension = "x-audited"

var (
	// unauditedSubjects touch no device and no account. Any other is audited, so a new one starts so.
	unauditedSubjects = []string{
		"compare", "compile", "step", "tidy", "libraries", "library-drafts", "plcopen", "project-file", "projects", "records", "signals", "simulations",
	}
	// unauditedVerbs end the paths that only read, though they take a body.
	unauditedVerbs = []string{"preview", "read", "collect"}
)

func changesPlantOrAccess(op *huma.Operation) bool {
	parts := strings.Split(strings.TrimPrefix(op.Path, apiPrefix+"/"), "/")
	return op.Method != http.MethodGet && !slices.Contains(unauditedSubjects, parts[0]) && !slices.Contains(unauditedVerbs, parts[len(parts)-1])
}

// auditRoute goes around the route's other middleware, so that it sees their refusals too.
func (s *Server) auditRoute(op *huma.Operation) {
	if changesPlantOrAccess(op) {
		op.Extensions[auditedExtension] = true
		op.Middlewares = slices.Insert(op.Middlewares, 0, s.followRequest)
	}
}

func (s *Server) followRequest(request huma.Context, next func(huma.Context)) {
	ctx, op := request.Context(), request.Operation()
	r, w := humachi.Unwrap(request)
	origin, _, _ := net.SplitHostPort(r.RemoteAddr)
	if token := userOf(ctx).Token; token != "" {
		origin += ", token " + token
	}
	trail := &auditTrail{known: storage.AuditEntry{User: userOf(ctx).Name, Origin: origin, Action: op.OperationID}}
	if strings.HasPrefix(op.Path, apiPrefix+"/devices/{id}") {
		trail.known.DeviceID, trail.known.DeviceName = s.auditedDevice(ctx, request.Param("id"))
	}
	answer := &failureBody{WrapResponseWriter: middleware.NewWrapResponseWriter(w, r.ProtoMajor)}
	next(humachi.NewContext(op, r.WithContext(context.WithValue(ctx, auditTrailKey{}, trail)), answer))
	if !trail.told {
		trail.failure = answer.failure()
	}
	// A stranger must not be able to fill the disk: the public routes audit the attempts that pass their throttle.
	if op.Security != nil || len(trail.written) > 0 {
		s.closeTrail(context.WithoutCancel(ctx), trail)
	}
}

// failureBody keeps the body of an answer that is no success.
type failureBody struct {
	middleware.WrapResponseWriter
	kept []byte
}

func (f *failureBody) Write(data []byte) (int, error) {
	if f.Status() >= http.StatusBadRequest {
		f.kept = append(f.kept, data...)
	}
	return f.WrapResponseWriter.Write(data)
}

func (f *failureBody) failure() error {
	if f.Status() < http.StatusBadRequest {
		return nil
	}
	var failure apiError
	if json.Unmarshal(f.kept, &failure) != nil {
		return errors.New(http.StatusText(f.Status()))
	}
	return &failure
}
