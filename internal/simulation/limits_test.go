package simulation

import (
	"fmt"
	"slices"
	"testing"

	"baylogic/diagram"
)

func TestASequenceHasUpTo100States(t *testing.T) {
	inVirtualTime(t, func(t *testing.T, r *rig) {
		many := slices.Repeat(states{{Duration: "1s"}}, 101)
		contains(t, fmt.Sprint(r.PlaySequence(diagram.Sequence{States: many})), "this has 101")
		equal(t, r.PlaySequence(diagram.Sequence{States: many[1:]}), nil)
	})
}
