package server

import (
	"testing"

	"github.com/gorilla/websocket"

	"baylogic/internal/link"
	"baylogic/internal/simulation"
)

func (r *rig) simulating() string {
	r.t.Helper()
	return "/simulations/" + decode[startedSimulation](r.call("POST", "/simulations", object{"document": goodDrawing}).is(201)).ID
}

func TestASimulationIsFollowedAsADeviceIs(t *testing.T) {
	r := newRig(t)
	path := r.simulating()
	program := get[inputList](r, path+"/inputs").Program
	s := r.follow(path, subscription{true, program, []string{"BO0.0", "BO0.1", "Nothing"}})
	s.await(func(m liveMessage) bool { return m.Values["BO0.1"] == "0" && m.Refused["Nothing"] != "" })

	refusal := r.call("PATCH", path+"/settings", valueChange{program, []link.Assignment{{Name: "Trip delay", Value: "11s"}}}).fails(422, "simulation_refused")
	equal(t, refusal.Fields, map[string]string{"Trip delay": refusal.Message})
	start := valueChange{program, []link.Assignment{{Name: "Start", Value: "1"}}}
	r.call("PATCH", path+"/inputs", start).is(200)
	r.call("POST", path+"/control", object{"action": "run", "speed": 0}).is(204)
	pulsed := s.await(func(m liveMessage) bool { return m.Values["BO0.1"] != "" })
	equal(t, pulsed.Pulsed, []string{"BO0.1"})

	r.call("PUT", path+"/program", object{"document": brokenDrawing}).fails(422, "does_not_compile")
	r.call("PUT", path+"/program", object{"document": timer("300ms", "10s")}).is(204)
	equal(t, get[link.Settings](r, path+"/settings").Settings[0].Value, "300ms")
	r.call("PATCH", path+"/inputs", start).fails(409, "simulation_changed")
	r.call("POST", path+"/control", object{"speed": -1}).fails(422, "invalid_request")
	r.call("PUT", path+"/sequence", object{"sequence": object{"name": "Empty"}}).fails(422, "invalid_sequence")
	r.call("GET", path+"/record-match?record=none", nil).is(404)

	r.call("DELETE", path, nil).is(204)
	for _, ended := range []socket{s, r.follow(path, subscription{})} {
		ended.awaitLink("removed")
		ended.awaitClose(websocket.CloseNormalClosure)
	}
	r.call("POST", path+"/control", object{"action": "run"}).fails(404, "simulation_ended")
}

func TestSimulationsAreBounded(t *testing.T) {
	r := newRig(t)
	r.call("POST", "/simulations", object{"document": brokenDrawing}).fails(422, "does_not_compile")
	for range simulation.MaxOpen {
		r.follow(r.simulating(), subscription{})
	}
	r.call("POST", "/simulations", object{"document": goodDrawing}).fails(429, "too_many_simulations")
}
