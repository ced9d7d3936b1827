package server

import (
	"slices"
	"strings"
	"testing"

	"baylogic/internal/link"
	"baylogic/storage"
)

func TestDownloadsAndRollbacksAreGuardedAndAudited(t *testing.T) {
	r := newRig(t)
	_, path := r.withDevice()
	first := r.install(path, goodDrawing)
	r.call("POST", path+"/rollback", object{}).fails(422, "device_refused")
	r.call("PATCH", path+"/settings", object{"values": []object{{"name": "TON[0].PT", "value": "5s"}}}).is(200)

	next := object{"document": timer("1s", "2s"), "expect": "", "projectSettings": true, "cold": true}
	events := r.download(path, next)
	equal(t, events[len(events)-1].Error.Code, "program_changed")
	next["expect"] = first
	events = r.download(path, next)
	second := events[len(events)-1].Installed
	equal(t, second.Cold, true)

	back := object{"expect": second.Program, "to": first}
	equal(t, decode[link.Installed](r.call("POST", path+"/rollback", back).is(200)).Program, first)
	r.call("POST", path+"/rollback", back).fails(409, "program_changed")
	equal(t, get[link.Status](r, path+"/status").Previous, second.Program)
	equal(t, r.delay(path), "5000ms")

	var trail []string
	short := strings.NewReplacer(first, "A", second.Program, "B", get[link.Status](r, path+"/status").Name+" ", "")
	for _, entry := range slices.Backward(get[struct{ Entries []storage.AuditEntry }](r, "/audit").Entries) {
		if entry.Action == "download" || entry.Action == "rollback" {
			c := entry.Changes[0]
			trail = append(trail, short.Replace(strings.Join([]string{entry.User, entry.Action, c.Old, c.New, entry.Outcome}, "|")))
		}
	}
	equal(t, trail, []string{
		"admin|download||A|done", "admin|rollback|A||refused", "admin|download|A|B|refused",
		"admin|download|A|B|done", "admin|download|5000ms|1000ms|done",
		"admin|rollback|B|A|done", "admin|rollback|1000ms|5000ms|done", "admin|rollback|A|B|refused",
	})
}
