package vm

import (
	"math"
	"math/cmplx"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func directional(t testing.TB, nominal float64) *waveRig {
	w := withWaves(t, nominal, "PARAMETERS RDIR[0].MinCur = 2 RDIR[0].MinVol = 10 TASK fast I3P0 U3P0 BI0.0 RDIR[0] END")
	w.voltage = balanced(57.7, 0)
	return w
}

func TestDirectionalSectors(t *testing.T) {
	for _, characteristic := range []string{"45", "30"} {
		w := directional(t, 50)
		w.set("RDIR[0].ChrAng", characteristic)
		// VBC lags VA by 90°.
		middle := map[string]float64{"45": -45, "30": -60}[characteristic]
		for off, want := range map[float64]string{0: "10", 84: "10", -84: "10", 87: "00", -93: "00", 96: "01", 180: "01", -96: "01"} {
			w.current = balanced(5, middle+off)
			w.run(60 * ms)
			w.expect("RDIR[0].Fwd", want[:1], "RDIR[0].Rev", want[1:])
		}
		w.current = balanced(1.8, middle)
		w.run(60 * ms)
		w.expect("RDIR[0].Fwd", "0")
	}
}

// shortCircuit gives what a relay sees of a fault on phase A (1), B and C (2) or all (3), where a part of the
// voltage remains.
func shortCircuit(phases int, remaining, amperes, lag float64) (current, voltage phasors) {
	voltage = balanced(57.7, 0)
	switch phases {
	case 1:
		current[0], voltage[0] = polar(amperes, -lag), polar(57.7*remaining, 0)
	case 2:
		current[1], current[2] = polar(amperes, -90-lag), polar(amperes, 90-lag)
		voltage[1] = complex(real(voltage[1]), imag(voltage[1])*remaining)
		voltage[2] = cmplx.Conj(voltage[1])
	default:
		current, voltage = balanced(amperes, -lag), balanced(57.7*remaining, 0)
	}
	return current, voltage
}

func TestDirectionIsNeverWrong(t *testing.T) {
	var slowest time.Duration
	rapid.Check(t, func(draw *rapid.T) {
		for range 2 {
			nominal := pick(draw, []float64{50, 60})
			w := directional(t, nominal)
			w.hertz += pick(draw, []float64{0, -1.5, 1})
			load := balanced(pick(draw, []float64{0, 1}), pick(draw, []float64{-20, 160}))
			w.current = load
			w.run(250*ms + time.Duration(rapid.IntRange(0, 40).Draw(draw, "inception"))*ms)
			right, wrong, lag := "RDIR[0].Fwd", "RDIR[0].Rev", pick(draw, []float64{30, 60, 80, 88})
			ratio := math.Tan(lag * math.Pi / 180)
			if rapid.Bool().Draw(draw, "reverse") {
				right, wrong, lag = wrong, right, lag+180
			}
			current, voltage := shortCircuit(pick(draw, []int{1, 2, 3}), pick(draw, []float64{0, 0.05, 0.12, 0.5}), pick(draw, []float64{5, 20, 100}), lag)
			turn := pick(draw, []int{0, 1, 2})
			var total phasors
			for phase := range total {
				to, shift := (phase+turn)%3, polar(1, -120*float64(turn))
				total[to], w.voltage[to] = current[phase]*shift+load[to], voltage[phase]*shift
			}
			w.fault(total, ratio)
			for scan := range 1100 {
				if scan == 1000 {
					w.current, w.voltage, w.offset = load, balanced(57.7, 0), [3]float64{}
				}
				if w.sample(); w.on(wrong) || scan >= 60 && scan < 1000 && !w.on(right) {
					draw.Fatalf("scan %d of the fault: %s is %v, %s is %v", scan, right, w.on(right), wrong, w.on(wrong))
				}
				if scan < 1000 && !w.on(right) {
					slowest = max(slowest, time.Duration(scan+1)*time.Second/1200)
				}
			}
		}
	})
	t.Logf("the direction stands within %v", slowest)
}

func TestVoltageMemory(t *testing.T) {
	w := directional(t, 50)
	w.hertz = 48
	w.run(300 * ms)
	w.voltage = phasors{}
	w.run(400 * ms)
	w.current = balanced(10, -70)
	w.turns("RDIR[0].Fwd", true, 15*ms, 40*ms)
	w.holds("RDIR[0].Fwd", true, 2*time.Second)
	w.current = phasors{}
	w.run(50 * ms)

	// Closed on to a fault, with the memory gone.
	w.current = balanced(10, -70)
	w.holds("RDIR[0].Fwd", false, 200*ms)
	w.expect("RDIR[0].NoVol", "1", "RDIR[0].Rev", "0")
	w.voltage = balanced(57.7, 0)
	w.turns("RDIR[0].Fwd", true, 15*ms, 45*ms)
	w.set("BI0.0", "1")
	w.holds("RDIR[0].Fwd", false, 50*ms)
	w.expect("RDIR[0].NoVol", "0")
}
