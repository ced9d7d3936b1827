package server

import (
	"encoding/json"
	"strconv"
	"strings"
	"testing"

	"baylogic/diagram"
	"baylogic/storage"
)

func (r *rig) withProject() string {
	r.t.Helper()
	return "/projects/" + decode[project](r.call("POST", "/projects", object{"document": goodDrawing}).is(201)).ID
}

func sameDrawing(t *testing.T, got, want []byte) {
	t.Helper()
	a, err := diagram.Parse(got)
	must(t, err)
	b, err := diagram.Parse(want)
	must(t, err)
	equal(t, a, b)
}

func TestAProjectIsKeptAlsoWhenItDoesNotCompile(t *testing.T) {
	r := newRig(t)
	equal(t, strings.TrimSpace(string(r.call("GET", "/projects", nil).body)), "[]")
	path := r.withProject()
	created := get[project](r, path)
	equal(t, created.Name, "馈线 <1>")
	sameDrawing(t, created.Document, goodDrawing)

	r.call("PUT", path, object{"revision": 1, "document": brokenDrawing}).is(200)
	sameDrawing(t, get[project](r, path).Document, brokenDrawing)
	listed := get[[]projectSummary](r, "/projects")
	equal(t, []any{len(listed), listed[0].Name, listed[0].Revision}, []any{1, "Half done", int64(2)})

	r.call("DELETE", path, nil).is(204)
	r.call("GET", path, nil).fails(404, "project_not_found")
	r.call("DELETE", path, nil).fails(404, "project_not_found")
	r.call("PUT", path, object{"revision": 2, "document": goodDrawing}).fails(404, "project_not_found")
}

func TestTwoTabsCannotOverwriteEachOther(t *testing.T) {
	r := newRig(t)
	path := r.withProject()
	first := object{"revision": 1, "document": timer("1s", "10s")}
	r.call("PUT", path, first).is(200)
	equal(t, r.call("PUT", path, object{"revision": 1, "document": brokenDrawing}).fails(409, "project_conflict").Args["revision"], "2")
	r.call("PUT", path, object{"document": brokenDrawing}).fails(409, "project_conflict")
	sameDrawing(t, get[project](r, path).Document, timer("1s", "10s"))

	// The first tab never got its answer, and tries again.
	equal(t, decode[project](r.call("PUT", path, first).is(200)).Revision, 2)
}

func TestABadDocumentChangesNothing(t *testing.T) {
	r := newRig(t)
	path := r.withProject()
	misspelt := json.RawMessage(strings.Replace(string(goodDrawing), `"values"`, `"valeus"`, 1))
	if message := r.call("PUT", path, object{"revision": 1, "document": misspelt}).fails(422, "invalid_document").Message; !strings.Contains(message, "valeus") {
		t.Errorf("the message does not name the field: %s", message)
	}
	r.call("PUT", path, object{"revision": 1, "document": nil}).fails(422, "invalid_document")
	r.call("PUT", path, object{"revision": 1}).fails(422, "invalid_request")
	r.call("PUT", path, []byte(`{"revision": 1, "docu`)).fails(422, "invalid_request")
	r.call("POST", "/projects", object{"document": object{"format": 2}}).fails(422, "invalid_document")
	equal(t, get[project](r, path).Revision, 1)
	equal(t, len(get[[]projectSummary](r, "/projects")), 1)
}

func TestWatchListsMergeAndLeaveTheRevisionAlone(t *testing.T) {
	r := newRig(t)
	path := r.withProject()
	r.call("PATCH", path+"/watches", watchChange{Add: []string{"BO0.0", "BI0.0"}}).is(200)
	merged := r.call("PATCH", path+"/watches", watchChange{Add: []string{"bo0.0", "'; DROP TABLE watches; --"}, Remove: []string{"BI0.0"}}).is(200)
	want := []string{"BO0.0", "'; DROP TABLE watches; --"}
	equal(t, decode[[]string](merged), want)

	many := make([]string, storage.MaxWatches)
	for i := range many {
		many[i] = "VAR" + strconv.Itoa(i)
	}
	r.call("PATCH", path+"/watches", watchChange{Add: many}).fails(422, "watch_list_full")
	r.call("PATCH", path+"/watches", watchChange{Add: []string{""}}).fails(422, "invalid_request")
	equal(t, get[[]string](r, path+"/watches"), want)
	equal(t, get[project](r, path).Revision, 1)
	r.call("GET", "/projects/none/watches", nil).fails(404, "project_not_found")
}
