package server

import (
	"net/http"
	"testing"

	"baylogic/internal/link"
)

func TestForcesAreToldAlsoWhileNobodyHoldsTheLink(t *testing.T) {
	r := newRig(t)
	_, path := r.withDevice()
	r.install(path, timer("200ms", "10s"))
	force := object{"values": []link.Assignment{{Name: "BI0.0", Value: "1"}}}
	equal(t, r.call("PATCH", path+"/forces", force).fails(http.StatusUnprocessableEntity, "device_refused").Args["reason"], link.CodeNotInTestMode)
	r.call("PUT", path+"/mode", object{"mode": "test-blocked"}).is(http.StatusOK)
	bad := object{"values": []link.Assignment{{Name: "BI0.0", Value: "1"}, {Name: "PA0", Value: "1"}}}
	equal(t, len(r.call("PATCH", path+"/forces", bad).fails(http.StatusUnprocessableEntity, "device_refused").Fields), 1)
	r.call("PATCH", path+"/forces", force).is(http.StatusOK)

	heard := func() (message deviceMessage) {
		must(t, r.follow(path, subscription{Names: []string{}}).ReadJSON(&message))
		return message
	}
	test := heard().Test
	if test == nil || test.Mode != link.ModeTestBlocked || len(test.Forces) != 1 || test.Forces[0].User != "admin" {
		t.Fatalf("a viewer that is not online hears %+v", test)
	}
	released := decode[[]link.Reading](r.call("POST", path+"/forces/release", object{"names": []string{"bi0"}}).is(http.StatusOK))
	equal(t, released, []link.Reading{{Name: "BI0.0", Type: "BOOL", Value: "0"}})
	r.call("PUT", path+"/mode", object{"mode": "normal"}).is(http.StatusOK)
	equal(t, heard().Test, nil)
}

func TestAReleaseIsAuditedWithTheValuesThatItEnds(t *testing.T) {
	forces := []link.Force{{Name: "BI0.0", Label: "Start", Value: "1"}, {Name: "BI1.2", Value: "0"}, {Name: "AI0", Value: "5"}}
	equal(t, releaseChanges(forces, []string{"start", "%BI1", "AI9"}), []auditChange{
		{Name: "BI0.0", Old: "1", New: "released"}, {Name: "BI1.2", Old: "0", New: "released"}, {Name: "AI9", New: "released"},
	})
}
