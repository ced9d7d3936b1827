package plcopen

import (
	"cmp"
	"strings"

	"baylogic/diagram"
)

// page draws the graph, with its networks from top to bottom in their order. Tidying does the rest.
func (b *builder) page(spare func(*variable) string) diagram.Page {
	const column, row = 200, 200
	page, ids := diagram.Page{Name: b.unit.Name}, names{}
	top := 0
	for _, text := range b.comments {
		if text != "" {
			page.Nodes = append(page.Nodes, diagram.Node{ID: ids.unique("comment"), Comment: &text, Width: 600, Y: float64(top)})
			top += row + 15*(strings.Count(text, "\n")+len(text)/60)
		}
	}
	networks := b.networks(spare)
	for _, network := range networks {
		for _, n := range network {
			name := cmp.Or(n.id, strings.ToLower(n.block))
			if v := cmp.Or(n.read, n.write); v != nil {
				name = v.name
			}
			n.id = ids.unique(cmp.Or(notInName.ReplaceAllString(name, "_"), "node"))
		}
	}
	for y, network := range networks {
		for x, n := range network {
			drawn := diagram.Node{ID: n.id, Block: n.block, Inputs: n.count, Instance: n.instance, X: float64(x * column), Y: float64(top + y*row)}
			switch {
			case n.write != nil:
				drawn.Write = n.write.target
			case n.version != nil:
				drawn.Read = n.read.target
			case n.read != nil:
				drawn.Read = n.read.source
			}
			for _, in := range n.inputs {
				if in.negated {
					drawn.Negate = append(drawn.Negate, in.pin)
				}
				text := cmp.Or(in.word, in.literal.Literal())
				if in.node != nil && in.node.isParameter() {
					text = in.node.read.source
				}
				switch {
				case in.node != nil && !in.node.isParameter():
					page.Wires = append(page.Wires, diagram.Wire{From: in.node.end(in.value.pin), To: n.end(in.pin), Feedback: in.feedback})
				case n.write != nil:
					move := diagram.Node{ID: ids.unique("move"), Block: "MOVE", Values: map[string]string{"IN": text}, X: drawn.X - column/2, Y: drawn.Y}
					page.Nodes, page.Wires = append(page.Nodes, move), append(page.Wires, diagram.Wire{From: move.ID + ".OUT", To: n.id})
				case drawn.Values == nil:
					drawn.Values = map[string]string{in.pin: text}
				default:
					drawn.Values[in.pin] = text
				}
			}
			page.Nodes = append(page.Nodes, drawn)
		}
	}
	return page
}

func (n *node) end(pin string) string {
	if n.block == "" {
		return n.id
	}
	return n.id + "." + pin
}
