package bench

import (
	"math"
	"math/cmplx"
)

// Bay is a breaker with its relay.
type Bay int

// The bays of the busbar.
const (
	Incomer Bay = iota
	Feeder1
	Feeder2
	BayCount = 3
)

// Place is where a fault lies.
type Place string

// The places of a fault.
const (
	Busbar  Place = "busbar"
	Close   Place = "close"
	Distant Place = "distant"
)

// Fault is a permanent short circuit.
type Fault struct {
	Place Place
	// Feeder is the bay of a close or distant fault.
	Feeder Bay
	// TwoPhase makes it a fault between B and C, and not between all three phases.
	TwoPhase bool
	// Stuck keeps the feeder's breaker from opening.
	Stuck bool
}

// The network, per phase, in volts and ohms: a 10 kV busbar behind a transformer of about 25 MVA.
const (
	sourceVolts     = 10_500 / 1.7320508075688772
	sourceImpedance = 0.02 + 0.45i
	arcResistance   = 0.02
	cablePerKm      = 0.2 + 0.1i
)

var (
	loads   = [BayCount]complex128{Feeder1: 18 + 7i, Feeder2: 27 + 11i}
	faultKm = map[Place]complex128{Close: 0.5, Distant: 7}
)

// phases holds the RMS phasors of A, B and C.
type phases [3]complex128

func (p phases) highest() float64 {
	return max(cmplx.Abs(p[0]), cmplx.Abs(p[1]), cmplx.Abs(p[2]))
}

func (p phases) lowestLineToLine() float64 {
	return min(cmplx.Abs(p[0]-p[1]), cmplx.Abs(p[1]-p[2]), cmplx.Abs(p[2]-p[0]))
}

// flow is the steady state of the network.
type flow struct {
	volts phases
	amps  [BayCount]phases
}

// solve gives the flow with these breakers conducting. The fault may be nil.
func solve(conducts [BayCount]bool, fault *Fault) (f flow) {
	// In Clarke's components, a fault between B and C leaves alpha healthy and shorts beta alone.
	betaVolts, betaAmps := solveBalanced(conducts, fault)
	alphaVolts, alphaAmps := betaVolts, betaAmps
	if fault != nil && fault.TwoPhase {
		alphaVolts, alphaAmps = solveBalanced(conducts, nil)
	}
	f.volts = fromClarke(alphaVolts, betaVolts)
	for bay := range f.amps {
		f.amps[bay] = fromClarke(alphaAmps[bay], betaAmps[bay])
	}
	return f
}

func fromClarke(alpha, beta complex128) phases {
	across := complex(0, math.Sqrt(3)/2) * beta
	return phases{alpha, -alpha/2 - across, -alpha/2 + across}
}

func solveBalanced(conducts [BayCount]bool, fault *Fault) (volts complex128, amps [BayCount]complex128) {
	if !conducts[Incomer] {
		return 0, amps
	}
	// The incomer's admittance is that of everything on the busbar.
	var admittances [BayCount]complex128
	if fault != nil && fault.Place == Busbar {
		admittances[Incomer] = 1 / arcResistance
	}
	for bay := Feeder1; bay < BayCount; bay++ {
		switch {
		case !conducts[bay]:
		case fault != nil && fault.Place != Busbar && fault.Feeder == bay:
			admittances[bay] = 1 / (faultKm[fault.Place]*cablePerKm + arcResistance)
		default:
			admittances[bay] = 1 / loads[bay]
		}
		admittances[Incomer] += admittances[bay]
	}
	volts = sourceVolts / (1 + sourceImpedance*admittances[Incomer])
	for bay := range amps {
		amps[bay] = volts * admittances[bay]
	}
	return volts, amps
}
