package compare

import (
	_ "embed"
	"fmt"
	"strings"
	"testing"

	"baylogic/devlib"
	"baylogic/diagram"
)

//go:embed testdata/bay.json
var bay string

func parse(t testing.TB, text string) *diagram.Project {
	t.Helper()
	project, err := diagram.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return project
}

func told(changes []Change) string {
	return strings.Join(each(changes, func(c Change) string {
		return strings.Join(strings.Fields(fmt.Sprintln(c.Effect, c.Kind, c.Subject, c.Name, c.Field, c.Before, c.After)), " ")
	}), "; ")
}

func TestEachEditIsToldByItsMeaning(t *testing.T) {
	for _, c := range []struct{ old, edited, want string }{
		{`"200ms"`, `"T#0.2s"`, ""},
		{`"TON", "values": {"PT": "200ms"}`, `"ton", "instance": 0, "values": {"pt": "200ms"}`, ""},
		{`"AND"`, `"AND", "inputs": 2`, ""},
		{`"to": "trip"`, `"to": "trip.IN"`, ""},
		{`"library": "generic-ied"`, `"library": "generic-ied", "frequency": 50`, ""},
		{`"200ms"`, `"250ms"`, "meaning changed value TON[0].PT 200ms 250ms"},
		{`"AND"`, `"OR"`, "meaning changed block OR type AND OR"},
		{`"AND"`, `"AND", "negate": ["IN2"]`, "meaning added negation AND.IN2"},
		{`"BI0.2"`, `"BI0.3"`, "meaning changed read BI0.3 address BI0.2 BI0.3"},
		{`"from": "b"`, `"from": "a"`, "meaning changed wire BI0.1 → AND.IN2 source BI0.2 BI0.1"},
		{`"to": "lamp"`, `"to": "lamp", "feedback": true`, "meaning changed wire TON[0].Q → BO0.1 feedback FALSE TRUE"},
		{`{"from": "start", "to": "delay.IN"}, `, ``, "meaning removed wire BI0.0 → TON[0].IN"},
		{`"10s"`, `"5s"`, "meaning changed setting TON[0].PT max 10s 5s"},
		{`"1.5"`, `"2"`, "meaning changed parameter PA0 1.5 2"},
		{`"label": "Trip"`, `"label": "跳闸"`, "meaning changed signal BO0.0 label Trip 跳闸"},
		{`"label": "Trip"`, `"label": "Trip", "description": "Coil"`, "text changed signal BO0.0 description Coil"},
		{`"100ms"`, `"150ms"`, "meaning changed variable Delay default 100ms 150ms"},
		{`"PT": "Delay"`, `"PT": "2s"`, "meaning changed value TON[0].PT Delay 2s"},
		{`"name": "Bay"`, `"name": "Bay", "events": []`, "meaning changed recording events NONE"},
		{`"name": "Alarm"`, `"name": "Horn"`, "text changed page Horn name Alarm Horn"},
		{`"Alarm", "task": "fast"`, `"Alarm", "task": "slow"`, "meaning changed page Alarm task fast slow"},
		{`Checked on site`, `Checked`, "text changed comment Checked on site Checked"},
		{`"AND", "x": 200, "y": 200`, `"AND", "x": 220, "y": 100`, "layout moved block AND"},
		{`"AND", "x": 200, "y": 200`, `"AND", "x": 200, "y": -100`, "meaning reordered order AND earlier; meaning reordered order Ready earlier"},
		{`"BO0.1", "x": 400`, `"BO0.1", "x": 380`, "meaning reordered order BO0.1 earlier"},
	} {
		if !strings.Contains(bay, c.old) {
			t.Fatalf("the drawing has no %s", c.old)
		}
		found := Projects(parse(t, bay), parse(t, strings.Replace(bay, c.old, c.edited, 1)), devlib.Builtin)
		if got := told(found.Changes); got != c.want || found.BeforeChecksum == "" {
			t.Errorf("%s to %s:\n got %s\nwant %s", c.old, c.edited, got, c.want)
		}
	}
}

func TestPagesComeGoAndChangePlaces(t *testing.T) {
	for want, order := range map[string][]int{
		"meaning reordered page Trip 1 2": {1, 0, 2},
		"layout moved page Stage":         {2, 0, 1},
		"meaning removed page Alarm":      {0, 2},
	} {
		before, after := parse(t, bay), parse(t, bay)
		after.Pages = each(order, func(i int) diagram.Page { return before.Pages[i] })
		if got := told(Projects(before, after, devlib.Builtin).Changes); got != want {
			t.Errorf("%v: got %s, want %s", order, got, want)
		}
	}
}

func TestDrawingsThatCannotBeCompiledAreCompared(t *testing.T) {
	broken := strings.NewReplacer(`"generic-ied"`, `"none"`, `"id": "b"`, `"id": "a"`).Replace(bay)
	found := Projects(parse(t, broken), parse(t, strings.Replace(broken, "200ms", "1s", 1)), devlib.Builtin)
	if got := told(found.Changes); got != "meaning changed value TON.PT 200ms 1s" {
		t.Error(got)
	}
}

func TestCodeThatDiffersForNoKnownReasonIsStillAChange(t *testing.T) {
	// A count on a block with fixed inputs is nothing to the comparison, and an error to the compiler.
	found := Projects(parse(t, bay), parse(t, strings.Replace(bay, `"TON"`, `"TON", "inputs": 7`, 1)), devlib.Builtin)
	if got := told(found.Changes); got != "meaning changed code "+found.BeforeChecksum {
		t.Error(got)
	}
}

func BenchmarkTenThousandNodes(b *testing.B) {
	build := func(step float64) *diagram.Project {
		page := diagram.Page{Name: "Large", Task: "slow"}
		for i := range 5000 {
			in, gate := fmt.Sprint("in", i), fmt.Sprint("not", i)
			page.Nodes = append(page.Nodes, diagram.Node{ID: in, Read: "BI0.0", Y: step * float64(i)}, diagram.Node{ID: gate, Block: "NOT", X: 200, Y: step * float64(i)})
			page.Wires = append(page.Wires, diagram.Wire{From: in, To: gate + ".IN"})
		}
		return &diagram.Project{Library: devlib.DefaultName, Pages: []diagram.Page{page}}
	}
	before, after := build(60), build(-60)
	for b.Loop() {
		Projects(before, after, devlib.Builtin)
	}
}
