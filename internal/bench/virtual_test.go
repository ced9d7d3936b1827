package bench

import (
	"math"
	"strings"
	"testing"
	"time"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/examples"
	"baylogic/vm"
)

const (
	ms    = time.Millisecond
	cycle = 20 * ms
	scan  = cycle / 24
	// offsetDecay is the time constant of a network with an X/R of 22, as the transformer has.
	offsetDecay = 72 * ms
)

var sources = [BayCount][]byte{examples.BusbarIncomer, examples.BusbarFeeder1, examples.BusbarFeeder2}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// compileExample gives a bay's example, after any edits.
func compileExample(t testing.TB, bay Bay, edits ...func(*diagram.Project)) (*diagram.Project, *compiler.Result) {
	t.Helper()
	project, err := diagram.Parse(sources[bay])
	must(t, err)
	for _, edit := range edits {
		edit(project)
	}
	result := compiler.Compile(project, devlib.Builtin)
	if result.Program == nil {
		t.Fatal(result.Problems)
	}
	return project, result
}

func examplePrograms(t testing.TB) (programs [BayCount]*vm.Program) {
	t.Helper()
	for bay := range Bay(BayCount) {
		_, result := compileExample(t, bay)
		programs[bay] = result.Program
	}
	return programs
}

// virtualRelay is a machine in virtual time.
type virtualRelay struct {
	t       testing.TB
	program *vm.Program
	machine *vm.Machine
	due     []state
	outputs [outputCount]vm.Ref
	last    [outputCount]bool
	// waves, unless nil, replaces the test generator's currents.
	waves   *[3]wave
	current vm.Channel
}

// wave is a current that cannot jump up, and so carries a decaying offset after a fault.
type wave struct {
	peak, radians, offset float64
	since                 time.Duration
}

func (w wave) at(t time.Duration) float64 {
	return w.peak*math.Cos(2*math.Pi*float64(t)/float64(cycle)+w.radians) + w.offset*math.Exp(float64(w.since-t)/float64(offsetDecay))
}

func (w wave) become(t time.Duration, phasor devlib.Value) wave {
	rms, degrees := phasor.Polar()
	next := wave{peak: math.Sqrt2 * float64(rms), radians: float64(degrees) * math.Pi / 180, since: t}
	switch {
	case next.peak == w.peak:
		return w
	case next.peak > w.peak && t > 0:
		next.offset = w.at(t) - next.at(t)
	}
	return next
}

func (r *virtualRelay) advance(states []state, until time.Duration) (changes []change) {
	r.due = append(r.due, states...)
	for now := r.machine.Next(); now < until; now = r.machine.Next() {
		for ; len(r.due) > 0 && r.due[0].at <= now; r.due = r.due[1:] {
			r.take(r.due[0])
		}
		for phase := 0; r.waves != nil && phase < 3; phase++ {
			r.machine.Sample(r.current, phase, float32(r.waves[phase].at(now)))
		}
		r.machine.Scan()
		for i, ref := range r.outputs {
			if on := r.machine.Get(ref).Bool(); on != r.last[i] {
				r.last[i], changes = on, append(changes, change{now, i, on})
			}
		}
	}
	return changes
}

func (r *virtualRelay) take(s state) {
	for _, a := range s.values {
		ref, value, err := r.program.ParseInput(a.Name, a.Value)
		if err != nil {
			r.t.Error(err)
		} else if phase, ok := strings.CutPrefix(a.Name, "%"+currentInput+"."); ok && r.waves != nil {
			r.waves[phase[0]-'A'] = r.waves[phase[0]-'A'].become(s.at, value)
		} else {
			r.machine.Set(ref, value)
		}
	}
}

// rig is a bench in virtual time.
type rig struct {
	*Bench
	t      testing.TB
	relays [BayCount]relay
}

func newRig(t testing.TB, programs [BayCount]*vm.Program, withOffset bool) *rig {
	t.Helper()
	r := &rig{Bench: newBench(), t: t}
	for bay, program := range programs {
		v := &virtualRelay{t: t, program: program, machine: vm.NewMachine(program)}
		var err error
		for i, name := range outputTerminals {
			v.outputs[i], err = program.Lookup(name)
			must(t, err)
		}
		if withOffset {
			v.waves = new([3]wave)
			v.current, err = program.Channel(currentInput)
			must(t, err)
		}
		r.relays[bay] = v
	}
	return r
}

func (r *rig) runToRest() {
	r.t.Helper()
	for end := r.now + time.Minute; !r.atRest() || r.next != nil; r.step(wireDelay, r.relays) {
		if r.now > end {
			r.t.Fatalf("the bench does not come to rest: %v", r.shot)
		}
	}
}

// shoot applies a fault at a point of the wave, and gives what came of it.
func (r *rig) shoot(fault Fault, degrees int) *Shot {
	r.t.Helper()
	r.apply((r.now/cycle+5)*cycle+cycle*time.Duration(degrees)/360, fault)
	r.runToRest()
	return r.shot
}

func (s *Shot) times(bay Bay, what Happening) (times []time.Duration) {
	for _, e := range s.Timeline {
		if e.Bay == bay && e.What == what {
			times = append(times, e.At)
		}
	}
	return times
}

func (r *rig) positions() (positions [BayCount]Position) {
	for bay, br := range r.breakers {
		positions[bay] = br.position
	}
	return positions
}
