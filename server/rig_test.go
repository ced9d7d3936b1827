package server

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"path/filepath"
	"reflect"
	"sync"
	"testing"
	"testing/fstest"

	"baylogic/internal/device/devicetest"
	"baylogic/storage"
)

// testKey is an API token of the administrator "admin".
const testKey = "a-key-for-tests-0123456789"

type object = map[string]any

// rig is a server on a real database and a loopback port.
type rig struct {
	t     *testing.T
	store *storage.Store
	host  string
	stop  func()
}

func newRig(t *testing.T, options ...func(*Config)) *rig {
	t.Helper()
	store, err := storage.Open(t.Context(), filepath.Join(t.TempDir(), "test.db"))
	must(t, err)
	app := fstest.MapFS{"index.html": {Data: []byte("the app")}, "assets/app-1.js": {Data: []byte("code")}}
	addUser(t, store, "admin", "administrator", "tests", testKey)
	config := Config{Store: store, App: app}
	for _, apply := range options {
		apply(&config)
	}
	s, err := New(config)
	must(t, err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	ctx, cancel := context.WithCancel(context.Background())
	served := make(chan error)
	go func() { served <- s.Serve(ctx, listener) }()
	r := &rig{t: t, store: store, host: listener.Addr().String(), stop: sync.OnceFunc(func() {
		cancel()
		must(t, <-served)
		must(t, store.Close())
	})}
	t.Cleanup(r.stop)
	return r
}

// addUser stores a user who has no password, with a token or, if that has no name, a login.
func addUser(t *testing.T, store *storage.Store, name, role, tokenName, secret string) storage.User {
	t.Helper()
	user, err := store.CreateUser(t.Context(), storage.User{Name: name, FoldedName: name, Role: role})
	must(t, err)
	digest := sha256.Sum256([]byte(secret))
	_, err = store.AddCredential(t.Context(), digest[:], storage.Credential{Owner: user, TokenName: tokenName, RoleLimit: "administrator"})
	must(t, err)
	return user
}

type answer struct {
	t      *testing.T
	status int
	header http.Header
	body   []byte
}

// send makes a request with no login but what the headers, given as name and value, hold.
func (r *rig) send(method, path string, content any, headers ...string) answer {
	r.t.Helper()
	data, raw := content.([]byte)
	if !raw && content != nil {
		var err error
		data, err = json.Marshal(content)
		must(r.t, err)
	}
	request, err := http.NewRequest(method, "http://"+r.host+path, bytes.NewReader(data))
	must(r.t, err)
	request.Close = true
	request.Header.Set("Content-Type", "application/json")
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	response, err := http.DefaultTransport.RoundTrip(request)
	must(r.t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	must(r.t, err)
	return answer{r.t, response.StatusCode, response.Header, body}
}

func (r *rig) call(method, path string, content any) answer {
	r.t.Helper()
	return r.send(method, apiPrefix+path, content, "Authorization", "Bearer "+testKey)
}

func (a answer) is(status int) answer {
	a.t.Helper()
	if a.status != status {
		a.t.Fatalf("status %d, want %d: %.500s", a.status, status, a.body)
	}
	return a
}

func (a answer) fails(status int, code string) apiError {
	a.t.Helper()
	failure := decode[apiError](a.is(status))
	if failure.Code != code || failure.Message == "" {
		a.t.Fatalf("want the error %s with a message: %.500s", code, a.body)
	}
	return failure
}

func decode[T any](a answer) (value T) {
	a.t.Helper()
	must(a.t, json.Unmarshal(a.body, &value))
	return value
}

func get[T any](r *rig, path string) T {
	r.t.Helper()
	return decode[T](r.call("GET", path, nil).is(200))
}

// withDevice lists a real device that holds no program, and gives the path of its routes.
func (r *rig) withDevice() (*devicetest.Device, string) {
	r.t.Helper()
	running := devicetest.Start(r.t)
	return running, "/devices/" + decode[device](r.call("POST", "/devices", deviceEntry{"Relay", running.Address, devicetest.KeyText}).is(201)).ID
}

func (r *rig) download(path string, request object) (events []downloadEvent) {
	r.t.Helper()
	for line := range bytes.Lines(r.call("POST", path+"/download", request).is(200).body) {
		events = append(events, decode[downloadEvent](answer{t: r.t, body: line}))
	}
	return events
}

// install downloads a drawing and gives its checksum.
func (r *rig) install(path string, drawing json.RawMessage) string {
	r.t.Helper()
	events := r.download(path, object{"document": drawing})
	last := events[len(events)-1]
	if last.Installed == nil {
		r.t.Fatalf("the download failed: %+v", last.Error)
	}
	return last.Installed.Program
}

// timer draws BI0.0 through a TON to BO0.0, and the rising edge of BI0.0 to BO0.1.
func timer(delay, longest string) json.RawMessage {
	return fmt.Appendf(nil, `{"format": 1, "name": "馈线 <1>", "library": "generic-ied",
		"signals": [{"address": "BI0.0", "label": "Start"}],
		"settings": [{"target": "TON[0].PT", "label": "Trip delay", "max": %q}],
		"pages": [{"name": "Trip", "task": "fast", "nodes": [
			{"id": "in", "read": "BI0.0", "x": 0, "y": 0},
			{"id": "delay", "block": "TON", "instance": 0, "values": {"PT": %q}, "x": 200, "y": 0},
			{"id": "out", "write": "BO0.0", "x": 400, "y": 0},
			{"id": "edge", "block": "P", "instance": 0, "x": 200, "y": 100},
			{"id": "pulse", "write": "BO0.1", "x": 400, "y": 100}],
		"wires": [{"from": "in", "to": "delay.IN"}, {"from": "delay.Q", "to": "out"},
			{"from": "in", "to": "edge.CLK"}, {"from": "edge.Q", "to": "pulse"}]}]}`, longest, delay)
}

var (
	goodDrawing   = timer("200ms", "10s")
	brokenDrawing = json.RawMessage(`{"format": 1, "name": "Half done", "library": "generic-ied", "pages": [
		{"name": "Trip", "task": "fast", "nodes": [{"id": "gate", "block": "AND", "x": 0, "y": 0}], "wires": []}]}`)
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("got  %+v\nwant %+v", got, want)
	}
}
