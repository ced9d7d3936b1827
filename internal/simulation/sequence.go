package simulation

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"time"

	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/link"
	"baylogic/internal/suggest"
	"baylogic/vm"
)

const (
	maxStates = 100
	never     = time.Duration(math.MaxInt64)
	// longestState keeps the sum of all durations far from an overflow.
	longestState = 365 * 24 * time.Hour
)

// StateResult is how a state of a sequence went.
type StateResult struct {
	Name    string  `json:"name"`
	Outcome string  `json:"outcome" enum:"running,elapsed,operated,already,timedOut" doc:"already: the signal stood before the state began; timedOut: it did not come"`
	TimeMs  float64 `json:"timeMs" doc:"The operate time, from the state's first scan to the signal's; else how long the state lasted"`
}

// SequenceProgress lists the states that have begun.
type SequenceProgress struct {
	Name   string        `json:"name"`
	States []StateResult `json:"states"`
}

type boundState struct {
	inputs   []assignment
	duration time.Duration // 0 for no limit
	until    *vm.Ref
}

// sequence plays states as a relay test set does.
type sequence struct {
	diagram.Sequence
	states []boundState

	results []StateResult
	// A state is planned to begin where the one before ended, and begins at the first scan from then on.
	// Counting durations from the plan keeps the rounding to scans from adding up.
	planned, began time.Duration
	inState, stood bool
}

// PlaySequence restarts with the sequence, which pauses the simulation at its end.
func (s *Simulation) PlaySequence(states diagram.Sequence) error {
	return s.play(&sequence{Sequence: states})
}

func (q *sequence) bind(program *vm.Program) error {
	if len(q.States) == 0 || len(q.States) > maxStates {
		return fmt.Errorf("a sequence needs 1 to %d states, and this has %d", maxStates, len(q.States))
	}
	states := make([]boundState, len(q.States))
	for i, state := range q.States {
		var err error
		if states[i], err = bindState(program, state); err != nil {
			return fmt.Errorf("state %d (%s): %w", i+1, suggest.Clip(state.Name), err)
		}
	}
	q.states = states
	return nil
}

func bindState(program *vm.Program, state diagram.SequenceState) (bound boundState, err error) {
	var values []link.Assignment
	// Sorted, a word comes before its bits.
	for _, name := range slices.Sorted(maps.Keys(state.Inputs)) {
		values = append(values, link.Assignment{Name: name, Value: state.Inputs[name]})
	}
	if bound.inputs, err = parseAll(program, values, (*vm.Program).ParseInput); err != nil {
		return bound, err
	}
	if state.Duration == "" && state.Until == "" {
		return bound, errors.New("give it a duration, or a signal that ends it")
	}
	if state.Duration != "" {
		value, err := devlib.ParseValue(state.Duration, devlib.Time)
		if err != nil {
			return bound, fmt.Errorf("its duration: %w", err)
		}
		if bound.duration = value.Duration(); bound.duration <= 0 || bound.duration > longestState {
			return bound, errors.New("its duration must be more than 0, and a year at most")
		}
	}
	if state.Until != "" {
		ref, err := program.Lookup(state.Until)
		if err != nil {
			return bound, err
		}
		if ref.Type != devlib.Bool {
			return bound, fmt.Errorf("%s is %s, and only a BOOL can end a state", ref.Name, ref.Type)
		}
		bound.until = &ref
	}
	return bound, nil
}

func (q *sequence) rewind() { q.results, q.planned, q.inState = nil, 0, false }

func (q *sequence) feed(machine *vm.Machine, now time.Duration, log *outputLog) {
	if q.inState {
		return
	}
	i := len(q.results)
	q.results = append(q.results, StateResult{Name: q.States[i].Name, Outcome: "running"})
	// Before the first scan no signal means anything yet.
	q.began, q.inState, q.stood = now, true, now > 0 && q.signalled(machine, i)
	for _, a := range q.states[i].inputs {
		machine.Set(a.ref, a.value)
	}
	log.add(logged{at: now, word: stateBegins, state: q.States[i].Name})
}

func (q *sequence) signalled(machine *vm.Machine, i int) bool {
	until := q.states[i].until
	return until != nil && machine.Get(*until).Bool() != q.States[i].Drops
}

func (q *sequence) scanned(machine *vm.Machine, now time.Duration) bool {
	i := len(q.results) - 1
	state, result := &q.states[i], &q.results[i]
	result.TimeMs = milliseconds(now - q.began)
	switch {
	case q.signalled(machine, i):
		if result.Outcome, q.planned = "operated", machine.Next(); q.stood {
			result.Outcome = "already"
		}
	case state.duration > 0 && machine.Next() >= q.planned+state.duration:
		q.planned += state.duration
		if result.Outcome, result.TimeMs = "elapsed", milliseconds(state.duration); state.until != nil {
			result.Outcome = "timedOut"
		}
	default:
		q.stood = false
		return false
	}
	q.inState = false
	return i == len(q.states)-1
}

func (q *sequence) describe(state *State) {
	state.Sequence = &SequenceProgress{Name: q.Name, States: append([]StateResult{}, q.results...)}
}
