package simulation

import (
	"baylogic/internal/link"
	"baylogic/internal/observe"
	"baylogic/vm"
)

// mostExplained bounds the names that are looked up in vain, since each costs a search for near names.
const mostExplained = 1000

// State is how a simulation stands.
type State struct {
	Running  bool              `json:"running"`
	Speed    float64           `json:"speed" doc:"Simulated seconds to a real one; 0 is as fast as it goes"`
	TimeMs   float64           `json:"timeMs" doc:"Of the last scan"`
	Scans    int64             `json:"scans" doc:"Of the fastest task"`
	Sequence *SequenceProgress `json:"sequence,omitempty"`
	Record   *RecordProgress   `json:"record,omitempty"`
	Finished bool              `json:"finished" doc:"The sequence or record has reached its end"`
	Changed  bool              `json:"changed" doc:"The program or a setting has changed since the first scan"`
	Notice   string            `json:"notice,omitempty" doc:"What the last edit could not keep"`
}

// Viewer follows a simulation for one browser. News is merged until it is taken, so a viewer that
// stalls does not hold up the simulation, and still learns of pulses.
type Viewer struct {
	simulation *Simulation
	wake       chan struct{}

	// Guarded by the simulation's mutex.
	program    string
	wanted     []string
	names      []string // of the tracker's refs
	tracker    *observe.Tracker
	fresh      bool            // every value is to be given
	pulsed     map[string]bool // seen by an earlier tracker, and not given yet
	refused    map[string]string
	logVersion int64
}

// News is what has happened since a viewer last took it.
type News struct {
	// Ended says that nothing more will come, and nothing else is set.
	Ended bool
	// Status holds what a device would say, but for its timing.
	Status link.Status
	State  State
	// Log is nil where it has not changed.
	Log     []LogEntry
	Values  map[string]string
	Pulsed  []string
	Refused map[string]string
}

// View starts the simulation's one viewer, and ends the one before. Time passes only while there is one.
func (s *Simulation) View() *Viewer {
	v := &Viewer{simulation: s, wake: make(chan struct{}, 1), pulsed: map[string]bool{}}
	s.command(func() {
		if s.viewer != nil {
			signal(s.viewer.wake)
		}
		s.viewer = v
		s.pace.set(s.pace.running, s.pace.speed, s.machine.Next())
		v.track()
	})
	return v
}

// Subscribe replaces the names that are followed while the program with this checksum runs.
// Every name's value is then given afresh.
func (v *Viewer) Subscribe(program string, names []string) {
	v.simulation.command(func() {
		v.tracker.Take()
		for _, change := range v.tracker.Report(false) {
			if change.Pulsed {
				v.pulsed[v.names[change.Index]] = true
			}
		}
		v.program, v.wanted = program, names
		v.track()
	})
}

// track needs the simulation's mutex.
func (v *Viewer) track() {
	s := v.simulation
	var refs []vm.Ref
	v.names, v.refused, v.fresh = nil, map[string]string{}, true
	if v.program == s.drawing.Program.Checksum() {
		for i := 0; i < len(v.wanted) && len(v.refused) < mostExplained; i++ {
			if ref, err := s.drawing.Program.Lookup(v.wanted[i]); err == nil {
				refs, v.names = append(refs, ref), append(v.names, v.wanted[i])
			} else {
				v.refused[v.wanted[i]] = err.Error()
			}
		}
	}
	v.tracker = observe.NewTracker(refs)
	v.tracker.Compare(s.machine)
	v.tracker.Take()
	v.tracker.Report(true)
}

// Wake receives when there may be news.
func (v *Viewer) Wake() <-chan struct{} { return v.wake }

// Take gives the news, all as it stood after one scan.
func (v *Viewer) Take() News {
	s := v.simulation
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.ended || s.viewer != v {
		return News{Ended: true}
	}
	news := News{Status: s.status(), State: s.state(), Values: map[string]string{}, Refused: v.refused}
	if v.logVersion != s.log.version {
		news.Log, v.logVersion = s.log.entries(), s.log.version
	}
	v.tracker.Take()
	for _, change := range v.tracker.Report(v.fresh) {
		name := v.names[change.Index]
		if news.Values[name] = change.Value; change.Pulsed || v.pulsed[name] {
			news.Pulsed = append(news.Pulsed, name)
		}
	}
	v.fresh, v.refused = false, nil
	clear(v.pulsed)
	return news
}

// Close ends the viewer. The simulation stands still, and ends unless another comes soon.
func (v *Viewer) Close() {
	s := v.simulation
	s.command(func() {
		if s.viewer == v {
			s.viewer = nil
		}
	})
}

func (s *Simulation) status() link.Status {
	program := s.drawing.Program
	library := program.Library()
	status := link.Status{
		Program: program.Checksum(), Name: s.drawing.Package.Name, Source: s.digest, Drawing: true,
		Library: library.Name, LibraryVersion: library.Version, Revision: s.revision,
	}
	if alarm, err := program.Lookup("%" + library.ArithmeticAlarm.String()); err == nil && s.machine.Get(alarm).Bool() {
		status.Alarms = []link.Alarm{observe.ArithmeticAlarm(library)}
	}
	return status
}

func (s *Simulation) state() State {
	state := State{
		Running: s.pace.running, Speed: s.pace.speed, TimeMs: milliseconds(s.lastScan), Scans: s.machine.Scans(),
		Finished: s.script != nil && s.finished, Changed: s.machine.Scans() > 0 && s.revision != s.firstRevision, Notice: s.notice,
	}
	if s.script != nil {
		s.script.describe(&state)
	}
	return state
}
