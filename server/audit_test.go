package server

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"baylogic/internal/bench"
	"baylogic/internal/device/devicetest"
	"baylogic/internal/link"
	"baylogic/internal/table"
	"baylogic/storage"
)

// ownStore gives a rig a database whose file the test knows.
func ownStore(t *testing.T) (path string, option func(*Config)) {
	path = filepath.Join(t.TempDir(), "own.db")
	store, err := storage.Open(t.Context(), path)
	must(t, err)
	t.Cleanup(func() { store.Close() })
	addUser(t, store, "admin", "administrator", "tests", testKey)
	return path, func(c *Config) { c.Store = store }
}

// withAuditBroken runs work while the database takes everything but audit entries.
func withAuditBroken(t *testing.T, path string, work func()) {
	db, err := sql.Open("sqlite3", path+"?_busy_timeout=10000")
	must(t, err)
	defer db.Close()
	_, err = db.Exec(`CREATE TRIGGER broken BEFORE INSERT ON audit_entries BEGIN SELECT RAISE(ABORT, 'no room'); END`)
	must(t, err)
	work()
	_, err = db.Exec(`DROP TRIGGER broken`)
	must(t, err)
}

// lastAudit words the latest entry as: user action device [name old>new …] outcome.
func (r *rig) lastAudit() string {
	r.t.Helper()
	e := get[auditList](r, "/audit?limit=1").Entries[0]
	changes := each(e.Changes, func(c auditChange) string { return c.Name + " " + c.Old + ">" + c.New })
	return fmt.Sprint(e.User, " ", e.Action, " ", e.DeviceName, " ", changes, " ", e.Outcome)
}

// writingRoutes gives the method and path of each operation that is no GET, and whether it is audited.
func writingRoutes(t *testing.T) map[string]bool {
	description, err := OpenAPI()
	must(t, err)
	var api struct {
		Paths map[string]map[string]struct {
			Audited bool `json:"x-audited"`
		}
	}
	must(t, json.Unmarshal(description, &api))
	routes := map[string]bool{}
	for path, operations := range api.Paths {
		for method, op := range operations {
			if method != "get" {
				routes[strings.ToUpper(method)+" "+strings.TrimPrefix(path, apiPrefix)] = op.Audited
			}
		}
	}
	return routes
}

func TestEveryChangeToADeviceIsAuditedFirstOrNotMade(t *testing.T) {
	database, option := ownStore(t)
	r := newRig(t, option)
	running, path := r.withDevice()
	first := "馈线 <1> " + r.install(path, goodDrawing)
	second := "馈线 <1> " + r.install(path, timer("300ms", "10s"))
	values := func(name, value string) object {
		return object{"values": []link.Assignment{{Name: name, Value: value}}}
	}
	steps := []struct {
		route string
		body  any
		want  string
	}{
		{"POST /devices/{id}/rollback", object{}, "rollback Relay [program " + second + ">" + first + "]"},
		{"POST /devices/{id}/download", object{"document": timer("300ms", "10s")}, "download Relay [program " + first + ">" + second + "]"},
		{"PATCH /devices/{id}/settings", values("TON[0].PT", "1s"), "TON[0].PT 300ms>1000ms]"},
		{"POST /devices/{id}/settings/copy", object{"from": 1, "to": 2}, "300ms>1000ms]"},
		{"POST /devices/{id}/settings/switch", object{"group": 3}, "1000ms>300ms]"},
		{"PATCH /devices/{id}/inputs", values("BI0.1", "1"), "driveInputs Relay [BI0.1 0>1]"},
		{"PUT /devices/{id}/mode", object{"mode": "test"}, "changeMode Relay [mode normal>test]"},
		{"PATCH /devices/{id}/forces", values("BO0.0", "1"), "force Relay [BO0.0 0>1]"},
		{"POST /devices/{id}/forces/release", object{"names": []string{}}, "release Relay [BO0.0 1>released]"},
		{"POST /devices/{id}/reset", nil, "reset Relay []"},
		{"POST /devices", object{"name": "Spare", "address": "serial:" + filepath.Join(t.TempDir(), "port"), "key": devicetest.KeyText}, "createDevice Spare [name >Spare address >serial:"},
		{"PUT /devices/{id}", object{"name": "Bay", "address": running.Address}, "updateDevice Relay [name Relay>Bay]"},
		{"DELETE /devices/{id}", nil, "deleteDevice Bay [name Bay> address " + running.Address + ">]"},
	}

	client, err := link.Dial(t.Context(), running.Address, devicetest.Key)
	must(t, err)
	defer client.Close()
	plant := func() string {
		status, err := client.Status(t.Context())
		must(t, err)
		input, err := client.Read(t.Context(), []string{"BI0.1"})
		must(t, err)
		return fmt.Sprint(status.Program, status.Revision, status.Mode, status.Forces, input, get[[]device](r, "/devices"))
	}
	routes := writingRoutes(t)
	for _, step := range steps {
		method, target, _ := strings.Cut(strings.Replace(step.route, "/devices/{id}", path, 1), " ")
		before := plant()
		withAuditBroken(t, database, func() { r.call(method, target, step.body).fails(503, "audit_not_written") })
		equal(t, plant(), before)

		r.call(method, target, step.body)
		if got := r.lastAudit(); !strings.HasPrefix(got, "admin ") || !strings.Contains(got, step.want) || !strings.HasSuffix(got, " done") {
			t.Errorf("%s is audited as %q, want %q", step.route, got, step.want)
		}
		delete(routes, step.route)
	}
	readOnly := []string{"POST /devices/{id}/collect", "POST /devices/{id}/download/preview", "POST /devices/{id}/settings/sheet/read"}
	for route := range routes {
		if strings.Contains(route, " /devices") && !slices.Contains(readOnly, route) {
			t.Errorf("%s has no step here: have it call audit before it acts, and add one", route)
		}
	}
}

