package compiler

import (
	"strconv"
	"strings"

	"baylogic/devlib"
)

func instanceName(block *devlib.Block, number int) string {
	return block.Name + "[" + strconv.Itoa(number) + "]"
}

// numberInstances takes the numbers that the drawing states, then gives the other blocks the lowest free ones.
// Blocks inside instances of user-defined blocks take the highest, out of the way of those that are drawn later.
func (c *compilation) numberInstances(pages []*page) {
	var unnumbered []*node
	for _, p := range pages {
		for _, n := range p.nodes {
			switch {
			case n.kind != blockNode || n.block.Instances == 0:
			case n.Instance == nil || p.owner != nil:
				unnumbered = append(unnumbered, n)
			default:
				c.claimInstance(n, *n.Instance)
			}
		}
	}
	passed := map[*page]map[*devlib.Block]int{nil: {}}
	for _, n := range unnumbered {
		switch p := n.page; {
		case p.owner != nil:
			c.claimFree(n, c.taken, func(tried int) int { return n.block.Instances - 1 - tried })
		case p.definition != nil:
			if passed[p] == nil {
				passed[p] = map[*devlib.Block]int{}
			}
			c.claimFree(n, passed[p], func(tried int) int { return tried })
		default:
			c.claimFree(n, passed[nil], func(tried int) int { return tried })
		}
	}
}

// claimFree goes on from the numbers that were tried before.
func (c *compilation) claimFree(n *node, tried map[*devlib.Block]int, number func(tried int) int) {
	for ; tried[n.block] < n.block.Instances; tried[n.block]++ {
		if free := number(tried[n.block]); n.page.instances[strings.ToUpper(instanceName(n.block, free))] == nil {
			c.claimInstance(n, free)
			return
		}
	}
	c.fail(n.origin(), "out_of_instances", "block", n.block.Name, "count", strconv.Itoa(n.block.Instances))
}

func (c *compilation) claimInstance(n *node, number int) {
	n.instance = instanceName(n.block, number)
	key := strings.ToUpper(n.instance)
	switch other := n.page.instances[key]; {
	case number < 0 || number >= n.block.Instances:
		c.fail(n.origin(), "bad_instance", "block", n.instance, "max", strconv.Itoa(n.block.Instances-1))
	case other != nil:
		c.add(Error, n.origin(), []Origin{other.origin()}, "duplicate_instance", "block", n.instance, "otherPage", quoted(other.page.name))
	default:
		n.page.instances[key] = n
	}
}
