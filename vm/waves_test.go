package vm

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"
	"time"

	"baylogic/devlib"
)

const ms = time.Millisecond

// phasors are the RMS values of three phases.
type phasors [3]complex128

func polar(size, degrees float64) complex128 { return cmplx.Rect(size, degrees*math.Pi/180) }

func balanced(size, degrees float64) phasors {
	return phasors{polar(size, degrees), polar(size, degrees-120), polar(size, degrees+120)}
}

// waveRig feeds I3P0 and U3P0 with samples of its own making, and not from the machine's generator.
type waveRig struct {
	rig
	amperes, volts   Channel
	current, voltage phasors
	hertz, angle     float64
	// offset decays in the currents with the time constant of that X/R.
	offset           [3]float64
	ratio, harmonics float64
	missing          bool
}

func newWaveRig(t testing.TB, library string, nominal float64, code string) *waveRig {
	t.Helper()
	program, err := Load(fmt.Sprintf("LIBRARY %s FREQUENCY %v\n%s", library, nominal, code), devlib.Builtin)
	if err != nil {
		t.Fatal(err)
	}
	w := &waveRig{rig: rig{t, NewMachine(program)}, hertz: nominal, ratio: 1}
	w.amperes, _ = program.Channel("I3P0")
	w.volts, _ = program.Channel("U3P0")
	return w
}

func withWaves(t testing.TB, nominal float64, code string) *waveRig {
	t.Helper()
	return newWaveRig(t, devlib.DefaultName, nominal, code)
}

func atBothFrequencies(t *testing.T, test func(t *testing.T, nominal float64)) {
	for _, nominal := range []float64{50, 60} {
		t.Run(fmt.Sprint(nominal), func(t *testing.T) { test(t, nominal) })
	}
}

func (w *waveRig) instant(p complex128) float64 {
	size, x := cmplx.Abs(p), w.angle+cmplx.Phase(p)
	return math.Sqrt2 * size * (math.Cos(x) + w.harmonics*(math.Cos(3*x+1)+math.Cos(5*x+2)))
}

// fault changes the currents as an inductive circuit does: with the offset that keeps them continuous.
func (w *waveRig) fault(current phasors, ratio float64) {
	for phase := range current {
		w.offset[phase] += w.instant(w.current[phase]) - w.instant(current[phase])
	}
	w.current, w.ratio = current, ratio
}

// sample runs one scan of the fast task, and the slow task if that is due before it.
func (w *waveRig) sample() {
	turn := 2 * math.Pi * w.hertz / 1200
	for phase := 0; phase < 3 && !w.missing; phase++ {
		w.Sample(w.amperes, phase, float32(w.instant(w.current[phase])+w.offset[phase]))
		w.Sample(w.volts, phase, float32(w.instant(w.voltage[phase])))
		w.offset[phase] *= math.Exp(-turn / w.ratio)
	}
	w.angle += turn
	w.Scan()
}

func (w *waveRig) run(span time.Duration) {
	for end := w.Next() + span; w.Next() < end; {
		w.sample()
	}
}

const never = time.Duration(math.MaxInt64)

// until gives the time to the first scan that leaves a BOOL at a level, or never if the span passes first.
func (w *waveRig) until(name string, level bool, span time.Duration) time.Duration {
	for ref, began := w.ref(name), w.Next(); w.Next() < began+span; {
		now := w.Next()
		if w.sample(); w.Get(ref).Bool() == level {
			return now - began
		}
	}
	return never
}

// holds requires a BOOL to keep a level in every scan of the span.
func (w *waveRig) holds(name string, level bool, span time.Duration) {
	w.Helper()
	if after := w.until(name, !level, span); after != never {
		w.Fatalf("%s turns %v after %v, at %v", name, !level, after, w.Next())
	}
}

// turns requires a BOOL to reach a level between two times from now.
func (w *waveRig) turns(name string, level bool, earliest, latest time.Duration) time.Duration {
	w.Helper()
	after := w.until(name, level, latest+ms)
	if after < earliest || after > latest {
		w.Fatalf("%s turns %v after %v, want %v to %v", name, level, after, earliest, latest)
	}
	return after
}

func (r rig) on(name string) bool { return r.Get(r.ref(name)).Bool() }

func (r rig) near(name string, want, tolerance float64) {
	r.Helper()
	if got := float64(r.Get(r.ref(name)).Real()); !(math.Abs(got-want) <= tolerance) {
		r.Errorf("%s is %v, want %v", name, got, want)
	}
}
