package vm

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"baylogic/devlib"
)

func (in *interpreter) scan() { in.scanWith(func() {}) }

func (in *interpreter) scanWith(beforeStatement func()) {
	in.now = in.Next()
	if in.fault {
		in.set(in.program.cellPlace(in.program.library.ArithmeticAlarm), devlib.BoolValue(true))
		in.fault = false
	}
	for task := range in.tasks {
		if !in.start(task, in.now) {
			continue
		}
		for i := range in.program.statements {
			if int(in.program.statements[i].task) == task {
				beforeStatement()
				in.execute(i)
			}
		}
	}
}

// compareWithReference checks every statement and every cell after every scan.
func compareWithReference(t interface{ Fatalf(string, ...any) }, p *Program, scans int, drive func(Ref) (devlib.Value, bool)) {
	machine, reference := NewMachine(p), newInterpreter(p)
	reference.meters = machine.meters
	driven := p.Inputs()
	if p.standard != nil {
		return // the reference does not run standard functions
	}
	for _, setting := range p.Settings() {
		driven = append(driven, setting.Ref)
	}
	for scan := range scans {
		for _, ref := range driven {
			if value, changed := drive(ref); changed {
				at, _ := p.find(ref.Name)
				machine.Set(ref, value)
				reference.set(at, value)
			}
		}
		machine.Scan()
		reference.scan()
		for i, s := range p.statements {
			// A DFLT shows the setting as it is now, also where its task has not run since it changed.
			if ref, err := p.statementRef(i); err == nil && s.kind != pushSetting && !s.typ.IsChannel() && machine.Get(ref) != reference.results[i] {
				t.Fatalf("scan %d, line %d, %s: %v, and the reference has %v", scan, s.line, s.text, machine.Get(ref), reference.results[i])
			}
		}
		for address := range p.cells {
			if at := p.cellPlace(address); !at.typ.IsChannel() && machine.Get(p.ref(at)) != reference.get(at) {
				t.Fatalf("scan %d, %s: %v, and the reference has %v", scan, address, machine.Get(p.ref(at)), reference.get(at))
			}
		}
	}
}

var (
	valueTypes = []devlib.Type{devlib.Bool, devlib.Int, devlib.Real, devlib.Time}
	literals   = map[devlib.Type][]string{
		devlib.Bool: {"TRUE", "FALSE"},
		devlib.Int:  {"0", "1", "2", "-1", "31", "2147483647", "-2147483648"},
		devlib.Real: {"0.0", "1.5", "-2.0", "3e38", "1e-40"},
		devlib.Time: {"0ms", "1ms", "3ms", "25ms", "-1ms"},
	}
	// Few cells, so that reads and writes meet. The two tasks share O2 bit by bit.
	writable = [2]map[devlib.Type][]string{
		{devlib.Bool: {"O0.0", "O0.31", "O2.0", "VAR0"}, devlib.Int: {"O0", "VAR1"}, devlib.Real: {"AO0"}, devlib.Time: {"VAR2"}},
		{devlib.Bool: {"O1.0", "O1.1", "O2.1"}, devlib.Int: {"O1"}, devlib.Real: {"AO1"}, devlib.Time: {"VAR3"}},
	}
	readOnly = map[devlib.Type][]string{devlib.Bool: {"BI0.0", "BI0.1", "ALM0.0"}, devlib.Int: {"BI0", "O2"}, devlib.Real: {"AI0", "PA0"}, devlib.Time: {"PA1"}}
)

// author writes random programs that are well typed.
type author struct {
	*rapid.T
	library *devlib.Library
	task    int
	// instances holds those that must run somewhere; ran counts those that do, by block.
	instances map[*devlib.Block]int
	ran       map[*devlib.Block]int
}

func pick[T any](t *rapid.T, from []T) T { return rapid.SampledFrom(from).Draw(t, "") }

func (a *author) chance(in int) bool { return rapid.IntRange(1, in).Draw(a.T, "") == 1 }

