package compiler

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"baylogic/diagram"
)

// direct evaluates a drawing by the rules of the language, with no code, stack or compiler in between.
// Every value is an int32; a BOOL is 0 or 1.
type direct struct {
	project *diagram.Project
	cells   map[string]int32
	// pins holds the value on each pin's wire in this scan, and previous that of the scan before.
	pins, previous map[string]int32
	states         map[string]*[2]int32
}

var directPins = map[string][2][]string{
	"AND": {{"IN1", "IN2"}, {"OUT"}},
	"XOR": {{"IN1", "IN2"}, {"OUT"}},
	"NOT": {{"IN"}, {"OUT"}},
	"SUB": {{"IN1", "IN2"}, {"OUT"}},
	"GT":  {{"IN1", "IN2"}, {"OUT"}},
	"SEL": {{"G", "IN0", "IN1"}, {"OUT"}},
	"SR":  {{"S1", "R"}, {"Q1"}},
	"P":   {{"CLK"}, {"Q"}},
	"CTU": {{"CU", "R", "PV"}, {"Q", "CV"}},
}

func truth(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

func runDirect(block string, in []int32, state *[2]int32) []int32 {
	rose := in[0] > state[1]
	state[1] = in[0]
	switch block {
	case "AND":
		return []int32{in[0] & in[1]}
	case "XOR":
		return []int32{in[0] ^ in[1]}
	case "NOT":
		return []int32{1 - in[0]}
	case "SUB":
		return []int32{in[0] - in[1]}
	case "GT":
		return []int32{truth(in[0] > in[1])}
	case "SEL":
		return []int32{in[1+in[0]]}
	case "SR":
		state[0] = truth(in[0] == 1 || state[0] == 1 && in[1] == 0)
		return []int32{state[0]}
	case "P":
		return []int32{truth(rose)}
	}
	state[0] = (state[0] + truth(rose)) * (1 - in[1])
	return []int32{truth(state[0] >= in[2]), state[0]}
}

func splitBit(address string) (word string, bit int) {
	word, bitText, isBit := strings.Cut(address, ".")
	if bit, _ = strconv.Atoi(bitText); !isBit {
		bit = -1
	}
	return word, bit
}

func nodeOf(end string) string { return strings.Split(end, ".")[0] }

// directNetworks groups the nodes of a page, in the order that the groups run.
func directNetworks(page diagram.Page) [][]diagram.Node {
	groups := map[string][]diagram.Node{}
	for _, n := range page.Nodes {
		groups[n.ID] = []diagram.Node{n}
	}
	for _, wire := range page.Wires {
		if a, b := groups[nodeOf(wire.From)], groups[nodeOf(wire.To)]; a[0].ID != b[0].ID {
			joined := slices.Concat(a, b)
			for _, n := range joined {
				groups[n.ID] = joined
			}
		}
	}
	var networks [][]diagram.Node
	for id, group := range groups {
		if group[0].ID == id {
			networks = append(networks, group)
		}
	}
	corner := func(nodes []diagram.Node) (x, y float64) {
		x, y = nodes[0].X, nodes[0].Y
		for _, n := range nodes {
			x, y = min(x, n.X), min(y, n.Y)
		}
		return x, y
	}
	slices.SortFunc(networks, func(a, b []diagram.Node) int {
		ax, ay := corner(a)
		bx, by := corner(b)
		return cmp.Or(cmp.Compare(ay, by), cmp.Compare(ax, bx))
	})
	return networks
}

// scan gives the blocks in the order that they ran.
func (d *direct) scan(tasks ...string) (order []string) {
	d.previous = maps.Clone(d.pins)
	for _, task := range tasks {
		for _, page := range d.project.Pages {
			if page.Task != task {
				continue
			}
			for _, nodes := range directNetworks(page) {
				order = append(order, d.runNetwork(nodes, page.Wires)...)
			}
		}
	}
	return order
}

func (d *direct) runNetwork(nodes []diagram.Node, wires []diagram.Wire) (order []string) {
	bubble := func(n diagram.Node, pin string, value int32) int32 {
		return value ^ truth(slices.Contains(n.Negate, pin))
	}
	input := func(n diagram.Node, pin string) int32 {
		end := n.ID + "." + pin
		literal, _ := strconv.Atoi(n.Values[pin])
		d.pins[end] = int32(literal)
		for _, wire := range wires {
			if wire.To == end && wire.Feedback {
				d.pins[end] = d.previous[wire.From]
			} else if wire.To == end {
				d.pins[end] = d.pins[wire.From]
			}
		}
		return bubble(n, pin, d.pins[end])
	}
	waiting := map[string]diagram.Node{}
	for _, n := range nodes {
		if word, bit := splitBit(n.Read); bit >= 0 {
			d.pins[n.ID+".OUT"] = bubble(n, "OUT", d.cells[word]>>bit&1)
		} else if n.Read != "" {
			d.pins[n.ID+".OUT"] = bubble(n, "OUT", d.cells[word])
		} else if n.Block != "" {
			waiting[n.ID] = n
		}
	}
	for len(waiting) > 0 {
		ready := slices.DeleteFunc(slices.Collect(maps.Values(waiting)), func(n diagram.Node) bool {
			return slices.ContainsFunc(wires, func(w diagram.Wire) bool {
				return nodeOf(w.To) == n.ID && !w.Feedback && waiting[nodeOf(w.From)].ID != ""
			})
		})
		n := slices.MinFunc(ready, func(a, b diagram.Node) int { return cmp.Compare(a.X, b.X) })
		var in []int32
		for _, pin := range directPins[n.Block][0] {
			in = append(in, input(n, pin))
		}
		d.states[n.ID] = cmp.Or(d.states[n.ID], &[2]int32{})
		for i, value := range runDirect(n.Block, in, d.states[n.ID]) {
			pin := directPins[n.Block][1][i]
			d.pins[n.ID+"."+pin] = bubble(n, pin, value)
		}
		delete(waiting, n.ID)
		order = append(order, n.ID)
	}
	for _, n := range nodes {
		if word, bit := splitBit(n.Write); bit >= 0 {
			d.cells[word] = d.cells[word]&^(1<<bit) | input(n, "IN")<<bit
		} else if n.Write != "" {
			d.cells[word] = input(n, "IN")
		}
	}
	return order
}
