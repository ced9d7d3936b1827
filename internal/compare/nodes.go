package compare

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"baylogic/diagram"
)

func subjectOf(n *diagram.Node) string {
	switch {
	case n.Block != "":
		return "block"
	case n.Write != "":
		return "write"
	case n.Connector != "":
		return "connector"
	case n.Continuation != "":
		return "continuation"
	case n.Comment != nil:
		return "comment"
	}
	return "read"
}

func (c *comparer) compareNodes(page int) {
	before, after := c.before.Pages[c.Pages[page].Before].Nodes, c.after.Pages[c.Pages[page].After].Nodes
	for _, pair := range match(before, after, func(n diagram.Node) [2]string { return [2]string{n.ID, subjectOf(&n)} }) {
		at := func(n *diagram.Node) Change { return Change{Subject: subjectOf(n), Page: page, Node: n.ID} }
		switch {
		case pair.Before == None:
			c.compareEntries(at(&after[pair.After]), nil, c.after.node(&after[pair.After]))
		case pair.After == None:
			c.compareEntries(at(&before[pair.Before]), c.before.node(&before[pair.Before]), nil)
		default:
			c.compareNode(at(&after[pair.After]), &before[pair.Before], &after[pair.After])
		}
	}
}

func (c *comparer) compareNode(at Change, was, now *diagram.Node) {
	c.compareEntries(at, c.before.node(was), c.after.node(now))
	if was.X != now.X || was.Y != now.Y {
		c.moved[place{at.Page, now.ID}] = true
		c.add(Change{Effect: Layout, Kind: Moved, Subject: at.Subject, Name: c.after.name(now), Page: at.Page, Node: now.ID})
	}
	at.Subject = "value"
	c.compareEntries(at, c.before.values(was), c.after.values(now))
	at.Subject = "negation"
	c.compareEntries(at, c.before.negations(was), c.after.negations(now))
}

func (s *side) node(n *diagram.Node) []entry {
	if subjectOf(n) == "comment" {
		size := fmt.Sprintf("%g × %g", n.Width, n.Height)
		return []entry{{"", "", *n.Comment, Text, []field{exact("", *n.Comment, Text), {"size", "", size, Layout}}}}
	}
	instance := ""
	if number, ok := s.instances[n]; ok {
		instance = strconv.Itoa(number)
	}
	address := n.Read + n.Write
	return []entry{{"", s.name(n), "", Meaning, []field{
		folded("type", n.Block), {"address", address, s.address(address), Meaning}, folded("name", n.Connector+n.Continuation),
		exact("instance", instance, Meaning), exact("inputs", strconv.Itoa(s.inputCount(n)), Meaning),
	}}}
}

func (s *side) pinName(n *diagram.Node, pin string) string {
	if n.Block == "" {
		return s.name(n)
	}
	return s.name(n) + "." + pin
}

func (s *side) values(n *diagram.Node) []entry {
	return each(slices.Sorted(maps.Keys(n.Values)), func(pin string) entry {
		text := n.Values[pin]
		return entry{fold(pin), s.pinName(n, pin), text, Meaning, []field{{"", text, s.pinValue(n, pin, text), Meaning}}}
	})
}

// negations lists a pin once, however often it is named.
func (s *side) negations(n *diagram.Node) []entry {
	return each(slices.Compact(slices.Sorted(slices.Values(each(n.Negate, fold)))), func(pin string) entry {
		return entry{key: pin, name: s.pinName(n, pin), effect: Meaning}
	})
}
