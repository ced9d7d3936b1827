package vm

import (
	"strings"
	"testing"

	"baylogic/devlib"
)

const timedRelay = `
format: 1
name: timed-relay
version: 1
extends: generic-ied
labels: {OP0.0: Stage operated}
standard:
  code: |
    LIBRARY timed-relay
    PARAMETERS
      TON[0].PT = 10ms  TOF[0].PT = 0ms  PA0 = 1
      SETTING TON[0].PT LABEL "Stage delay" MAX 1s
    TASK fast
      AI0 PA0 GT ENA0.0 BLK0.0 NOT AND(3) =O0.0 =ST0.0 DFLT TON[0] DFLT TOF[0] =OP0.0 END
`

func relayLibrary(t *testing.T, text string) devlib.Resolver {
	t.Helper()
	library, err := devlib.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return func(string) (*devlib.Library, error) { return library, nil }
}

func startOn(t *testing.T, library devlib.Resolver, code string) rig {
	t.Helper()
	program, err := Load("LIBRARY timed-relay "+code, library)
	if err != nil {
		t.Fatal(err)
	}
	return rig{t, NewMachine(program)}
}

func TestStandardFunctionsRunFirstAndKeepTheirOwn(t *testing.T) {
	r := startOn(t, relayLibrary(t, timedRelay), `PARAMETERS PA0 = 99 TON[0].PT = 1h std.ton[0].pt = 5ms
		TASK fast OP0.0 =BO0.0 DFLT TON[0] =O0.0 END BI0.0 =BLK0.0 END`)
	r.drive("AI0", "2")
	r.scan(6)
	r.expect("ST0.0", "1", "BO0.0", "0", "O0.0", "0", "STD.O0.0", "1", "STD.#2", "1")
	r.scan(1)
	r.expect("BO0.0", "1", "Stage operated", "1", "TON[0].Q", "0", "STD.TON[0].Q", "1", "Stage delay", "5ms")
	r.drive("BI0.0", "1")
	r.scan(2)
	r.expect("BO0.0", "0")
	if setting := r.program.Settings()[0]; setting.Name != "STD.TON[0].PT" || setting.Initial.String() != "5ms" {
		t.Errorf("the first setting is %+v", setting)
	}
	if count := testing.AllocsPerRun(20, r.Scan); count != 0 {
		t.Errorf("%v allocations a scan", count)
	}
}

func TestOnlyTheSettingsOfStandardFunctionsCanBeChanged(t *testing.T) {
	p := startOn(t, relayLibrary(t, timedRelay), "").program
	for name, cause := range map[string]string{"STD.TOF[0].PT": "fixed part", "STD.PA0": "fixed part", "Stage delay": "STD.TON[0].PT: 2000ms is out of range"} {
		if _, _, err := p.ParseSetting(name, "2s"); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if _, err := p.Stimulus("OP0"); err == nil {
		t.Error("a stimulus may drive what the standard functions write")
	}
}

func TestAccessRightsOfBothSides(t *testing.T) {
	for _, c := range [][2]string{
		{timedRelay, "TASK fast TRUE =OP0.0 END"},
		{strings.Replace(timedRelay, "=O0.0", "=BO0.0", 1), ""},
		{strings.Replace(timedRelay, "=O0.0", "=ALM0.0", 1), ""},
	} {
		if _, err := Load("LIBRARY timed-relay "+c[1], relayLibrary(t, c[0])); err == nil || !strings.Contains(err.Error(), "not writable") {
			t.Errorf("got %v", err)
		}
	}
}

func TestAColdStartDoesNotDisturbStandardFunctions(t *testing.T) {
	library := relayLibrary(t, timedRelay)
	old, next := startOn(t, library, ""), startOn(t, library, "TASK fast OP0.0 =BO0.0 END")
	old.scan(600)
	old.drive("AI0", "2")
	old.scan(6)
	handover := NewColdHandover(old.program, next.program)
	handover.Apply(old.Machine, next.Machine)
	next.scan(6)
	next.expect("BO0.0", "0")
	next.scan(1)
	next.expect("BO0.0", "1")
	if name, kept := handover.Setting("STD.TON[0].PT"); !kept || name != "STD.TON[0].PT" {
		t.Errorf("the setting goes to %q", name)
	}
}
