package compiler

// checkWrites refuses a second write to a bit or a cell, and warns of a read that runs before the write.
func (c *compilation) checkWrites(networks []*network) {
	eachNode(networks, writeNode, func(n *node) {
		for _, other := range n.cell.writes {
			if other.address.Overlaps(n.address) {
				c.add(Error, n.origin(), []Origin{other.origin()}, "written_twice",
					"address", n.name(), "other", other.name(), "otherPage", quoted(other.page.name))
				return
			}
		}
		n.cell.writes = append(n.cell.writes, n)
	})
	eachNode(networks, readNode, func(n *node) {
		for _, writer := range n.writers() {
			if writer.network.rank <= n.network.rank || len(n.outputs[0].readers) == 0 {
				continue
			}
			code := "late_read"
			if writer.page.task != n.page.task {
				code = "late_read_tasks"
			}
			c.add(Warning, n.origin(), []Origin{writer.origin()}, code,
				"address", n.name(), "otherPage", quoted(writer.page.name), "task", c.library.Tasks[writer.page.task].Name)
			return
		}
	})
}

// eachNode visits the nodes of one kind, network by network in the order of execution.
func eachNode(networks []*network, kind nodeKind, visit func(*node)) {
	for _, net := range networks {
		for _, n := range net.nodes {
			if n.kind == kind {
				visit(n)
			}
		}
	}
}
