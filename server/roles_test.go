package server

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// whoMay is written from the manual's table of roles, not from the routes. Each line gives the
// weakest role and routes, without /api/v1.
const whoMay = `
anyone         GET /setup, POST /setup, POST /login, POST /login/demo
viewer         GET /session, POST /logout, PUT /password, GET /tokens, POST /tokens, DELETE /tokens/{id}
administrator  GET /users, POST /users, PUT /users/{id}/role, PUT /users/{id}/password, DELETE /users/{id}

viewer         GET /projects, GET /projects/{id}, GET /projects/{id}/watches
viewer         GET /projects/{id}/revisions, GET /projects/{id}/revisions/{number}, POST /projects/{id}/revisions/matching
operator       PATCH /projects/{id}/watches
engineer       POST /projects, PUT /projects/{id}, DELETE /projects/{id}
engineer       POST /projects/{id}/revisions, PATCH /projects/{id}/revisions/{number}, DELETE /projects/{id}/revisions/{number}
viewer         POST /compile, POST /compile/packed, POST /step, POST /compare, POST /tidy, POST /signals/read, POST /signals/export
viewer         POST /plcopen/import, POST /plcopen/export, POST /project-file/read, POST /project-file/write

viewer         GET /libraries, GET /libraries/{name}, GET /libraries/{name}/file, GET /libraries/{name}/source
viewer         POST /libraries/{name}/move, POST /libraries/{name}/usage, GET /library-drafts, GET /library-drafts/{name}
engineer       POST /libraries, POST /library-drafts, PUT /library-drafts/{name}, DELETE /library-drafts/{name}, POST /library-drafts/{name}/publish

viewer         POST /simulations, DELETE /simulations/{id}, GET /simulations/{id}/live, PUT /simulations/{id}/program
viewer         POST /simulations/{id}/control, POST /simulations/{id}/pulse, PUT /simulations/{id}/sequence
viewer         GET /simulations/{id}/settings, PATCH /simulations/{id}/settings, GET /simulations/{id}/inputs, PATCH /simulations/{id}/inputs
viewer         GET /simulations/{id}/record-match, PUT /simulations/{id}/record

viewer         GET /devices, GET /devices/{id}/status, GET /devices/{id}/live, GET /devices/{id}/program
viewer         GET /devices/{id}/settings, GET /devices/{id}/inputs, GET /bench
operator       PATCH /devices/{id}/settings, POST /devices/{id}/reset, POST /devices/{id}/collect, POST /bench/fault, POST /bench/restore
engineer       GET /serial-ports, POST /devices, PUT /devices/{id}, DELETE /devices/{id}, PATCH /devices/{id}/inputs
engineer       POST /devices/{id}/download, POST /devices/{id}/download/preview, POST /devices/{id}/rollback
viewer         GET /devices/{id}/settings/sheet, POST /devices/{id}/settings/sheet/read
operator       POST /devices/{id}/settings/copy, POST /devices/{id}/settings/switch
engineer       PUT /devices/{id}/mode, PATCH /devices/{id}/forces, POST /devices/{id}/forces/release

viewer         GET /audit, GET /audit/export, GET /fleet, GET /devices/{id}/survey, GET /metrics
administrator  POST /backup

viewer         GET /events, GET /events/export, GET /events/sources
viewer         GET /records, GET /records/{id}, GET /records/{id}/samples, GET /records/{id}/comtrade
operator       POST /records, PUT /records/{id}/encoding
engineer       DELETE /records/{id}
`

func TestEveryRouteAsEveryRole(t *testing.T) {
	ranks := []string{"anyone", "viewer", "operator", "engineer", "administrator"}
	least := map[string]int{}
	for line := range strings.Lines(whoMay) {
		if role, routes, found := strings.Cut(line, " "); found {
			for route := range strings.SplitSeq(routes, ",") {
				least[strings.TrimSpace(route)] = slices.Index(ranks, role)
			}
		}
	}
	r := newRig(t)
	for _, role := range ranks[1:] {
		addUser(t, r.store, role, role, "tests", "token of "+role)
	}
	described := decode[struct {
		Paths map[string]map[string]struct{ Security []any }
	}](r.send("GET", openAPIPath, nil).is(200))
	for pattern, methods := range described.Paths {
		path := regexp.MustCompile(`\{\w+\}`).ReplaceAllString(pattern, "x")
		for method, operation := range methods {
			method = strings.ToUpper(method)
			route := method + " " + strings.TrimPrefix(pattern, apiPrefix)
			needed, listed := least[route]
			delete(least, route)
			if !listed || (needed == 0) != (len(operation.Security) == 0) {
				t.Errorf("%s is not in the table, or is described otherwise", route)
				continue
			}
			for rank, role := range ranks {
				login := "Bearer token of " + role
				want := ""
				if rank < needed {
					want = "403 forbidden"
					if rank == 0 {
						want = "401 unauthorized"
					}
				}
				if got := turnedAway(r.send(method, path, nil, "Authorization", login)); got != want {
					t.Errorf("%s as %s: %q, want %q", route, role, got, want)
				}
			}
			if needed > 0 {
				r.send(method, path, nil).fails(401, "unauthorized")
			}
			r.send(method, path, nil, "Authorization", "Bearer "+testKey, "Origin", "http://127.0.0.1:1").fails(403, "foreign_origin")
		}
	}
	if len(least) > 0 {
		t.Errorf("the table names routes that are not described: %v", slices.Sorted(maps.Keys(least)))
	}
}

// turnedAway is empty for a request that reached its route, whatever became of it there.
func turnedAway(a answer) string {
	if a.status != 401 && a.status != 403 {
		return ""
	}
	if code := decode[apiError](a).Code; code != "needs_login" {
		return fmt.Sprint(a.status, " ", code)
	}
	return ""
}
