package vm

import (
	"math"
	"strconv"

	"baylogic/devlib"
)

func init() {
	type kernels = map[devlib.Type]*kernel
	functions["ADD"] = &function{fold(add), lowerFold(kernels{devlib.Int: addIntKernel, devlib.Real: addRealKernel})}
	functions["SUB"] = &function{fold(subtract), lowerFold(kernels{devlib.Int: subtractIntKernel, devlib.Real: subtractRealKernel})}
	functions["MUL"] = &function{fold(multiply), lowerFold(kernels{devlib.Real: multiplyRealKernel})}
	functions["DIV"] = &function{fold(divide), lowerFold(kernels{devlib.Real: divideRealKernel})}
	functions["MOD"] = &function{define: fold(func(a, b devlib.Value) (devlib.Value, bool) {
		if b.Int() == 0 {
			return devlib.IntValue(0), true
		}
		return devlib.IntValue(a.Int() % b.Int()), false
	})}
	functions["ABS"] = unary(func(a devlib.Value) (devlib.Value, bool) {
		if zero := (devlib.Value{Type: a.Type}); a.Less(zero) {
			return subtract(zero, a)
		}
		return a, false
	})
	functions["SQRT"] = unary(func(a devlib.Value) (devlib.Value, bool) {
		return finiteReal(float32(math.Sqrt(float64(a.Real()))))
	})
}

func unary(define func(devlib.Value) (devlib.Value, bool)) *function {
	return &function{define: func(in []devlib.Value) (devlib.Value, bool) { return define(in[0]) }}
}

func finiteReal(f float32) (devlib.Value, bool) {
	if math.IsInf(float64(f), 0) || math.IsNaN(float64(f)) {
		return devlib.RealValue(0), true
	}
	return devlib.RealValue(f), false
}

// checkedTime does not let a TIME wrap: a long delay would turn into none, with no alarm.
func checkedTime(nanoseconds int64, overflowed bool) (devlib.Value, bool) {
	if overflowed {
		nanoseconds = 0
	}
	return devlib.Value{Type: devlib.Time, Bits: nanoseconds}, overflowed
}

func nearestTime(nanoseconds float64) (devlib.Value, bool) {
	fits := math.Abs(nanoseconds) < 1<<63
	return checkedTime(int64(math.RoundToEven(nanoseconds)), !fits)
}

// asWritten gives a REAL as the decimal that it prints as. A TIME is finer than a REAL, and the error of 0.2
// in binary would make 1s × 0.2 three nanoseconds, and so a whole scan, longer than 200ms.
func asWritten(v devlib.Value) float64 {
	var digits [24]byte
	number, _ := strconv.ParseFloat(string(strconv.AppendFloat(digits[:0], float64(v.Real()), 'e', -1, 32)), 64)
	return number
}

func add(a, b devlib.Value) (devlib.Value, bool) {
	switch a.Type {
	case devlib.Real:
		return finiteReal(a.Real() + b.Real())
	case devlib.Time:
		sum := a.Bits + b.Bits
		return checkedTime(sum, (sum < a.Bits) != (b.Bits < 0))
	}
	return devlib.IntValue(a.Int() + b.Int()), false
}

func subtract(a, b devlib.Value) (devlib.Value, bool) {
	switch a.Type {
	case devlib.Real:
		return finiteReal(a.Real() - b.Real())
	case devlib.Time:
		difference := a.Bits - b.Bits
		return checkedTime(difference, (difference > a.Bits) != (b.Bits < 0))
	}
	return devlib.IntValue(a.Int() - b.Int()), false
}

func multiply(a, b devlib.Value) (devlib.Value, bool) {
	if b.Type == devlib.Time {
		a, b = b, a
	}
	switch {
	case a.Type == devlib.Real:
		return finiteReal(a.Real() * b.Real())
	case a.Type == devlib.Int:
		return devlib.IntValue(a.Int() * b.Int()), false
	case b.Type == devlib.Real:
		return nearestTime(float64(a.Bits) * asWritten(b))
	}
	product := a.Bits * b.Bits
	return checkedTime(product, b.Bits != 0 && (product/b.Bits != a.Bits || b.Bits == -1 && a.Bits == math.MinInt64))
}

func divide(a, b devlib.Value) (devlib.Value, bool) {
	switch {
	case b.Bits == 0:
		return devlib.Value{Type: a.Type}, true
	case a.Type == devlib.Real:
		return finiteReal(a.Real() / b.Real())
	case a.Type == devlib.Int:
		return devlib.IntValue(a.Int() / b.Int()), false
	case b.Type == devlib.Real:
		return nearestTime(float64(a.Bits) / asWritten(b))
	}
	return checkedTime(a.Bits/b.Bits, b.Bits == -1 && a.Bits == math.MinInt64)
}

func realOf(slot int64) float32 { return math.Float32frombits(uint32(slot)) }

// realSlot gives the slot's content for a result, which is 0 and a fault where that is not finite.
func (m *Machine) realSlot(f float32) int64 {
	const signless, infinity = 0x7fffffff, 0x7f800000
	bits := math.Float32bits(f)
	if size := bits & signless; size-1 >= infinity-1 {
		m.fault = m.fault || size != 0
		return 0
	}
	return int64(bits)
}

// result, IN1, IN2
var (
	addIntKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			s[code[0]] = int64(int32(s[code[1]] + s[code[2]]))
		}
	}}
	subtractIntKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			s[code[0]] = int64(int32(s[code[1]] - s[code[2]]))
		}
	}}
	addRealKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			s[code[0]] = m.realSlot(realOf(s[code[1]]) + realOf(s[code[2]]))
		}
	}}
	subtractRealKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			s[code[0]] = m.realSlot(realOf(s[code[1]]) - realOf(s[code[2]]))
		}
	}}
	multiplyRealKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			s[code[0]] = m.realSlot(realOf(s[code[1]]) * realOf(s[code[2]]))
		}
	}}
	divideRealKernel = &kernel{func(m *Machine, code []uint32) {
		for s := m.slots; len(code) >= 3; code = code[3:] {
			s[code[0]] = m.realSlot(realOf(s[code[1]]) / realOf(s[code[2]]))
		}
	}}
)
