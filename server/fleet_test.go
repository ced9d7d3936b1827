package server

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/prometheus/common/expfmt"
	"github.com/prometheus/common/model"

	"baylogic/internal/link"
)

// awaitFleet gives the one listed device once it is in the state.
func (r *rig) awaitFleet(state string) fleetDevice {
	r.t.Helper()
	again, late := time.NewTicker(10*time.Millisecond), time.After(patience)
	defer again.Stop()
	for {
		d := get[[]fleetDevice](r, "/fleet")[0]
		if d.State == state {
			return d
		}
		select {
		case <-again.C:
		case <-late:
			r.t.Fatalf("the device is not %s: %+v", state, d)
		}
	}
}

func TestTheFleetSaysWhichProjectADeviceRuns(t *testing.T) {
	r := newRig(t)
	running, path := r.withDevice()
	wantMatch := func(want string) {
		t.Helper()
		got := ""
		if match := r.awaitFleet(stateUp).Match; match != nil {
			got = strings.TrimSpace(match.Project + " " + match.Kind + " " + match.Revision)
		}
		equal(t, got, want)
	}
	edited := func(old, next string) json.RawMessage {
		return bytes.Replace(goodDrawing, []byte(old), []byte(next), 1)
	}
	r.install(path, goodDrawing)
	wantMatch("")
	r.call("POST", "/projects", object{"document": edited("馈线 <1>", "Twin")}).is(201)
	wantMatch("Twin logic")
	project := "/projects/" + decode[struct{ ID string }](r.call("POST", "/projects", object{"document": goodDrawing}).is(201)).ID
	wantMatch("馈线 <1> same")
	r.call("PUT", project, object{"revision": 1, "document": edited(`"x": 400`, `"x": 420`)}).is(200)
	wantMatch("馈线 <1> logic")
	r.call("PUT", project, object{"revision": 2, "document": timer("300ms", "10s")}).is(200)
	wantMatch("馈线 <1> name")
	r.call("POST", project+"/revisions", object{"name": "As built", "author": "ann", "document": goodDrawing}).is(201)
	wantMatch("馈线 <1> revision As built")

	r.call("PATCH", path+"/settings", object{"group": 2, "values": []link.Assignment{{Name: "TON[0].PT", Value: "250ms"}}}).is(200)
	equal(t, get[deviceSurvey](r, path+"/survey").SiteSettings, []siteValue{{"TON[0].PT", "Trip delay", "", 2, "250ms", "200ms"}})

	r.awaitFleet(stateUp)
	running.Stop()
	if d := r.awaitFleet(stateDown); d.Cause == "" || d.ReadAt.IsZero() || d.Status.SiteSettings != 1 {
		t.Errorf("want the cause, and the last status with its time: %+v", d)
	}
}

func TestMetrics(t *testing.T) {
	r := newRig(t)
	r.send("GET", metricsPath, nil).fails(401, "unauthorized")
	running, path := r.withDevice()
	r.install(path, goodDrawing)
	r.call("PUT", path+"/mode", object{"mode": "test"}).is(200)
	r.call("PATCH", path+"/forces", object{"values": []link.Assignment{{Name: "BO0.0", Value: "1"}}}).is(200)
	r.call("PUT", path, object{"name": `Bay "1"\`, "address": running.Address}).is(200)
	scrape := func(lines ...string) string {
		t.Helper()
		text := r.send("GET", metricsPath, nil, "Authorization", "Bearer "+testKey).is(200).body
		parser := expfmt.NewTextParser(model.LegacyValidation)
		_, err := parser.TextToMetricFamilies(bytes.NewReader(text))
		must(t, err)
		for _, line := range lines {
			if !bytes.Contains(text, []byte("\nbaylogic_"+line+"\n")) {
				t.Errorf("no line %s in\n%s", line, text)
			}
		}
		return string(text)
	}
	const label = `{device="Bay \"1\"\\"}`
	r.awaitFleet(stateUp)
	scrape("device_up"+label+" 1", "device_test_mode"+label+" 1", "device_forces"+label+" 1",
		`http_requests_total{code="401",method="get"} 1`, `audited_requests_total{action="download",outcome="done"} 1`, "audit_failures_total 0")
	running.Stop()
	r.awaitFleet(stateDown)
	if strings.Contains(scrape("device_up"+label+" 0"), "device_forces") {
		t.Error("a device that is down still has figures")
	}
}
