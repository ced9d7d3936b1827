package vm

import (
	"fmt"
	"math"
	"strconv"
	"testing"
	"time"
)

func overcurrentStage(t testing.TB, nominal float64, task, curve, multiplier string) *waveRig {
	w := withWaves(t, nominal, fmt.Sprintf(`PARAMETERS PTOC[0].StrVal = 100 PTOC[0].Curve = %s PTOC[0].TmMult = %s PTOC[0].Delay = 300ms
		TASK %s I3P0 BI0.0 BI0.1 NOT PTOC[0] END`, curve, multiplier, task))
	w.run(40 * ms)
	return w
}

// idealTimes are the formulas of IEC 60255-151 and IEEE C37.112, in seconds at a multiplier of 1.
var idealTimes = map[string]func(m float64) float64{
	"IEC_SI":  func(m float64) float64 { return 0.14 / (math.Pow(m, 0.02) - 1) },
	"IEC_VI":  func(m float64) float64 { return 13.5 / (m - 1) },
	"IEC_EI":  func(m float64) float64 { return 80 / (m*m - 1) },
	"IEC_LTI": func(m float64) float64 { return 120 / (m - 1) },
	"IEEE_MI": func(m float64) float64 { return 0.0515/(math.Pow(m, 0.02)-1) + 0.114 },
	"IEEE_VI": func(m float64) float64 { return 19.61/(m*m-1) + 0.491 },
	"IEEE_EI": func(m float64) float64 { return 28.2/(m*m-1) + 0.1217 },
}

func inSeconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }

// operatesIn allows the ideal time, up to 35 ms more, and 2 % either way. It gives the excess.
func (w *waveRig) operatesIn(ideal time.Duration) time.Duration {
	w.Helper()
	return w.turns("PTOC[0].Op", true, ideal*98/100, ideal*102/100+35*ms) - ideal
}

func TestOperateTimes(t *testing.T) {
	atBothFrequencies(t, func(t *testing.T, nominal float64) {
		for _, curve := range []string{"DT", "IEC_SI", "IEC_VI", "IEC_EI", "IEC_LTI", "IEEE_MI", "IEEE_VI", "IEEE_EI"} {
			least, most := never, -never
			for i, multiple := range []float64{2, 3, 5, 10, 20, 30, 60} {
				for _, multiplier := range []float64{0.02, 0.1} {
					for _, ratio := range []float64{0.01, 5, 40} {
						ideal := 300 * ms
						if formula := idealTimes[curve]; formula != nil {
							ideal = inSeconds(multiplier * formula(min(multiple, 30)))
						}
						w := overcurrentStage(t, nominal, "fast", curve, fmt.Sprint(multiplier))
						var current phasors
						current[i%3] = polar(100*multiple, 37*float64(i)+ratio+900*multiplier)
						w.fault(current, ratio)
						excess := w.operatesIn(ideal)
						least, most = min(least, excess), max(most, excess)
					}
				}
			}
			t.Logf("%s: %v to %v after the ideal time", curve, least, most)
		}
	})
}

func TestStartAndResetTimesAndOverreach(t *testing.T) {
	atBothFrequencies(t, func(t *testing.T, nominal float64) {
		var start, reset time.Duration
		for angle := 0.0; angle < 180; angle += 10 {
			for _, ratio := range []float64{0.01, 2, 10, 40} {
				w := overcurrentStage(t, nominal, "fast", "DT", "1")
				w.fault(phasors{polar(200, angle)}, ratio)
				start = max(start, w.turns("PTOC[0].Str", true, 0, 30*ms))
				w.holds("PTOC[0].Str", true, 60*ms)
				w.current, w.offset = phasors{}, [3]float64{}
				reset = max(reset, w.turns("PTOC[0].Str", false, 0, 30*ms))
				w.holds("PTOC[0].Str", false, 40*ms)
				w.fault(phasors{polar(100/1.05, angle)}, ratio)
				w.holds("PTOC[0].Str", false, 100*ms)
			}
		}
		t.Logf("at twice the setting it starts within %v and resets within %v", start, reset)
	})
}

// The filter ripples on its way up and down, and some setting always lies in the ripple.
func TestAStartNeverChatters(t *testing.T) {
	atBothFrequencies(t, func(t *testing.T, nominal float64) {
		const count = 40
		code, equations := "PARAMETERS ", "TASK fast "
		for i := range count {
			code += fmt.Sprintf("PTOC[%d].StrVal = %f PTUV[%[1]d].StrVal = %f ", i, 90*math.Pow(0.93, float64(i)), 12+2*float64(i))
			equations += fmt.Sprintf("I3P0 DFLT DFLT PTOC[%d] U3P0 DFLT PTUV[%[1]d] END ", i)
		}
		w := withWaves(t, nominal, code+equations)
		var longest time.Duration
		for shot := range 3 * 3 * 18 {
			w.current, w.voltage = balanced(2, 0), balanced(100, 0)
			w.run(50 * ms)
			w.angle += 0.7
			w.run(50 * ms)
			current, _ := shortCircuit(1+shot%3, 0, 100, float64(shot/9*10))
			w.fault(current, []float64{0.01, 5, 40}[shot/3%3])
			w.voltage[shot%3] /= 10
			for _, level := range []bool{true, false} {
				var reached [2 * count]bool
				for scan := range 72 {
					w.sample()
					for i := range reached {
						name := []string{"PTOC[", "PTUV["}[i/count] + strconv.Itoa(i%count) + "]"
						is := w.slots[w.program.instances[name].state+stageStr] != 0
						if reached[i] && is != level {
							t.Fatalf("%s chatters in scan %d of shot %d, on its way to %v", name, scan, shot, level)
						}
						if reached[i] = is == level; !level && is {
							longest = max(longest, time.Duration(scan+1)*time.Second/1200)
						}
					}
				}
				w.current, w.voltage, w.offset = balanced(2, 0), balanced(100, 0), [3]float64{}
			}
		}
		t.Logf("every start resets within %v", longest)
	})
}

