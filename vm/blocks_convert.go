package vm

import (
	"math"
	"time"

	"baylogic/devlib"
)

func init() {
	const millisecond = int64(time.Millisecond)
	nonZero := unary(func(a devlib.Value) (devlib.Value, bool) { return devlib.BoolValue(a.Bits != 0), false })
	toReal := unary(func(a devlib.Value) (devlib.Value, bool) { return devlib.RealValue(float32(a.Bits)), false })

	functions["INT_TO_BOOL"], functions["REAL_TO_BOOL"] = nonZero, nonZero
	functions["BOOL_TO_REAL"], functions["INT_TO_REAL"] = toReal, toReal
	functions["BOOL_TO_INT"] = unary(func(a devlib.Value) (devlib.Value, bool) { return devlib.IntValue(a.Int()), false })
	functions["REAL_TO_INT"] = unary(func(a devlib.Value) (devlib.Value, bool) { return wholeInt(math.RoundToEven(float64(a.Real()))) })
	functions["TRUNC"] = unary(func(a devlib.Value) (devlib.Value, bool) { return wholeInt(math.Trunc(float64(a.Real()))) })
	functions["TIME_TO_INT"] = unary(func(a devlib.Value) (devlib.Value, bool) { return wholeInt(float64(a.Bits / millisecond)) })
	functions["INT_TO_TIME"] = unary(func(a devlib.Value) (devlib.Value, bool) { return checkedTime(a.Bits*millisecond, false) })
	functions["REAL_TO_TIME"] = unary(func(a devlib.Value) (devlib.Value, bool) {
		return nearestTime(asWritten(a) * float64(millisecond))
	})
	functions["TIME_TO_REAL"] = unary(func(a devlib.Value) (devlib.Value, bool) {
		return finiteReal(float32(float64(a.Bits) / float64(millisecond)))
	})
}

// wholeInt gives a whole number as an INT, or 0 and a fault where it does not fit.
func wholeInt(whole float64) (devlib.Value, bool) {
	if whole < math.MinInt32 || whole > math.MaxInt32 {
		return devlib.IntValue(0), true
	}
	return devlib.IntValue(int32(whole)), false
}
