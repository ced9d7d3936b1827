package compare

import (
	"slices"
	"strconv"

	"baylogic/compiler"
)

func (c *comparer) addReordered(change Change, ranks Pair) {
	change.Kind, change.Effect = Reordered, Meaning
	if ranks.Before != ranks.After {
		change.Before, change.After = strconv.Itoa(ranks.Before+1), strconv.Itoa(ranks.After+1)
	}
	c.add(change)
}

// comparePageOrder takes each task apart, since only its own pages run one after another.
func (c *comparer) comparePageOrder() {
	var tasks []string
	var common []Pair
	byTask := map[string][]Pair{}
	for _, pair := range c.Pages {
		if pair.Before == None || pair.After == None {
			continue
		}
		common = append(common, pair)
		page := c.after.Pages[pair.After]
		if task := fold(page.Task); page.Block == nil && task == fold(c.before.Pages[pair.Before].Task) {
			if byTask[task] == nil {
				tasks = append(tasks, task)
			}
			byTask[task] = append(byTask[task], pair)
		}
	}
	found := len(c.Changes)
	for _, task := range tasks {
		for _, pair := range displaced(byTask[task], nil) {
			c.addReordered(Change{Subject: "page", Name: c.after.Pages[pair.After].Name, Page: pair.After}, pair)
		}
	}
	if len(c.Changes) == found {
		for _, pair := range displaced(common, nil) {
			c.add(Change{Effect: Layout, Kind: Moved, Subject: "page", Name: c.after.Pages[pair.After].Name, Page: pair.After})
		}
	}
}

// steps gives, for each page, the nodes that act, in their order. A network's writes take effect together.
func (s *side) steps() [][]string {
	steps := make([][]string, len(s.Pages))
	for _, network := range s.compiled.Networks {
		writes := slices.DeleteFunc(slices.Clone(network.Nodes), func(id string) bool {
			n := s.nodes[network.Page][id]
			return n.Write == "" && n.Connector == ""
		})
		slices.Sort(writes)
		steps[network.Page] = append(append(steps[network.Page], network.Blocks...), writes...)
	}
	return steps
}

func (c *comparer) compareExecution() {
	before, after := c.before.steps(), c.after.steps()
	for page, pages := range c.Pages {
		if pages.Before == None || pages.After == None {
			continue
		}
		steps := after[pages.After]
		pairs := match(before[pages.Before], steps, func(id string) string { return id })
		for _, pair := range displaced(pairs, func(p Pair) bool { return c.moved[place{page, steps[p.After]}] }) {
			c.addOrder(place{page, steps[pair.After]}, pair.After-pair.Before)
		}
	}
}

// addOrder takes by how many steps the node runs later.
func (c *comparer) addOrder(at place, shift int) {
	change := Change{Effect: Meaning, Kind: Reordered, Subject: "order", Name: c.after.name(c.after.nodes[at.page][at.node]), Page: at.page, Node: at.node}
	if shift > 0 {
		change.Field = "later"
	} else if shift < 0 {
		change.Field = "earlier"
	}
	c.add(change)
}

// compareStatements finds the moves that reorder the code inside a network, such as of two writes of one value.
func (c *comparer) compareStatements() {
	pageNow := map[int]int{None: None}
	for page, pair := range c.Pages {
		pageNow[pair.Before] = page
	}
	before := each(c.before.compiled.Origins, func(o compiler.Origin) compiler.Origin {
		o.Page = pageNow[o.Page]
		return o
	})
	after := c.after.compiled.Origins
	placeOf := func(p Pair) place { return place{after[p.After].Page, after[p.After].Node} }
	pairs := match(before, after, func(o compiler.Origin) compiler.Origin { return o })
	blamed := map[place]bool{}
	for _, pair := range displaced(pairs, func(p Pair) bool { return c.moved[placeOf(p)] }) {
		if at := placeOf(pair); at.page != None && !blamed[at] && c.after.nodes[at.page][at.node] != nil {
			blamed[at] = true
			c.addOrder(at, pair.After-pair.Before)
		}
	}
}

// dropMovesThatReorder leaves as moves only those that are nothing more.
func (c *comparer) dropMovesThatReorder() {
	reordered := map[place]bool{}
	for _, change := range c.Changes {
		if change.Subject == "order" {
			reordered[place{change.Page, change.Node}] = true
		}
	}
	c.Changes = slices.DeleteFunc(c.Changes, func(change Change) bool {
		return change.Kind == Moved && reordered[place{change.Page, change.Node}]
	})
}
