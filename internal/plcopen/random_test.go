package plcopen

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"baylogic/diagram"
)

// Each element is made twice: as XML, and as a statement that a plain PLC would run.
func TestImportBehavesAsItsStatements(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		roll := func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "") }
		memory, wires := map[string]int8{}, map[int]int8{}
		var body []string
		var statements []func()
		var blocks []int
		enabled := map[int]bool{}
		variables := []string{"x", "y", "z"}
		operand := func() (any, func() int8) {
			if len(blocks) > 0 && roll(3) == 0 {
				id := blocks[roll(len(blocks))]
				return id, func() int8 { return wires[id] }
			}
			name, add := variables[roll(3)], int8(roll(2)*57)
			if add == 0 {
				return name, func() int8 { return memory[name] }
			}
			return name + " + 57", func() int8 { return memory[name] + add }
		}
		for id, count := 1, 2+roll(14); id <= count; id++ {
			first, a := operand()
			if roll(2) == 0 {
				name := variables[roll(3)]
				body = append(body, box("out", id, name, first, ""))
				statements = append(statements, func() {
					if source, wired := first.(int); !wired || enabled[source] {
						memory[name] = a()
					}
				})
				continue
			}
			second, b := operand()
			kind, gate := roll(3), []string{"", "", "p", "q"}[roll(4)]
			body, blocks = append(body, call(id, []string{"ADD", "SUB", "MAX"}[kind], "", "EN", gate, "In2", first, "In3", second)), append(blocks, id)
			statements = append(statements, func() {
				if enabled[id] = gate == "" || memory[gate] == 1; enabled[id] {
					wires[id] = []int8{a() + b(), a() - b(), max(a(), b())}[kind]
				}
			})
		}
		patterns := rapid.SliceOfN(rapid.IntRange(0, 3), 8, 8).Draw(t, "inputs")
		var want []string
		for _, pattern := range patterns {
			memory["p"], memory["q"] = int8(pattern&1), int8(pattern>>1)
			for _, statement := range statements {
				statement()
			}
			want = append(want, fmt.Sprintf("%d,%d,%d", memory["x"], memory["y"], memory["z"]))
		}
		const face = "input:p:BOOL input:q:BOOL output:x:SINT output:y:SINT output:z:SINT"
		text := fileText(pouText("Main", "program", face, body...))
		if roll(2) == 0 {
			text = fileText(pouText("Inner", "functionBlock", face, body...), pouText("Main", "program", face+" local:i:Inner",
				call(1, "Inner", "i", "p", "p", "q", "q"), box("out", 2, "x", "i.x", ""), box("out", 3, "y", "i.y", ""), box("out", 4, "z", "i.z", "")))
		}
		project := imported(t, text)
		for _, p := range []*diagram.Project{project, imported(t, stripped(exportedText(t, project)))} {
			if got := trace(p, []string{"p", "q"}, variables, patterns); !slices.Equal(got, want) {
				t.Fatalf("got %v, want %v\n%s", got, want, text)
			}
		}
	})
}

func TestExportKeepsTheTraceOfRandomDrawings(t *testing.T) {
	pins := [][]string{{"AND", "OUT", "IN1", "IN2"}, {"XOR", "OUT", "IN1", "IN2"}, {"SR", "Q1", "S1", "R"}, {"N", "Q", "CLK"}, {"PN", "Q", "CLK"}, {"TON", "Q", "IN"}}
	inputs, outputs := []string{"BI0.0", "BI0.1"}, []string{"BO0.0", "BO0.1", "O1.0", "O1.5"}
	rapid.Check(t, func(t *rapid.T) {
		roll := func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "") }
		project := &diagram.Project{Format: 1, Name: "Random", Library: "generic-ied", Parameters: map[string]string{"O1.0": "TRUE"}}
		for half, written := range [][]string{outputs[:2], outputs[2:]} {
			page := diagram.Page{Name: fmt.Sprint("Page", half), Task: []string{"fast", "slow"}[roll(2)]}
			var sources []string
			add := func(n diagram.Node, out string, in ...string) {
				n.ID, n.X, n.Y = fmt.Sprint("n", len(page.Nodes)), float64(roll(9)*100), float64(roll(9)*100)
				for _, pin := range in {
					page.Wires = append(page.Wires, diagram.Wire{From: sources[roll(len(sources))], To: n.ID + "." + pin, Feedback: roll(5) == 0})
				}
				for _, pin := range append(slices.Clone(in), out) {
					if pin != "" && roll(4) == 0 {
						n.Negate = append(n.Negate, pin)
					}
				}
				if page.Nodes = append(page.Nodes, n); out != "" {
					sources = append(sources, n.ID+"."+out)
				}
			}
			for range 3 {
				add(diagram.Node{Read: slices.Concat(inputs, outputs, []string{"TON[0].Q"})[roll(7)]}, "OUT")
			}
			add(diagram.Node{Connector: fmt.Sprint("link", half)}, "", "IN")
			add(diagram.Node{Continuation: fmt.Sprint("link", roll(2))}, "OUT")
			add(diagram.Node{Block: "TON", Values: map[string]string{"PT": "30ms"}}, "Q", "IN")
			for range roll(5) {
				block := pins[roll(len(pins))]
				add(diagram.Node{Block: block[0]}, block[1], block[2:]...)
			}
			for _, address := range written {
				add(diagram.Node{Write: address}, "", "IN")
			}
			project.Pages = append(project.Pages, page)
		}
		text, patterns := exportedText(t, project), rapid.SliceOfN(rapid.IntRange(0, 3), 10, 10).Draw(t, "inputs")
		if back := imported(t, text); string(back.Marshal()) != string(project.Marshal()) {
			t.Fatalf("came back as %s", back.Marshal())
		}
		if got, want := trace(imported(t, stripped(text)), inputs, outputs, patterns), trace(project, inputs, outputs, patterns); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}
