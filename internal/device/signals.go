package device

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/vm"
)

const (
	eventRoom = 16384
	// notesRoom is the part of the pipe that a storm of signals leaves to the device's own events.
	notesRoom = 256
)

// signal is a value of which every change is an event.
type signal struct {
	ref   vm.Ref
	label string
	last  devlib.Value // the scanner's own
}

// eventEntry is a signal's change, events that were worded beforehand, or a count of changes that found no room.
type eventEntry struct {
	at     time.Duration
	signal *signal
	value  devlib.Value
	notes  []link.Event
	lost   int
}

func (e eventEntry) events() []link.Event {
	switch {
	case e.signal != nil:
		return []link.Event{{Kind: link.EventSignal, Signal: plainName(e.signal.ref), Label: e.signal.label, Value: e.signal.ref.Format(e.value)}}
	case e.lost > 0:
		return []link.Event{{Kind: link.EventOverflow, Text: fmt.Sprintf("%d events came faster than they could be stored, and are lost", e.lost)}}
	}
	return e.notes
}

// eventPipe takes events from the scanner to the journal.
type eventPipe struct {
	*pipe[eventEntry]
	scanned atomic.Int64 // the time of the last scan that has put in all its events
	loss    eventEntry   // the scanner's own
}

// log counts what does not fit, and logs the count in its place once there is room.
func (p *eventPipe) log(entry eventEntry) {
	p.reportLoss()
	if entry.signal == nil && p.put(entry) || p.loss.lost == 0 && p.room() > notesRoom && p.put(entry) {
		return
	}
	if p.loss.lost == 0 {
		p.loss.at = entry.at
	}
	p.loss.lost += max(1, len(entry.notes))
}

func (p *eventPipe) reportLoss() {
	if p.loss.lost > 0 && p.room() > notesRoom {
		p.put(p.loss)
		p.loss.lost = 0
	}
}

func (p *eventPipe) compare(machine *vm.Machine, signals []signal, at time.Duration) {
	for i := range signals {
		if s := &signals[i]; machine.Get(s.ref) != s.last {
			s.last = machine.Get(s.ref)
			p.log(eventEntry{at: at, signal: s, value: s.last})
		}
	}
}

// note logs events at the scan that is running, from a job.
func (s *scanner) note(events []link.Event) { s.events.log(eventEntry{at: s.due, notes: events}) }

func (s *scanner) logSignals(r *run) {
	s.events.compare(r.machine, r.parting, s.due)
	r.parting = nil
	s.events.compare(r.machine, r.signals, s.due)
	s.events.reportLoss()
	s.events.scanned.Store(int64(s.due))
}

func (r *run) signalsOf(refs []vm.Ref) []signal {
	signals := make([]signal, len(refs))
	for i, ref := range refs {
		signals[i] = signal{ref: ref, label: r.program.Label(ref.Name)}
	}
	return signals
}

// settle takes the machine as it stands for what the first scan is compared with.
func (r *run) settle() {
	for _, signals := range [...][]signal{r.signals, r.triggers} {
		for i := range signals {
			signals[i].last = r.machine.Get(signals[i].ref)
		}
	}
}

// carrySignals prepares the step that makes what a download itself changes an event, such as an
// output that drops because its logic is gone.
func carrySignals(from, to *run) func() {
	heirs := map[string]*signal{}
	for i := range to.signals {
		heirs[plainName(to.signals[i].ref)] = &to.signals[i]
	}
	// The room is there from the start, so that pointers into the list hold.
	to.parting = slices.Grow(to.parting, len(from.signals))
	var pairs [][2]*signal
	for i := range from.signals {
		old := &from.signals[i]
		name := plainName(old.ref)
		ref, err := to.program.Lookup(exact(name))
		// An instance's number may mean another block now.
		if err != nil || ref.Type != old.ref.Type || strings.Contains(name, "[") {
			continue
		}
		if heirs[name] == nil {
			to.parting = append(to.parting, signal{ref: ref, label: old.label})
			heirs[name] = &to.parting[len(to.parting)-1]
		}
		pairs = append(pairs, [2]*signal{old, heirs[name]})
	}
	return func() {
		to.settle()
		for _, pair := range pairs {
			pair[1].last = pair[0].last
		}
	}
}

// by marks events as the work of a user.
func by(user string, events []link.Event) []link.Event {
	for i := range events {
		events[i].User = user
	}
	return events
}

func (r *run) describe() string {
	if r.checksum == "" {
		return "no program"
	}
	return fmt.Sprintf("“%.100s” (%s)", r.name, r.checksum)
}
