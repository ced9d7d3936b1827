package compiler

import (
	"strconv"

	"baylogic/devlib"
)

func instanceName(block *devlib.Block, number int) string {
	return block.Name + "[" + strconv.Itoa(number) + "]"
}

// numberInstances takes the numbers that the drawing states, then gives the other blocks the lowest free ones.
func (c *compilation) numberInstances() {
	var unnumbered []*node
	for _, p := range c.pages {
		for _, n := range p.nodes {
			switch {
			case n.kind != blockNode || n.block.Instances == 0:
			case n.Instance == nil:
				unnumbered = append(unnumbered, n)
			default:
				c.claimInstance(n, *n.Instance)
			}
		}
	}
	next := map[*devlib.Block]int{}
	for _, n := range unnumbered {
		for c.instances[instanceName(n.block, next[n.block])] != nil {
			next[n.block]++
		}
		if next[n.block] >= n.block.Instances {
			c.fail(n.origin(), "out_of_instances", "block", n.block.Name, "count", strconv.Itoa(n.block.Instances))
			continue
		}
		c.claimInstance(n, next[n.block])
	}
}

func (c *compilation) claimInstance(n *node, number int) {
	n.instance = instanceName(n.block, number)
	switch other := c.instances[n.instance]; {
	case number < 0 || number >= n.block.Instances:
		c.fail(n.origin(), "bad_instance", "block", n.instance, "max", strconv.Itoa(n.block.Instances-1))
	case other != nil:
		c.add(Error, n.origin(), []Origin{other.origin()}, "duplicate_instance", "block", n.instance, "otherPage", quoted(other.page.name))
	default:
		c.instances[n.instance] = n
	}
}
