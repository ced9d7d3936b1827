package device

import (
	"slices"
	"testing"

	"baylogic/internal/link"
)

func TestOneTestSetFollowsUpTo1024Outputs(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		outputs := slices.Repeat([]string{"BO0.0"}, 1025)
		_, err := r.TestSet(link.TestSetOptions{Outputs: outputs})
		refused(t, err, link.CodeLimit, "follows 1024")
		_, err = r.TestSet(link.TestSetOptions{Outputs: outputs[1:]})
		must(t, err)
		if _, err = r.TestSet(link.TestSetOptions{}); err == nil {
			t.Error("a second test set was taken")
		}
	})
}
