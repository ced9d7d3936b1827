package vm

import (
	"math"
	"testing"
	"time"
)

func TestVoltageStages(t *testing.T) {
	atBothFrequencies(t, func(t *testing.T, nominal float64) {
		w := withWaves(t, nominal, `PARAMETERS PTOV[0].StrVal = 70 PTOV[0].Delay = 200ms
			PTUV[0].StrVal = 40 PTUV[0].Delay = 100ms PTUV[0].BlkVal = 10 PTUV[1].StrVal = 40
			TASK fast U3P0 BI0.0 PTOV[0] U3P0 BI0.0 PTUV[0] U3P0 DFLT PTUV[1] END`)
		w.holds("PTUV[0].Str", false, 200*ms)
		w.expect("PTUV[1].Op", "1")
		w.voltage = balanced(58, 0)
		w.holds("PTUV[0].Str", false, 200*ms)
		w.voltage[1] = polar(140, -120)
		w.turns("PTOV[0].Op", true, 200*ms, 230*ms)
		w.voltage[2] = polar(20, 120)
		w.turns("PTUV[0].Op", true, 100*ms, 130*ms)
		w.set("BI0.0", "1")
		w.sample()
		w.expect("PTOV[0].Str", "0", "PTOV[0].Op", "0", "PTUV[0].Str", "0", "PTUV[0].Op", "0")
		w.set("BI0.0", "0")
		w.voltage = phasors{polar(58, 0)}
		w.turns("PTUV[0].Op", true, 100*ms, 100*ms)
		w.voltage = balanced(5, 0)
		w.turns("PTUV[0].Str", false, 0, 30*ms)
	})
}

func TestSinglePhaseChannels(t *testing.T) {
	r := start(t, `PARAMETERS PTUV[0].StrVal = 40 PTOC[0].StrVal = 40
		TASK fast U1P0 DFLT PTUV[0] U1P0 DFLT DFLT PTOC[0] U1P0 MPHASE[0] END`)
	r.drive("U1P0", "58@30")
	r.scan(60)
	r.expect("PTUV[0].Str", "0", "PTOC[0].Op", "1", "MPHASE[0].MagB", "0", "MPHASE[0].AngB", "0", "MPHASE[0].Neg", "0")
	r.near("MPHASE[0].AngA", 30, 0.01)
}

func TestPhasorsAndComponents(t *testing.T) {
	atBothFrequencies(t, func(t *testing.T, nominal float64) {
		w := withWaves(t, nominal, "TASK fast I3P0 MPHASE[0] END")
		for phase, positive := range balanced(100, 20) {
			w.current[phase] = positive + polar(30, 50+120*float64(phase)) + polar(7, -80)
		}
		w.run(40 * ms)
		w.near("MPHASE[0].Pos", 100, 0.01)
		w.near("MPHASE[0].Neg", 30, 0.01)
		w.near("MPHASE[0].Zero", 7, 0.01)
		w.current, w.harmonics = phasors{polar(1, 10), polar(2, -100), polar(3, 170)}, 0.1
		w.run(40 * ms)
		for pin, want := range map[string]float64{"MagA": 1, "MagB": 2, "MagC": 3, "AngA": 10, "AngB": -100, "AngC": 170} {
			w.near("MPHASE[0]."+pin, want, 0.001)
		}
	})
}

func TestFrequencyBlocks(t *testing.T) {
	atBothFrequencies(t, func(t *testing.T, nominal float64) {
		w := withWaves(t, nominal, `PARAMETERS PTOF[0].StrVal = 99 PTUF[0].StrVal = 1 PTUF[0].BlkVal = 40
			TASK fast U3P0 MFREQ[0] U3P0 BI0.0 PTOF[0] U3P0 BI0.0 PTUF[0] END`)
		w.set("PTOF[0].StrVal", map[float64]string{50: "51", 60: "61"}[nominal])
		w.set("PTUF[0].StrVal", map[float64]string{50: "49", 60: "59"}[nominal])
		w.holds("PTUF[0].Str", false, 300*ms)
		w.expect("MFREQ[0].Valid", "0", "MFREQ[0].Hz", "0")
		w.voltage, w.harmonics = balanced(58, 0), 0.1
		for _, offset := range []float64{-5, 5, -0.99, -1.01, -0.99, -0.97, 0.99, 1.01, 0.99, 0.97} {
			started := w.on("PTOF[0].Str") || w.on("PTUF[0].Str")
			wanted := math.Abs(offset) > 1 || started && math.Abs(offset) > 0.98 && math.Abs(nominal+offset-w.hertz) < 0.1
			w.hertz = nominal + offset
			w.run(500 * ms)
			w.near("MFREQ[0].Hz", w.hertz, 0.01)
			if w.on("PTOF[0].Op") != (wanted && offset > 0) || w.on("PTUF[0].Op") != (wanted && offset < 0) {
				t.Errorf("at %v Hz over is %v and under %v", w.hertz, w.on("PTOF[0].Op"), w.on("PTUF[0].Op"))
			}
		}
		w.hertz = nominal
		w.run(300 * ms)
		w.voltage = balanced(45, -40)
		w.holds("PTUF[0].Str", false, 300*ms)
		for range 1200 {
			w.hertz -= 2.0 / 1200
			w.sample()
		}
		w.near("MFREQ[0].Rate", -2, 0.1)
		w.expect("PTUF[0].Op", "1", "MFREQ[0].Valid", "1")
		w.voltage[1] *= 0.5
		w.run(30 * ms)
		w.holds("PTUF[0].Str", false, time.Second)
	})
}

func TestVoltageControl(t *testing.T) {
	w := withWaves(t, 50, "PARAMETERS RVCE[0].LowVal = 70 RVCE[0].NegVal = 6 TASK fast U3P0 BI0.0 RVCE[0] END")
	healthy := balanced(57.7, 0)
	for _, c := range []struct {
		voltage       phasors
		low, negative string
	}{
		{healthy, "0", "0"},
		// An earth fault on an isolated network moves the neutral and nothing else.
		{phasors{0, healthy[1] - healthy[0], healthy[2] - healthy[0]}, "0", "0"},
		{phasors{polar(36, 0), healthy[1], healthy[2]}, "0", "1"},
		{balanced(40, 0), "1", "0"},
		{balanced(42, 0), "1", "0"},
		{balanced(43, 0), "0", "0"},
		{phasors{healthy[0], -healthy[0] / 2, -healthy[0] / 2}, "1", "1"},
	} {
		w.voltage = c.voltage
		w.run(50 * ms)
		w.expect("RVCE[0].Low", c.low, "RVCE[0].Neg", c.negative, "RVCE[0].Rel", max(c.low, c.negative))
	}
	w.set("BI0.0", "1")
	w.holds("RVCE[0].Rel", false, 10*ms)
}
