package layout

import (
	"cmp"
	"maps"
	"slices"
)

const (
	columnGap = 40
	// valueGap leaves room for the value that is written at an open pin.
	valueGap = 80
	blockGap = 14
	laneGap  = 10
)

// straighten sets the heights, and keeps the round in which the fewest wires bend.
func straighten(columns [][]*slot) {
	none, both := func(*slot) []link { return nil }, func(s *slot) []link { return slices.Concat(s.left, s.right) }
	for _, column := range columns {
		align(column, none)
	}
	all := slices.Concat(columns...)
	best, least := make([]float64, len(all)), 0.0
	for round := range 2 * sweeps {
		sweep(columns, round, func(column []*slot, behind func(*slot) []link) {
			if round >= sweeps {
				behind = both
			}
			align(column, behind)
		})
		if cost := bends(all); round == 0 || cost < least {
			least = cost
			for i, s := range all {
				best[i] = s.y
			}
		}
	}
	for i, s := range all {
		s.y = best[i]
	}
}

// level gives the y of a slot at which the link is straight.
func (l link) level() float64 { return l.other.y + float64(l.otherRow-l.row)*pinPitch }

// bends counts the links that are not straight, and their heights a little.
func bends(slots []*slot) (cost float64) {
	for _, s := range slots {
		for _, l := range s.right {
			if off := l.level() - s.y; off != 0 {
				cost += 1 + max(off, -off)/200
			}
		}
	}
	return cost
}

// align moves a column's slots as near as their order allows to where their links are straight. Slots that
// press on each other move as one, to the median of their wishes, at which one link at least is straight.
func align(column []*slot, links func(*slot) []link) {
	type run struct {
		count  int
		wishes []float64
	}
	median := func(r run) float64 { return r.wishes[(len(r.wishes)-1)/2] }
	var runs []run
	packed := make([]float64, len(column))
	for i, s := range column {
		if i > 0 {
			packed[i] = packed[i-1] + distance(column[i-1], s)
		}
		r := run{count: 1}
		for _, l := range links(s) {
			r.wishes = append(r.wishes, l.level()-packed[i])
		}
		if len(r.wishes) == 0 {
			r.wishes = []float64{s.y - packed[i]}
		}
		slices.Sort(r.wishes)
		for len(runs) > 0 && median(runs[len(runs)-1]) > median(r) {
			above := runs[len(runs)-1]
			for _, wish := range r.wishes {
				at, _ := slices.BinarySearch(above.wishes, wish)
				above.wishes = slices.Insert(above.wishes, at, wish)
			}
			r, runs = run{above.count + r.count, above.wishes}, runs[:len(runs)-1]
		}
		runs = append(runs, r)
	}
	i := 0
	for _, r := range runs {
		for range r.count {
			column[i].y = median(r) + packed[i]
			i++
		}
	}
}

// distance is the least from the y of a slot to that of the one below.
func distance(above, below *slot) float64 {
	length := 0.0
	if above.node != nil {
		length += above.height - above.rise
	}
	if below.node != nil {
		length += below.rise + below.caption
	}
	switch {
	case above.node == nil && below.node == nil:
		return pinPitch
	case above.node == nil || below.node == nil:
		length += laneGap
	case above.Block != "" || below.Block != "":
		length += blockGap
	}
	return ceilToGrid(length)
}

// spread sets the columns side by side, with room between them for the wires that bend there.
func spread(columns [][]*slot, order execution) {
	x := 0.0
	for i, column := range columns {
		right, gap := x, float64(columnGap)
		for k, indent := range indents(column, order) {
			if s := column[k]; s.node != nil {
				s.X, s.Y = x+indent, s.y
				right = max(right, s.X+s.width)
			}
		}
		if i+1 < len(columns) && slices.ContainsFunc(columns[i+1], hasOpenInput) || slices.ContainsFunc(column, hasOpenOutput) {
			gap = valueGap
		}
		x = ceilToGrid(right + gap + grid*tracks(column))
	}
}

func hasOpenInput(s *slot) bool { return s.node != nil && s.Block != "" && len(s.in) < len(s.inputs) }

func hasOpenOutput(s *slot) bool {
	return s.node != nil && s.Block != "" && len(s.out) < len(s.outputs)
}

// indents keeps the order of execution where a node stands above one that goes before it: of two nodes the
// left one goes first, whatever their heights.
func indents(column []*slot, order execution) []float64 {
	var queued []int
	for i, s := range column {
		if _, has := order.turn[s.node]; has {
			queued = append(queued, i)
		}
	}
	turnAt := func(i int) turn { return order.turn[column[i].node] }
	slices.SortFunc(queued, func(a, b int) int {
		return cmp.Or(turnAt(a).queue-turnAt(b).queue, turnAt(a).position-turnAt(b).position)
	})
	indent := make([]float64, len(column))
	for k := 1; k < len(queued); k++ {
		if before, i := queued[k-1], queued[k]; turnAt(before).queue == turnAt(i).queue {
			if indent[i] = indent[before]; i < before {
				indent[i] += grid
			}
		}
	}
	return indent
}

// tracks gives the most signals that run up or down side by side after a column.
func tracks(column []*slot) (most float64) {
	change := map[float64]float64{}
	for _, s := range column {
		spans := map[int][2]float64{}
		for _, l := range s.right {
			from, to := s.y+float64(l.row)*pinPitch, l.other.y+float64(l.otherRow)*pinPitch
			span, known := spans[l.row]
			if !known {
				span = [2]float64{from, from}
			}
			spans[l.row] = [2]float64{min(span[0], to), max(span[1], to)}
		}
		for _, span := range spans {
			if span[0] < span[1] {
				change[span[0]]++
				change[span[1]+1]--
			}
		}
	}
	running := 0.0
	for _, y := range slices.Sorted(maps.Keys(change)) {
		running += change[y]
		most = max(most, running)
	}
	return most
}
