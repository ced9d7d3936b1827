package device

import (
	"slices"
	"testing"
	"time"

	"baylogic/internal/link"
)

func TestWatchReportsChangesAndOneScanPulses(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		code := "LIBRARY generic-ied TASK fast BI0.0 P[0] =BO0.0 END"
		installed := r.download(code)
		watch, err := r.Watch(installed.Program, []string{"BO0.0", "NOPE", "bi0.0", "#1", "ENA0.0"})
		must(t, err)
		if _, names := watch.Describe(); names[0].Type != "BOOL" || names[1].Error == "" {
			t.Fatal(names)
		}
		expect := func(all bool, want ...link.Change) {
			t.Helper()
			if sample, err := watch.Poll(all); err != nil || !slices.Equal(sample.Changes, want) {
				t.Fatalf("got %v, %v; want %v", sample.Changes, err, want)
			}
		}
		expect(true, link.Change{Index: 0, Value: "0"}, link.Change{Index: 2, Value: "0"}, link.Change{Index: 3, Value: "0"}, link.Change{Index: 4, Value: "1"})
		expect(false)
		r.drive("BI0.0=1")
		time.Sleep(time.Second)
		expect(false, link.Change{Index: 0, Value: "0", Pulsed: true}, link.Change{Index: 2, Value: "1"}, link.Change{Index: 3, Value: "0", Pulsed: true})
		expect(false)

		r.download(timerProgram)
		_, err = watch.Poll(false)
		refused(t, err, link.CodeProgramChanged, "download")
		_, err = r.Watch(installed.Program, []string{"#1"})
		refused(t, err, link.CodeProgramChanged, "another program")
	})
}

func TestNamesAreLimited(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		names := slices.Repeat([]string{"BI0.0"}, maxNames+1)
		_, err := r.Read(names)
		refused(t, err, link.CodeLimit, "too many")

		first, err := r.Watch("", names[1:])
		must(t, err)
		_, err = r.Watch("", names[:1])
		refused(t, err, link.CodeLimit, "all tools together")
		first.Close()
		_, err = r.Watch("", names[:1])
		must(t, err)
	})
}
