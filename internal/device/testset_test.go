package device

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"baylogic/internal/link"
)

const (
	ms     = time.Millisecond
	period = time.Second / 1200
)

// bench is a test set whose times count from its opening.
type bench struct {
	link.Tester
	t        *testing.T
	received uint64
}

func (r *rig) bench(hold bool, outputs ...string) *bench {
	r.t.Helper()
	tester, err := r.TestSet(link.TestSetOptions{Outputs: outputs, Hold: hold})
	must(r.t, err)
	r.t.Cleanup(tester.Close)
	return &bench{Tester: tester, t: r.t}
}

func (b *bench) at(t time.Duration) time.Time { return b.Start().Opened.Add(t) }

func (b *bench) state(t time.Duration, text string) link.TimedState {
	return link.TimedState{At: b.at(t), Values: pairs(text)}
}

func (b *bench) step(step link.TestSetStep) link.TestSetReport {
	b.t.Helper()
	step.Received = b.received
	report, err := b.Step(step)
	must(b.t, err)
	b.received += uint64(len(report.Changes))
	return report
}

func (b *bench) advance(until time.Duration, states ...link.TimedState) link.TestSetReport {
	b.t.Helper()
	return b.step(link.TestSetStep{Until: b.at(until), States: states})
}

func (b *bench) expectChange(change link.TimedChange, at time.Duration, value string) {
	b.t.Helper()
	// Scan times are cut to whole nanoseconds.
	if late := change.At.Sub(b.at(at)); late < -1 || late >= period || change.Value != value {
		b.t.Fatalf("%s at %v, want %s in the first scan from %v", change.Value, at+late, value, at)
	}
}

func TestStatesApplyAtTheirOwnTimesHoweverLateTheyAreSent(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		b := r.bench(true, "BO0.0")
		random := rand.New(rand.NewPCG(1, 2))
		var changes []link.TimedChange
		states := []link.TimedState{b.state(400*ms+1000, "BI0.0=0"), b.state(10*ms+1000, "BI0.0=1")}
		for until := 5 * ms; until <= 500*ms; until, states = until+5*ms, nil {
			time.Sleep(time.Duration(random.IntN(200)) * ms)
			report := b.advance(until, states...)
			if ahead := report.Scanned.Sub(b.at(until)); report.Slipped || ahead < 0 || ahead > period {
				t.Fatalf("advancing to %v gave %+v", until, report)
			}
			changes = append(changes, report.Changes...)
		}
		if len(changes) != 2 {
			t.Fatalf("changes %v", changes)
		}
		b.expectChange(changes[0], 210*ms+1000, "1")
		b.expectChange(changes[1], 400*ms+1000, "0")
		r.clock.stall.Store(int64(2 * stallLimit))
		b.advance(600 * ms)
		b.Close()
		r.expect("BO0.0=0")
		r.expectAlarms()
	})
}

func TestASilentTestSetLetsGoAndIsToldSo(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		b := r.bench(true)
		time.Sleep(holdPatience + 10*ms)
		if status := r.Status(); status.Scans < status.UptimeMs*12/10 {
			t.Fatalf("the device has not caught up: %+v", status)
		}
		if report := b.advance(5 * ms); !report.Slipped || report.Scanned.Before(b.at(holdPatience)) {
			t.Fatalf("report %+v", report)
		}
		b.step(link.TestSetStep{})
		_, err := r.TestSet(link.TestSetOptions{})
		refused(t, err, link.CodeLimit, "another tool")
		time.Sleep(holdPatience)
		r.bench(false)
		_, err = b.Step(link.TestSetStep{})
		refused(t, err, link.CodeLimit, "taken over")
	})
}

func TestAFreeTestSetReportsEveryChangeOrSaysThatItCannot(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download("LIBRARY generic-ied TASK fast BO0.0 NOT =BO0.0 END")
		b := r.bench(false, "BO0.0")
		time.Sleep(time.Second)
		unread, err := b.Step(link.TestSetStep{})
		must(t, err)
		report := b.step(link.TestSetStep{States: []link.TimedState{b.state(ms, "BI0.0=1")}})
		if len(unread.Changes) < 1200 || fmt.Sprint(report.Changes[:1200]) != fmt.Sprint(unread.Changes[:1200]) {
			t.Fatalf("a lost reply lost changes: %d, then %d", len(unread.Changes), len(report.Changes))
		}
		for i := 1; i < len(report.Changes); i++ {
			if report.Changes[i].Value == report.Changes[i-1].Value {
				t.Fatalf("change %d is missing", i)
			}
		}
		time.Sleep(ms)
		if !b.step(link.TestSetStep{}).Slipped {
			t.Error("a state from the past went unreported")
		}
		time.Sleep(changeRoom * period)
		_, err = b.Step(link.TestSetStep{Received: b.received})
		refused(t, err, link.CodeLimit, "lost")
	})
}

func TestATestSetRefusesBadStatesWholeAndEndsWithADownload(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		_, err := r.TestSet(link.TestSetOptions{Outputs: []string{"BO99.0"}})
		refused(t, err, link.CodeBadName, "BO99.0")
		b := r.bench(false)
		for text, bad := range map[string]link.TimedState{"BO0.0": b.state(ms, "BO0.0=1"), "more than a day": {}} {
			_, err = b.Step(link.TestSetStep{States: []link.TimedState{b.state(ms, "BI0.0=1"), bad}})
			refused(t, err, link.CodeBadValue, text)
		}
		_, err = b.Step(link.TestSetStep{States: make([]link.TimedState, stateRoom+1)})
		refused(t, err, link.CodeLimit, "states")
		time.Sleep(5 * ms)
		r.expect("BI0.0=0")
		r.download(timerProgram)
		_, err = b.Step(link.TestSetStep{})
		refused(t, err, link.CodeProgramChanged, "download")
	})
}
