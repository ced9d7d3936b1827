package simulation

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/internal/observe"
	"baylogic/vm"
)

// ErrProgramChanged refuses what was meant for the drawing before an edit.
var ErrProgramChanged = errors.New("the simulation has taken over an edit since this was asked for")

// BadValues says, by name, why values were refused. None of them was taken.
type BadValues map[string]string

func (b BadValues) Error() string {
	return b[slices.Min(slices.Collect(maps.Keys(b)))]
}

type assignment struct {
	ref   vm.Ref
	value devlib.Value
}

type parser func(program *vm.Program, name, text string) (vm.Ref, devlib.Value, error)

// exact gives a name that does not depend on the labels, which an edit may change.
func exact(ref vm.Ref) string { return "%" + strings.TrimPrefix(ref.Name, "%") }

func parseAll(program *vm.Program, values []link.Assignment, parse parser) ([]assignment, error) {
	parsed, bad, given := make([]assignment, len(values)), BadValues{}, map[string]devlib.Value{}
	const mostExplained = 20
	for i := 0; i < len(values) && len(bad) < mostExplained; i++ {
		ref, value, err := parse(program, values[i].Name, values[i].Value)
		if earlier, twice := given[ref.Name]; err == nil && twice && earlier != value {
			err = fmt.Errorf("%s is given two values, %s and %s", ref.Name, ref.Format(earlier), ref.Format(value))
		}
		if err != nil {
			bad[values[i].Name] = err.Error()
		}
		parsed[i], given[ref.Name] = assignment{ref, value}, value
	}
	if len(bad) > 0 {
		return nil, bad
	}
	return parsed, nil
}

// write checks all values and then sets each, calling before first. A checksum of "" fits any program.
func (s *Simulation) write(checksum string, values []link.Assignment, parse parser, before func(assignment)) (readings []link.Reading, err error) {
	s.command(func() {
		if checksum != "" && checksum != s.drawing.Program.Checksum() {
			err = ErrProgramChanged
			return
		}
		var parsed []assignment
		parsed, err = parseAll(s.drawing.Program, values, parse)
		for i, a := range parsed {
			before(a)
			s.machine.Set(a.ref, a.value)
			readings = append(readings, link.Reading{Name: values[i].Name, Type: a.ref.Type.String(), Value: a.ref.Format(s.machine.Get(a.ref))})
		}
	})
	return readings, err
}

// Set changes settings, all or none.
func (s *Simulation) Set(checksum string, values []link.Assignment) ([]link.Reading, error) {
	return s.write(checksum, values, (*vm.Program).ParseSetting, func(assignment) { s.revision++ })
}

// Drive sets inputs, all or none.
func (s *Simulation) Drive(checksum string, values []link.Assignment) ([]link.Reading, error) {
	return s.write(checksum, values, (*vm.Program).ParseInput, func(a assignment) {
		name := exact(a.ref)
		s.pulses = slices.DeleteFunc(s.pulses, func(p pulse) bool { return p.ref.Name == a.ref.Name })
		s.held = slices.DeleteFunc(s.held, func(old link.Assignment) bool { return old.Name == name })
		s.held = append(s.held, link.Assignment{Name: name, Value: a.ref.Literal(a.value)})
	})
}

// pulse is the value that an input goes back to.
type pulse struct {
	assignment
	at time.Duration
}

// Pulse sets inputs until every task of the program has seen them, however slowly time passes.
func (s *Simulation) Pulse(checksum string, values []link.Assignment) ([]link.Reading, error) {
	return s.write(checksum, values, (*vm.Program).ParseInput, func(a assignment) {
		if !slices.ContainsFunc(s.pulses, func(p pulse) bool { return p.ref.Name == a.ref.Name }) {
			s.pulses = append(s.pulses, pulse{assignment{a.ref, s.machine.Get(a.ref)}, s.machine.Next() + pulseLength(s.drawing.Program)})
		}
	})
}

func pulseLength(program *vm.Program) time.Duration {
	longest := program.SampleTask().Period()
	for _, task := range program.Library().Tasks {
		if slices.ContainsFunc(program.Usage().Tasks, func(u vm.TaskUsage) bool { return u.Task == task.Name && u.Time > 0 }) {
			longest = max(longest, task.Period())
		}
	}
	// Scan times are rounded, so two of them can lie a little less than a period apart.
	return longest - time.Microsecond
}

func (s *Simulation) endPulses(now time.Duration) {
	s.pulses = slices.DeleteFunc(s.pulses, func(p pulse) bool {
		if p.at <= now {
			s.machine.Set(p.ref, p.value)
		}
		return p.at <= now
	})
}

// Settings lists the program's settings with the values in force.
func (s *Simulation) Settings() link.Settings {
	s.mu.Lock()
	defer s.mu.Unlock()
	list := link.Settings{Program: s.drawing.Program.Checksum(), Settings: []link.Setting{}}
	for _, setting := range s.drawing.Program.Settings() {
		list.Settings = append(list.Settings, observe.Setting(s.drawing.Program, setting, s.machine.Get(setting.Ref)))
	}
	return list
}

// Program gives what runs now.
func (s *Simulation) Program() *vm.Program {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.drawing.Program
}
