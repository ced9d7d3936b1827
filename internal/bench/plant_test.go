package bench

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"
	"time"
)

var allClosed = [BayCount]bool{true, true, true}

func TestFaultCurrentsAgreeWithAHandCalculation(t *testing.T) {
	// 10.5 kV / √3 over the impedance up to the fault; between two phases, √3/2 of that. The loads change it a little.
	for _, c := range []struct {
		fault Fault
		ohms  float64
	}{
		{Fault{Place: Busbar}, math.Hypot(0.04, 0.45)},
		{Fault{Place: Close, Feeder: Feeder1}, math.Hypot(0.14, 0.5)},
		{Fault{Place: Distant, Feeder: Feeder2}, math.Hypot(1.44, 1.15)},
	} {
		want := 10_500 / math.Sqrt(3) / c.ohms
		three := solve(allClosed, &c.fault).amps[c.fault.Feeder]
		c.fault.TwoPhase = true
		two := solve(allClosed, &c.fault).amps[c.fault.Feeder]
		if math.Abs(three.highest()/want-1) > 0.02 {
			t.Errorf("%+v: %.0f A in three phases, want %.0f A", c.fault, three.highest(), want)
		}
		if across := cmplx.Abs(two[1]-two[2]) / 2; math.Abs(across/(want*math.Sqrt(3)/2)-1) > 0.02 || cmplx.Abs(two[0]) > 600 {
			t.Errorf("%+v: %v", c.fault, two)
		}
	}
}

func TestLoadFlowsInPositiveSequenceAndEndsWithTheIncomer(t *testing.T) {
	f := solve(allClosed, nil)
	if lag := cmplx.Phase(f.volts[0]/f.volts[1]) * 180 / math.Pi; math.Abs(lag-120) > 1e-6 {
		t.Errorf("B lags A by %v°", lag)
	}
	if sum := f.amps[Feeder1][0] + f.amps[Feeder2][0]; cmplx.Abs(sum-f.amps[Incomer][0]) > 1e-6 || cmplx.Abs(sum) < 400 {
		t.Errorf("the currents do not add up: %v", f.amps)
	}
	if dead := solve([BayCount]bool{false, true, true}, &Fault{Place: Busbar}); dead != (flow{}) {
		t.Errorf("a dead busbar has %v", dead)
	}
}

func TestABreakerTravelsTripsFreeAndDoesNotPump(t *testing.T) {
	b := newBench()
	b.hear(Feeder1, change{0, tripOutput, true})
	b.hear(Feeder1, change{10 * ms, tripOutput, false})
	// A close command that stands, and a trip while the breaker is closing.
	b.hear(Feeder1, change{100 * ms, closeOutput, true})
	b.hear(Feeder1, change{130 * ms, tripOutput, true})
	b.hear(Feeder1, change{300 * ms, tripOutput, false})
	var got []string
	for _, s := range b.advance(time.Second)[Feeder1] {
		got = append(got, fmt.Sprintf("%v open=%s closed=%s current=%t", s.at, s.values[6].Value, s.values[7].Value, s.values[0].Value[0] != '0'))
	}
	want := []string{
		"0s open=0 closed=1 current=true", "25ms open=0 closed=0 current=true", "55ms open=1 closed=0 current=false",
		"125ms open=0 closed=0 current=false", "165ms open=0 closed=1 current=true",
		"185ms open=0 closed=0 current=true", "215ms open=1 closed=0 current=false",
	}
	if !slices.Equal(got, want) {
		t.Fatalf("got  %q\nwant %q", got, want)
	}
}
