package server

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"baylogic/internal/device/devicetest"
)

// patience only ends a test that has already failed.
const patience = 30 * time.Second

type socket struct {
	t *testing.T
	*websocket.Conn
}

type liveMessage struct {
	Type, Link, Program string
	Values, Refused     map[string]string
	Pulsed              []string
}

func (r *rig) follow(path string, wanted any) socket {
	r.t.Helper()
	conn, response, err := new(websocket.Dialer).Dial("ws://"+r.host+apiPrefix+path+"/live", http.Header{"Authorization": {"Bearer " + testKey}})
	must(r.t, err)
	response.Body.Close()
	r.t.Cleanup(func() { conn.Close() })
	must(r.t, conn.SetReadDeadline(time.Now().Add(patience)))
	must(r.t, conn.WriteJSON(wanted))
	return socket{r.t, conn}
}

func (s socket) await(wanted func(liveMessage) bool) liveMessage {
	s.t.Helper()
	for {
		var message liveMessage
		must(s.t, s.ReadJSON(&message))
		if wanted(message) {
			return message
		}
	}
}

func (s socket) awaitLink(state string) {
	s.t.Helper()
	s.await(func(m liveMessage) bool { return m.Link == state })
}

func (s socket) awaitClose(code int) {
	s.t.Helper()
	for {
		if _, _, err := s.ReadMessage(); err != nil {
			if !websocket.IsCloseError(err, code) {
				s.t.Fatalf("want close code %d: %v", code, err)
			}
			return
		}
	}
}

func TestLiveValuesShowAPulseOfOneScan(t *testing.T) {
	r := newRig(t)
	_, path := r.withDevice()
	program := r.install(path, goodDrawing)
	s := r.follow(path, subscription{true, program, []string{"BO0.0", "BO0.1", "Nothing"}})
	values, refused := map[string]string{}, ""
	s.await(func(m liveMessage) bool {
		for name, value := range m.Values {
			values[name] = value
		}
		refused += m.Refused["Nothing"]
		return len(values) == 2 && refused != ""
	})
	equal(t, values, map[string]string{"BO0.0": "0", "BO0.1": "0"})

	r.call("PATCH", path+"/inputs", change(program, "BI0.0", "1")).is(200)
	seen, tripped := false, false
	last := s.await(func(m liveMessage) bool {
		seen = seen || slices.Contains(m.Pulsed, "BO0.1") || m.Values["BO0.1"] == "1"
		tripped = tripped || m.Values["BO0.0"] == "1"
		return seen && tripped
	})
	equal(t, last.Program, program)
}

func TestAQuietStreamHasAHeartbeat(t *testing.T) {
	r := newRig(t)
	id := decode[device](r.call("POST", "/devices", deviceEntry{"Relay", "serial:COM3", devicetest.KeyText}).is(201)).ID
	s := r.follow("/devices/"+id, subscription{})
	s.awaitLink("idle")
	s.awaitLink("idle")
}

func TestAStreamSaysWhyItEnds(t *testing.T) {
	r := newRig(t)
	_, path := r.withDevice()
	r.call("GET", path+"/live", nil).fails(400, "invalid_request")
	r.follow(path, "hello").awaitClose(websocket.CloseUnsupportedData)
	r.follow(path, subscription{Names: slices.Repeat([]string{"BI0"}, maxSubscribedNames+1)}).awaitClose(websocket.ClosePolicyViolation)
	r.follow(path, subscription{Names: []string{strings.Repeat("x", maxNameBytes+1)}}).awaitClose(websocket.ClosePolicyViolation)

	s := r.follow(path, subscription{Connect: true})
	s.awaitLink("up")
	r.call("DELETE", path, nil).is(204)
	s.awaitLink("removed")
	s.awaitClose(websocket.CloseNormalClosure)

	_, path = r.withDevice()
	s = r.follow(path, subscription{Connect: true})
	s.awaitLink("up")
	r.stop()
	s.awaitClose(websocket.CloseGoingAway)
}