func TestLoginsAccountsAndTheBenchAreAudited(t *testing.T) {
	for route, audited := range writingRoutes(t) {
		_, subject, _ := strings.Cut(route, " /")
		subject, _, _ = strings.Cut(subject, "/")
		if !audited && slices.Contains([]string{"login", "logout", "setup", "password", "users", "tokens", "bench", "backup"}, subject) {
			t.Errorf("%s is not audited", route)
		}
	}
	// This bench does not run, so a command that reached it would never be answered.
	database, option := ownStore(t)
	r := newRig(t, option, func(c *Config) { c.Bench, c.DemoCode = &bench.Live{}, "the demo's code" })
	const password = "correct horse battery"
	r.call("POST", "/users", object{"name": "ann", "password": password, "role": "viewer"}).is(201)
	equal(t, r.lastAudit(), "admin createUser  [ann >viewer] done")
	login := func(password string) answer {
		return r.send("POST", apiPrefix+loginPath, object{"name": "ann", "password": password})
	}
	demo := func() answer { return r.send("POST", apiPrefix+demoLoginPath, object{"code": "the demo's code"}) }
	withAuditBroken(t, database, func() {
		login(password).fails(503, "audit_not_written")
		demo().fails(503, "audit_not_written")
		r.call("POST", "/bench/restore", nil).fails(503, "audit_not_written")
		r.call("POST", "/bench/fault", object{"place": "busbar"}).fails(503, "audit_not_written")
	})
	login(password).is(200)
	equal(t, r.lastAudit(), "ann login  [] done")
	login(password + "!").is(401)
	equal(t, r.lastAudit(), "ann login  [] refused")
	r.send("POST", apiPrefix+loginPath, object{}).is(422)
	equal(t, get[auditList](r, "/audit").Total, 3)
	equal(t, get[auditList](r, "/audit?text=horse").Total, 0)
}

func TestRefusalsAreAuditedAndExported(t *testing.T) {
	r := newRig(t)
	running, path := r.withDevice()
	r.install(path, goodDrawing)
	addUser(t, r.store, "=vic", "viewer", "script", "a viewer's token")
	r.send("POST", apiPrefix+path+"/reset", nil, "Authorization", "Bearer a viewer's token").is(403)
	equal(t, r.lastAudit(), "=vic reset Relay [] refused")
	r.call("POST", path+"/download", object{"document": brokenDrawing}).is(422)
	equal(t, r.lastAudit(), "admin download Relay [] refused")
	r.call("PATCH", path+"/forces", object{"values": []link.Assignment{{Name: "BO0.0", Value: "1"}, {Name: "BO0.1", Value: "1"}}}).is(422)
	equal(t, r.lastAudit(), "admin force Relay [BO0.0 0>1 BO0.1 0>1] refused")
	running.Stop()
	r.call("POST", path+"/reset", nil).is(503)
	equal(t, r.lastAudit(), "admin reset Relay [] unsent")
	equal(t, get[auditList](r, "/audit?outcome=refused&text=TEST+mode").Total, 1)
	equal(t, get[auditList](r, "/audit?text="+devicetest.Key.Stored()).Total, 0)

	// As a server that was killed in mid-command leaves it.
	_, err := r.store.AddAudit(t.Context(), storage.AuditEntry{User: "ann", Action: "reset"})
	must(t, err)
	equal(t, get[auditList](r, "/audit?outcome=unknown").Entries[0].User, "ann")

	for _, format := range []string{"csv", "xlsx"} {
		sheet, err := table.Parse(r.call("GET", "/audit/export?outcome=refused&format="+format, nil).is(200).body, "entry")
		must(t, err)
		equal(t, each(sheet.Rows, func(row table.Row) string {
			return strings.Join(each([]string{"entry", "user", "from", "name", "old", "new"}, func(name string) string { return row.Field(sheet.Column(name)) }), "|")
		}), []string{"3|=vic|127.0.0.1, token script|||", "4|admin|127.0.0.1, token tests|||", "5|admin|127.0.0.1, token tests|BO0.0|0|1", "5|admin|127.0.0.1, token tests|BO0.1|0|1"})
	}
}

func TestACommandWithNoAnswerIsNotCalledRefused(t *testing.T) {
	for _, failure := range []error{deviceError(link.ErrUnknown), frameworkError(500, "", context.Canceled), context.Canceled} {
		outcome, _ := outcomeOf(failure)
		equal(t, outcome, outcomeUnknown)
	}
}
