package layout

import (
	"cmp"
	"slices"
)

const sweeps = 8

func leftLinks(s *slot) []link  { return s.left }
func rightLinks(s *slot) []link { return s.right }

// sweep visits the columns from the right on even rounds and from the left on odd ones, with the links that lead back.
func sweep(columns [][]*slot, round int, visit func(column []*slot, behind func(*slot) []link)) {
	for i := range columns {
		if round%2 == 0 {
			visit(columns[len(columns)-1-i], rightLinks)
		} else {
			visit(columns[i], leftLinks)
		}
	}
}

// untangle sorts each column by the mean height of what it is wired to, and keeps the round with the fewest crossings.
func untangle(columns [][]*slot, order execution) {
	for _, column := range columns {
		startOrder(column)
	}
	var best [][]*slot
	least := 0
	for round := range sweeps {
		sweep(columns, round, sortColumn)
		cost := 0
		for _, column := range columns {
			cost += 2*crossings(column) + int(slices.Max(indents(column, order))/grid)
		}
		if best == nil || cost < least {
			best, least = nil, cost
			for _, column := range columns {
				best = append(best, slices.Clone(column))
			}
		}
	}
	copy(columns, best)
}

// startOrder is that in which the nodes were drawn, so that what the wires leave open stays as the user had it.
func startOrder(column []*slot) {
	drawnAt := func(s *slot) float64 {
		for s.node == nil {
			s = s.left[0].other
		}
		return s.Y
	}
	slices.SortStableFunc(column, func(a, b *slot) int { return cmp.Compare(drawnAt(a), drawnAt(b)) })
	number(column)
}

func number(column []*slot) {
	for rank, s := range column {
		s.rank = rank
	}
}

// height orders the pins of a whole column.
func height(s *slot, row int) float64 {
	if s.node == nil {
		return float64(s.rank)
	}
	return float64(s.rank) + float64(row)/float64(max(1, len(s.inputs), len(s.outputs)))
}

// sortColumn leaves a slot with no such links in its place.
func sortColumn(column []*slot, behind func(*slot) []link) {
	var linked []*slot
	mean := map[*slot]float64{}
	for _, s := range column {
		for _, l := range behind(s) {
			mean[s] += height(l.other, l.otherRow) / float64(len(behind(s)))
		}
		if len(behind(s)) > 0 {
			linked = append(linked, s)
		}
	}
	slices.SortStableFunc(linked, func(a, b *slot) int { return cmp.Compare(mean[a], mean[b]) })
	for i, s := range column {
		if len(behind(s)) > 0 {
			column[i], linked = linked[0], linked[1:]
		}
	}
	number(column)
}

// crossings counts those between a column and the next.
func crossings(column []*slot) (count int) {
	var ends [][2]float64
	for _, s := range column {
		for _, l := range s.right {
			ends = append(ends, [2]float64{height(s, l.row), height(l.other, l.otherRow)})
		}
	}
	slices.SortFunc(ends, func(a, b [2]float64) int { return slices.Compare(a[:], b[:]) })
	var arrived []float64
	for _, end := range ends {
		at, _ := slices.BinarySearchFunc(arrived, end[1], func(have, want float64) int { return cmp.Or(cmp.Compare(have, want), -1) })
		count += len(arrived) - at
		arrived = slices.Insert(arrived, at, end[1])
	}
	return count
}
