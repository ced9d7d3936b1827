package simulation

import (
	"errors"
	"testing"
	"time"

	"baylogic/internal/link"
)

func TestTimePassesAtTheChosenSpeed(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		equal(t, r.after(time.Minute).State.Scans, 0)
		for speed, scans := range map[float64]int64{0.001: 3, 0.1: 360, 1: 3600, 10: 36_000} {
			r.Restart()
			r.SetSpeed(speed)
			r.Run(true)
			// The scan at time 0 comes on top.
			equal(t, r.after(3*time.Second).State.Scans, scans+1)
			r.Run(false)
			equal(t, r.after(time.Minute).State.Scans, scans+1)
		}
		r.Restart()
		equal(t, r.steps(7).State, State{Speed: r.pace.speed, TimeMs: 5, Scans: 7})
	})
}

func TestFastSimulationsTakeTurns(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, steady *rig) {
		steady.Run(true)
		fast := []*rig{open(t, steady.pool), open(t, steady.pool)}
		for _, r := range fast {
			r.SetSpeed(0)
			r.Run(true)
		}
		// Only the rests take virtual time: 41 slices begin in this time, and no more for there being two.
		if now := steady.after(40 * sliceRest).State.TimeMs; now < 30 {
			t.Fatalf("the simulation in real time has only come to %v ms", now)
		}
		one, other := fast[0].look().State.Scans/sliceScans, fast[1].look().State.Scans/sliceScans
		if one+other > 41 || min(one, other) < 18 {
			t.Fatalf("the fast ones ran %d and %d slices", one, other)
		}
	})
}

func TestAPulseOfOneScanIsSeenAndLogged(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		r.steps(12)
		r.do(r.Drive, "BI0.0", "1")
		equal(t, r.look().Values, map[string]string{"BI0.0": "1"})
		r.Run(true)
		time.Sleep(time.Second)
		r.watch(r.names...) // scrolling the drawing must not lose it
		equal(t, r.look().Pulsed, []string{"BO0.1"})
		equal(t, r.logged(), []string{"10.0 BO0.1 true", "10.8 BO0.1 false", "210.0 BO0.0 Trip true"})
	})
}

func TestTheLogKeepsTheLatest(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		for range logLength {
			r.do(r.Pulse, "BI0.0", "1")
			r.steps(2)
		}
		equal(t, len(r.log), logLength)
		equal(t, r.log[logLength-1].Number, 2*logLength)
	})
}

func TestAPulsedInputWaitsForEveryTask(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		r.edit(`"fast"`, `"slow"`, `"read": "I3P0"`, `"read": "BI0.1"`, `"PTOC", "instance": 0, "values": {"StrVal": "2.0", "Delay": "100ms"}`, `"P", "instance": 1`, "stage.A", "stage.CLK", "stage.Op", "stage.Q")
		r.steps(1)
		r.do(r.Pulse, "BI0.0", "1")
		r.after(time.Second)
		r.steps(60)
		equal(t, r.logged(), []string{"20.0 BO0.1 true", "40.0 BO0.1 false"})
		equal(t, r.values["BI0.0"], "0")
	})
}

func TestARestartKeepsOnlySettingsAndSwitches(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		r.watch("BO0.0", "I3P0.B")
		r.do(r.Set, "TON[0].PT", "50ms")
		r.do(r.Drive, "BI0.0", "1")
		r.do(r.Drive, "I3P0.B", "1.5@-30")
		r.steps(100)
		r.Restart()
		equal(t, r.look().Values, map[string]string{"BO0.0": "0", "I3P0.B": "0@0"})
		r.steps(100)
		equal(t, r.logged(), []string{"0.0 BO0.1 true", "0.8 BO0.1 false", "50.0 BO0.0 Trip true"})
		equal(t, r.values["I3P0.B"], "1.5@-30")
	})
}

