package simulation

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"baylogic/diagram"
	"baylogic/internal/sim"
)

type (
	states = []diagram.SequenceState
	inputs = map[string]string
)

func (r *rig) play(list states) {
	r.t.Helper()
	must(r.t, r.PlaySequence(diagram.Sequence{Name: "Test", States: list}))
}

func TestASequenceMeasuresOperateTimes(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		r.play(states{
			{Name: "Pre-fault", Duration: "100.4ms"},
			{Name: "Fault", Inputs: inputs{"BI0.0": "1"}, Until: "trip", Duration: "1s"},
			{Name: "Again", Until: "BO0.0"},
			{Name: "Stuck", Until: "BO0.0", Drops: true, Duration: "50ms"},
			{Name: "Cleared", Inputs: inputs{"BI0.0": "0"}, Until: "BO0.0", Drops: true},
			{Name: "Overcurrent", Inputs: inputs{"I3P0.B": "4@-80"}, Until: "PTOC[0].Op"},
		})
		first := r.after(time.Minute).State
		equal(t, [2]bool{first.Running, first.Finished}, [2]bool{false, true})
		equal(t, first.Sequence.States[:5], []StateResult{
			{"Pre-fault", "elapsed", 100.4}, {"Fault", "operated", 200}, {"Again", "already", 0}, {"Stuck", "timedOut", 50}, {"Cleared", "operated", 0},
		})
		if last := first.Sequence.States[5]; last.Outcome != "operated" || last.TimeMs < 100 || last.TimeMs > 135 {
			t.Fatalf("a stage of 100 ms gave %+v", last)
		}
		equal(t, r.logged()[:2], []string{"0.0 Pre-fault false", "100.8 Fault false"})

		// Neither the speed nor what the last run left behind makes a difference.
		r.SetSpeed(0)
		r.Restart()
		r.Run(true)
		first.Speed = 0
		equal(t, r.after(time.Second).State, first)
		r.Unload()
		equal(t, r.steps(600).State.Sequence, nil)
		equal(t, r.logged(), nil)
	})
}

func TestASequenceGoesOnOverAnEditThatItFits(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		r.play(states{{Name: "Fault", Inputs: inputs{"BI0.0": "1"}, Until: "Trip"}})
		r.after(100 * time.Millisecond)
		r.edit("200ms", "300ms")
		equal(t, r.after(time.Second).State.Sequence.States, []StateResult{{"Fault", "operated", 300}})
		state := r.edit(`"label": "Trip"`, `"label": "Open"`).State
		equal(t, state.Sequence, nil)
		contains(t, state.Notice, "state 1 (Fault)")
	})
}

func TestABadSequenceNamesItsStateAndChangesNothing(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		r.steps(3)
		for want, state := range map[string]diagram.SequenceState{
			"give it a duration":  {},
			"its duration":        {Duration: "soon"},
			"more than 0":         {Duration: "0s"},
			"only a BOOL":         {Until: "TON[0].ET"},
			`"Trap"`:              {Until: "Trap"},
			"is no phasor":        {Duration: "1s", Inputs: inputs{"I3P0.A": "@30"}},
			"is not an input":     {Duration: "1s", Inputs: inputs{"BO0.0": "1"}},
			"is given two values": {Duration: "1s", Inputs: inputs{"BI0.0": "1", "bi0.0": "0"}},
		} {
			state.Name = "Fault"
			refusal := fmt.Sprint(r.PlaySequence(diagram.Sequence{States: states{{Duration: "1s"}, state}}))
			contains(t, refusal, "state 2 (Fault): ")
			contains(t, refusal, want)
		}
		contains(t, fmt.Sprint(r.PlaySequence(diagram.Sequence{})), "1 to 100 states")
		equal(t, r.after(time.Second).State.Scans, 3)
	})
}

// traceOf steps to the end of what is playing, and writes what the browser is told as the sim command would.
func (r *rig) traceOf(names []string) string {
	r.watch(names...)
	r.Run(false)
	r.Restart()
	trace, last := "ms,"+strings.Join(names, ",")+"\n", ""
	for state := (State{}); !state.Finished; {
		state = r.steps(1).State
		row := ""
		for _, name := range names {
			row += "," + r.values[name]
		}
		if row != last {
			ns := fmt.Sprintf("%.6f", state.TimeMs)
			trace, last = trace+ns[:len(ns)-3]+row+"\n", row
		}
	}
	return trace
}

func TestTheEditorGivesTheTraceOfSim(t *testing.T) {
	names := []string{"BO0.0", "BO0.1", "BO0.2", "TON[0].ET", "PTOC[0].Str", "I3P0.A", "I3P0.Hz"}
	for seed := range uint64(10) {
		inVirtualTime(t, func(t *testing.T, r *rig) {
			random := rand.New(rand.NewPCG(seed, 0))
			var list states
			var end time.Duration
			table := "ms,BI0.0,I3P0.A,I3P0.Hz\n"
			for range 8 {
				level, phasor, hertz := fmt.Sprint(random.IntN(2)), fmt.Sprintf("%d@%d", random.IntN(8), random.IntN(360)), fmt.Sprint(48+random.IntN(5))
				length := time.Duration(1000+random.IntN(300_000)) * time.Microsecond
				list = append(list, diagram.SequenceState{Duration: fmt.Sprint(milliseconds(length), "ms"), Inputs: inputs{"BI0.0": level, "I3P0.A": phasor, "I3P0.Hz": hertz}})
				table += fmt.Sprintf("%v,%s,%s,%s\n", milliseconds(end), level, phasor, hertz)
				end += length
			}
			stimulus, err := sim.ParseStimulus([]byte(table), r.Program())
			must(t, err)
			var want strings.Builder
			must(t, sim.Trace(t.Context(), &want, r.Program(), end, []sim.Source{stimulus}, names))

			r.play(list)
			r.after(time.Minute)
			freeRunning := r.logged()
			equal(t, r.traceOf(names), want.String())
			equal(t, r.logged(), freeRunning)
		})
	}
}
