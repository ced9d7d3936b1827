// Package compare finds what differs between two drawings, and tells what can change the behaviour of a
// device from what only changes the picture. Spelling counts for nothing: 0.2s is 200ms, and ton is TON.
package compare

import (
	"slices"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
)

type comparer struct {
	before, after *side
	Comparison
	// moved holds the nodes whose position changed.
	moved map[place]bool
}

// place is a node on one of the comparison's pages.
type place struct {
	page int
	node string
}

// Projects compares any two drawings, also those that do not compile. Where it reports no change
// of Meaning, both give the same code.
func Projects(before, after *diagram.Project, libraries devlib.Resolver) Comparison {
	c := explain(before, after, libraries)
	// The compiler has the last word, so that a difference which nothing explains is never passed over.
	if c.unexplained() {
		c.add(Change{Effect: Meaning, Kind: Changed, Subject: "code", Page: None, Before: c.BeforeChecksum, After: c.AfterChecksum})
	}
	return c.Comparison
}

func explain(before, after *diagram.Project, libraries devlib.Resolver) *comparer {
	c := &comparer{before: newSide(before, libraries), after: newSide(after, libraries), moved: map[place]bool{}}
	c.Comparison = Comparison{
		Changes: []Change{}, Pages: matchPages(before.Pages, after.Pages),
		BeforeChecksum: checksum(c.before.compiled), AfterChecksum: checksum(c.after.compiled),
	}
	c.compareProject()
	for page := range c.Pages {
		c.comparePage(page)
	}
	c.comparePageOrder()
	// Blocks that only feed another may swap places and leave the code as it was.
	if c.AfterChecksum == "" || c.before.compiled.Code != c.after.compiled.Code {
		c.compareExecution()
	}
	if c.unexplained() {
		c.compareStatements()
	}
	c.dropMovesThatReorder()
	slices.SortStableFunc(c.Changes, func(a, b Change) int { return a.Page - b.Page })
	return c
}

func (c *comparer) add(change Change) { c.Changes = append(c.Changes, change) }

func (c *comparer) unexplained() bool {
	return c.before.compiled.Code != c.after.compiled.Code &&
		!slices.ContainsFunc(c.Changes, func(change Change) bool { return change.Effect == Meaning })
}

func checksum(result *compiler.Result) string {
	if result.Program == nil {
		return ""
	}
	return result.Program.Checksum()
}
