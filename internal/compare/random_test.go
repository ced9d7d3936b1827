package compare

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/examples"
)

func shuffle[T any](r *rand.Rand, items []T) {
	r.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}

func editAtRandom(r *rand.Rand, p *diagram.Project) {
	page := &p.Pages[r.IntN(len(p.Pages))]
	n, w := &page.Nodes[r.IntN(len(page.Nodes))], &page.Wires[r.IntN(len(page.Wires))]
	move := func(reach int) func() {
		return func() { n.X, n.Y = n.X+float64(r.IntN(2*reach)-reach), n.Y+float64(r.IntN(2*reach)-reach) }
	}
	edits := []func(){
		move(20), move(20), move(200), move(200), move(900), move(900),
		func() { shuffle(r, page.Nodes) },
		func() { shuffle(r, page.Wires) },
		func() { shuffle(r, p.Pages) },
		func() { shuffle(r, p.Settings) },
		func() { shuffle(r, p.Signals) },
		func() { page.Name += "x" },
		func() { page.Task = "slow" },
		func() { n.Block, n.Read = strings.ToLower(n.Block), strings.ToLower(n.Read) },
		func() { n.Instance = nil },
		func() { n.Instance = new(r.IntN(8)) },
		func() { n.Negate = nil },
		func() { n.Negate = append(n.Negate, "OUT") },
		func() { n.Values = nil },
		func() { n.Values = map[string]string{"PT": []string{"200ms", "0.2s", "3s"}[r.IntN(3)]} },
		func() { w.Feedback = !w.Feedback },
		func() { w.From = page.Wires[r.IntN(len(page.Wires))].From },
		func() { p.Signals = append(p.Signals, diagram.Signal{Address: "VAR0", Description: "Spare"}) },
		func() { p.Parameters, p.Recorder, p.Events = nil, nil, nil },
	}
	edits[r.IntN(len(edits))]()
}

// It tests explain, since Projects would make the property hold by its last resort.
func TestNoChangeOfMeaningMeansTheSameCode(t *testing.T) {
	drawings := []string{bay, string(examples.FeederBay), string(examples.BusbarIncomer), string(examples.BusbarFeeder1)}
	outcomes := map[string]int{}
	for seed := range uint64(600) {
		r := rand.New(rand.NewPCG(seed, 0))
		text := drawings[r.IntN(len(drawings))]
		before, after := parse(t, text), parse(t, text)
		for range 1 + r.IntN(3) {
			editAtRandom(r, after)
		}
		if r.IntN(2) == 0 {
			before, after = after, before
		}
		changes := explain(before, after, devlib.Builtin).Changes
		meaning := slices.ContainsFunc(changes, func(c Change) bool { return c.Effect == Meaning })
		same := compiler.Compile(before, devlib.Builtin).Code == compiler.Compile(after, devlib.Builtin).Code
		reordered := slices.ContainsFunc(changes, func(c Change) bool { return c.Subject == "order" })
		switch {
		case !meaning && !same:
			t.Errorf("seed %d: the code differs, and all that was found is: %s", seed, told(changes))
		case reordered && same:
			t.Errorf("seed %d: the code is the same, and yet: %s", seed, told(changes))
		case reordered:
			outcomes["reordered"]++
		case !meaning && len(changes) > 0:
			outcomes["harmless"]++
		}
	}
	if outcomes["reordered"] < 30 || outcomes["harmless"] < 30 {
		t.Errorf("the edits hardly test the property: %v", outcomes)
	}
}
