package compiler

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/vm"
)

func TestCode(t *testing.T) {
	for name, c := range map[string][2]string{
		"one equation stores on the way": {`
			a <I0.0; b <I0.1; c <I0.2; d <I0.3; e <I0.4; and AND !OUT; xor XOR; or OR (3; o >O5.0; not NOT; trip >BO1.0
			c > and.IN1; d > and.IN2; and.OUT > xor.IN1; e > xor.IN2; a > or.IN1; b > or.IN2; xor.OUT > or.IN3
			or.OUT > o; or.OUT > not.IN; not.OUT > trip`,
			"TASK fast I0.0 I0.1 I0.2 I0.3 AND(2) NOT I0.4 XOR(2) OR(3) =O5.0 NOT =BO1.0 END"},
		"values of a function block can be set online": {
			"a <bi0.0; t ton [1 pt=0.2s; o >BO0.0; g GT IN2=100ms; l >LED0.0; a > t.in; t.Q > o; t.ET > g.IN1; g.OUT > l",
			"PARAMETERS TON[1].PT = 200ms TASK fast BI0.0 DFLT TON[1] =BO0.0 END TON[1].ET 100ms GT =LED0.0 END"},
		"free instances skip the stated ones": {
			"a P CLK=1; b P [0 CLK=0",
			"PARAMETERS P[1].CLK = TRUE P[0].CLK = FALSE TASK fast DFLT P[1] END DFLT P[0] END"},
		"fan-out goes to a VAR that the drawing does not use": {
			"a <BI0.0; n NOT; g AND; o >VAR0; a > n.IN; n.OUT > g.IN1; n.OUT > g.IN2; g.OUT > o",
			"TASK fast BI0.0 NOT =VAR1 VAR1 AND(2) =VAR0 END"},
		"fan-out does not go through an address, which can be forced": {
			"a <BI0.0; n NOT; g AND; o >BO0.0; a > n.IN; n.OUT > g.IN1; n.OUT > g.IN2; n.OUT > o",
			"TASK fast BI0.0 NOT =BO0.0 =VAR0 VAR0 AND(2) END"},
		"a swap reads the old values": {
			"a <O0; b <O1; x MOVE; y MOVE; c >O1; d >O0; e EQ; a > x.IN; b > y.IN; x.OUT > c; y.OUT > d; x.OUT > e.IN1; y.OUT > e.IN2",
			"TASK fast O1 =VAR0 END O0 MOVE =O1 VAR0 MOVE =O0 EQ END"},
		"feedback from a negated pin starts FALSE": {
			"g AND IN1=TRUE !OUT; g.OUT ~ g.IN2",
			"PARAMETERS VAR0 = FALSE TASK fast TRUE VAR0 AND(2) NOT =VAR0 END"},
		"a type comes back round a loop": {
			"s ADD IN1=1; m MUL IN2=0.5; s.OUT > m.IN1; m.OUT ~ s.IN2",
			"PARAMETERS VAR0 = 0.0 TASK fast 1 VAR0 ADD(2) 0.5 MUL(2) =VAR0 END"},
		"an output that is read by name has its value from before the network": {
			"p P CLK=1; a <p[0].q; g OR; p.Q > g.IN1; a > g.IN2; b <P[0].Q @0,9; o >BO0.0 @9,9; b > o",
			"PARAMETERS P[0].CLK = TRUE TASK fast P[0].Q =VAR0 END DFLT P[0] VAR0 OR(2) END P[0].Q =BO0.0 END"},
		"a negated open pin": {
			"s SR S1=0 !R", "PARAMETERS SR[0].S1 = FALSE TASK fast DFLT FALSE NOT SR[0] END"},
		"tasks, pages, then networks by their highest node": {`
			page A slow; a >O0 IN=1
			page B fast; b >O1 IN=2 @0,50; r <BI0 @90,99; c >O2 @99,10; r > c; d >O3 IN=4 @5,10
			page C fast; e >O4 IN=5 @0,-9`,
			"TASK fast 4 =O3 END BI0 =O2 END 2 =O1 END 5 =O4 END TASK slow 1 =O0 END"},
		"ties go left to right, whatever the pin order": {
			"a P [0 CLK=1 @5,0; b P [1 CLK=1 @0,9; g OR @9,0; a.Q > g.IN1; b.Q > g.IN2",
			"PARAMETERS P[1].CLK = TRUE P[0].CLK = TRUE TASK fast DFLT P[1] END DFLT P[0] P[1].Q OR(2) END"},
	} {
		if got := oneLine(mustCompile(t, sketch(c[0]))); got != c[1] {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c[1])
		}
	}
}

func TestStatementsMapToPins(t *testing.T) {
	result := mustCompile(t, sketch("a <BI0.0; t TON !IN; o >BO0.0; a > t.IN; t.Q > o"))
	want := []Origin{{0, "a", "OUT", ""}, {0, "t", "IN", ""}, {0, "t", "PT", ""}, {0, "t", "Q", ""}, {0, "o", "IN", ""}, {0, "t", "", ""}}
	if !reflect.DeepEqual(result.Origins, want) {
		t.Errorf("got %v", result.Origins)
	}
}

