package vm

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"baylogic/devlib"
)

func (r rig) force(name, text string) {
	r.Helper()
	ref, value, err := r.program.ParseForce(name, text)
	if err != nil || !r.Force(ref, value) {
		r.Fatal(name, err)
	}
}

func TestEveryReaderSeesAForce(t *testing.T) {
	r := start(t, `TASK fast O0.31 =BO0.0 END BI0.0 =O0.31 =BO0.7 END O0.31 =BO0.1 END O0 0 LT =BO0.2 END TASK slow O0.31 =BO0.3 END`)
	r.force("O0.31", "1")
	r.scan(1)
	r.expect("BO0", "15", "O0", "-2147483648")
	if beneath := r.Unforced(r.ref("O0")); beneath.Int() != 0 {
		t.Errorf("beneath the force is %v", beneath)
	}
	if count := testing.AllocsPerRun(23, r.Scan); count != 0 {
		t.Errorf("%v allocations a scan", count)
	}
	r.ReleaseAll()
	r.scan(24)
	r.expect("BO0", "0")
}

func TestAReleasedInputIsWhatThePlantNowGives(t *testing.T) {
	r := start(t, "")
	r.force("BI0.0", "0")
	r.force("AI0", "7")
	r.drive("BI0", "3", "AI0", "1.5")
	r.scan(1)
	r.expect("BI0", "2", "AI0", "7")
	r.Release(r.ref("BI0.0"))
	r.expect("BI0", "3", "AI0", "7")
	r.ReleaseAll()
	r.expect("AI0", "1.5")
}

func TestStandardFunctionsSeeAForce(t *testing.T) {
	r := startOn(t, relayLibrary(t, strings.Replace(timedRelay, "=OP0.0 END", "=OP0.0 END OP0.0 =OP0.8 END", 1)), "TASK fast OP0.8 =BO0.0 END")
	r.force("OP0.0", "1")
	r.scan(1)
	r.expect("BO0.0", "1")
	r.ReleaseAll()
	r.force("AI0", "5")
	r.scan(1)
	r.expect("BO0.0", "0", "ST0.0", "1")
}

func TestWhatCannotBeForced(t *testing.T) {
	r := start(t, "TASK fast TRUE DFLT TON[0] END")
	for _, name := range []string{"TON[0].Q", "I3P0.A", "VAR9"} {
		if _, _, err := r.program.ParseForce(name, "1"); err == nil {
			t.Errorf("%s can be forced", name)
		}
	}
	for _, ref := range r.program.Retained() {
		r.Force(ref, devlib.IntValue(1))
	}
	if r.Force(r.ref("BO0"), devlib.IntValue(1)) || r.Get(r.ref("BO0")).Int() != 0 {
		t.Error("a force past the limit is taken")
	}
}

// The reference has no notion of a force: the test puts the forced values back before each of its statements.
func TestForcedMachineAgreesWithTheReference(t *testing.T) {
	library := load(t, "").Library()
	rapid.Check(t, func(t *rapid.T) {
		a := &author{T: t, library: library, instances: map[*devlib.Block]int{}, ran: map[*devlib.Block]int{}}
		program, err := Load(header+a.program(), devlib.Builtin)
		if err != nil {
			t.Fatal(err)
		}
		machine, reference := NewMachine(program), newInterpreter(program)
		var forced []func()
		for range 4 {
			typ := pick(t, valueTypes)
			name := pick(t, slices.Concat(writable[0][typ], writable[1][typ]))
			ref, value, _ := program.ParseForce(name, pick(t, literals[typ]))
			at, _ := program.find(name)
			machine.Force(ref, value)
			forced = append(forced, func() { reference.set(at, value) })
		}
		for range 26 {
			machine.Scan()
			reference.scanWith(func() {
				for _, impose := range forced {
					impose()
				}
			})
			for i, s := range program.statements {
				if ref, err := program.statementRef(i); err == nil && machine.Get(ref) != reference.results[i] {
					t.Fatalf("%s on line %d is %v, and the reference has %v", s.text, s.line, machine.Get(ref), reference.results[i])
				}
			}
		}
	})
}
