package simulation

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"baylogic/internal/comtrade"
	"baylogic/internal/sim"
)

// faultRecord lasts 400 ms at 2 kHz. At 100 ms its current rises from 1 A to 8 A, and its contact closes.
func faultRecord() *comtrade.Record {
	const samples = 801
	current, contact := make([]float32, samples), comtrade.NewBits(samples)
	for i := range current {
		rms := 1.0
		if contact.Set(i, i >= 200); i >= 200 {
			rms = 8
		}
		current[i] = float32(rms * math.Sqrt2 * math.Sin(2*math.Pi*float64(i)/40))
	}
	record := &comtrade.Record{Frequency: 50, Analog: []comtrade.Analog{{Name: "Ia", Unit: "A", Values: current}}, Status: []comtrade.Status{{Name: "Start", States: contact}}}
	record.SetRate(2000, samples)
	return record
}

func TestARecordPlaysAsInSim(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		record, names := faultRecord(), []string{"BO0.0", "BO0.2", "I3P0.A", "I3P0.Valid"}
		mappings := []sim.Mapping{{Input: "I3P0", Channels: []string{"Ia", "Ia", "Ia"}}, {Input: "BI0.0", Channels: []string{"Start"}}}
		contains(t, fmt.Sprint(r.PlayRecord("Fault", record, []sim.Mapping{{Input: "BI0.0", Channels: []string{"Stop"}}})), `"Stop"`)
		must(t, r.PlayRecord("Fault", record, mappings))
		r.after(50 * time.Millisecond)
		r.edit("BO0.1", "BO0.3")
		state := r.after(time.Minute).State
		equal(t, state, State{Speed: 1, TimeMs: 400, Scans: 481, Finished: true, Changed: true, Record: &RecordProgress{Name: "Fault", LengthMs: 400}})
		if trip := r.log[2]; trip.Name != "BO0.2" || trip.TimeMs < 200 || trip.TimeMs > 235 {
			t.Fatalf("a stage of 100 ms on a fault at 100 ms gave %+v", trip)
		}
		equal(t, r.logged()[3:], []string{"300.0 BO0.0 Trip true"})

		playback, err := sim.NewPlayback(record, r.Program(), mappings)
		must(t, err)
		var want strings.Builder
		must(t, sim.Trace(t.Context(), &want, r.Program(), record.Duration()+1, []sim.Source{playback}, names))
		equal(t, r.traceOf(names), want.String())

		// The test set has the channel again.
		r.Unload()
		r.do(r.Drive, "I3P0.A", "1@0")
		r.steps(60)
		equal(t, r.values["I3P0.A"], "1@0")
	})
}
