package server

import (
	"bufio"
	"context"
	"fmt"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"
	"time"

	"github.com/gorilla/websocket"

	"baylogic/storage"
)

// stopping is a server whose grace lasts until the test ends it.
type stopping struct {
	*rig
	database string
	begin    context.CancelFunc
	grace    chan time.Time
	served   chan error
}

func newStopping(t *testing.T) stopping {
	database, option := ownStore(t)
	config := Config{App: fstest.MapFS{}}
	option(&config)
	s, err := New(config)
	must(t, err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	r := stopping{&rig{t: t, store: config.Store, host: listener.Addr().String()}, database, cancel, make(chan time.Time), make(chan error, 1)}
	go func() { r.served <- s.serve(ctx, listener, func() <-chan time.Time { return r.grace }) }()
	return r
}

// halfSent starts a request, and returns once its handler waits for the body.
func (r stopping) halfSent(route, body string) (finish func() int) {
	conn, err := net.Dial("tcp", r.host)
	must(r.t, err)
	r.t.Cleanup(func() { conn.Close() })
	fmt.Fprintf(conn, "%s HTTP/1.1\r\nHost: %s\r\nAuthorization: Bearer %s\r\nContent-Type: application/json\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n",
		route, r.host, testKey, len(body))
	answers := bufio.NewReader(conn)
	status := func() int {
		response, err := http.ReadResponse(answers, nil)
		must(r.t, err)
		response.Body.Close()
		return response.StatusCode
	}
	equal(r.t, status(), http.StatusContinue)
	return func() int {
		fmt.Fprint(conn, body)
		return status()
	}
}

// lastEntry closes the database, and reads it from its one file.
func (r stopping) lastEntry() storage.AuditEntry {
	must(r.t, <-r.served)
	must(r.t, r.store.Close())
	left, err := os.ReadDir(filepath.Dir(r.database))
	must(r.t, err)
	equal(r.t, len(left), 1)
	store, err := storage.Open(r.t.Context(), r.database)
	must(r.t, err)
	defer store.Close()
	entries, err := store.Audit(r.t.Context(), storage.AuditFilter{}, 0, 1)
	must(r.t, err)
	return entries[0]
}

func TestShutdownClosesStreamsAndLetsACommandFinish(t *testing.T) {
	r := newStopping(t)
	_, path := r.withDevice()
	stream := r.follow(path, object{"connect": true})
	stream.awaitLink("up")
	finish := r.halfSent("PUT "+apiPrefix+path+"/mode", `{"mode": "test"}`)
	r.begin()
	stream.awaitClose(websocket.CloseGoingAway)
	equal(t, finish(), http.StatusOK)
	entry := r.lastEntry()
	equal(t, entry.Action+" "+entry.Outcome, "changeMode done")
}

func TestShutdownCutsOffARequestThatOutlastsTheGraceAndAuditsIt(t *testing.T) {
	r := newStopping(t)
	_, path := r.withDevice()
	r.halfSent("PUT "+apiPrefix+path+"/mode", `{"mode": "test"}`)
	r.begin()
	r.grace <- time.Time{}
	if entry := r.lastEntry(); entry.Action != "changeMode" || entry.Outcome == "" || entry.Outcome == outcomeDone {
		t.Errorf("the last entry is %+v", entry)
	}
}

func TestABackupFromTheBrowserRestores(t *testing.T) {
	r := newRig(t)
	r.call("POST", "/projects", object{"document": goodDrawing}).is(201)
	file := filepath.Join(t.TempDir(), "backup.db")
	must(t, os.WriteFile(file, r.call("POST", "/backup", nil).is(200).body, 0o600))
	restored, err := storage.CheckBackup(t.Context(), file)
	must(t, err)
	equal(t, restored, storage.Restored{Projects: 1, AuditEntries: 1})
}

func TestACancelledRequestIsNoErrorOfTheServer(t *testing.T) {
	equal(t, frameworkError(http.StatusInternalServerError, "", fmt.Errorf("reading: %w", context.Canceled)).GetStatus(), statusCancelled)
}
