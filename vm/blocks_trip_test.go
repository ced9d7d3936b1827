package vm

import (
	"testing"
	"time"
)

// blip makes an input TRUE for one scan.
func (w *waveRig) blip(input string) {
	w.set(input, "1")
	w.sample()
	w.set(input, "0")
}

func TestTripConditioning(t *testing.T) {
	w := withWaves(t, 50, "PARAMETERS PTRC[0].MinCur = 1 TASK fast I3P0 BI0.0 BI0.1 BI0.2 BI0.3 BI1.0 BI1.1 PTRC[0] END")
	for _, operate := range []string{"BI0.0", "BI0.1", "BI0.2", "BI0.3"} {
		w.blip(operate)
		w.turns("PTRC[0].Tr", false, 99*ms, 100*ms)
	}
	w.current = balanced(5, 0)
	w.holds("PTRC[0].Tr", false, 100*ms)
	w.blip("BI0.0")
	w.set("BI1.0", "1")
	w.holds("PTRC[0].Tr", true, time.Second)
	w.current = phasors{}
	w.turns("PTRC[0].Tr", false, 0, 30*ms)
	w.blip("BI0.0")
	w.expect("PTRC[0].Tr", "0")

	w.set("BI1.0", "0")
	w.set("PTRC[0].Lockout", "TRUE")
	w.set("BI0.0", "1")
	w.blip("BI1.1")
	w.set("BI0.0", "0")
	w.holds("PTRC[0].Tr", true, time.Second)
	w.expect("PTRC[0].Lock", "1")
	w.blip("BI1.1")
	w.expect("PTRC[0].Tr", "0", "PTRC[0].Lock", "0")
}

func TestBreakerFailure(t *testing.T) {
	atBothFrequencies(t, func(t *testing.T, nominal float64) {
		w := withWaves(t, nominal, "PARAMETERS RBRF[0].MinCur = 1 TASK fast I3P0 BI0.0 BI0.1 RBRF[0] END")
		w.set("BI0.0", "1")
		w.holds("RBRF[0].Str", false, 300*ms)

		// The breaker opens in 65 ms, on a heavy fault.
		w.current = balanced(200, 0)
		w.holds("RBRF[0].OpIn", false, 65*ms)
		w.current = phasors{}
		w.holds("RBRF[0].OpIn", false, 300*ms)
		w.set("BI0.0", "0")

		// One pole sticks.
		w.current = balanced(20, 0)
		w.holds("RBRF[0].Str", false, 300*ms)
		w.blip("BI0.0")
		w.current = phasors{2: 20}
		w.turns("RBRF[0].OpIn", true, 99*ms, 100*ms)
		w.turns("RBRF[0].OpEx", true, 99*ms, 100*ms)
		w.blip("BI0.1")
		w.holds("RBRF[0].OpEx", false, 300*ms)
		w.set("RBRF[0].Delay", "50ms")
		w.blip("BI0.0")
		w.turns("RBRF[0].OpIn", true, 49*ms, 50*ms)
		w.current = phasors{}
		w.turns("RBRF[0].OpEx", false, 0, 30*ms)
	})
}