func TestValuesAreTakenAllOrNone(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		_, err := r.Drive("", []link.Assignment{{Name: "BI0.0", Value: "1"}, {Name: "Trip", Value: "1"}})
		equal(t, err, error(BadValues{"Trip": "BO0.0 is not an input"}))
		_, err = r.Drive("another", []link.Assignment{{Name: "BI0.0", Value: "1"}})
		equal(t, err, ErrProgramChanged)
		_, err = r.Set("", []link.Assignment{{Name: "TON[0].PT", Value: "11s"}})
		contains(t, err.Error(), "TON[0].PT")
		r.steps(1)
		equal(t, [2]string{r.values["BI0.0"], r.values["TON[0].PT"]}, [2]string{"0", "200ms"})
	})
}

func TestAnEditKeepsTimeAndState(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		r.do(r.Drive, "BI0.0", "1")
		r.steps(120)
		equal(t, r.edit(`"id": "in"`, `"x": 40, "id": "in"`).State.Scans, 120)
		// The timer follows its node to another instance.
		r.names = []string{"TON[3].ET"}
		r.edit(`"TON", "instance": 0`, `"TON", "instance": 3`, "TON[0]", "TON[3]", "200ms", "150ms")
		equal(t, r.values["TON[3].ET"], "100ms")
		r.steps(100)
		equal(t, r.logged(), []string{"0.0 BO0.1 true", "0.8 BO0.1 false", "150.0 BO0.0 Trip true"})
		equal(t, r.edit(`"format": 1`, `"format": 1, "frequency": 60`).State.Scans, 0)
		equal(t, r.edit("generic-ied", "feeder-relay").Status.Library, "feeder-relay")
		r.steps(2)
		equal(t, r.logged(), []string{"0.0 BO0.1 true", "0.8 BO0.1 false"})
	})
}

func TestAChangedSettingOutlastsEditsOfAnythingElse(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		r.do(r.Set, "TON[0].PT", "5s")
		r.edit("BO0.2", "BO0.3")
		equal(t, r.values["TON[0].PT"], "5000ms")
		contains(t, r.edit("10s", "1s").State.Notice, "TON[0].PT")
		equal(t, r.values["TON[0].PT"], "200ms")
		r.do(r.Set, "TON[0].PT", "500ms")
		r.edit("200ms", "300ms")
		equal(t, r.values["TON[0].PT"], "300ms")
	})
}

func TestASimulationEndsWithItsViewer(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		r.Run(true)
		before := r.after(3 * time.Second).State.Scans
		r.viewer.Close()
		time.Sleep(unviewedLife - time.Second)
		earlier := r.View()
		r.viewer = r.View()
		equal(t, earlier.Take().Ended, true)
		earlier.Close()
		// Each new viewer may bring on the scan that is due.
		if passed := r.after(0).State.Scans - before; passed > 3 {
			t.Fatalf("%d scans ran while nobody looked", passed)
		}
		r.Run(false)
		equal(t, r.after(time.Hour).Ended, false)

		r.viewer.Close()
		r.after(unviewedLife)
		_, err := r.pool.Find(r.id)
		equal(t, err, ErrNotFound)
	})
}

func TestTheirNumberIsBounded(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		drawing := bay(t)
		fill := func() (started int) {
			for ; ; started++ {
				if _, err := r.pool.Start(drawing); errors.Is(err, ErrTooMany) || started > MaxOpen {
					return started
				}
			}
		}
		equal(t, fill(), MaxOpen-1)
		r.pool.End(r.id)
		equal(t, r.look().Ended, true)
		equal(t, fill(), 1)
		// Nobody came to look at these.
		r.after(unviewedLife)
		equal(t, fill(), MaxOpen)
	})
}

func BenchmarkFastest(b *testing.B) {
	s := newSimulation(bay(b))
	s.View().Subscribe(s.Program().Checksum(), []string{"BI0.0", "BO0.0", "BO0.1", "BO0.2", "TON[0].ET", "I3P0.Max"})
	_, err := s.Drive("", []link.Assignment{{Name: "I3P0.A", Value: "1@0"}, {Name: "I3P0.B", Value: "1@-120"}, {Name: "I3P0.C", Value: "1@120"}})
	must(b, err)
	for b.Loop() {
		s.scan()
	}
	b.ReportMetric(s.lastScan.Seconds()/b.Elapsed().Seconds(), "×realtime")
}
