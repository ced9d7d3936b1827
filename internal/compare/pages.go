package compare

import (
	"slices"
	"strings"

	"baylogic/diagram"
)

// matchPages pairs pages by name. Of the rest, one that shares most of its nodes with another was renamed.
func matchPages(before, after []diagram.Page) []Pair {
	type identity struct {
		name       string
		definition bool
	}
	pairs := match(before, after, func(p diagram.Page) identity { return identity{p.Name, p.Block != nil} })
	marks := func(p diagram.Page) []identity {
		if len(p.Nodes) == 0 {
			return []identity{{"", p.Block != nil}}
		}
		return each(p.Nodes, func(n diagram.Node) identity {
			return identity{n.ID + "\n" + fold(n.Block+n.Read+n.Write), p.Block != nil}
		})
	}
	holder := map[identity]int{}
	for _, gone := range pairs[len(after):] {
		for _, mark := range marks(before[gone.Before]) {
			holder[mark] = gone.Before
		}
	}
	renamed := map[int]bool{}
	for i, page := range after {
		if pairs[i].Before != None {
			continue
		}
		shared, best := map[int]int{}, None
		for _, mark := range marks(page) {
			if old, ok := holder[mark]; ok && !renamed[old] {
				if shared[old]++; shared[old] > shared[best] {
					best = old
				}
			}
		}
		if best != None && 2*shared[best] >= min(len(page.Nodes), len(before[best].Nodes)) {
			pairs[i].Before, renamed[best] = best, true
		}
	}
	return slices.DeleteFunc(pairs, func(p Pair) bool { return p.After == None && renamed[p.Before] })
}

func (c *comparer) comparePage(index int) {
	pair := c.Pages[index]
	at := Change{Page: index}
	var before, after []entry
	if pair.Before != None {
		at.Subject, before = pageEntry(c.before.Pages[pair.Before])
	}
	if pair.After != None {
		at.Subject, after = pageEntry(c.after.Pages[pair.After])
	}
	c.compareEntries(at, before, after)
	if before == nil || after == nil {
		return
	}
	at.Subject = "variable"
	c.compareOrdered(at, variables(c.before.Pages[pair.Before].Block), variables(c.after.Pages[pair.After].Block))
	c.compareNodes(index)
	c.compareWires(index)
}

func pageEntry(p diagram.Page) (subject string, only []entry) {
	effect := Text
	if slices.ContainsFunc(p.Nodes, func(n diagram.Node) bool { return n.Comment == nil }) {
		effect = Meaning
	}
	if p.Block == nil {
		return "page", []entry{{"", p.Name, "", effect, []field{exact("name", p.Name, Text), folded("task", p.Task)}}}
	}
	return "definition", []entry{{"", p.Name, "", Meaning, []field{folded("name", p.Name), exact("description", p.Block.Description, Text)}}}
}

func variables(block *diagram.BlockInterface) (entries []entry) {
	if block == nil {
		return nil
	}
	sections := []string{"VAR_INPUT", "VAR_OUTPUT", "PARAMETER", "VAR"}
	for i, list := range [][]diagram.BlockVariable{block.Inputs, block.Outputs, block.Parameters, block.Locals} {
		for _, v := range list {
			entries = append(entries, entry{fold(v.Name), v.Name, strings.TrimSpace(v.Type + " " + v.Default), Meaning, []field{
				exact("section", sections[i], Meaning), folded("type", v.Type), valued("default", v.Default), exact("description", v.Summary, Text),
			}})
		}
	}
	return entries
}
