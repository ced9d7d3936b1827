package vm

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"baylogic/devlib"
)

// The traces were recorded from matiec, with a scan every 20 ms.
func TestTracesOfAnotherImplementation(t *testing.T) {
	samples := os.Getenv("BAYLOGIC_SAMPLES")
	if samples == "" {
		t.Skip("BAYLOGIC_SAMPLES is not set, so the recorded traces are not compared")
	}
	paths, _ := filepath.Glob(filepath.Join(samples, "blocks", "*.csv"))
	if len(paths) == 0 {
		t.Fatalf("no traces in %s", samples)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) { replay(t, path) })
	}
}

func replay(t *testing.T, path string) {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	name := regexp.MustCompile(`^([RF]_TRIG|[A-Z]+)`).FindString(filepath.Base(path))
	block, err := load(t, "").Library().Block(strings.NewReplacer("R_TRIG", "P", "F_TRIG", "N").Replace(name))
	if err != nil {
		t.Fatal(err)
	}
	parameters := "PARAMETERS\n"
	for _, pin := range block.Inputs {
		parameters += block.Name + "[0]." + pin.Name + " = " + devlib.Value{Type: pin.Types[0]}.Literal() + "\n"
	}
	r := start(t, parameters+"TASK slow "+strings.Repeat("DFLT ", len(block.Inputs))+block.Name+"[0] END")
	for _, row := range rows[1:] {
		var outputs []string
		for i, pin := range rows[0][1:] {
			name, value := block.Name+"[0]."+pin, row[i+1]
			if pin == "PT" || pin == "ET" {
				value += "ms"
			}
			if devlib.FindPin(block.Outputs, pin) >= 0 {
				outputs = append(outputs, name, value)
			} else {
				r.set(name, value)
			}
		}
		r.scan(24)
		r.expect(outputs...)
	}
}

// Each case is a timing diagram with a character for each scan of 20 ms.
func TestTimingDiagrams(t *testing.T) {
	for _, c := range []struct{ code, a, b, want string }{
		{"BI0.0 0ms TON[0]", "0110", "", "0110"},
		{"BI0.0 -1s TON[0]", "0110", "", "0110"},
		{"BI0.0 0ms TOF[0]", "0110", "", "0110"},
		{"BI0.0 0ms TP[0]", "0110", "", "0000"},
		{"BI0.0 40ms TP[0]", "1010100", "", "1100110"},
		{"BI0.0 40ms 60ms TDW[0]", "110111100000", "", "000001111100"},
		{"BI0.0 N[0]", "00100", "", "00010"},
		{"BI0.0 PN[0]", "11001", "", "10101"},
		{"BI0.0 BI0.1 2 CTU[0]", "10101011010", "00000011000", "00111100000"},
		{"BI0.0 BI0.1 DFLT DFLT 1 CTUD[0]", "1010000", "1000101", "0011000"},
		{"BI0.0 BI0.1 SR[0]", "1100", "0101", "1110"},
		{"BI0.0 BI0.1 RS[0]", "1110", "0100", "1011"},
	} {
		r, got := start(t, "TASK slow "+c.code+" =BO0.0 END"), ""
		for i := range c.a {
			r.set("BI0.0", c.a[i:i+1])
			if c.b != "" {
				r.set("BI0.1", c.b[i:i+1])
			}
			r.scan(24)
			got += r.Get(r.ref("BO0.0")).String()
		}
		if got != c.want {
			t.Errorf("%s gives %s, want %s", c.code, got, c.want)
		}
	}
}

func TestChangedPresetActsOnlyOnARunningTimer(t *testing.T) {
	r := start(t, "PARAMETERS TON[0].PT = 1s TASK fast TRUE DFLT TON[0] END")
	r.scan(121)
	r.expect("TON[0].Q", "0", "TON[0].ET", "100ms")
	r.set("TON[0].PT", "50ms")
	r.scan(1)
	r.expect("TON[0].Q", "1", "TON[0].ET", "50ms")
	r.set("TON[0].PT", "10s")
	r.scan(1)
	r.expect("TON[0].Q", "1", "TON[0].ET", "50ms")
}

func TestCounterStopsAtTheLargestInt(t *testing.T) {
	r := start(t, "TASK fast BI0.0 FALSE FALSE BI0.1 2147483647 CTUD[0] END")
	r.set("BI0.1", "1")
	r.scan(1)
	r.set("BI0", "1")
	r.scan(1)
	r.expect("CTUD[0].CV", "2147483647")
}
