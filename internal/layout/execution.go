package layout

import "slices"

// execution is all that the compiler takes from the positions inside a network.
type execution struct {
	// blocks are in the order in which they run.
	blocks []*node
	// queues hold other nodes whose statements are written in their order from left to right.
	queues [][]*node
	// turn gives a node's place among the blocks, or in its queue.
	turn map[*node]turn
}

type turn struct{ queue, position int }

const (
	blockQueue = -1
	// From this queue on, each holds the writes that follow one block.
	firstBlockWrites = 3
)

func executionOf(network []*node) execution {
	sorted := slices.SortedFunc(slices.Values(network), leftToRight)
	e := execution{blocks: orderBlocks(sorted), turn: map[*node]turn{}}
	var lateWrites, lateFeedback, shared []*node
	writesOf := map[*node][]*node{}
	for _, n := range sorted {
		if n.shared {
			shared = append(shared, n)
		}
		switch {
		case slices.ContainsFunc(n.out, func(w *wire) bool { return w.feedback && !w.leavesStack() }):
			lateFeedback = append(lateFeedback, n)
		case n.Write == "":
		case len(n.in) > 0 && len(n.Negate) == 0 && !n.in[0].feedback && n.in[0].leavesStack():
			writesOf[n.in[0].from] = append(writesOf[n.in[0].from], n)
		default:
			lateWrites = append(lateWrites, n)
		}
	}
	e.queues = [][]*node{lateWrites, lateFeedback, shared}
	for _, n := range e.blocks {
		e.queues = append(e.queues, writesOf[n])
	}
	for queue, nodes := range e.queues {
		for position, n := range nodes {
			e.turn[n] = turn{queue, position}
		}
	}
	for position, n := range e.blocks {
		e.turn[n] = turn{blockQueue, position}
	}
	return e
}

// leavesStack reports whether the wire's value is at hand right after its block's statement.
func (w *wire) leavesStack() bool { return w.from.runs && !w.from.userDefined && w.fromRow == 0 }

// orders reports whether the wire makes one block wait for another.
func (w *wire) orders() bool { return !w.feedback && w.from.runs && w.to.runs }

func (e execution) holdsIn(network []*node) bool {
	now := executionOf(network)
	return slices.Equal(e.blocks, now.blocks) && slices.EqualFunc(e.queues, now.queues, slices.Equal)
}

// orderBlocks always takes the leftmost block whose feeders have run. Those in a loop come last.
func orderBlocks(sorted []*node) (blocks []*node) {
	waiting, place := map[*node]int{}, map[*node]int{}
	var ready []int
	for i, n := range sorted {
		place[n] = i
		for _, w := range n.in {
			if w.orders() {
				waiting[n]++
			}
		}
		if n.runs && waiting[n] == 0 {
			ready = append(ready, i)
		}
	}
	for len(ready) > 0 {
		n := sorted[ready[0]]
		blocks, ready = append(blocks, n), ready[1:]
		for _, w := range n.out {
			if !w.orders() {
				continue
			}
			if waiting[w.to]--; waiting[w.to] == 0 {
				at, _ := slices.BinarySearch(ready, place[w.to])
				ready = slices.Insert(ready, at, place[w.to])
			}
		}
	}
	for _, n := range sorted {
		if waiting[n] > 0 {
			blocks = append(blocks, n)
		}
	}
	return blocks
}
