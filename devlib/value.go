package devlib

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// Type is the type of a value, a cell or a pin.
type Type uint8

// The types of the language. NoType stands where a type is not known, or not known yet.
const (
	NoType Type = iota
	Bool
	Int
	Real
	Time
	OnePhase
	ThreePhase
	// Phasor is what a test set gives one phase of a channel, and what is measured of it. No program holds one.
	Phasor
)

var typeNames = [...]string{"", "BOOL", "INT", "REAL", "TIME", "1P", "3P", "PHASOR"}

func (t Type) String() string { return typeNames[t] }

// Takes reports whether a value of type other may stand where t is needed.
func (t Type) Takes(other Type) bool { return t == other || t == Real && other == Int }

// IsChannel reports whether t is an analog channel, which can be wired but neither stored nor printed.
func (t Type) IsChannel() bool { return t == OnePhase || t == ThreePhase }

func (t Type) isNumber() bool { return t == Int || t == Real }

// Value is one value of any type. Equal values compare equal with ==.
type Value struct {
	Type Type
	// Bits is 0 or 1 for a BOOL, the number for an INT, the binary32 pattern for a REAL,
	// nanoseconds for a TIME.
	Bits int64
}

// BoolValue makes a BOOL.
func BoolValue(b bool) Value {
	if b {
		return Value{Bool, 1}
	}
	return Value{Bool, 0}
}

// IntValue makes an INT.
func IntValue(i int32) Value { return Value{Int, int64(i)} }

// RealValue makes a REAL. Minus zero becomes 0.
func RealValue(f float32) Value {
	if f == 0 {
		return Value{Real, 0}
	}
	return Value{Real, int64(math.Float32bits(f))}
}

// TimeValue makes a TIME.
func TimeValue(d time.Duration) Value { return Value{Time, int64(d)} }

// Bool gives the value of a BOOL.
func (v Value) Bool() bool { return v.Bits != 0 }

// Int gives the value of an INT.
func (v Value) Int() int32 { return int32(v.Bits) }

// Real gives the value of a REAL, or of an INT widened to one.
func (v Value) Real() float32 {
	if v.Type == Int {
		return float32(v.Int())
	}
	return math.Float32frombits(uint32(v.Bits))
}

// Duration gives the value of a TIME.
func (v Value) Duration() time.Duration { return time.Duration(v.Bits) }

// As widens an INT where want is REAL, and leaves every other value as it is.
func (v Value) As(want Type) Value {
	if want == Real && v.Type == Int {
		return RealValue(v.Real())
	}
	return v
}

// Less orders two values of one type.
func (v Value) Less(other Value) bool {
	if v.Type == Real {
		return v.Real() < other.Real()
	}
	return v.Bits < other.Bits
}

// String gives the form that commands print. A TIME is cut to whole microseconds.
func (v Value) String() string {
	switch v.Type {
	case Real:
		return formatReal(v.Real())
	case Phasor:
		rms, degrees := v.Polar()
		return formatReal(rms) + "@" + formatReal(degrees)
	case Time:
		return formatMilliseconds(v.Bits - v.Bits%int64(time.Microsecond))
	default:
		return strconv.FormatInt(v.Bits, 10)
	}
}

// Literal gives a form that ParseLiteral reads back to exactly this value and type.
func (v Value) Literal() string {
	switch v.Type {
	case Bool:
		return strings.ToUpper(strconv.FormatBool(v.Bool()))
	case Time:
		return formatMilliseconds(v.Bits)
	}
	text := v.String()
	if v.Type == Real && !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return text
}

func formatReal(f float32) string {
	general := strconv.FormatFloat(float64(f), 'g', -1, 32)
	if plain := strconv.FormatFloat(float64(f), 'f', -1, 32); len(plain) <= len(general) {
		return plain
	}
	return general
}

func formatMilliseconds(nanoseconds int64) string {
	sign, magnitude := "", uint64(nanoseconds)
	if nanoseconds < 0 {
		sign, magnitude = "-", -magnitude
	}
	text := sign + strconv.FormatUint(magnitude/1e6, 10)
	if fraction := magnitude % 1e6; fraction != 0 {
		text += "." + strings.TrimRight(strconv.FormatUint(1e6+fraction, 10)[1:], "0")
	}
	return text + "ms"
}
