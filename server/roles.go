package server

import (
	"context"

	"github.com/danielgtaylor/huma/v2"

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