func TestProjectTextCannotAddCode(t *testing.T) {
	const label = "跳闸\" TASK fast TRUE =BO0.0 END //\n\\"
	project := sketch("t TON IN=0 PT=1s")
	project.Frequency = 60
	project.Signals = []diagram.Signal{{Address: "bi0.0", Label: label}}
	project.Settings = []diagram.Setting{{Target: "ton[0].pt", Label: label, Unit: label, Max: "2s"}}
	program := mustCompile(t, project).Program
	if setting := program.Settings()[0]; program.Label("BI0.0") != label || setting.Label != label || setting.Max.String() != "2000ms" || len(program.Statements()) != 4 {
		t.Errorf("label %q, setting %+v, statements %v", program.Label("BI0.0"), setting, program.Statements())
	}
}

func TestIdentitiesSurviveAnAddedBlock(t *testing.T) {
	const loop = "t TON @0,5; t.Q ~ t.IN"
	before := mustCompile(t, sketch(loop)).Identities
	after := mustCompile(t, sketch("u TON; u.Q ~ u.IN;"+loop)).Identities
	if before["TON[0]"] != after["TON[1]"] || before["VAR0"] != after["VAR1"] || after["TON[0]"] == after["TON[1]"] || after["VAR0"] == after["VAR1"] {
		t.Errorf("before %v, after %v", before, after)
	}
}

func TestStateFollowsANodeWhoseIdIsShared(t *testing.T) {
	for _, c := range [][2]string{
		{"page X fast; t SR [0 S1=1", "page Y fast; t SR [0 S1=0; page X fast; t SR [1 S1=0"},
		{"page X fast; t SR [0 S1=1", "page Renamed fast; u SR [0 S1=0; t SR [1 S1=0"},
		{"page X fast; t SR [0 S1=1; page Y fast; t SR [1 S1=0", "page Y fast; t SR [0 S1=0; page X fast; t SR [1 S1=0"},
	} {
		before, after := mustCompile(t, sketch(c[0])), mustCompile(t, sketch(c[1]))
		old, next := vm.NewMachine(before.Program), vm.NewMachine(after.Program)
		old.Scan()
		vm.NewHandover(before.Program, after.Program, before.Identities, after.Identities).Apply(old, next)
		next.Scan()
		other, _ := after.Program.Lookup("SR[0].Q1")
		heir, _ := after.Program.Lookup("SR[1].Q1")
		if next.Get(other).Bool() || !next.Get(heir).Bool() {
			t.Errorf("%s: the latch is lost, or went to the other block", c[1])
		}
	}
}

// chain gives one network in which each gate feeds the last input of the next.
func chain(length int) *diagram.Project {
	var text strings.Builder
	text.WriteString("g0 NOT IN=0\n")
	for i := 1; i < length; i++ {
		fmt.Fprintf(&text, "r%d <BI0.%d; g%[1]d OR; r%[1]d > g%[1]d.IN1; g%[3]d.OUT > g%[1]d.IN2\n", i, i%32, i-1)
	}
	return sketch(text.String())
}

func TestLongChainStaysWithinTheStack(t *testing.T) {
	if code := mustCompile(t, chain(1000)).Code; strings.Count(code, "END") != 4 {
		t.Errorf("%d equations", strings.Count(code, "END"))
	}
}

func BenchmarkCompile10000(b *testing.B) {
	var text strings.Builder
	for i := range 2000 {
		if i%20 == 0 {
			fmt.Fprintf(&text, "page P%d fast\n", i)
		}
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "$", fmt.Sprintf("%d.%d", i/32, i%32)).Replace(`
			a# <I$; b# <AI0; g# GT IN2=5.0; h# AND !IN1; t# TON PT=20ms; s# SR; x# XOR; o# >O$
			b# > g#.IN1; a# > h#.IN1; g#.OUT > h#.IN2; h#.OUT > t#.IN; t#.Q > s#.S1; s#.Q1 > x#.IN1; h#.OUT > x#.IN2; x#.OUT > o#
		`))
	}
	for name, project := range map[string]*diagram.Project{"pages": sketch(text.String()), "one network": chain(10000)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				mustCompile(b, project)
			}
		})
	}
}

func FuzzCompile(f *testing.F) {
	f.Add(sketch("a <BI0.0; t TON [1 PT=1s !Q; g AND; o >BO0.0; a > g.IN1; t.Q ~ g.IN2; g.OUT > t.IN; t.Q > o").Marshal())
	f.Add(sketch("a <VAR0; s ADD IN2=1; o >VAR0; a > s.IN1; s.OUT > o; page B slow; n NOT; n.OUT > n.IN").Marshal())
	f.Fuzz(func(t *testing.T, data []byte) {
		project, err := diagram.Parse(data)
		if err != nil {
			return
		}
		result := Compile(project, devlib.Builtin)
		if failed := len(result.Problems) > 0 && result.Problems[0].Severity == Error; failed == (result.Program != nil) {
			t.Errorf("problems %v, program %v", result.Problems, result.Program != nil)
		}
	})
}
