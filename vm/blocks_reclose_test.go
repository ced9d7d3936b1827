package vm

import (
	"fmt"
	"testing"
	"time"
)

const tripInput, closedInput, unchargedInput, blockInput, resetInput = "BI0.0", "BI0.1", "BI0.2", "BI0.3", "BI0.4"

func readyRecloser(t *testing.T, shots int) *waveRig {
	w := withWaves(t, 50, fmt.Sprintf(`PARAMETERS RREC[0].Shots = %d RREC[0].ReadyTm = 1s RREC[0].Reclaim = 2s
		RREC[0].Dead1 = 300ms RREC[0].Dead2 = 400ms RREC[0].Dead3 = 500ms RREC[0].Dead4 = 600ms
		TASK fast BI0.0 BI0.1 BI0.2 NOT BI0.3 BI0.4 RREC[0] END`, shots))
	w.set(closedInput, "1")
	w.turns("RREC[0].Ready", true, time.Second, time.Second)
	return w
}

func (w *waveRig) tripBreaker() {
	w.set(tripInput, "1")
	w.holds("RREC[0].Close", false, 50*ms)
	w.set(closedInput, "0")
	w.holds("RREC[0].Close", false, 20*ms)
	w.set(tripInput, "0")
}

func (w *waveRig) recloses(dead time.Duration) {
	w.Helper()
	w.turns("RREC[0].Close", true, dead, dead)
	w.holds("RREC[0].Close", true, 60*ms)
	w.set(closedInput, "1")
	w.turns("RREC[0].Close", false, 0, 0)
}

func TestReclosingOnToAPermanentFault(t *testing.T) {
	for setting, shots := range map[int]int{1: 1, 3: 3, 4: 4, 9: 4} {
		w := readyRecloser(t, setting)
		for shot := range shots {
			w.tripBreaker()
			w.recloses(time.Duration(300+100*shot) * ms)
			w.run(1900 * ms)
		}
		w.tripBreaker()
		w.holds("RREC[0].Close", false, 3*time.Second)
		w.expect("RREC[0].Lock", "1", "RREC[0].Busy", "0", "RREC[0].Shot", fmt.Sprint(shots))
		w.set(closedInput, "1")
		w.turns("RREC[0].Ready", true, time.Second, 1002*ms)
		w.expect("RREC[0].Lock", "0", "RREC[0].Shot", "0")
	}
}

func TestReclosingStartsAfreshAfterTheReclaimTime(t *testing.T) {
	w := readyRecloser(t, 2)
	for range 2 {
		w.tripBreaker()
		w.recloses(300 * ms)
		w.turns("RREC[0].Ready", true, 1999*ms, 2000*ms)
	}
}

func TestWhatMustNotBeReclosed(t *testing.T) {
	for name, c := range map[string]struct {
		act  func(w *waveRig)
		lock string
	}{
		"opened by hand":        {func(w *waveRig) { w.set(closedInput, "0") }, "0"},
		"blocked before":        {func(w *waveRig) { w.set(blockInput, "1"); w.tripBreaker(); w.set(blockInput, "0") }, "0"},
		"switched off":          {func(w *waveRig) { w.set("RREC[0].Shots", "0"); w.tripBreaker() }, "0"},
		"opened during reclaim": {func(w *waveRig) { w.tripBreaker(); w.recloses(300 * ms); w.set(closedInput, "0") }, "0"},
		"closed on to a fault": {func(w *waveRig) {
			w.set(closedInput, "0")
			w.run(ms)
			w.set(closedInput, "1")
			w.run(100 * ms)
			w.tripBreaker()
		}, "1"},
		"blocked in the dead time": {func(w *waveRig) { w.tripBreaker(); w.run(100 * ms); w.blip(blockInput) }, "1"},
		"switched off meanwhile":   {func(w *waveRig) { w.tripBreaker(); w.set("RREC[0].Shots", "0") }, "1"},
		"trip in the dead time":    {func(w *waveRig) { w.tripBreaker(); w.run(100 * ms); w.blip(tripInput) }, "1"},
		"closed in the dead time":  {func(w *waveRig) { w.tripBreaker(); w.run(100 * ms); w.blip(closedInput) }, "1"},
		"stuck breaker":            {func(w *waveRig) { w.blip(tripInput); w.run(1100 * ms); w.set(closedInput, "0") }, "1"},
		"spring never charged": {func(w *waveRig) {
			w.set(unchargedInput, "1")
			w.tripBreaker()
			w.run(1400 * ms)
			w.set(unchargedInput, "0")
		}, "1"},
		"does not close": {func(w *waveRig) { w.tripBreaker(); w.run(510 * ms) }, "1"},
	} {
		t.Run(name, func(t *testing.T) {
			w := readyRecloser(t, 4)
			c.act(w)
			w.holds("RREC[0].Close", false, 3*time.Second)
			w.expect("RREC[0].Lock", c.lock)
			w.blip(resetInput)
			w.holds("RREC[0].Close", false, time.Second)
			w.expect("RREC[0].Lock", "0")
		})
	}
}

func TestReclosingWaitsForTheBreaker(t *testing.T) {
	w := readyRecloser(t, 1)
	w.set(unchargedInput, "1")
	w.tripBreaker()
	w.holds("RREC[0].Close", false, 900*ms)
	w.set(unchargedInput, "0")
	w.recloses(0)
}
