package device

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"baylogic/internal/link"
	"baylogic/internal/scanclock"
)

// eventsAfter reads to the end of the log, in small pages.
func (r *rig) eventsAfter(cursor string) (events []link.Event, next string) {
	for page := (link.EventPage{Next: cursor, More: true}); page.More; next = page.Next {
		page = r.Events(link.EventsRequest{After: page.Next, Limit: 7})
		events = append(events, page.Events...)
	}
	return events, next
}

func (r *rig) expectEvents(cursor, want string) (events []link.Event, next string) {
	r.t.Helper()
	events, next = r.eventsAfter(cursor)
	var got []string
	for _, e := range events {
		if got = append(got, e.Kind); e.Signal != "" {
			got[len(got)-1] = e.Signal + "=" + e.Value
		}
	}
	if strings.Join(got, " ") != want {
		r.t.Fatalf("events %s\nwant   %s\n%+v", strings.Join(got, " "), want, events)
	}
	return events, next
}

// killed gives a device that starts from the folder as it is now, with no chance to tidy up.
func (r *rig) killed() *rig {
	r.t.Helper()
	synctest.Wait()
	folder := r.t.TempDir()
	must(r.t, os.CopyFS(folder, os.DirFS(r.folder)))
	return openRig(r.t, folder)
}

func TestEventsCarryTheirScansTimeHoweverLateItRuns(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		r.set("TON[0].PT=50ms")
		r.drive("BI0.0=1")
		r.clock.stall.Store(int64(120 * ms))
		time.Sleep(syncEvery * 2)
		must(t, r.Reset(""))
		events, cursor := r.expectEvents("", "start download TON[0].PT=50ms BI0.0=1 BO0.0=1 alarm reset")
		if delay := events[4].Time.Sub(events[3].Time); (delay - 50*ms).Abs() > time.Microsecond {
			t.Errorf("the trip is logged %v after its start", delay)
		}
		if setting := events[2]; setting.Label != "Trip delay" || setting.Text != "was 200ms" {
			t.Errorf("%+v", setting)
		}
		r.expectEvents(cursor, "")
		// The output has lost its logic, and is no event signal any more; its drop is still logged.
		_, err := r.install("LIBRARY generic-ied PARAMETERS EVENT NONE", nil, link.InstallOptions{})
		must(t, err)
		r.drive("BI0.0=0")
		r.expectEvents(cursor, "download TON[0].PT= BO0.0=0")
	})
}

func TestASteppedSystemClockIsLoggedAndNotFollowed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var step atomic.Int64
		d, err := Open(Config{Folder: t.TempDir(), Clock: scanclock.Portable(), SystemTime: func() time.Time { return time.Now().Add(time.Duration(step.Load())) }})
		must(t, err)
		r := &rig{Device: d, t: t}
		defer r.stop()
		r.download(timerProgram)
		r.drive("BI0.0=1")
		step.Store(int64(-time.Hour))
		time.Sleep(time.Second)
		events, _ := r.expectEvents("", "start download BI0.0=1 BO0.0=1 clock")
		if events[3].Time.Sub(events[2].Time).Round(ms) != 200*ms || !strings.Contains(events[4].Text, "-3600.000 s") {
			t.Fatalf("%+v", events)
		}
	})
}

func TestTheLogOutlastsAKillAndDamage(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		r.drive("BI0.0=1")
		time.Sleep(200*ms + 2*journalEvery)
		next := r.killed()
		before, cursor := r.expectEvents("", "start download BI0.0=1 BO0.0=1")
		after, _ := next.expectEvents("", "start download BI0.0=1 BO0.0=1 start")
		if !slices.Equal(before, after[:4]) {
			t.Fatalf("%+v became %+v", before, after)
		}
		next.expectEvents(cursor, "start")
		next.expectAlarms()

		// The copy has gone another way from event 5 on, as a folder that is restored from a backup does.
		r.drive("BI0.1=1")
		_, cursor = r.eventsAfter(cursor)
		next.expectEvents(cursor, "start download BI0.0=1 BO0.0=1 start")

		r.stop()
		path := filepath.Join(r.folder, eventsName)
		content, err := os.ReadFile(path)
		must(t, err)
		content = bytes.Replace(content, []byte(`"BO0.0"`), []byte(`"BO0.1"`), 1)
		must(t, os.WriteFile(path, append(content, `0badc0de {"seq":7,"ti`...), 0o600))
		r = openRig(t, r.folder)
		r.expectEvents("", "start download BI0.0=1 BI0.1=1 stop start alarm")
		r.expectAlarms("1 of its lines")
	})
}

// togglers turns 32 outputs over in every scan in which the operand is TRUE.
func togglers(operand string) string {
	code := "LIBRARY generic-ied TASK fast"
	for bit := range 32 {
		code += fmt.Sprintf(" BO0.%d %s XOR(2) =BO0.%[1]d END", bit, operand)
	}
	return code
}

func TestAFullLogSaysHowManyEventsAReaderMissed(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(togglers("TRUE"))
		seen, cursor := r.eventsAfter("")
		time.Sleep(700 * ms)
		r.download(timerProgram)
		r = r.killed()
		events, _ := r.eventsAfter(cursor)
		missed := events[1].Seq - seen[len(seen)-1].Seq - 1
		if len(events) != eventCapacity+1 || events[0].Kind != link.EventOverflow || !strings.Contains(events[0].Text, fmt.Sprint(" ", missed, " ")) {
			t.Fatalf("%d events after %d missed, the first %+v", len(events), missed, events[0])
		}
		content, err := os.ReadFile(filepath.Join(r.folder, eventsName))
		must(t, err)
		if lines := bytes.Count(content, []byte("\n")); lines > 2*eventCapacity+1 {
			t.Errorf("the file has %d lines", lines)
		}
	})
}

func TestAStuckDiskDelaysNoScanAndEveryLostEventIsCounted(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(togglers("BI0.0"))
		b := r.bench(false)
		const scans = 600
		b.step(link.TestSetStep{States: []link.TimedState{b.state(ms/2, "BI0.0=1"), b.state(ms/2+scans*time.Second/1200, "BI0.0=0")}})
		r.journal.turn.take()
		time.Sleep(time.Second)
		r.journal.turn.give()
		time.Sleep(3 * journalEvery)

		events, _ := r.eventsAfter("")
		last, lost := events[len(events)-1], int64(0)
		_, _ = fmt.Sscan(last.Text, &lost)
		const own, changes = 3, 32*scans + 2
		if last.Kind != link.EventOverflow || last.Seq-own+lost != changes || r.Status().Overruns != 0 {
			t.Fatalf("%d changes ended with %+v; %+v", changes, last, r.Status())
		}
	})
}

func TestALogThatCannotBeWrittenIsServedAndWrittenLater(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		r.stop()
		obstacle := filepath.Join(r.folder, eventsName+".new", "in the way")
		must(t, os.MkdirAll(obstacle, 0o700))
		r = openRig(t, r.folder)
		r.drive("BI0.1=1")
		r.expectAlarms("cannot write the event log")
		events, _ := r.eventsAfter("")
		must(t, os.RemoveAll(filepath.Dir(obstacle)))
		time.Sleep(2 * syncEvery)
		if kept, _ := r.killed().eventsAfter(""); len(events) != 6 || !slices.Equal(kept[:6], events) {
			t.Fatalf("served %+v, kept %+v", events, kept)
		}
	})
}
