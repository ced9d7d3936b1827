package compiler

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/vm"
)

const stage = `
	block Stage in:Start:BOOL in:Hold:BOOL:FALSE out:Op:BOOL par:Delay:TIME:10ms
	s <start; h <Hold; g AND !IN2; t TON [0 PT=delay; o >Op; s > g.IN1; h > g.IN2; g.OUT > t.IN; t.Q > o
	block Pair in:Start:BOOL out:Op:BOOL par:Late:TIME
	s <Start; first Stage; second Stage Delay=Late; o >Op; s > first.Start; first.Op > second.Start; second.Op > o
`

type running struct {
	*testing.T
	*Result
	*vm.Machine
}

func run(t *testing.T, project *diagram.Project) running {
	t.Helper()
	result := mustCompile(t, project)
	return running{t, result, vm.NewMachine(result.Program)}
}

func (r running) value(name string) string {
	r.Helper()
	ref, err := r.Program.Lookup(name)
	if err != nil {
		r.Fatal(err)
	}
	return r.Get(ref).String()
}

func (r running) give(name, text string) {
	r.Helper()
	driven, err := r.Program.Stimulus(name)
	if err != nil {
		r.Fatal(err)
	}
	value, _ := driven.Parse(text)
	r.Set(driven.Ref, value)
}

// scansUntil counts the scans before the one in which a signal is TRUE.
func (r running) scansUntil(name string) (count int) {
	for r.Scan(); r.value(name) == "0" && count < 1000; r.Scan() {
		count++
	}
	return count
}

func TestInstancesHaveTheirOwnStateAndSettings(t *testing.T) {
	project := sketch(stage + `page P fast
		a <BI0.0; x Stage; p >BO0.0; a > x.Start; x.Op > p
		b <BI0.1; y Pair [3 Late=20ms; q >BO0.1; b > y.Start; y.Op > q`)
	project.Settings = []diagram.Setting{{Target: "Pair[3].Late", Max: "1s"}}
	r := run(t, project)
	r.give("BI0.0", "1")
	if scans := r.scansUntil("BO0.0"); scans != 12 || r.value("BO0.1") != "0" {
		t.Errorf("the stage operates after %d scans, and the pair is %s", scans, r.value("BO0.1"))
	}
	r.give("BI0.1", "1")
	r.give("Pair[3].Late", "50ms")
	if scans := r.scansUntil("BO0.1"); scans != 12+60 {
		t.Errorf("the pair operates after %d scans", scans)
	}
	at := slices.IndexFunc(r.Pins, func(p Pin) bool { return p.Within == "2/y/second" && p.Node == "t" && p.Pin == "ET" })
	if got := r.value(r.Pins[at].Probe); got != "50ms" {
		t.Errorf("inside the second stage ET is %s", got)
	}
	at = slices.IndexFunc(r.Pins, func(p Pin) bool { return p.Node == "y" && p.Pin == "Late" })
	if got := r.value(r.Pins[at].Probe); got != "50ms" {
		t.Errorf("the pair's parameter shows %s", got)
	}
}

func TestStateFollowsThePathOverADownload(t *testing.T) {
	const counter = "block Count out:N:INT:5; n <N; s ADD IN2=1; m >N; c P CLK=1; n > s.IN1; s.OUT > m; page P fast;"
	const kept = "k Count @0,9; o >O0 @9,9; k.N > o"
	old, next := run(t, sketch(counter+kept)), run(t, sketch(counter+"j Count; p >O1; j.N > p;"+kept))
	old.Scan()
	old.Scan()
	vm.NewHandover(old.Program, next.Program, old.Identities, next.Identities).Apply(old.Machine, next.Machine)
	next.Scan()
	if next.value("O0") != "8" || next.value("O1") != "6" {
		t.Errorf("the old counter is %s and the new one %s", next.value("O0"), next.value("O1"))
	}
}

func TestChannelsPassThroughPinsAndConnectors(t *testing.T) {
	r := run(t, sketch(`block Over in:I:3P out:Op:BOOL par:Level:INT
		i <I; c }line; d {LINE; p PTOC StrVal=Level; o >Op; i > c; d > p.A; p.Op > o
		page P fast; i <I3P1; x Over Level=5; o >BO0.0; i > x.I; x.Op > o`))
	r.give("I3P1.B", "10")
	if scans := r.scansUntil("BO0.0"); scans != 35 {
		t.Errorf("it operates after %d scans", scans)
	}
}

