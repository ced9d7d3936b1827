package simulation

import (
	"fmt"
	"maps"
	"strings"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/vm"
)

// TakeOver continues with an edited drawing, keeping time and state as a download does.
// With another library or nominal frequency it is another device, which starts from time 0.
func (s *Simulation) TakeOver(next Drawing) {
	s.command(func() {
		old := s.drawing
		from, to := old.Program, next.Program
		if next.Package.Code == old.Package.Code && maps.Equal(next.Package.Identities, old.Package.Identities) {
			s.drawing.Package, s.digest = next.Package, link.SourceDigest(next.Package.Source)
			return
		}
		machine := vm.NewMachine(to)
		var notices []string
		if from.Library() == to.Library() {
			s.endPulses(never)
			handover := vm.NewHandover(from, to, old.Package.Identities, next.Package.Identities)
			handover.Apply(s.machine, machine)
			notices = s.carrySettings(handover, to, machine)
		}
		s.install(next, machine)
		continues := from.Library() == to.Library() && from.Frequency() == to.Frequency()
		if s.script != nil {
			if err := s.script.bind(to); err != nil {
				s.script, continues = nil, false
				notices = append(notices, "what was playing does not fit the edit, and is unloaded: "+err.Error())
			}
		}
		switch {
		case !continues:
			s.restart()
		case machine.Scans() > 0:
			// Until it has been scanned, the wires of a new program hold no values.
			s.step()
			if s.viewer != nil {
				s.viewer.track()
			}
		}
		s.notice = strings.Join(notices, "; ")
	})
}

func (s *Simulation) install(drawing Drawing, machine *vm.Machine) {
	s.drawing, s.machine, s.digest = drawing, machine, link.SourceDigest(drawing.Package.Source)
	s.revision++
	s.log.bind(drawing.Program)
	if s.viewer != nil {
		s.viewer.track()
	}
}

// carrySettings keeps the settings that were changed in the simulation, unless the edit is of that very value.
func (s *Simulation) carrySettings(handover *vm.Handover, to *vm.Program, machine *vm.Machine) (notices []string) {
	initial := map[string]devlib.Value{}
	for _, setting := range to.Settings() {
		initial[exact(setting.Ref)] = setting.Initial
	}
	for _, old := range s.drawing.Program.Settings() {
		inForce := s.machine.Get(old.Ref)
		if inForce == old.Initial {
			continue
		}
		name, followed := handover.Setting(old.Name)
		if !followed {
			continue
		}
		ref, value, err := to.ParseSetting(name, old.Literal(inForce))
		if err != nil {
			notices = append(notices, fmt.Sprintf("the project's value is back in force for %v", err))
		} else if initial[exact(ref)] == old.Initial {
			machine.Set(ref, value)
		}
	}
	return notices
}
