package server

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"baylogic/devlib"
	"baylogic/internal/device/devicetest"
)

func (r *rig) startDraft(name, from string) librarySource {
	r.t.Helper()
	return decode[librarySource](r.call("POST", "/library-drafts", draftStart{name, from}).is(201))
}

func (r *rig) saveDraft(draft librarySource) answer {
	return r.call("PUT", "/library-drafts/"+draft.File.Name+"?tag="+draft.Tag, draft.File)
}

func (r *rig) publish(draft librarySource) answer {
	return r.call("POST", "/library-drafts/"+draft.File.Name+"/publish?tag="+draft.Tag, nil)
}

func timerOn(reference string) json.RawMessage {
	return bytes.Replace(goodDrawing, []byte("generic-ied"), []byte(reference), 1)
}

func TestAPublishedVersionNeverChanges(t *testing.T) {
	r := newRig(t)
	r.publish(r.startDraft("bay", "generic-ied")).is(201)
	first := r.call("GET", "/libraries/bay@1/file", nil).is(200).body

	stale := r.startDraft("bay", "bay@1")
	draft := stale
	draft.File.Stack = -1
	draft = decode[librarySource](r.saveDraft(draft).is(200))
	equal(t, draft.Faults[0].Path, "stack")
	equal(t, get[librarySource](r, "/library-drafts/bay"), draft)
	r.publish(draft).fails(422, "library_has_faults")
	r.saveDraft(stale).fails(409, "library_conflict")
	r.publish(stale).fails(409, "library_conflict")
	r.call("GET", "/libraries/bay@2", nil).fails(404, "library_not_found")

	draft.File.Stack = 9
	r.publish(decode[librarySource](r.saveDraft(draft).is(200))).is(201)
	equal(t, get[library](r, "/libraries/BAY@2").StackDepth, 9)
	equal(t, r.call("GET", "/libraries/bay@1/file", nil).body, first)
	equal(t, get[[]string](r, "/library-drafts"), []string{})
	r.call("GET", "/libraries/bay", nil).fails(404, "library_needs_version")
	for name, code := range map[string]string{"Bay": "library_name_taken", "Feeder-Relay": "library_name_builtin", "a@1": "library_name_invalid", "": "library_name_invalid"} {
		r.call("POST", "/library-drafts", draftStart{name, "generic-ied"}).fails(422, code)
	}
}

func TestAnImportReplacesNothing(t *testing.T) {
	r := newRig(t)
	file := "format: 1\nname: bay\nversion: 7\nextends: generic-ied\nstack: 32\n"
	outcome := func(file string) string {
		return decode[libraryImport](r.call("POST", "/libraries", []byte(file)).is(200)).Outcome
	}
	equal(t, outcome(file), "published")
	equal(t, outcome(string(r.call("GET", "/libraries/bay@7/file", nil).body)), "known")
	equal(t, outcome(strings.Replace(file, "32", "33", 1)), "differs")
	equal(t, get[library](r, "/libraries/bay@7").StackDepth, 32)
	r.call("POST", "/libraries", []byte(strings.Replace(file, "32", "34", 1))).fails(422, "library_has_draft")
	draft := get[librarySource](r, "/library-drafts/bay")
	equal(t, []int{draft.File.Version, draft.File.Stack}, []int{8, 33})
	r.call("DELETE", "/library-drafts/bay?tag="+draft.Tag, nil).is(204)
	equal(t, outcome(strings.Replace(file, "32", "-1", 1)), "faulty")
	equal(t, r.call("POST", "/libraries", []byte(file+"stak: 1\n")).fails(422, "invalid_library").Message, `line 6: unknown field "stak"`)
}

func TestACopyKeepsItsStandardFunctionsOrSaysWhyNot(t *testing.T) {
	r := newRig(t)
	r.publish(r.startDraft("mine", "feeder-relay")).is(201)
	equal(t, get[library](r, "/libraries/mine@1").Standard, get[library](r, "/libraries/feeder-relay").Standard)
	draft := r.startDraft("mine", "mine@1")
	draft.File.Tasks[0].Name = "quick"
	equal(t, decode[librarySource](r.saveDraft(draft).is(200)).Faults[0].Path, "standard")
}

func TestADeviceRunsItsOwnVersionAndNoOther(t *testing.T) {
	r := newRig(t)
	r.publish(r.startDraft("bay", "generic-ied")).is(201)
	r.publish(r.startDraft("bay", "bay@1")).is(201)
	exported, err := devlib.Parse(r.call("GET", "/libraries/bay@1/file", nil).body)
	must(t, err)
	path := "/devices/" + decode[device](r.call("POST", "/devices", deviceEntry{"Relay", devicetest.StartWith(t, exported).Address, devicetest.KeyText}).is(201)).ID

	compiled := decode[compilation](r.call("POST", "/compile", object{"document": timerOn("bay@1")}).is(200))
	equal(t, strings.HasPrefix(compiled.Code, "LIBRARY bay@1\n"), true)
	equal(t, r.install(path, timerOn("bay@1")), compiled.Checksum)
	for _, other := range []string{"bay@2", "generic-ied"} {
		if answer := r.call("POST", path+"/download", object{"document": timerOn(other)}).body; !bytes.Contains(answer, []byte("this device has bay@1")) {
			t.Errorf("code for %s: %s", other, answer)
		}
	}
}