func TestAFaultThatIsClearedInTimeDoesNotOperate(t *testing.T) {
	w := overcurrentStage(t, 50, "fast", "DT", "1")
	w.current = balanced(2000, 0)
	w.run(270 * ms)
	w.current = balanced(50, 0)
	w.holds("PTOC[0].Op", false, 100*ms)
}

func TestThresholdsAndResetRatios(t *testing.T) {
	atBothFrequencies(t, func(t *testing.T, nominal float64) {
		for name, levels := range map[string][4]float64{
			"PTOC[0].Str": {99.9, 100.1, 95.1, 94.9}, "PTOV[0].Op": {99.9, 100.1, 95.1, 94.9}, "PTUV[0].Op": {100.1, 99.9, 104.9, 105.1},
		} {
			w := withWaves(t, nominal, `PARAMETERS PTOC[0].StrVal = 100 PTOV[0].StrVal = 100 PTUV[0].StrVal = 100
				TASK fast U3P0 DFLT DFLT PTOC[0] U3P0 DFLT PTOV[0] U3P0 DFLT PTUV[0] END`)
			w.harmonics, w.voltage = 0.1, balanced(levels[3], 0)
			for i, level := range levels {
				// One phase is enough. It moves in small steps, as a test set ramps it.
				for range 200 {
					w.voltage[2] += (polar(level, 120) - w.voltage[2]) / 20
					w.sample()
				}
				w.run(30 * ms)
				w.holds(name, i == 1 || i == 2, 40*ms)
			}
		}
	})
}

func TestInverseTimeFollowsAChangingCurrentAndSetting(t *testing.T) {
	w := overcurrentStage(t, 50, "fast", "IEC_VI", "0.2")
	w.current = balanced(200, 0)
	w.holds("PTOC[0].Op", false, 1350*ms) // half of 2.7 s
	w.current = balanced(400, 0)
	w.holds("PTOC[0].Op", false, 225*ms) // a quarter of 0.9 s
	w.set("PTOC[0].TmMult", "0.8")
	w.turns("PTOC[0].Op", true, 900*ms, 1010*ms) // a quarter of 3.6 s, and the filter's lag four times over
	w.current = balanced(97, 0)
	w.run(time.Second)
	w.expect("PTOC[0].Op", "1")
	w.set("PTOC[0].StrVal", "110")
	w.turns("PTOC[0].Op", false, 0, 8*ms)
}

func TestResetOfInverseCurves(t *testing.T) {
	// After it has operated, IEEE_VI at 0.1 takes 2.16 s / (1 - M²) to reset, and an IEC curve no time.
	for _, c := range []struct {
		curve       string
		load        float64
		pause, part float64
	}{{"IEEE_VI", 0, 1.08, 0.5}, {"IEEE_VI", 50, 1.44, 0.5}, {"IEEE_VI", 0, 3, 1}, {"IEEE_MI", 0, 0.2425, 0.5}, {"IEEE_EI", 0, 1.455, 0.5}, {"IEC_VI", 90, 0.05, 1}} {
		w := overcurrentStage(t, 50, "fast", c.curve, "0.1")
		full := 0.1 * idealTimes[c.curve](2)
		w.current = balanced(200, 0)
		w.operatesIn(inSeconds(full))
		w.run(time.Second)
		w.current = balanced(c.load, 0)
		w.turns("PTOC[0].Op", false, 0, 37*ms)
		w.run(inSeconds(c.pause) - 15*ms)
		w.current = balanced(200, 0)
		w.operatesIn(inSeconds(full * c.part))
	}
}

func TestOvercurrentIsBlockedAndReleased(t *testing.T) {
	for _, input := range []string{"BI0.0", "BI0.1"} {
		w := overcurrentStage(t, 50, "fast", "DT", "1")
		w.current = balanced(500, 0)
		w.run(250 * ms)
		w.set(input, "1")
		w.holds("PTOC[0].Str", false, 400*ms)
		w.set(input, "0")
		w.turns("PTOC[0].Op", true, 300*ms, 300*ms)
		w.set(input, "1")
		w.turns("PTOC[0].Op", false, 0, 0)
	}
	w := overcurrentStage(t, 50, "fast", "IEEE_VI", "0.1")
	w.current = balanced(200, 0)
	w.run(600 * ms)
	w.set("BI0.0", "1")
	w.sample()
	w.set("BI0.0", "0")
	w.operatesIn(703 * ms)
}

func TestOvercurrentInTheSlowTask(t *testing.T) {
	for curve, ideal := range map[string]time.Duration{"DT": 300 * ms, "IEC_VI": 1350 * ms} {
		w := overcurrentStage(t, 60, "slow", curve, "0.1")
		w.current = balanced(200, 0)
		w.turns("PTOC[0].Op", true, ideal, ideal+65*ms)
	}
}

func TestNonsenseOvercurrentSettings(t *testing.T) {
	for _, start := range []string{"0", "-5"} {
		w := overcurrentStage(t, 50, "fast", "IEEE_EI", "1")
		w.expect("ALM0.0", "0")
		w.set("PTOC[0].StrVal", start)
		w.current = balanced(500, 0)
		w.holds("PTOC[0].Str", false, 100*ms)
		w.expect("ALM0.0", "1")
	}
	w := overcurrentStage(t, 50, "fast", "IEEE_EI", "-1")
	w.holds("PTOC[0].Op", false, 50*ms)
	w.current = balanced(200, 0)
	w.operatesIn(0)
}
