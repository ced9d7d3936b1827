package bench

import (
	"math"
	"slices"
)

// View is the bench at one moment.
type View struct {
	// Volts is the busbar's lowest voltage between two phases.
	Volts float64
	Bays  [BayCount]BayView
	// Fault is nil where there is none, fed or not.
	Fault *Fault
	// Busy says that a fault is waiting or running, or that the supply is being restored.
	Busy bool
	// InService says that there is nothing to restore.
	InService bool
	// Shot is the latest fault, or nil. It outlasts a restore.
	Shot *Shot
}

// BayView is a bay at one moment.
type BayView struct {
	Station
	Online bool
	// Trouble is why the relay is not online, where that is known.
	Trouble  string
	Position Position
	// Amps is the current of the highest phase.
	Amps                        float64
	Started, Tripping, Blocking bool
}

// View gives the bench as its last step left it.
func (l *Live) View() *View { return l.view.Load() }

func (l *Live) publish() {
	b := l.bench
	f := b.flow()
	v := &View{Volts: math.Round(f.volts.lowestLineToLine()), Fault: b.fault, Busy: b.next != nil || !b.atRest(), InService: b.inService()}
	for bay, r := range l.relays {
		outputs := b.outputs[bay]
		v.Bays[bay] = BayView{
			Station: l.stations[bay], Online: r.online(), Position: b.breakers[bay].position, Amps: math.Round(f.amps[bay].highest()),
			Started: outputs[startOutput], Tripping: outputs[tripOutput], Blocking: outputs[blockOutput],
		}
		if r.trouble != nil {
			v.Bays[bay].Trouble = r.trouble.Error()
		}
	}
	if b.shot != nil {
		shot := *b.shot
		shot.Timeline = slices.Clone(shot.Timeline)
		v.Shot = &shot
	}
	l.view.Store(v)
}
