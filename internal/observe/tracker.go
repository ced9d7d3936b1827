// Package observe holds what a tool sees of a running machine, so that a device and a simulation show the same.
package observe

import (
	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/vm"
)

// Tracker follows values from scan to scan, so that no change between two reports goes unseen.
// Compare and Take allocate nothing.
type Tracker struct {
	refs     []vm.Ref
	live     []trace
	taken    []trace // live as it stood at the last Take
	reported []devlib.Value
}

// trace is a value, and how often it has changed since the last Take: 0, 1, or 2 for more.
type trace struct {
	value   devlib.Value
	changes uint8
}

// NewTracker follows the refs. Its first comparison is against nothing, so Take once after it and report nothing.
func NewTracker(refs []vm.Ref) *Tracker {
	return &Tracker{refs: refs, live: make([]trace, len(refs)), taken: make([]trace, len(refs)), reported: make([]devlib.Value, len(refs))}
}

// Compare is called after every scan.
func (t *Tracker) Compare(machine *vm.Machine) {
	for i := range t.refs {
		if value, seen := machine.Get(t.refs[i]), &t.live[i]; value != seen.value {
			seen.value, seen.changes = value, min(seen.changes+1, 2)
		}
	}
}

// Take sets aside what Compare has seen.
func (t *Tracker) Take() {
	copy(t.taken, t.live)
	for i := range t.live {
		t.live[i].changes = 0
	}
}

// Report gives what the last Take holds that is news, or with all every value. It may run beside Compare.
func (t *Tracker) Report(all bool) (changes []link.Change) {
	for i, seen := range t.taken {
		same := seen.value == t.reported[i]
		pulsed := seen.changes > 1 && (same || seen.value.Type == devlib.Bool)
		if all || pulsed || !same {
			changes = append(changes, link.Change{Index: i, Value: t.refs[i].Format(seen.value), Pulsed: pulsed})
		}
		t.reported[i] = seen.value
	}
	return changes
}
