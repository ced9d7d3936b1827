package server

import (
	"encoding/json"
	"strings"
	"testing"

	"baylogic/internal/compare"
)

func TestRevisionsKeepTheirDocumentsAndNumbers(t *testing.T) {
	r := newRig(t)
	project := r.withProject()
	path := project + "/revisions"
	keep := func(name string, drawing json.RawMessage) revisionSummary {
		return decode[revisionSummary](r.call("POST", path, object{"name": name, "author": "王", "document": drawing}).is(201))
	}
	good, broken := keep(" 投运 ", goodDrawing), keep("Half", brokenDrawing)
	compiled := decode[compilation](r.call("POST", "/compile", object{"document": goodDrawing}).is(200))
	equal(t, []any{good.Number, good.Name, good.Checksum, broken.Checksum}, []any{int64(1), "投运", compiled.Checksum, ""})

	r.call("PUT", project, object{"revision": 1, "document": brokenDrawing}).is(200)
	sameDrawing(t, r.call("GET", path+"/1", nil).is(200).body, goodDrawing)
	matching := decode[[]revisionSummary](r.call("POST", path+"/matching", object{"document": goodDrawing}).is(200))
	equal(t, each(matching, func(m revisionSummary) int64 { return m.Number }), []int64{1})

	r.call("PATCH", path+"/1", object{"name": "As left"}).is(204)
	r.call("DELETE", path+"/2", nil).is(204)
	r.call("GET", path+"/2", nil).fails(404, "revision_not_found")
	equal(t, keep("Next", goodDrawing).Number, int64(3))
	equal(t, each(get[[]revisionSummary](r, path), func(m revisionSummary) string { return m.Name }), []string{"Next", "As left"})

	for _, name := range []string{" ", strings.Repeat("n", maxRevisionText+1)} {
		r.call("POST", path, object{"name": name, "document": goodDrawing}).fails(422, "invalid_request")
	}
	r.call("GET", r.withProject()+"/revisions/1", nil).fails(404, "revision_not_found")
	r.call("DELETE", project, nil).is(204)
	r.call("GET", path, nil).fails(404, "project_not_found")
	r.call("GET", path+"/1", nil).fails(404, "revision_not_found")
}

func TestAnyTwoDocumentsAreCompared(t *testing.T) {
	r := newRig(t)
	found := decode[compare.Comparison](r.call("POST", "/compare", object{"before": timer("1s", "9s"), "after": timer("2s", "9s")}).is(200))
	equal(t, each(found.Changes, func(c compare.Change) string { return c.Name + " " + c.After }), []string{"TON[0].PT 2s"})
	r.call("POST", "/compare", object{"before": goodDrawing}).fails(422, "invalid_request")
}

func TestAProjectFileIsWrittenAndReadBack(t *testing.T) {
	r := newRig(t)
	file := r.call("POST", "/project-file/write", object{"document": goodDrawing}).is(200).body
	sameDrawing(t, r.call("POST", "/project-file/read", json.RawMessage(file)).is(200).body, goodDrawing)
	elsewhere := json.RawMessage(strings.Replace(string(file), "generic-ied", "acme", 1))
	equal(t, r.call("POST", "/project-file/read", elsewhere).fails(422, "project_needs_library").Args["library"], "acme")
	r.call("POST", "/project-file/read", object{"format": 9}).fails(422, "invalid_document")
}
