package compiler

import (
	"slices"
	"strings"
)

const mostBlocksNamed = 50

// reportLoops names each loop among blocks that could not be ordered. A block that merely follows a loop
// is not blamed: the loops are the strongly connected components, found by Tarjan's method.
func (c *compilation) reportLoops(stuck []*node) {
	const finished = -1
	visited := map[*node]int{}
	var open []*node
	var visit func(n *node) (lowest int)
	visit = func(n *node) int {
		own, base := len(visited)+1, len(open)
		visited[n], open = own, append(open, n)
		lowest, feedsItself := own, false
		for i := range n.inputs {
			switch feeder := n.inputs[i].feeder(); {
			case feeder == nil || visited[feeder] == finished:
			case visited[feeder] == 0:
				lowest = min(lowest, visit(feeder))
			default:
				lowest, feedsItself = min(lowest, visited[feeder]), feedsItself || feeder == n
			}
		}
		if lowest == own {
			if loop := slices.Clone(open[base:]); len(loop) > 1 || feedsItself {
				c.reportLoop(loop)
			}
			for _, member := range open[base:] {
				visited[member] = finished
			}
			open = open[:base]
		}
		return lowest
	}
	for _, n := range stuck {
		if visited[n] == 0 {
			visit(n)
		}
	}
}

func (c *compilation) reportLoop(loop []*node) {
	slices.SortFunc(loop, leftToRight)
	var names []string
	var members []Origin
	for _, n := range loop[:min(len(loop), mostBlocksNamed)] {
		names, members = append(names, n.name()), append(members, n.origin())
	}
	if len(loop) > mostBlocksNamed {
		names = append(names, "…")
	}
	c.add(Error, members[0], members[1:], "loop", "blocks", strings.Join(names, ", "))
}
