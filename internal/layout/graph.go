package layout

import (
	"cmp"
	"slices"
	"strings"

	"baylogic/diagram"
)

type node struct {
	*diagram.Node
	shape
	// runs is set on what takes a place in the order of execution: blocks, and connectors joined on this page.
	runs bool
	// shared marks a connector that another page continues.
	shared  bool
	in, out []*wire
}

type wire struct {
	from, to       *node
	fromRow, toRow int
	feedback       bool
	// hidden marks the link from a connector to a continuation.
	hidden bool
}

func join(w *wire) {
	w.from.out, w.to.in = append(w.from.out, w), append(w.to.in, w)
}

func nameKey(name string) string { return strings.ToUpper(strings.TrimSpace(name)) }

// readPage takes a drawing with errors too, and passes over a wire that leads nowhere.
func readPage(page *diagram.Page, symbols symbols) (nodes, comments []*node) {
	byID, connectors := map[string]*node{}, map[string]*node{}
	for i := range page.Nodes {
		n := &node{Node: &page.Nodes[i], shape: symbols.shapeOf(&page.Nodes[i])}
		if n.Comment != nil {
			comments = append(comments, n)
			continue
		}
		n.runs = n.Block != "" || n.Connector != ""
		nodes, byID[n.ID] = append(nodes, n), cmp.Or(byID[n.ID], n)
		if key := nameKey(n.Connector); n.Connector != "" {
			connectors[key] = cmp.Or(connectors[key], n)
		}
	}
	for _, n := range nodes {
		if connector := connectors[nameKey(n.Continuation)]; n.Continuation != "" && connector != nil {
			n.runs = true
			join(&wire{from: connector, to: n, hidden: true})
		}
	}
	for _, drawn := range page.Wires {
		from, output := splitEnd(byID, drawn.From)
		to, input := splitEnd(byID, drawn.To)
		if from != nil && to != nil {
			join(&wire{from: from, to: to, fromRow: rowOf(from.outputs, output), toRow: rowOf(to.inputs, input), feedback: drawn.Feedback})
		}
	}
	return nodes, comments
}

func markShared(nodes []*node, project *diagram.Project, page int) {
	continued := map[string]bool{}
	for i, other := range project.Pages {
		for k := 0; i != page && k < len(other.Nodes); k++ {
			if name := other.Nodes[k].Continuation; name != "" {
				continued[nameKey(name)] = true
			}
		}
	}
	for _, n := range nodes {
		n.shared = n.Connector != "" && continued[nameKey(n.Connector)]
	}
}

// splitEnd tries the whole text as an id first, since an id may hold a dot.
func splitEnd(byID map[string]*node, end string) (n *node, pin string) {
	dot := strings.LastIndexByte(end, '.')
	if byID[end] != nil || dot < 0 {
		return byID[end], ""
	}
	return byID[end[:dot]], end[dot+1:]
}

func rowOf(pins []string, name string) int {
	return max(0, slices.IndexFunc(pins, func(pin string) bool { return strings.EqualFold(pin, name) }))
}

// findNetworks gives the networks in their order of execution.
func findNetworks(nodes []*node) [][]*node { return groups(nodes, true) }

// groups gives the sets of nodes that are joined, by their highest node and then by their leftmost.
func groups(nodes []*node, throughConnectors bool) [][]*node {
	seen, top := map[*node]bool{}, map[*node]float64{}
	var found [][]*node
	for _, start := range nodes {
		if seen[start] {
			continue
		}
		seen[start] = true
		group, highest := []*node{start}, start.Y
		for next := 0; next < len(group); next++ {
			n := group[next]
			highest = min(highest, n.Y)
			for _, w := range slices.Concat(n.in, n.out) {
				for _, end := range []*node{w.from, w.to} {
					if !seen[end] && (throughConnectors || !w.hidden) {
						seen[end], group = true, append(group, end)
					}
				}
			}
		}
		slices.SortFunc(group, leftToRight)
		top[group[0]], found = highest, append(found, group)
	}
	slices.SortStableFunc(found, func(a, b []*node) int {
		return cmp.Or(cmp.Compare(top[a[0]], top[b[0]]), leftToRight(a[0], b[0]))
	})
	return found
}

func leftToRight(a, b *node) int {
	return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y), cmp.Compare(a.ID, b.ID))
}
