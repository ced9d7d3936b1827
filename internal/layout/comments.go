package layout

import (
	"cmp"
	"math"
	"slices"
)

const (
	commentGap = 10
	framePad   = 20
)

// notes are the comments that go with one network.
type notes struct {
	above []*node
	// opening and closing are the frames whose first and whose last network it is.
	opening, closing []*frame
}

// frame is a comment that is drawn round nodes.
type frame struct {
	*node
	first, last int
	// heading is the room that it leaves above them, for its text.
	heading float64
}

// attach gives each comment to the networks that it frames, or else to the nearest.
func attach(comments []*node, networks [][]*node) []notes {
	attached := make([]notes, len(networks))
	if len(networks) == 0 {
		return attached
	}
	bounds := make([]box, len(networks))
	for i, network := range networks {
		bounds[i] = boundsOf(network)
	}
	slices.SortStableFunc(comments, func(a, b *node) int { return cmp.Or(cmp.Compare(a.Y, b.Y), leftToRight(a, b)) })
	for _, comment := range comments {
		own := boundsOf([]*node{comment})
		if f := frameOf(comment, own, networks, bounds); f != nil {
			attached[f.first].opening = append(attached[f.first].opening, f)
			attached[f.last].closing = slices.Insert(attached[f.last].closing, 0, f)
			continue
		}
		nearest, least := 0, math.Inf(1)
		for i, b := range bounds {
			// A comment between two networks is more often the heading of the lower one.
			apart := max(0, b.left-own.right, own.left-b.right) + max(0, b.top-own.bottom, 2*(own.top-b.bottom))
			if apart += math.Abs(networks[i][0].Y-comment.Y) / 1000; apart < least {
				nearest, least = i, apart
			}
		}
		attached[nearest].above = append(attached[nearest].above, comment)
	}
	return attached
}

func frameOf(comment *node, own box, networks [][]*node, bounds []box) (f *frame) {
	holds := func(n *node) bool {
		return n.X >= own.left && n.X+n.width <= own.right && n.Y-n.rise >= own.top && n.Y-n.rise+n.height <= own.bottom
	}
	for i, network := range networks {
		if bounds[i].top > own.bottom || bounds[i].bottom < own.top || !slices.ContainsFunc(network, holds) {
			continue
		}
		if f == nil {
			f = &frame{node: comment, first: i, heading: max(framePad, math.Floor((bounds[i].top-own.top)/grid)*grid)}
		}
		f.last = i
	}
	return f
}

// placeAbove puts the comments from top downwards, and gives the top that is left for the network.
func (n notes) placeAbove(top float64) float64 {
	for _, f := range n.opening {
		f.X, f.Y = margin-framePad, ceilToGrid(top)
		top = f.Y + f.heading
	}
	for _, comment := range n.above {
		comment.X, comment.Y = margin, ceilToGrid(top)
		top = comment.Y + comment.height + commentGap
	}
	return top
}

// closeFrames draws the frames round their networks, and gives the bottom of the lowest.
func (n notes) closeFrames(networks [][]*node, bottom float64) float64 {
	for _, f := range n.closing {
		bottom = ceilToGrid(bottom + commentGap)
		right := boundsOf(slices.Concat(networks[f.first : f.last+1]...)).right
		f.Width, f.Height = ceilToGrid(right+framePad-f.X), bottom-f.Y
	}
	return bottom
}
