package bench

import (
	"fmt"
	"maps"
	"slices"
	"testing"
	"time"

	"baylogic/diagram"
)

// The scheme's own figures.
const (
	busbarDelay  = 60 * ms
	blockLimit   = 200 * ms
	stageDelay   = 500 * ms
	longestStart = 30 * ms
	// longestReset is the measuring filter's length.
	longestReset = 30*ms + scan
)

// outcome checks one shot, and keeps the times that it looked at.
type outcome struct {
	*testing.T
	*rig
	feeder Bay
	seen   map[string][]time.Duration
}

// once gives the time of something that must happen exactly once.
func (o outcome) once(bay Bay, what Happening) time.Duration {
	o.Helper()
	times := o.shot.times(bay, what)
	if len(times) != 1 {
		o.Fatalf("bay %d: %s at %v in %+v", bay, what, times, o.shot)
	}
	name := map[bool]string{true: "incomer ", false: "feeder "}[bay == Incomer] + string(what)
	o.seen[name] = append(o.seen[name], times[0])
	return times[0]
}

func (o outcome) within(what string, got, from, to time.Duration) {
	o.Helper()
	if got < from || got > to {
		o.Fatalf("%s: %v is not within %v to %v in %+v", what, got, from, to, o.shot)
	}
}

// onlyOpen checks that one breaker is open, and that the feeders without a fault did nothing.
func (o outcome) onlyOpen(bay Bay) {
	o.Helper()
	want := [BayCount]Position{Closed, Closed, Closed}
	want[bay] = Open
	bystander := slices.ContainsFunc(o.shot.Timeline, func(e Entry) bool { return e.Bay != Incomer && e.Bay != o.feeder })
	if o.positions() != want || bystander {
		o.Fatalf("breakers %v after %+v", o.positions(), o.shot)
	}
	o.once(bay, faultCleared)
}

// feederTrips checks the block and the trip of a feeder whose stage has this delay.
func (o outcome) feederTrips(delay time.Duration) (trip time.Duration) {
	o.Helper()
	start, trip := o.once(o.feeder, started), o.once(o.feeder, tripped)
	o.within("feeder's start", start, 0, longestStart)
	o.within("block after start", o.once(o.feeder, blockSent)-start, 0, 0)
	o.within("feeder's trip", trip, delay, delay+35*ms)
	// Otherwise the block would have nothing to prevent.
	o.once(Incomer, started)
	return trip
}

func busbarFault(o outcome) {
	trip := o.once(Incomer, tripped)
	o.within("incomer's trip", trip, busbarDelay, 100*ms)
	o.within("trip after start", trip-o.once(Incomer, started), busbarDelay, busbarDelay+scan)
	o.onlyOpen(Incomer)
}

func feederFault(delay time.Duration) func(outcome) {
	return func(o outcome) {
		o.feederTrips(delay)
		o.onlyOpen(o.feeder)
		o.within("block's drop after clearing", o.once(o.feeder, blockDropped)-o.shot.times(o.feeder, faultCleared)[0], 0, longestReset)
		if trips := o.shot.times(Incomer, tripped); trips != nil {
			o.Fatalf("the incomer tripped at %v", trips)
		}
	}
}

func stuckBreaker(delay time.Duration) func(outcome) {
	return func(o outcome) {
		trip, drop := o.feederTrips(delay), o.once(o.feeder, blockDropped)
		o.within("block's drop after the feeder's trip", drop-trip, blockLimit, blockLimit+scan)
		o.within("incomer's trip after the drop", o.once(Incomer, tripped)-drop, wireDelay+busbarDelay, wireDelay+busbarDelay+2*scan)
		o.onlyOpen(Incomer)
	}
}

var scenarios = []struct {
	name  string
	fault Fault
	check func(outcome)
}{
	{"busbar", Fault{Place: Busbar}, busbarFault},
	{"close", Fault{Place: Close, Feeder: Feeder1}, feederFault(0)},
	{"distant", Fault{Place: Distant, Feeder: Feeder1}, feederFault(stageDelay)},
	{"close and stuck", Fault{Place: Close, Feeder: Feeder1, Stuck: true}, stuckBreaker(0)},
	{"distant and stuck", Fault{Place: Distant, Feeder: Feeder1, Stuck: true}, stuckBreaker(stageDelay)},
}

