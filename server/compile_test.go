package server

import (
	"slices"
	"strings"
	"testing"
)

func TestCompileTiesEachStatementToItsLineAndNode(t *testing.T) {
	result := decode[compilation](newRig(t).call("POST", "/compile", object{"document": goodDrawing}).is(200))
	equal(t, result.Problems, []problem{})
	lines := strings.Split(result.Code, "\n")
	nodes := map[string]string{}
	for _, st := range result.Statements {
		equal(t, strings.Fields(lines[st.Line-1])[0], st.Text)
		nodes[st.Text] = st.Node
	}
	equal(t, []string{nodes["TON[0]"], nodes["=BO0.0"], nodes["P[0]"]}, []string{"delay", "out", "edge"})
	elapsed := slices.IndexFunc(result.Pins, func(p compiledPin) bool { return p.Node == "delay" && p.Pin == "ET" })
	if elapsed < 0 || result.Pins[elapsed].Type != "TIME" || result.Pins[elapsed].Probe == "" || result.Usage.Blocks != 2 {
		t.Errorf("pins %+v, usage %+v", result.Pins, result.Usage)
	}
}

func TestCompilePlacesProblemsAndGivesNoChecksum(t *testing.T) {
	result := decode[compilation](newRig(t).call("POST", "/compile", object{"document": brokenDrawing}).is(200))
	equal(t, result.Checksum+result.Code, "")
	first := result.Problems[0]
	equal(t, []string{first.Severity, first.PageName, first.Node, first.Pin}, []string{"error", "Trip", "gate", "IN1"})
}

func TestStepShowsTheStack(t *testing.T) {
	r := newRig(t)
	const code = "LIBRARY generic-ied TASK fast BI0.0 BI0.1 NOT AND(2) =BO0.0 END"
	result := decode[stepResult](r.call("POST", "/step", stepRequest{Code: code, Given: map[string]string{"BI0.0": "1"}}).is(200))
	stacks := each(result.Steps, func(s step) string {
		return strings.Join(each(s.Stack, func(e stackEntry) string { return e.Value }), " ")
	})
	equal(t, stacks, []string{"1", "1 0", "1 1", "1", "1", ""})

	r.call("POST", "/step", stepRequest{Code: code, Equation: 1}).fails(422, "invalid_step")
	r.call("POST", "/step", stepRequest{Code: code, Given: map[string]string{"BI0.0": "maybe"}}).fails(422, "invalid_step")
	r.call("POST", "/step", stepRequest{Code: "LIBRARY generic-ied TASK fast NOT END"}).fails(422, "invalid_code")
}

func TestLibraries(t *testing.T) {
	r := newRig(t)
	names := each(get[[]librarySummary](r, "/libraries"), func(l librarySummary) string { return l.Name })
	equal(t, names, []string{"feeder-relay", "generic-ied", "transformer-backup"})
	l := get[library](r, "/libraries/generic-ied")
	timer := l.Blocks[slices.IndexFunc(l.Blocks, func(b block) bool { return b.Name == "TON" })]
	equal(t, []any{timer.Instances, timer.Inputs[1].Name, timer.Inputs[1].Types, l.Tasks[1].PeriodMs}, []any{4096, "PT", []string{"TIME"}, 20.0})
	overcurrent := l.Blocks[slices.IndexFunc(l.Blocks, func(b block) bool { return b.Name == "PTOC" })]
	equal(t, overcurrent.Parameters[1].Default, "DT")
	r.call("GET", "/libraries/..%2Fgeneric-ied", nil).fails(404, "library_not_found")
}
