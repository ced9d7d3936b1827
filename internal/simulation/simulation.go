package simulation

import (
	"sync"
	"time"

	"baylogic/internal/link"
	"baylogic/vm"
)

// Drawing is a compiled project.
type Drawing struct {
	Program *vm.Program
	// Package gives its name, its source and the identities that its state follows.
	Package link.Package
}

// Simulation is one program in simulated time. It is safe for concurrent use.
type Simulation struct {
	// changed wakes the loop after a command.
	changed chan struct{}

	mu       sync.Mutex
	drawing  Drawing
	digest   string
	machine  *vm.Machine
	lastScan time.Duration
	// revision rises with every change of the program or its settings; firstRevision is that of the scan at time 0.
	revision, firstRevision int64
	pace                    pace
	// held lists the inputs that were set by hand, which outlast a restart.
	held     []link.Assignment
	pulses   []pulse
	script   script
	finished bool // the script has reached its end
	log      outputLog
	notice   string
	viewer   *Viewer
	ended    bool
}

// script gives the inputs from time 0 on: a sequence of states, or a record.
type script interface {
	// bind prepares for another program, and keeps the position. It changes nothing where it fails.
	bind(program *vm.Program) error
	rewind()
	feed(machine *vm.Machine, now time.Duration, log *outputLog)
	// scanned reports whether the scan at now was the script's last.
	scanned(machine *vm.Machine, now time.Duration) bool
	describe(state *State)
}

func newSimulation(drawing Drawing) *Simulation {
	s := &Simulation{changed: make(chan struct{}, 1), pace: pace{speed: 1}}
	s.install(drawing, vm.NewMachine(drawing.Program))
	s.log.restart(s.machine)
	return s
}

// command changes the simulation between two scans, and lets the loop and the viewer know.
func (s *Simulation) command(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
	signal(s.changed)
	if s.viewer != nil {
		s.viewer.tracker.Compare(s.machine)
		signal(s.viewer.wake)
	}
}

func (s *Simulation) end() { s.command(func() { s.ended = true }) }

// Run lets time pass, or with false pauses.
func (s *Simulation) Run(running bool) {
	s.command(func() { s.pace.set(running, s.pace.speed, s.machine.Next()) })
}

// SetSpeed sets the simulated seconds to a real one; 0 is as fast as it goes.
func (s *Simulation) SetSpeed(speed float64) {
	s.command(func() { s.pace.set(s.pace.running, speed, s.machine.Next()) })
}

// Step pauses, and runs one scan of the fastest task.
func (s *Simulation) Step() {
	s.command(func() {
		s.pace.running = false
		s.step()
	})
}

// Restart goes back to a cold start at time 0. Changed settings and the inputs set by hand stay, and a
// sequence or record begins again.
func (s *Simulation) Restart() { s.command(s.restart) }

// Unload restarts with no sequence or record.
func (s *Simulation) Unload() {
	s.command(func() {
		s.script = nil
		s.restart()
	})
}

// Reset clears latched alarms and lamps.
func (s *Simulation) Reset() {
	s.command(func() {
		s.machine.Reset()
		s.log.compare(s.machine, s.lastScan)
	})
}

func (s *Simulation) play(next script) (err error) {
	s.command(func() {
		if err = next.bind(s.drawing.Program); err == nil {
			s.script, s.pace.running = next, true
			s.restart()
		}
	})
	return err
}

// The methods below need s.mu.

func (s *Simulation) restart() {
	program, old := s.drawing.Program, s.machine
	s.machine = vm.NewMachine(program)
	for _, setting := range program.Settings() {
		s.machine.Set(setting.Ref, old.Get(setting.Ref))
	}
	for _, input := range s.held {
		if ref, value, err := program.ParseInput(input.Name, input.Value); err == nil {
			s.machine.Set(ref, value)
		}
	}
	s.lastScan, s.pulses, s.finished, s.notice = 0, nil, false, ""
	s.pace.set(s.pace.running, s.pace.speed, 0)
	s.log.restart(s.machine)
	if s.script != nil {
		s.script.rewind()
	}
	if s.viewer != nil {
		s.viewer.track()
	}
}

func (s *Simulation) step() {
	for before := s.machine.Scans(); s.machine.Scans() == before; {
		s.scan()
	}
}

// scan runs the next instant, exactly as sim.Run does.
func (s *Simulation) scan() {
	now := s.machine.Next()
	playing := s.script != nil && !s.finished
	s.endPulses(now)
	if playing {
		s.script.feed(s.machine, now, &s.log)
	}
	s.machine.Scan()
	if s.lastScan = now; now == 0 {
		s.firstRevision = s.revision
	}
	s.log.compare(s.machine, now)
	if s.viewer != nil {
		s.viewer.tracker.Compare(s.machine)
	}
	if playing && s.script.scanned(s.machine, now) {
		s.finished, s.pace.running = true, false
	}
}

// signal wakes whoever waits on a channel of capacity one, and never blocks.
func signal(wake chan struct{}) {
	select {
	case wake <- struct{}{}:
	default:
	}
}
