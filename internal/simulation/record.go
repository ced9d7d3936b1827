package simulation

import (
	"time"

	"baylogic/internal/comtrade"
	"baylogic/internal/sim"
	"baylogic/vm"
)

// RecordProgress names the record that is played.
type RecordProgress struct {
	Name     string   `json:"name"`
	LengthMs float64  `json:"lengthMs"`
	Warnings []string `json:"warnings,omitempty"`
}

type replay struct {
	name     string
	record   *comtrade.Record
	mappings []sim.Mapping
	playback *sim.Playback
}

// PlayRecord restarts with the record, which pauses the simulation at its last sample.
func (s *Simulation) PlayRecord(name string, record *comtrade.Record, mappings []sim.Mapping) error {
	return s.play(&replay{name: name, record: record, mappings: mappings})
}

func (r *replay) bind(program *vm.Program) error {
	playback, err := sim.NewPlayback(r.record, program, r.mappings)
	if err == nil {
		r.playback = playback
	}
	return err
}

// rewind has nothing to do: a playback goes by the time alone.
func (r *replay) rewind() {}

func (r *replay) feed(machine *vm.Machine, now time.Duration, _ *outputLog) {
	r.playback.Feed(machine, now)
}

func (r *replay) scanned(machine *vm.Machine, _ time.Duration) bool {
	return machine.Next() > r.record.Duration()
}

func (r *replay) describe(state *State) {
	state.Record = &RecordProgress{Name: r.name, LengthMs: milliseconds(r.record.Duration()), Warnings: r.playback.Warnings}
}
