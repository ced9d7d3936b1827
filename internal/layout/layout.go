// Package layout places the nodes of a page: networks one under another, each in columns from left to right.
//
// Positions decide the order of execution, so every arrangement is held to the order that the page had.
package layout

import (
	"fmt"
	"math"
	"slices"

	"baylogic/devlib"
	"baylogic/diagram"
)

// MostNodes is the size of the largest page that Tidy takes.
const MostNodes = 20_000

const (
	grid       = 10
	margin     = 40
	networkGap = 30
)

// Tidy moves the nodes of one page, and resizes the comments that frame some. An error leaves the page as it was.
func Tidy(project *diagram.Project, page int, library *devlib.Library) error {
	if page < 0 || page >= len(project.Pages) {
		return fmt.Errorf("the project has no page %d", page+1)
	}
	drawn := &project.Pages[page]
	if len(drawn.Nodes) > MostNodes {
		return fmt.Errorf("page %q has %d nodes, and at most %d can be laid out", drawn.Name, len(drawn.Nodes), MostNodes)
	}
	nodes, comments := readPage(drawn, newSymbols(project, library))
	markShared(nodes, project, page)
	networks := findNetworks(nodes)
	notes := attach(comments, networks)
	if len(networks) == 0 {
		return nil
	}
	bottom := 0.0
	for i, network := range networks {
		arrange(network)
		bottom = stack(network, notes[i].placeAbove(bottom+networkGap))
		bottom = notes[i].closeFrames(networks, bottom)
	}
	return nil
}

// arrange takes the best-looking arrangement that keeps the order of execution.
func arrange(network []*node) {
	slices.SortFunc(network, leftToRight)
	was := slices.Clone(network)
	order := executionOf(network)

	// Connectors are there to break a long line, so the parts that they join go one under another if they can.
	if parts := groups(network, false); len(parts) > 1 {
		bottom := 0.0
		for _, part := range parts {
			place(columnsOf(part, order), order, false)
			bottom = stack(part, bottom+networkGap)
		}
		if order.holdsIn(network) {
			return
		}
	}
	place(columnsOf(network, order), order, true)
	if order.holdsIn(network) {
		return
	}
	// A column for each node, in the order in which they stood, can change nothing.
	place(slices.Collect(slices.Chunk(was, 1)), order, true)
}

// stack moves nodes as one to the left margin and to below top, and gives their new bottom.
func stack(nodes []*node, top float64) float64 {
	box := boundsOf(nodes)
	dx, dy := margin-box.left, ceilToGrid(top-box.top)
	for _, n := range nodes {
		n.X, n.Y = n.X+dx, n.Y+dy
	}
	return box.bottom + dy
}

type box struct{ left, top, right, bottom float64 }

func boundsOf(nodes []*node) box {
	b := box{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}
	for _, n := range nodes {
		b.left, b.right = min(b.left, n.X), max(b.right, n.X+n.width)
		b.top, b.bottom = min(b.top, n.Y-n.rise-n.caption), max(b.bottom, n.Y-n.rise+n.height)
	}
	return b
}

func ceilToGrid(length float64) float64 { return math.Ceil(length/grid) * grid }
