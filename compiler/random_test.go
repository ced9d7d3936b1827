package compiler

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/vm"
)

// draughtsman draws random projects that compile, on so few cells that reads and writes meet.
type draughtsman struct {
	*rand.Rand
	unwritten []string
	count     int
}

type drawnPin struct {
	node   int
	name   string
	isBool bool
}

var (
	randomCells = []string{"O0.0", "O0.1", "O0.2", "O0.3", "O1", "O2", "VAR0", "VAR1"}
	randomReads = slices.Concat(randomCells, []string{"BI0.0", "BI0.1", "BI0", "O0", "O1.0"})
)

func holdsBool(address string) bool { return strings.Contains(address, ".") || address == "VAR0" }

func oneOf[T any](r *rand.Rand, from []T) T { return from[r.IntN(len(from))] }

func (d *draughtsman) page() diagram.Page {
	page := diagram.Page{Name: fmt.Sprint(d.count), Task: oneOf(d.Rand, []string{"fast", "fast", "slow"})}
	var inputs, outputs []drawnPin
	for i := range 3 + d.IntN(14) {
		d.count++
		// No two nodes share an x, so the order of execution is never left to their ids.
		n := diagram.Node{ID: fmt.Sprint("n", d.count), X: float64(d.IntN(4)*100 + d.count), Y: float64(d.IntN(4)), Values: map[string]string{}}
		switch kind := d.IntN(4); {
		case kind == 0:
			n.Read = oneOf(d.Rand, randomReads)
			outputs = append(outputs, drawnPin{i, "OUT", holdsBool(n.Read)})
		case kind == 1 && len(d.unwritten) > 0:
			n.Write, d.unwritten = d.unwritten[0], d.unwritten[1:]
			inputs = append(inputs, drawnPin{i, "IN", holdsBool(n.Write)})
		default:
			n.Block = oneOf(d.Rand, slices.Sorted(maps.Keys(directPins)))
			numeric := n.Block == "SUB" || n.Block == "SEL"
			for _, pin := range directPins[n.Block][0] {
				inputs = append(inputs, drawnPin{i, pin, pin == "G" || !numeric && n.Block != "GT" && pin != "PV"})
			}
			for _, pin := range directPins[n.Block][1] {
				outputs = append(outputs, drawnPin{i, pin, !numeric && pin != "CV"})
			}
		}
		page.Nodes = append(page.Nodes, n)
	}
	for _, pin := range slices.Concat(inputs, outputs) {
		if n := &page.Nodes[pin.node]; pin.isBool && d.IntN(4) == 0 {
			n.Negate = append(n.Negate, pin.name)
		}
	}
	for _, in := range inputs {
		d.wire(&page, in, outputs)
	}
	d.Shuffle(len(page.Nodes), func(i, j int) { page.Nodes[i], page.Nodes[j] = page.Nodes[j], page.Nodes[i] })
	return page
}

func (d *draughtsman) wire(page *diagram.Page, in drawnPin, outputs []drawnPin) {
	n := page.Nodes[in.node]
	// The first number into a block comes from upstream, so that no type depends on itself.
	upstream := d.IntN(3) > 0 || !in.isBool && (in.name == "IN1" || n.Write != "")
	sources := slices.DeleteFunc(slices.Clone(outputs), func(out drawnPin) bool { return out.isBool != in.isBool || upstream && out.node >= in.node })
	if len(sources) == 0 || d.IntN(6) == 0 {
		n.Values[in.name] = fmt.Sprint(d.IntN(2))
		return
	}
	out := oneOf(d.Rand, sources)
	page.Wires = append(page.Wires, diagram.Wire{
		From: page.Nodes[out.node].ID + "." + out.name, To: n.ID + "." + in.name, Feedback: out.node >= in.node || d.IntN(8) == 0,
	})
}

func randomProject(seed uint64) (*diagram.Project, *rand.Rand) {
	d := &draughtsman{Rand: rand.New(rand.NewPCG(seed, 1)), unwritten: slices.Clone(randomCells)}
	d.Shuffle(len(d.unwritten), func(i, j int) { d.unwritten[i], d.unwritten[j] = d.unwritten[j], d.unwritten[i] })
	project := &diagram.Project{Format: 1, Library: "generic-ied", Parameters: map[string]string{"VAR0": "FALSE", "VAR1": "0"}}
	for range 1 + d.IntN(3) {
		project.Pages = append(project.Pages, d.page())
	}
	return project, d.Rand
}

func TestCompiledCodeAgreesWithDirectEvaluation(t *testing.T) {
	for seed := range uint64(600) {
		project, random := randomProject(seed)
		result := mustCompile(t, project)
		if fault := compareWithDirect(project, result, random); fault != "" {
			t.Fatalf("seed %d: %s\n%s\n%s", seed, fault, project.Marshal(), result.Code)
		}
		for _, page := range project.Pages {
			slices.Reverse(page.Wires)
		}
		if again := mustCompile(t, project); again.Code != result.Code {
			t.Fatalf("seed %d: the order of the wires in the file changes the code", seed)
		}
	}
}

func compareWithDirect(project *diagram.Project, result *Result, random *rand.Rand) (fault string) {
	machine := vm.NewMachine(result.Program)
	ref := func(name string) vm.Ref {
		found, _ := result.Program.Lookup(name)
		return found
	}
	model := &direct{project: project, cells: map[string]int32{}, pins: map[string]int32{}, states: map[string]*[2]int32{}}
	for scan := range 50 {
		model.cells["BI0"] = random.Int32N(4)
		machine.Set(ref("BI0"), devlib.IntValue(model.cells["BI0"]))
		machine.Scan()
		tasks := []string{"fast"}
		if scan%24 == 0 {
			tasks = append(tasks, "slow")
		}
		if order := model.scan(tasks...); scan == 0 && !slices.Equal(order, blockOrder(result)) {
			return fmt.Sprintf("the blocks run as %v, want %v", blockOrder(result), order)
		}
		for cell, want := range model.cells {
			if got := machine.Get(ref(cell)).Int(); got != want {
				return fmt.Sprintf("scan %d: %s is %d, want %d", scan, cell, got, want)
			}
		}
		for _, pin := range result.Pins {
			end := pin.Node + "." + pin.Pin
			wired := !pin.Output || slices.ContainsFunc(project.Pages[pin.Page].Wires, func(w diagram.Wire) bool { return w.From == end })
			if wired && (pin.Probe == "" || machine.Get(ref(pin.Probe)).Int() != model.pins[end]) {
				return fmt.Sprintf("scan %d: the probe %q of %s does not give %d", scan, pin.Probe, end, model.pins[end])
			}
		}
	}
	return ""
}

// blockOrder takes a block's first statement that is neither an operand nor a bubble as its own.
func blockOrder(result *Result) (order []string) {
	for i, statement := range result.Program.Statements() {
		block := strings.FieldsFunc(statement.Text, func(r rune) bool { return r == '(' || r == '[' })[0]
		origin := result.Origins[i]
		if pins, isBlock := directPins[block]; isBlock && !strings.Contains(statement.Text, ".") && origin.Pin == pins[1][0] && !slices.Contains(order, origin.Node) &&
			slices.ContainsFunc(result.Pins, func(p Pin) bool { return p.Node == origin.Node && !p.Output }) {
			order = append(order, origin.Node)
		}
	}
	return order
}
