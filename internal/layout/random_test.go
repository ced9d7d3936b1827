package layout

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"baylogic/diagram"
)

var randomBlocks = []struct {
	name            string
	inputs, outputs []string
}{
	{"AND", []string{"IN1", "IN2"}, []string{"OUT"}},
	{"OR", []string{"IN1", "IN2"}, []string{"OUT"}},
	{"SR", []string{"S1", "R"}, []string{"Q1"}},
	{"TON", []string{"IN"}, []string{"Q"}},
	{"CTUD", []string{"CU", "CD", "R", "LD"}, []string{"QU", "QD"}},
	{"Pair", []string{"A"}, []string{"Same", "Other"}},
}

var pair = diagram.Page{
	Name: "Pair",
	Block: &diagram.BlockInterface{
		Inputs:  []diagram.BlockVariable{{Name: "A", Type: "BOOL"}},
		Outputs: []diagram.BlockVariable{{Name: "Same", Type: "BOOL"}, {Name: "Other", Type: "BOOL"}},
	},
	Nodes: []diagram.Node{{ID: "a", Read: "A"}, {ID: "same", Write: "Same", X: 9}, {ID: "other", Write: "Other", Negate: []string{"IN"}}},
	Wires: []diagram.Wire{{From: "a", To: "same"}, {From: "a", To: "other"}},
}

// randomProject compiles. Its nodes lie anywhere, many at one spot, and its wires run in all directions.
// The second page reads the connectors of the first.
func randomProject(seed uint64, size int) *diagram.Project {
	r := rand.New(rand.NewPCG(seed, 2))
	page, other := diagram.Page{Name: "Drawn", Task: "fast"}, diagram.Page{Name: "Other", Task: "fast"}
	var outputs, connectors, fedBack []string
	cell := func(number int) string { return fmt.Sprintf("O%d.%d", number/32, number%32) }
	writes, spread := 0, 1+r.IntN(8)
	feed := func(input string) {
		if r.IntN(12) == 0 {
			fedBack = append(fedBack, input)
		} else {
			page.Wires = append(page.Wires, diagram.Wire{From: outputs[len(outputs)-1-r.IntN(min(4, len(outputs)))], To: input})
		}
	}
	for i := range size {
		n := diagram.Node{ID: fmt.Sprint("n", i), X: float64(r.IntN(spread) * 95), Y: float64(r.IntN(spread) * 45)}
		if seed%2 == 0 {
			n.X = float64(i*20 + r.IntN(60))
		}
		switch kind := r.IntN(14); {
		case kind < 4 || len(outputs) == 0:
			if n.Read = cell(r.IntN(8)); r.IntN(3) == 0 {
				outputs = nil
			}
			outputs = append(outputs, n.ID)
		case kind < 7:
			if n.Write, writes = cell(writes), writes+1; r.IntN(4) == 0 {
				n.Negate = []string{"IN"}
			}
			feed(n.ID)
		case kind == 7:
			n.Connector, connectors = n.ID, append(connectors, n.ID)
			page.Wires = append(page.Wires, diagram.Wire{From: outputs[len(outputs)-1], To: n.ID})
			if r.IntN(3) == 0 {
				other.Nodes = append(other.Nodes, diagram.Node{ID: n.ID, Continuation: n.ID}, diagram.Node{ID: "w" + n.ID, Write: cell(writes)})
				other.Wires, writes = append(other.Wires, diagram.Wire{From: n.ID, To: "w" + n.ID}), writes+1
			}
		case kind == 8 && len(connectors) > 0:
			n.Continuation, outputs = connectors[r.IntN(len(connectors))], append(outputs, n.ID)
		case kind == 9:
			n.Comment = new("Blocks the stage while the breaker is open")
		default:
			block := randomBlocks[r.IntN(len(randomBlocks))]
			n.Block = block.name
			n.Values = map[string]map[string]string{"TON": {"PT": "1s"}, "CTUD": {"PV": "3"}}[n.Block]
			for _, pin := range block.inputs {
				feed(n.ID + "." + pin)
			}
			for _, pin := range block.outputs {
				outputs = append(outputs, n.ID+"."+pin)
			}
		}
		page.Nodes = append(page.Nodes, n)
	}
	for _, input := range fedBack {
		page.Wires = append(page.Wires, diagram.Wire{From: outputs[r.IntN(len(outputs))], To: input, Feedback: true})
	}
	r.Shuffle(len(page.Nodes), func(i, j int) { page.Nodes[i], page.Nodes[j] = page.Nodes[j], page.Nodes[i] })
	definition := pair
	definition.Nodes = slices.Clone(pair.Nodes)
	return &diagram.Project{Format: 1, Library: "generic-ied", Pages: []diagram.Page{page, other, definition}}
}