func (a *author) expression(want devlib.Type, depth int) string {
	code := ""
	for tries := 0; code == "" && depth > 0 && tries < 20; tries++ {
		code = a.call(pick(a.T, a.library.Blocks), want, depth)
	}
	if code == "" {
		code = pick(a.T, slices.Concat(literals[want], readOnly[want], writable[0][want], writable[1][want]))
	}
	if want == devlib.Bool && a.chance(4) {
		code += " NOT"
	}
	if a.chance(3) {
		target := want
		if want == devlib.Int && a.chance(3) {
			target = devlib.Real
		}
		code += " =" + pick(a.T, writable[a.task][target])
	}
	return code
}

// call gives "" where the block cannot give the type.
func (a *author) call(block *devlib.Block, want devlib.Type, depth int) string {
	if !slices.Contains(behavesByScan, block.Group) {
		return ""
	}
	if output := pick(a.T, block.Outputs); block.Instances > 0 && output.Types[0] == want && a.chance(2) {
		a.instances[block] = 2
		return fmt.Sprintf("%s[%d].%s", block.Name, pick(a.T, []int{0, 1}), output.Name)
	}
	if !slices.Contains(block.Outputs[0].Types, want) {
		return ""
	}
	operator, count := block.Name, 0
	if block.MaxInputs > 0 {
		count = rapid.IntRange(2, 6).Draw(a.T, "")
		operator += fmt.Sprintf("(%d)", count)
	}
	common := want
	if !block.Outputs[0].Generic() {
		common = pick(a.T, block.Inputs[0].Types)
	}
	var words []string
	exact := false
	for _, pin := range block.InputPins(count) {
		typ := pin.TypeGiven(common)
		if exact && pin.Generic() && common == devlib.Time && block.ScalesTime {
			typ = devlib.Real
		}
		if typ == devlib.Real && (exact || !pin.Generic()) && a.chance(3) {
			typ = devlib.Int
		}
		exact = exact || pin.Generic()
		if pin.Default != nil && a.chance(3) {
			words = append(words, "DFLT")
		} else {
			words = append(words, a.expression(typ, rapid.IntRange(0, depth-1).Draw(a.T, "")))
		}
	}
	if block.Instances > 0 {
		operator += fmt.Sprintf("[%d]", a.ran[block])
		a.ran[block]++
	}
	return strings.Join(append(words, operator), " ")
}

var behavesByScan = []string{"Logic", "Latches", "Edges", "Timers", "Counters", "Comparison", "Arithmetic", "Selection", "Words", "Conversion"}

func (a *author) program() string {
	code := "PARAMETERS VAR0 = TRUE VAR1 = 3 VAR2 = 2ms VAR3 = 0ms PA0 = 2.5 PA1 = 2ms O0.5 = TRUE\n"
	equation := func(body func() string) {
		a.task = pick(a.T, []int{0, 0, 1})
		code += "TASK " + a.library.Tasks[a.task].Name + " " + body() + " END\n"
	}
	for range rapid.IntRange(1, 8).Draw(a.T, "equations") {
		equation(func() string { return a.expression(pick(a.T, valueTypes), 3) })
	}
	for done := false; !done; {
		done = true
		for _, block := range a.library.Blocks {
			if a.ran[block] < a.instances[block] {
				done = false
				equation(func() string { return a.call(block, devlib.Bool, 1) })
			}
		}
	}
	return code
}

func TestMachineAgreesWithTheReference(t *testing.T) {
	library := load(t, "").Library()
	rapid.Check(t, func(t *rapid.T) {
		a := &author{T: t, library: library, instances: map[*devlib.Block]int{}, ran: map[*devlib.Block]int{}}
		code := a.program()
		t.Log(code)
		program, err := Load(header+code, devlib.Builtin)
		if err != nil {
			t.Fatal(err)
		}
		compareWithReference(t, program, 50, func(ref Ref) (devlib.Value, bool) {
			value, _ := devlib.ParseLiteral(pick(t, literals[ref.Type]))
			return value, a.chance(3)
		})
	})
}
