package vm

import (
	"math/bits"

	"baylogic/devlib"
)

func init() {
	functions["ANDB"] = onWords(func(a, b uint32) uint32 { return a & b })
	functions["ORB"] = onWords(func(a, b uint32) uint32 { return a | b })
	functions["XORB"] = onWords(func(a, b uint32) uint32 { return a ^ b })
	functions["NOTB"] = unary(func(a devlib.Value) (devlib.Value, bool) { return devlib.IntValue(^a.Int()), false })
	// A count outside 0 to 31 shifts every bit out.
	functions["SHL"] = onWords(func(word, n uint32) uint32 { return word << n })
	functions["SHR"] = onWords(func(word, n uint32) uint32 { return word >> n })
	functions["ROL"] = onWords(func(word, n uint32) uint32 { return bits.RotateLeft32(word, int(n%devlib.WordBits)) })
	functions["ROR"] = onWords(func(word, n uint32) uint32 { return bits.RotateLeft32(word, -int(n%devlib.WordBits)) })
}

func onWords(step func(a, b uint32) uint32) *function {
	return &function{define: fold(func(a, b devlib.Value) (devlib.Value, bool) {
		return devlib.IntValue(int32(step(uint32(a.Bits), uint32(b.Bits)))), false
	})}
}
