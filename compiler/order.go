package compiler

import (
	"cmp"
	"container/heap"
	"slices"
)

// orderNetworks settles the order of execution: by task, by page, by network, by block.
func (c *compilation) orderNetworks(pages []*page) (networks []*network) {
	for _, p := range pages {
		p.networks = p.findNetworks()
		networks = append(networks, p.networks...)
	}
	slices.SortStableFunc(networks, func(a, b *network) int { return a.page.task - b.page.task })
	for rank, net := range networks {
		net.rank = rank
		if stuck := net.orderBlocks(); len(stuck) > 0 {
			c.reportLoops(stuck)
			net.blocks = append(net.blocks, stuck...)
		}
	}
	return networks
}

// findNetworks gives the page's networks by their highest node, then by their leftmost.
func (p *page) findNetworks() (networks []*network) {
	top := map[*network]float64{}
	for _, n := range p.nodes {
		if n.network != nil || n.kind == brokenNode {
			continue
		}
		net := gather(n)
		top[net] = slices.MinFunc(net.nodes, func(a, b *node) int { return cmp.Compare(a.Y, b.Y) }).Y
		networks = append(networks, net)
	}
	slices.SortFunc(networks, func(a, b *network) int {
		return cmp.Or(cmp.Compare(top[a], top[b]), leftToRight(a.nodes[0], b.nodes[0]))
	})
	return networks
}

// gather gives the network of a node, with its nodes from left to right.
func gather(start *node) *network {
	net := &network{page: start.page}
	include := func(n *node) {
		if n.network == nil {
			n.network, net.nodes = net, append(net.nodes, n)
		}
	}
	include(start)
	for next := 0; next < len(net.nodes); next++ {
		n := net.nodes[next]
		for i := range n.inputs {
			if source := n.inputs[i].source; source != nil {
				include(source.node)
			}
		}
		for i := range n.outputs {
			for _, reader := range n.outputs[i].readers {
				include(reader.node)
			}
		}
	}
	slices.SortFunc(net.nodes, leftToRight)
	return net
}

// orderBlocks always takes the leftmost block whose feeders have run. It gives those that never can.
func (net *network) orderBlocks() (stuck []*node) {
	waiting := map[*node]int{}
	ready := &nodeHeap{}
	for _, n := range net.nodes {
		if n.kind != blockNode {
			continue
		}
		for i := range n.inputs {
			if n.inputs[i].feeder() != nil {
				waiting[n]++
			}
		}
		if waiting[n] == 0 {
			heap.Push(ready, n)
		}
	}
	for ready.Len() > 0 {
		n, _ := heap.Pop(ready).(*node)
		net.blocks = append(net.blocks, n)
		n.position = len(net.blocks)
		for i := range n.outputs {
			for _, reader := range n.outputs[i].readers {
				if reader.feedback || reader.node.kind != blockNode {
					continue
				}
				if waiting[reader.node]--; waiting[reader.node] == 0 {
					heap.Push(ready, reader.node)
				}
			}
		}
	}
	for _, n := range net.nodes {
		if waiting[n] > 0 {
			stuck = append(stuck, n)
		}
	}
	return stuck
}

type nodeHeap []*node

func (h nodeHeap) Len() int           { return len(h) }
func (h nodeHeap) Less(i, j int) bool { return leftToRight(h[i], h[j]) < 0 }
func (h nodeHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }

func (h *nodeHeap) Push(item any) {
	n, _ := item.(*node)
	*h = append(*h, n)
}

func (h *nodeHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
