package libraries

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"baylogic/devlib"
	"baylogic/diagram"
)

// edited gives a built-in library with parts of its file replaced.
func edited(t *testing.T, name string, replacements ...string) *devlib.Library {
	t.Helper()
	base, _ := devlib.Builtin(name)
	library, err := devlib.Parse([]byte(strings.NewReplacer(replacements...).Replace(string(base.Marshal()))))
	if err != nil {
		t.Fatal(err)
	}
	return library
}

func latch() *diagram.Project {
	return &diagram.Project{Format: 1, Pages: []diagram.Page{{
		Name: "Trip", Task: "fast",
		Nodes: []diagram.Node{{ID: "in", Read: "BI7.0"}, {ID: "hold", Block: "SR"}, {ID: "out", Write: "LED0.0"}},
		Wires: []diagram.Wire{{From: "in", To: "hold.S1"}, {From: "hold.Q1", To: "out"}},
	}}}
}

func TestAMoveListsWhatBreaksAndWhatQuietlyChanges(t *testing.T) {
	from := edited(t, "generic-ied")
	if move := PlanMove(latch(), from, edited(t, "generic-ied", "period: 20ms", "period: 40ms")); len(move.Problems)+len(move.Changes) > 0 {
		t.Errorf("a task that the project does not use makes %+v", move)
	}
	move := PlanMove(latch(), from, edited(t, "generic-ied",
		"Binary inputs, role: input, type: WORD, size: 8", "Binary inputs, role: input, type: WORD, size: 2",
		"rate: 1200", "rate: 1000", `name: R, type: BOOL, default: "FALSE"`, `name: R, type: BOOL, default: "TRUE"`, ", latched: true", ""))
	if len(move.Problems) != 1 || move.Problems[0].Node != "in" {
		t.Errorf("the problems are %v", move.Problems)
	}
	want := []LibraryChange{{"period", "fast", "0.833333ms", "1ms"}, {"default", "SR.R", "FALSE", "TRUE"}, {"latched", "LED", "true", "false"}}
	if !reflect.DeepEqual(move.Changes, want) {
		t.Errorf("the changes are %v", move.Changes)
	}
}

func TestAMoveDoesNotBlameTheLibraryForOldErrors(t *testing.T) {
	project := latch()
	project.Pages[0].Nodes[1].Block = "NOTHING"
	move := PlanMove(project, edited(t, "generic-ied"), edited(t, "generic-ied", "name: generic-ied", "name: mine"))
	if len(move.Problems) > 0 || !move.Unchecked {
		t.Errorf("got %+v", move)
	}
}

func TestStandardSettingsStayOnlyWithTheirFunctions(t *testing.T) {
	project, feeder := latch(), edited(t, "feeder-relay")
	project.Parameters = map[string]string{"STD.PTOC[1].StrVal": "900", "PA0": "1"}
	if move := PlanMove(project, feeder, edited(t, "feeder-relay", "name: feeder-relay", "name: mine")); len(move.Dropped)+len(move.Problems) > 0 {
		t.Errorf("a copy makes %+v", move)
	}
	move := PlanMove(project, feeder, edited(t, "transformer-backup"))
	if !reflect.DeepEqual(move.Dropped, []string{"STD.PTOC[1].StrVal"}) || len(project.Parameters) != 2 {
		t.Errorf("dropped %v, and the project has %v", move.Dropped, project.Parameters)
	}
}

func TestUsageIsKnownPastTheBudget(t *testing.T) {
	tight := edited(t, "generic-ied", "budget: 700us", "budget: 5ns", "memory: 4194304", "memory: 10")
	usage, ok := Usage(latch(), tight)
	// Five statements of 1 ns, and a latch of 10 ns.
	if fast := usage.Tasks[0]; !ok || fast.Time != 15*time.Nanosecond || fast.Budget != 5*time.Nanosecond || usage.MemoryBudget != 10 || usage.Memory <= 10 {
		t.Errorf("got %+v", usage)
	}
	if move := PlanMove(latch(), edited(t, "generic-ied"), tight); len(move.Problems) == 0 {
		t.Error("the move does not name the budget")
	}
}
