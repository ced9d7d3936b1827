package layout

import (
	"cmp"
	"slices"
)

const (
	// Up to this many columns of blocks, signals stand at the two edges. In a wider network they stand by their blocks.
	mostColumnsBetweenSignals = 6
	// A longer wire gets no lane of its own: the canvas finds it a way.
	longestLane = 24
)

// columnsOf cuts the order of execution into columns, so that no block stands with one that feeds it.
func columnsOf(nodes []*node, order execution) [][]*node {
	blocks := slices.DeleteFunc(slices.Clone(nodes), func(n *node) bool { return !n.runs })
	slices.SortFunc(blocks, func(a, b *node) int { return order.turn[a].position - order.turn[b].position })
	column, last := map[*node]int{}, 0
	for _, n := range blocks {
		if last == 0 || slices.ContainsFunc(n.in, func(w *wire) bool { return w.orders() && column[w.from] == last }) {
			last++
		}
		column[n] = last
	}
	// A part that begins with continuations has its reads beside them, and its writes beside its last connectors.
	first, end := 0, last+1
	if !slices.ContainsFunc(blocks, func(n *node) bool { return column[n] == 1 && n.Continuation == "" }) && last > 0 {
		first = 1
	}
	if !slices.ContainsFunc(blocks, func(n *node) bool { return column[n] == last && n.Connector == "" }) && last > 0 {
		end = last
	}
	columns := make([][]*node, last+2)
	for _, n := range nodes {
		at := column[n]
		switch {
		case n.runs:
		case n.Write != "":
			at = end
		default:
			at = first
		}
		// A signal with a turn to keep stays with the others of its queue.
		own, queued := order.turn[n]
		if !n.runs && last > mostColumnsBetweenSignals && (!queued || own.queue >= firstBlockWrites) {
			at = besideBlocks(n, column, at)
		}
		columns[at] = append(columns[at], n)
	}
	return slices.DeleteFunc(columns, func(nodes []*node) bool { return len(nodes) == 0 })
}

func besideBlocks(signal *node, column map[*node]int, edge int) int {
	if len(signal.in) > 0 && signal.in[0].from.runs {
		return column[signal.in[0].from] + 1
	}
	nearest := 0
	for _, w := range signal.out {
		if w.to.runs {
			nearest = min(cmp.Or(nearest, column[w.to]), column[w.to])
		}
	}
	if nearest == 0 {
		return edge
	}
	return nearest - 1
}

// slot is a node in its column or, with no node, the lane in which a signal passes through that column.
type slot struct {
	*node
	rank        int
	y           float64
	left, right []link
}

// link is a piece of wire to the next column, seen from one of its ends.
type link struct {
	other         *slot
	row, otherRow int
}

func connect(from *slot, fromRow int, to *slot, toRow int) {
	from.right, to.left = append(from.right, link{to, fromRow, toRow}), append(to.left, link{from, toRow, fromRow})
}

// slotsOf gives each signal one lane through each column that it passes. Wires that lead back get none.
func slotsOf(columns [][]*node, withHidden bool) [][]*slot {
	slots, slotOf, column := make([][]*slot, len(columns)), map[*node]*slot{}, map[*node]int{}
	for i, nodes := range columns {
		for _, n := range nodes {
			slotOf[n], column[n] = &slot{node: n}, i
			slots[i] = append(slots[i], slotOf[n])
		}
	}
	for i, nodes := range columns {
		for _, n := range nodes {
			lanes := map[[2]int]*slot{}
			for _, w := range n.out {
				span := column[w.to] - i
				if span < 1 || span > longestLane || w.hidden && (!withHidden || span > 1) {
					continue
				}
				from, row := slotOf[n], w.fromRow
				for at := i + 1; at < i+span; at++ {
					key := [2]int{w.fromRow, at}
					if lanes[key] == nil {
						lanes[key] = &slot{}
						slots[at] = append(slots[at], lanes[key])
						connect(from, row, lanes[key], 0)
					}
					from, row = lanes[key], 0
				}
				connect(from, row, slotOf[w.to], w.toRow)
			}
		}
	}
	return slots
}

// place gives every node its position, from an origin of no meaning.
func place(columns [][]*node, order execution, withHidden bool) {
	slots := slotsOf(columns, withHidden)
	untangle(slots, order)
	straighten(slots)
	spread(slots, order)
}
