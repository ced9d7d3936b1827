package decompile

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/program"
	"baylogic/vm"
)

type failer interface{ Fatalf(string, ...any) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// roundTrip draws the code, and compiles the drawing as read from its file.
func roundTrip(t failer, code string) (written *vm.Program, project *diagram.Project, drawn *vm.Program) {
	written = must(vm.Load(code, devlib.Builtin))
	project = must(diagram.Parse(must(Project("bay 1.rpn", written)).Marshal()))
	result := compiler.Compile(project, devlib.Builtin)
	if result.Program == nil {
		t.Fatalf("%v", result.Problems)
	}
	return written, project, result.Program
}

func compareTraces(t failer, written, drawn *vm.Program, watched []string, input func() (name, value string)) {
	programs := []*vm.Program{written, drawn}
	machines := []*vm.Machine{vm.NewMachine(written), vm.NewMachine(drawn)}
	for scan := range 60 {
		name, text := input()
		var traces [2]string
		for i, p := range programs {
			ref, value, err := p.ParseInput(name, text)
			machines[i].Set(must(ref, err), value)
			machines[i].Scan()
			for _, name := range watched {
				traces[i] += fmt.Sprintf(" %s=%s", name, machines[i].Get(must(p.Lookup(name))).Literal())
			}
		}
		if traces[0] != traces[1] {
			t.Fatalf("scan %d\ncode:   %s\ndrawing:%s", scan, traces[0], traces[1])
		}
	}
}

// declared is all that a program offers beside its logic.
func declared(p *vm.Program) (lines []string) {
	for _, s := range p.Settings() {
		line := fmt.Sprintln(s.Name, s.Label, s.Unit, s.Initial, s.Opened)
		for _, limit := range []*devlib.Value{s.Min, s.Max, s.Step} {
			line += fmt.Sprint(limit)
		}
		lines = append(lines, line)
	}
	recording := p.Recording()
	for i, refs := range [][]vm.Ref{recording.Events, recording.Triggers, recording.Values} {
		for _, ref := range refs {
			lines = append(lines, fmt.Sprintln(i, ref.Name, p.Label(ref.Name)))
		}
	}
	for _, channel := range recording.Channels {
		lines = append(lines, channel.Name)
	}
	return append(lines, fmt.Sprint(recording.Before, recording.After, p.Frequency()))
}

func TestTheParameterListIsKept(t *testing.T) {
	const logic = "\nTASK fast BI0.0 BI0.1 NOT and ( 2 ) DFLT ton[17] =BO0.0 END AI0 PA0 GT PB0.3 OR(2) FALSE sr[3] =LED0.0 END"
	for _, list := range []string{
		`TON[17].PT = 200ms PA0 = 5.5 PB0.3 = TRUE SIGNAL BO0.0 "跳闸 \"A\"" SIGNAL PA0 "Limit" SIGNAL BI0.0 "Start"
		 SETTING ton[17].pt LABEL "Delay" UNIT "s" MIN 0ms MAX 10s STEP 10ms SETTING PA0 MAX 9
		 EVENT "Start" EVENT TON[17].Q TRIGGER BO0.0 RECORD I3P0 RECORD AI0 RECORD_BEFORE 50ms RECORD_AFTER 1s`,
		"EVENT NONE TON[5].PT = 1s",
	} {
		written, project, drawn := roundTrip(t, "LIBRARY generic-ied FREQUENCY 60 PARAMETERS "+list+logic)
		if got, want := declared(drawn), declared(written); !reflect.DeepEqual(got, want) {
			t.Errorf("got %q\nwant %q", got, want)
		}
		if nodes := project.Pages[0].Nodes; project.Name != "bay 1" || len(nodes) != 12 || nodes[2].Negate[0] != "IN2" || nodes[3].ID != "TON-17" {
			t.Errorf("%s", project.Marshal())
		}
	}
}

func TestTheExamplesCodeIsDrawnAgain(t *testing.T) {
	paths := must(filepath.Glob("../../examples/*.bay.json"))
	paths = append(paths, must(filepath.Glob("../../examples/*/*.bay.json"))...)
	if len(paths) == 0 {
		t.Fatal("there are no examples")
	}
	for _, path := range paths {
		written, _, drawn := roundTrip(t, must(program.Open(path, devlib.Builtin)).Code)
		if got, want := declared(drawn), declared(written); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %q\nwant %q", path, got, want)
		}
	}
}

func TestAProgramWithNoLogicHasAPage(t *testing.T) {
	if _, project, _ := roundTrip(t, "LIBRARY generic-ied"); len(project.Pages) != 1 {
		t.Fatalf("%s", project.Marshal())
	}
}

func TestWhatCannotBeDrawnIsRefusedWithItsLine(t *testing.T) {
	var everyCell strings.Builder
	for i := range 32768 {
		fmt.Fprintf(&everyCell, "VAR%d = 0 ", i)
	}
	for cause, code := range map[string]string{
		"VAR cell": "PARAMETERS " + everyCell.String() + "\nTASK fast\nBI0.0 =BO0.0 END\nBI0.1 =BO0.0 END",
		"laid out": "TASK slow\nBI0.0 =BO0.0 END\nBI0.1" + strings.Repeat(" BI0.2 OR(2)", 10_001) + " END",
	} {
		_, err := Project("", must(vm.Load(code, devlib.Builtin)))
		if refusal, ok := errors.AsType[*Refusal](err); !ok || refusal.Line != 3 || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", cause, err)
		}
	}
}
