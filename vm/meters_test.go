package vm

import (
	"math"
	"strings"
	"testing"
)

func (r rig) drive(pairs ...string) {
	r.Helper()
	for i := 0; i < len(pairs); i += 2 {
		ref, value, err := r.program.ParseInput(pairs[i], pairs[i+1])
		if err != nil {
			r.Fatal(err)
		}
		r.Set(ref, value)
	}
}

func TestGeneratedPhasorsAreMeasured(t *testing.T) {
	for _, frequency := range []string{"50", "60"} {
		r := start(t, "FREQUENCY "+frequency+` PARAMETERS SIGNAL I3P1 "Feeder"`)
		r.scan(7)
		r.drive("Feeder.a", "5@-30", "I3P1.C", "1200@180", "I1P0", "2", "U3P0.A", "57.7")
		r.scan(29)
		r.expect("I3P1.Valid", "0", "I3P1.A", "0@0")
		r.scan(200)
		r.expect("I3P1.A", "5@-30", "I3P1.B", "0@0", "I3P1.C", "1200@180", "I3P1.Max", "1200", "I1P0", "2@0", "I3P1.Hz", frequency, "FRQ0", frequency)
		if count := testing.AllocsPerRun(20, r.Scan); count != 0 {
			t.Errorf("%v allocations a scan", count)
		}
	}
}

func TestFrequencyCellFollowsItsChannelUnlessDriven(t *testing.T) {
	r := start(t, "")
	r.drive("U3P0.A", "100", "U3P0.Hz", "47.5")
	r.scan(300)
	r.expect("FRQ0", "47.5", "FRQ1", "0")
	r.drive("FRQ0", "49")
	r.scan(5)
	r.expect("FRQ0", "49")
	r.drive("FRQ0", "0")
	r.scan(1)
	r.expect("FRQ0", "47.5")
	r.drive("U3P0.Valid", "0")
	r.scan(1)
	r.expect("FRQ0", "0", "U3P0.Valid", "0")
}

func TestASampleIsNeverRepeated(t *testing.T) {
	r := start(t, "")
	channel, err := r.program.Channel("i1p2")
	if err != nil {
		t.Fatal(err)
	}
	for k := range 48 {
		r.Sample(channel, 0, float32(3*math.Sqrt2*math.Sin(2*math.Pi*float64(k)/24)))
		r.Scan()
	}
	r.expect("I1P2", "3@-90")
	r.Scan()
	r.expect("I1P2", "0@0", "I1P2.Valid", "0")
}

func TestMeasurementRunsOnOverADownload(t *testing.T) {
	for name, plan := range map[string]func(from, to *Program) *Handover{
		"cold": NewColdHandover,
		"warm": func(from, to *Program) *Handover { return NewHandover(from, to, nil, nil) },
	} {
		t.Run(name, func(t *testing.T) {
			old, next := start(t, ""), start(t, "TASK fast TRUE =BO0.0 END")
			old.drive("I3P0.B", "5@45")
			old.scan(101)
			plan(old.program, next.program).Apply(old.Machine, next.Machine)
			for range 40 {
				next.Scan()
				next.expect("I3P0.B", "5@45")
			}
		})
	}
}

func TestNamesOfAChannelThatCannotBeDriven(t *testing.T) {
	if _, err := load(t, "").Stimulus("I3P0.Max"); err == nil {
		t.Error("a stimulus may drive what is only measured")
	}
	for name, cause := range map[string]string{"I3P0": "name a phase", "I1P0.B": "one phase", "I3P0.A": "no phasor"} {
		if _, _, err := load(t, "").ParseInput(name, "-1@0"); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
