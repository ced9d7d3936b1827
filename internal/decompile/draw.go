package decompile

import (
	"fmt"
	"slices"

	"baylogic/devlib"
	"baylogic/diagram"
)

const (
	// nodesOnPage is the size from which the next network begins a new page.
	nodesOnPage = 80
	// spacing only puts the nodes in their order; the layout then keeps that order.
	spacing = 100
)

// drawing is a project in the making.
type drawing struct {
	library *devlib.Library
	project *diagram.Project
	// pinValues holds the parameter list's values by pin, and lines the line of the code by node.
	pinValues map[string]string
	lines     map[string]int
	// page is the last one, and pagesOfTask counts those of its task.
	page        *diagram.Page
	pagesOfTask int
	y           float64
}

func (d *drawing) addPage(task string) {
	if d.page == nil || d.page.Task != task {
		d.pagesOfTask = 0
	}
	d.pagesOfTask++
	d.project.Pages = append(d.project.Pages, diagram.Page{
		Name: fmt.Sprintf("%s %d", task, d.pagesOfTask), Task: task, Nodes: []diagram.Node{}, Wires: []diagram.Wire{},
	})
	d.page, d.y = &d.project.Pages[len(d.project.Pages)-1], 0
}

func (d *drawing) addNetwork(task string, t *tree) {
	if d.page == nil || d.page.Task != task || len(d.page.Nodes) >= nodesOnPage {
		d.addPage(task)
	}
	if t.kind != literal {
		d.y += spacing
		d.addTree(t)
		return
	}
	for _, s := range t.stores {
		d.y += spacing
		d.addNode(s.line, diagram.Node{Write: s.cell.String(), Values: map[string]string{"IN": t.value.As(s.typ).Literal()}})
	}
}

func (d *drawing) addNode(line int, node diagram.Node) (id string) {
	node.ID = fmt.Sprintf("n%d", len(d.lines)+1)
	// State follows the id over a download, so in the drawings of two programs it must mean the same instance.
	if node.Instance != nil {
		node.ID = fmt.Sprintf("%s-%d", node.Block, *node.Instance)
	}
	node.X, node.Y = float64(spacing*len(d.page.Nodes)), d.y
	d.lines[node.ID] = line
	d.page.Nodes = append(d.page.Nodes, node)
	return node.ID
}

// addTree draws a value with its writes, and gives the end of a wire that carries it.
func (d *drawing) addTree(t *tree) (source string) {
	switch t.kind {
	case readCell:
		source = d.addNode(t.line, diagram.Node{Read: t.cell.String()})
	case readOutput:
		source = d.addNode(t.line, diagram.Node{Read: t.instanceName() + "." + t.block.Outputs[t.output].Name})
	case literal:
		source = d.addNode(t.line, diagram.Node{Block: "MOVE", Values: map[string]string{"IN": t.value.Literal()}}) + ".OUT"
	default:
		source = d.addBlock(t) + "." + t.block.Outputs[0].Name
	}
	for _, s := range t.stores {
		d.page.Wires = append(d.page.Wires, diagram.Wire{From: source, To: d.addNode(s.line, diagram.Node{Write: s.cell.String()})})
	}
	return source
}

func (d *drawing) addBlock(t *tree) (id string) {
	node := diagram.Node{Block: t.block.Name, Values: map[string]string{}}
	count := 0
	if t.block.MaxInputs > 0 {
		count = len(t.inputs) - len(t.block.Inputs) + 1
		node.Inputs = count
	}
	if t.instance >= 0 {
		node.Instance = &t.instance
		for _, pin := range slices.Concat(t.block.Inputs, t.block.Parameters) {
			if value, listed := d.pinValues[t.instanceName()+"."+pin.Name]; listed {
				node.Values[pin.Name] = value
			}
		}
	}
	var wires []diagram.Wire
	for i, pin := range t.block.InputPins(count) {
		switch input := t.inputs[i]; {
		case input.kind == open:
		case input.kind == literal && len(input.stores) == 0:
			// With a value, a reset that the code holds off could be switched on online.
			if input.typ != devlib.Bool || pin.Default == nil || *pin.Default != input.value {
				node.Values[pin.Name] = input.value.As(pin.TypeGiven(input.typ)).Literal()
			}
		default:
			if input.isBubble() {
				node.Negate, input = append(node.Negate, pin.Name), input.inputs[0]
			}
			wires = append(wires, diagram.Wire{From: d.addTree(input), To: pin.Name})
		}
	}
	id = d.addNode(t.line, node)
	for _, wire := range wires {
		d.page.Wires = append(d.page.Wires, diagram.Wire{From: wire.From, To: id + "." + wire.To})
	}
	return id
}

// isBubble reports whether the tree is a NOT that can be drawn as a negated pin.
func (t *tree) isBubble() bool {
	return t.kind == call && t.block.Name == "NOT" && len(t.stores) == 0 && t.inputs[0].kind != literal && t.inputs[0].kind != open
}
