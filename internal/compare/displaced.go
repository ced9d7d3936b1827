package compare

import "slices"

// displaced gives the fewest of the common items that must have gone elsewhere for the rest to have kept
// their order. Where one of two has passed the other, it blames a suspect. Pairs are in their later order.
func displaced(pairs []Pair, suspect func(Pair) bool) []Pair {
	pairs = slices.DeleteFunc(slices.Clone(pairs), func(p Pair) bool { return p.Before == None || p.After == None })
	size := 0
	for _, pair := range pairs {
		size = max(size, pair.Before+1)
	}
	// The heaviest rising subsequence, by a Fenwick tree of the best chain that ends below each place.
	type chain struct{ weight, last int }
	tree, previous, best := make([]chain, size+1), make([]int, len(pairs)), chain{0, None}
	for i, pair := range pairs {
		below := chain{0, None}
		for at := pair.Before; at > 0; at -= at & -at {
			if tree[at].weight > below.weight {
				below = tree[at]
			}
		}
		own := chain{below.weight + 1, i}
		if suspect == nil || !suspect(pair) {
			own.weight += len(pairs)
		}
		previous[i] = below.last
		for at := pair.Before + 1; at <= size; at += at & -at {
			if own.weight > tree[at].weight {
				tree[at] = own
			}
		}
		if own.weight > best.weight {
			best = own
		}
	}
	for i := best.last; i != None; i = previous[i] {
		pairs[i].After = None
	}
	return slices.DeleteFunc(pairs, func(p Pair) bool { return p.After == None })
}
