package compiler

import (
	"fmt"
	"strings"
	"testing"

	"baylogic/devlib"
	"baylogic/diagram"
)

func summarise(t *testing.T, project *diagram.Project) string {
	t.Helper()
	var found []string
	for _, p := range Compile(project, devlib.Builtin).Problems {
		if p.Message == "" || strings.Contains(p.Message, "{{") {
			t.Errorf("%s has the message %q", p.Code, p.Message)
		}
		found = append(found, strings.TrimRight(fmt.Sprintf("%s %s.%s", p.Code, p.Node, p.Pin), ". "))
	}
	return strings.Join(found, ", ")
}

func TestEachProblemIsReportedOnceAtItsPlace(t *testing.T) {
	for text, want := range map[string]string{
		"page A medium":                                              "unknown_task",
		"a <BI0; a <BI1":                                             "duplicate_id a",
		"a <TON[0].Q; b >TON[0].PT":                                  "signal_is_pin b, unknown_output a",
		"a <P[0].Q; o >BO0.0; a > o; p P CLK=1 @0,9":                 "late_read a",
		"page A fast; t P CLK=1; page A fast; t P CLK=1":             "same_identity t",
		"a <BI0.0 >BO0.0":                                            "bad_node a",
		"a <BI9.0; n NOT; o >BO0.0; a > n.IN; n.OUT > o":             "bad_address a",
		"a <BI0.0; t TONN; o >BO0.0; a > t.IN; t.Q > o":              "unknown_block t",
		"o >BI0.0 IN=1":                                              "not_writable o",
		"g AND (33":                                                  "bad_input_count g",
		"g SUB (3 IN1=1 IN2=1":                                       "fixed_inputs g",
		"g NOT IN=1 !X Y=2 OUT=1":                                    "unknown_pin g.X, value_on_output g.OUT, unknown_pin g.Y",
		"g NOT IN=1 in=0":                                            "value_twice g.IN",
		"t TON IN=1 PT=200":                                          "bad_value t.PT",
		"g AND IN1=1; o >BO0.0":                                      "open_input g.IN2, open_write o.IN",
		"t TON IN=1 [4096; u TON IN=1 [1; v TON IN=1 [1":             "bad_instance t, duplicate_instance v",
		"n NOT; ghost > n.IN":                                        "unknown_node n",
		"n NOT IN=1; o >BO0.0; n > o":                                "missing_pin n",
		"a <BI0.0; o >BO0.0 IN=1; o > a":                             "not_an_output o.IN, not_an_input a.OUT",
		"a <BI0.0; b <BI0.1; o >BO0.0; a > o; b > o":                 "wired_twice o.IN",
		"a <BI0.0; n NOT IN=1; a > n.IN":                             "value_unused n.IN",
		"a <AI0; n NOT; o >BO0.0; a > n.IN; n.OUT > o":               "type_mismatch n.IN",
		"s ADD IN1=1 IN2=1s; m MOVE; o >O0; s.OUT > m.IN; m.OUT > o": "type_mismatch s.IN2",
		"a <AI0; o >O0; a > o":                                       "store_mismatch o.IN",
		"a <I3P0; o >VAR0; a > o":                                    "store_channel o.IN",
		"t TON IN=1 !ET !PT":                                         "negate_not_bool t.PT, negate_not_bool t.ET",
		"a <VAR3; n NOT; a > n.IN":                                   "untyped_cell a",
		"m MOVE; m.OUT ~ m.IN":                                       "untyped_loop m",
		"a >BO0.1 IN=1; b >BO0.2 IN=1; page B slow; c >BO0 IN=1":     "written_twice c",
		"a <O0.0; b >BO0.0; a > b; c >O0 IN=1 @0,9":                  "late_read a",
		"page S slow; c >O0 IN=1; page F fast; a <O0; b >O1; a > b":  "late_read_tasks a",
		"page S slow; a <O0; b >O1; a > b; page F fast; c >O0 IN=1":  "",
		"a <O0.0; n NOT; b >O0.0; a > n.IN; n.OUT > b":               "",
		"n NOT; n.OUT > n.IN":                                        "loop n",
	} {
		if got := summarise(t, sketch(text)); got != want {
			t.Errorf("%s:\n got %s\nwant %s", text, got, want)
		}
	}
}

func TestProblemsOfTheParameterList(t *testing.T) {
	project := sketch("a <BI0.0; t TON PT=2s; s SR S1=0 !R; a > t.IN")
	project.Frequency = 55
	project.Parameters = map[string]string{"TON[0].PT": "1s", "BI0.0": "1", "PB0": "1", "PB0.1": "1", "PA0": "x"}
	project.Settings = []diagram.Setting{
		{Target: "TON[0].PT", Max: "1s"}, {Target: "TON[0].PT"}, {Target: "TON[0].IN"}, {Target: "SR[0].R"},
		{Target: "TON[1].PT"}, {Target: "BO0.0"}, {Target: "PA1", Min: "0 TASK"},
	}
	project.Signals = []diagram.Signal{{Address: "X"}, {Address: "BI0.0", Label: "A"}, {Address: "bi0.0"}, {Address: "BI0.1", Label: "a"}, {Address: "BI0.2", Label: "O1"}}
	want := "bad_frequency, bad_parameter, bad_parameter, parameter_twice, parameter_pin, setting_unknown, setting_cell, bad_setting, bad_signal, signal_twice, " +
		"bad_setting t.PT, setting_twice t.PT, setting_wired t.IN, setting_negated s.R, label_twice, label_shadows"
	if got := summarise(t, project); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestLoopNamesItsOwnBlocksOnly(t *testing.T) {
	problems := Compile(sketch("gate OR IN1=0; delay TON; after NOT; gate.OUT > delay.IN; delay.Q > gate.IN2; delay.Q > after.IN"), devlib.Builtin).Problems
	want := `page "Trip", node "gate": error: the loop through OR, TON[0] has no feedback wire: mark one of its wires as feedback (see "delay")`
	if len(problems) != 1 || problems[0].String() != want {
		t.Errorf("got %v", problems)
	}
}

func TestBudgetIsBlamedOnTheNodeThatPassesIt(t *testing.T) {
	library, _ := devlib.Builtin(devlib.DefaultName)
	small := *library
	small.Memory = 100
	problems := Compile(sketch("a NOT IN=1; b NOT IN=1; c NOT IN=1"), func(string) (*devlib.Library, error) { return &small, nil }).Problems
	if len(problems) != 1 || problems[0].Node != "c" || !strings.Contains(problems[0].Message, "memory budget") {
		t.Errorf("got %v", problems)
	}
}

func TestPinsHaveTypesInADrawingWithErrors(t *testing.T) {
	for _, pin := range Compile(sketch("a <AI0; s ADD; a > s.IN1"), devlib.Builtin).Pins {
		if pin.Node == "s" && pin.Output && pin.Type == devlib.Real {
			return
		}
	}
	t.Error("the sum has no type")
}
