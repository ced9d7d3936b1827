package devlib

import (
	"fmt"
	"math"
	"strings"

	"baylogic/internal/suggest"
)

// PhasorValue makes a PHASOR.
func PhasorValue(rms, degrees float32) Value {
	return Value{Phasor, RealValue(rms).Bits<<32 | RealValue(degrees).Bits}
}

// Polar gives the value of a PHASOR.
func (v Value) Polar() (rms, degrees float32) {
	return math.Float32frombits(uint32(v.Bits >> 32)), math.Float32frombits(uint32(v.Bits))
}

// parsePhasor reads RMS@DEGREES, or the RMS alone for an angle of 0.
func parsePhasor(text string) (Value, error) {
	rmsText, degreesText, angled := strings.Cut(strings.Replace(text, "∠", "@", 1), "@")
	if !angled {
		degreesText = "0"
	}
	rms, rmsErr := ParseValue(rmsText, Real)
	degrees, degreesErr := ParseValue(strings.TrimSuffix(strings.TrimSpace(degreesText), "°"), Real)
	if rmsErr != nil || degreesErr != nil || rms.Real() < 0 {
		return Value{}, fmt.Errorf("%q is no phasor: write an RMS value from 0 up and an angle in degrees, as in 5@-30", suggest.Clip(text))
	}
	return PhasorValue(rms.Real(), degrees.Real()), nil
}
