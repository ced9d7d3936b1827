package server

import (
	"context"
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"

	"baylogic/internal/accounts"
)

// roleExtension names an operation's least role in the OpenAPI document.
const roleExtension = "x-least-role"

// These route options state the least role. A route that states none is for administrators.
func forViewers(op *huma.Operation)   { op.Extensions[roleExtension] = accounts.Viewer }
func forOperators(op *huma.Operation) { op.Extensions[roleExtension] = accounts.Operator }
func forEngineers(op *huma.Operation) { op.Extensions[roleExtension] = accounts.Engineer }

type callerKey struct{}

// userOf tells who made the request. It is the zero Caller on a public route.
func userOf(ctx context.Context) accounts.Caller {
	caller, _ := ctx.Value(callerKey{}).(accounts.Caller)
	return caller
}

func withoutLogin(op *huma.Operation) {
	op.Security = nil
	op.MaxBodyBytes = maxLoginBytes
	delete(op.Extensions, roleExtension)
}

// checkRole runs before the body is read.
func checkRole(request huma.Context, next func(huma.Context)) {
	op := request.Operation()
	needed, _ := op.Extensions[roleExtension].(accounts.Role)
	if op.Security != nil && !userOf(request.Context()).Role.Covers(needed) {
		_, w := humachi.Unwrap(request)
		needsRole(needed).write(w)
		return
	}
	next(request)
}

func needsRole(role accounts.Role) *apiError {
	return refuse(http.StatusForbidden, "forbidden", "this needs the role "+string(role)+" or higher").with("role", string(role))
}
