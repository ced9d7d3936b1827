package device

import (
	"slices"
	"testing"
	"time"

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

func TestRecordsAreKeptWithin64MiB(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(recordingProgram)
		// Real records of this size would take minutes to make.
		r.shelf.held.Store(&[]shelved{{link.RecordInfo{Number: -2}, 32 << 20}, {link.RecordInfo{Number: -1}, 32 << 20}})
		r.pulses(time.Second, 200*ms)
		if records := r.Records(); len(records) != 2 || records[0].Number != -1 {
			t.Errorf("%+v", records)
		}
	})
}