func TestConnectors(t *testing.T) {
	for text, want := range map[string]string{
		"n 'note; a <BI0.0; c }x; d {x @0,-9; o >BO0.0; a > c; d > o":        "TASK fast BI0.0 =BO0.0 END",
		"a <AI0; c }x; a > c; page B slow; d {x; o >AO0; d > o":              "PARAMETERS VAR0 = 0.0 TASK fast AI0 =VAR0 END TASK slow VAR0 =AO0 END",
		"d {x; n NOT; c }x; d > n.IN; n.OUT ~ c; page B fast; e }x IN=FALSE": "PARAMETERS VAR0 = FALSE TASK fast VAR0 NOT =VAR0 END FALSE END",
	} {
		if got := oneLine(mustCompile(t, sketch(text))); got != want {
			t.Errorf("%s:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestProblemsOfBlocksAndConnectors(t *testing.T) {
	deep, wide := "block B0;", "block B0;"
	for i := range 16 {
		deep += fmt.Sprintf("block B%d; x B%d;", i+1, i)
	}
	for i := range 15 {
		wide += fmt.Sprintf("block B%d; x B%d; y B%[2]d; z B%[2]d;", i+1, i)
	}
	for text, want := range map[string]string{
		"d {x; c }y":                  "unknown_connector d, open_write c.IN",
		"c }x IN=1; d }X IN=1":        "connector_twice d",
		"d {x; c }x; d > c":           "loop d",
		"block TON; block 1a":         "block_name_taken, bad_name",
		"block B in:a:BOOL out:A:INT": "variable_twice",
		"page A fast; c }x IN=1; page B fast; c }x IN=1; page C fast; d {x": "connector_unclear d",
		"block B loc:a:3P par:b:INT:x":                                      "bad_default, bad_variable_type",
		"block B in:a:BOOL; r <b; w >a IN=1; g >O0 IN=1; i <BI0.0":          "unknown_variable r, not_writable w, shared_in_block g",
		"block B par:p:INT; t TON IN=1 PT=p; page P fast; x B p=1; y B p=2": "type_mismatch t.PT",
		"block B out:q:BOOL; page P fast; x B; y B":                         "output_unwritten",
		"block B in:a:BOOL par:p:INT; page P fast; x B":                     "open_input x.a, open_parameter x.p",
		"block A; b B; block B; a A; page P fast; x A":                      "recursive_block a",
		deep:                        "nested_too_deep x",
		wide + "page P fast; t B15": "too_large t",
	} {
		if got := summarise(t, sketch(text)); got != want {
			t.Errorf("%.80s:\n got %s\nwant %s", text, got, want)
		}
	}
	project := sketch("block B par:p:TIME:1s; t TON IN=1 PT=p; u TON IN=1 PT=p; page P fast; x B")
	project.Settings = []diagram.Setting{{Target: "B[0].p"}, {Target: "TON[4095].PT"}}
	if got := summarise(t, project); got != "setting_unknown, setting_spread x.p" {
		t.Errorf("got %s", got)
	}
}

// wrap replaces every block by an instance of a definition that holds just that block, and routes some wires through connectors.
func wrap(project *diagram.Project, random *rand.Rand) *diagram.Project {
	wrapped, _ := diagram.Parse(project.Marshal())
	library, _ := devlib.Builtin(devlib.DefaultName)
	for i := range wrapped.Pages {
		page := &wrapped.Pages[i]
		for j := range page.Nodes {
			if page.Nodes[j].Block != "" {
				page.Nodes[j].Block = "My" + page.Nodes[j].Block
			}
		}
		for j, wire := range slices.Clone(page.Wires) {
			if name := fmt.Sprint("w", i, "_", j); random.IntN(3) == 0 {
				page.Nodes = append(page.Nodes, diagram.Node{ID: name + "c", Connector: name, X: 999, Y: 99}, diagram.Node{ID: name + "d", Continuation: name, X: 999, Y: 99})
				page.Wires[j].From = name + "d"
				page.Wires = append(page.Wires, diagram.Wire{From: wire.From, To: name + "c"})
			}
		}
	}
	for name, pins := range directPins {
		block, _ := library.Block(name)
		header, body := "block My"+name, "; b "+name
		for i, pin := range slices.Concat(block.InputPins(2), block.Outputs) {
			typ := pin.TypeGiven(devlib.Int)
			if i < len(pins[0]) {
				header, body = header+fmt.Sprintf(" in:%s:%s", pin.Name, typ), body+strings.ReplaceAll("; r# <#; r# > b.#", "#", pin.Name)
			} else {
				header, body = header+fmt.Sprintf(" out:%s:%s", pin.Name, typ), body+strings.ReplaceAll("; w# >#; b.# > w#", "#", pin.Name)
			}
		}
		wrapped.Pages = append(wrapped.Pages, sketch(header+body).Pages...)
	}
	return wrapped
}

func TestWrappingBlocksAndWiresChangesNoResult(t *testing.T) {
	for seed := range uint64(200) {
		project, random := randomProject(seed)
		plain, wrapped := run(t, project), run(t, wrap(project, random))
		for scan := range 50 {
			inputs := fmt.Sprint(random.IntN(4))
			for _, r := range []running{plain, wrapped} {
				r.give("BI0", inputs)
				r.Scan()
			}
			for _, cell := range randomCells {
				if plain.value(cell) != wrapped.value(cell) {
					t.Fatalf("seed %d, scan %d: %s is %s, want %s\n%s", seed, scan, cell, wrapped.value(cell), plain.value(cell), wrapped.Code)
				}
			}
		}
	}
}