// With -v this prints the times that docs/busbar.md gives.
func TestEachFaultHasItsOutcomeAtEveryInceptionAngle(t *testing.T) {
	programs := examplePrograms(t)
	for _, s := range scenarios {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			seen := map[string][]time.Duration{}
			for degrees := 0; degrees < 360; degrees += 10 {
				for variant := range 4 {
					fault := s.fault
					fault.TwoPhase = variant&1 != 0
					if fault.Place != Busbar {
						fault.Feeder += Bay(degrees / 10 % 2)
					}
					r := newRig(t, programs, variant&2 != 0)
					r.shoot(fault, degrees)
					s.check(outcome{t, r, fault.Feeder, seen})
				}
			}
			for _, name := range slices.Sorted(maps.Keys(seen)) {
				t.Logf("%-20s %5.1f to %5.1f ms", name, slices.Min(seen[name]).Seconds()*1e3, slices.Max(seen[name]).Seconds()*1e3)
			}
		})
	}
}

func TestFaultsFollowEachOtherWithARestoreBetween(t *testing.T) {
	r := newRig(t, examplePrograms(t), false)
	for _, s := range append(scenarios, scenarios...) {
		r.request(s.fault)
		r.runToRest()
		s.check(outcome{t, r, s.fault.Feeder, map[string][]time.Duration{}})
		entries := len(r.shot.Timeline)
		r.restore()
		r.runToRest()
		if !r.inService() || r.outputs != [BayCount][outputCount]bool{} || len(r.shot.Timeline) != entries {
			t.Fatalf("after restoring from %s: %v, outputs %v", s.name, r.positions(), r.outputs)
		}
	}
}

func TestARecloseOntoTheFaultIsBlockedAsWell(t *testing.T) {
	programs := examplePrograms(t)
	_, reclosing := compileExample(t, Feeder1, func(p *diagram.Project) { p.Parameters["STD.RREC[0].Shots"] = "1" })
	programs[Feeder1] = reclosing.Program
	r := newRig(t, programs, true)
	for r.apply(20*time.Second, Fault{Place: Close, Feeder: Feeder1}); r.now < 25*time.Second; {
		r.step(wireDelay, r.relays)
	}
	want := [BayCount]Position{Closed, Open, Closed}
	if r.positions() != want || len(r.shot.times(Feeder1, breakerClosed)) != 1 || len(r.shot.times(Feeder1, tripped)) != 2 {
		t.Fatalf("breakers %v after %+v", r.positions(), r.shot)
	}
}

func TestWithoutTheBlockTheIncomerTripsForAFeederFault(t *testing.T) {
	programs := examplePrograms(t)
	_, unwired := compileExample(t, Feeder1, func(p *diagram.Project) {
		for _, page := range p.Pages {
			for i, node := range page.Nodes {
				if node.Write == outputTerminals[blockOutput] {
					page.Nodes[i].Write = "BO1.0"
				}
			}
		}
	})
	programs[Feeder1] = unwired.Program
	r := newRig(t, programs, false)
	r.shoot(Fault{Place: Distant, Feeder: Feeder1}, 0)
	if want := [BayCount]Position{Open, Closed, Closed}; r.positions() != want {
		t.Fatalf("breakers %v after %+v", r.positions(), r.shot)
	}
}

func TestTheIncomersDelayIsOpenToTheUser(t *testing.T) {
	programs := examplePrograms(t)
	r := newRig(t, programs, false)
	ref, value, err := programs[Incomer].ParseSetting("Busbar trip delay", "150ms")
	must(t, err)
	r.relays[Incomer].(*virtualRelay).machine.Set(ref, value)
	r.shoot(Fault{Place: Busbar}, 0)
	o := outcome{t, r, Incomer, map[string][]time.Duration{}}
	o.within("trip after start", o.once(Incomer, tripped)-o.once(Incomer, started), 150*ms, 150*ms+scan)
}

func TestAFaultThatNobodyClearsIsTakenOff(t *testing.T) {
	programs := examplePrograms(t)
	_, empty := compileExample(t, Incomer, func(p *diagram.Project) { *p = diagram.Project{Format: 1, Name: "Empty", Library: p.Library} })
	programs[Incomer] = empty.Program
	r := newRig(t, programs, false)
	shot := r.shoot(Fault{Place: Busbar}, 0)
	if got := fmt.Sprint(shot.Timeline); got != "[{0s 0 fault} {5s 0 notCleared}]" || !r.inService() {
		t.Fatal(got)
	}
}
