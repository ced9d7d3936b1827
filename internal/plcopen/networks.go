package plcopen

import (
	"cmp"
	"slices"
)

// networks turns the assignments into one write for each variable, and gives the networks in an order in which
// every read gets what it got in the source. spare gives a cell for a copy of a variable.
//
// Networks whose statements do not interleave keep their order, and pass values by name. Among those that do,
// a read after a write becomes a wire; and a read before a write, if its network now comes later, is of a copy.
func (b *builder) networks(spare func(*variable) string) [][]*node {
	for _, v := range b.variables {
		if v.last != nil && v.target != "" {
			v.last.write.inputs, v.last.write.drawn = []port{{"IN", v.last.value}}, true
		}
	}
	for _, n := range b.nodes {
		if n.version != nil && !n.version.write.drawn {
			n.alias = &n.version.value
		}
	}
	stretch, end := map[*node]int{}, -1
	for i, network := range b.gather() {
		if i > 0 && network[0].step > end {
			stretch[nil]++
		}
		for _, n := range network {
			stretch[n], end = stretch[nil], max(end, n.step)
		}
	}
	for _, n := range b.nodes {
		if n.live && n.version != nil && stretch[n.version.write] >= stretch[n] {
			n.alias = &n.version.value
		}
	}
	networks, rank := b.gather(), map[*node]int{}
	for i, network := range networks {
		for _, n := range network {
			rank[n] = i
		}
	}
	var copying [][]*node
	copies := map[*variable]*variable{}
	for _, n := range b.nodes {
		v := n.read
		if !n.live || v == nil || n.version != nil || v.last == nil || v.source != v.target || rank[v.last.write] >= rank[n] {
			continue
		}
		if copies[v] == nil {
			cell := spare(v)
			copies[v] = &variable{name: v.name + "_before", source: cell, target: cell}
			read := &node{read: v}
			copying = append(copying, []*node{read, {write: copies[v], inputs: []port{{"IN", value{node: read}}}}})
		}
		n.read = copies[v]
	}
	return append(copying, networks...)
}

// gather gives the nodes that are needed, by network, in the order of their first statements.
func (b *builder) gather() (networks [][]*node) {
	var needed []*node
	for _, n := range b.nodes {
		if n.live, n.network = n.drawn, n; n.live {
			needed = append(needed, n)
		}
	}
	for i := 0; i < len(needed); i++ {
		n := needed[i]
		for j := range n.inputs {
			n.inputs[j].value = n.inputs[j].resolved()
			if source := n.inputs[j].node; source != nil && !source.isParameter() {
				if source.root().network = n.root(); !source.live {
					source.live, needed = true, append(needed, source)
				}
			}
		}
	}
	position := map[*node]int{}
	for _, n := range b.nodes {
		if !n.live {
			continue
		}
		if position[n.root()] == 0 {
			networks = append(networks, nil)
			position[n.root()] = len(networks)
		}
		networks[position[n.root()]-1] = append(networks[position[n.root()]-1], n)
	}
	slices.SortStableFunc(networks, func(p, q []*node) int { return cmp.Compare(p[0].step, q[0].step) })
	return networks
}

func (n *node) isParameter() bool { return n.read != nil && n.read.parameter }

func (n *node) root() *node {
	for n.network != n {
		n.network = n.network.network
		n = n.network
	}
	return n
}
