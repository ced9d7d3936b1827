package collector

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"baylogic/devlib"
	"baylogic/internal/device/devicetest"
	"baylogic/internal/fleet"
	"baylogic/internal/link"
	"baylogic/storage"
)

const program = `LIBRARY generic-ied PARAMETERS EVENT BO0.0 TRIGGER BO0.0 RECORD_BEFORE 5ms RECORD_AFTER 0ms TASK fast BI0.0 =BO0.0 END`

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// eventually has a deadline only to end a test that has already failed.
func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("never came about: " + what)
		}
	}
}

// rig is the server's side, with one device listed.
type rig struct {
	*Collector
	t             *testing.T
	path, address string
	stop          func()
}

const id = "bay"

func newRig(t *testing.T, address string) *rig {
	r := &rig{t: t, path: filepath.Join(t.TempDir(), "test.db"), address: address}
	r.open()
	_, err := r.store.CreateDevice(t.Context(), storage.Device{ID: id, Name: "Bay", Address: address, Key: devicetest.Key.Stored()})
	must(t, err)
	return r
}

func (r *rig) open() {
	store, err := storage.Open(r.t.Context(), r.path)
	must(r.t, err)
	devices := fleet.New(store, devlib.Builtin)
	r.Collector = New(store, devices)
	stop := r.Start(r.t.Context())
	r.stop = sync.OnceFunc(func() { stop(); devices.Close(); store.Close() })
	r.t.Cleanup(r.stop)
}

// onDevice is another tool.
func (r *rig) onDevice(work func(context.Context, *link.Client)) {
	client, err := link.Dial(r.t.Context(), r.address, devicetest.Key)
	must(r.t, err)
	defer client.Close()
	work(r.t.Context(), client)
}

func (r *rig) download() {
	r.onDevice(func(ctx context.Context, c *link.Client) {
		_, err := c.Download(ctx, link.Package{Code: program}, link.DownloadOptions{})
		must(r.t, err)
	})
}

// trip makes records, and returns once they are in the device's log.
func (r *rig) trip(times int) {
	r.onDevice(func(ctx context.Context, c *link.Client) {
		announced := func() int {
			page, err := c.Events(ctx, "")
			must(r.t, err)
			return len(slices.DeleteFunc(page.Events, func(e link.Event) bool { return e.Record == nil }))
		}
		before := announced()
		for i := range 2 * times {
			_, err := c.Drive(ctx, "", []link.Assignment{{Name: "BI0.0", Value: "10"[i%2:][:1]}})
			must(r.t, err)
		}
		eventually(r.t, "the records", func() bool { return announced() == before+times })
	})
}

// expect waits for so many events of each kind, and for so many records.
func (r *rig) expect(want map[string]int, records int) []storage.Event {
	r.t.Helper()
	var events []storage.Event
	eventually(r.t, "the events and records", func() bool {
		held, err := r.store.Records(r.t.Context())
		must(r.t, err)
		events, err = r.store.Events(r.t.Context(), storage.EventFilter{DeviceID: id}, 0, -1)
		must(r.t, err)
		counts := map[string]int{}
		for _, e := range events {
			counts[e.Kind]++
		}
		for kind, count := range want {
			if counts[kind] > count || len(held) > records {
				r.t.Fatalf("%v and %d records, want %v and %d", counts, len(held), want, records)
			}
			if counts[kind] < count {
				return false
			}
		}
		return len(held) == records
	})
	return events
}

func (r *rig) await(state State) {
	r.t.Helper()
	eventually(r.t, string(state), func() bool { return r.Source(id).State == state })
}

func TestNothingIsMissedOrRepeatedWhicheverEndRestarts(t *testing.T) {
	t.Parallel()
	device := devicetest.Start(t)
	r := newRig(t, device.Address)
	r.download()
	r.trip(1)
	events := r.expect(map[string]int{"start": 1, "signal": 2, "record": 1}, 1)
	if trip := events[slices.IndexFunc(events, func(e storage.Event) bool { return e.Value == "1" })]; trip.RecordID == "" || events[len(events)-1].RecordID != "" {
		t.Errorf("the wrong events belong to the record: %+v", events)
	}

	// The link changes hands twice.
	must(t, r.Collect(t.Context(), id))
	device.Stop()
	r.await(Failing)
	device.Restart()
	r.trip(1)
	r.expect(map[string]int{"start": 2, "stop": 1, "signal": 4, "record": 2}, 2)

	r.stop()
	r.trip(2)
	r.open()
	r.expect(map[string]int{"start": 2, "stop": 1, "signal": 8, "record": 4}, 4)

	// The new log passes the old one's numbers before the server sees it.
	r.stop()
	device.Wipe()
	device.Restart()
	r.download()
	r.trip(6)
	r.open()
	r.expect(map[string]int{"start": 3, "download": 2, "signal": 20, "record": 10, "overflow": 0}, 10)
}

func TestARecordThatWasOverwrittenFirstIsReported(t *testing.T) {
	t.Parallel()
	r := newRig(t, devicetest.Start(t).Address)
	r.stop()
	r.download()
	r.trip(66)
	r.open()
	for _, e := range r.expect(map[string]int{"record": 66, "overflow": 2}, 64) {
		if e.Kind == link.EventOverflow && !strings.HasPrefix(e.Text, "record 1 ") && !strings.HasPrefix(e.Text, "record 2 ") {
			t.Errorf("%+v", e)
		}
	}
}
