package plcopen

import (
	"fmt"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"baylogic/devlib"
)

// dataType is a type of IEC 61131-3, with the type of ours that holds it.
type dataType struct {
	name string
	base devlib.Type
	// bits is the width of an integer, and 0 for a plain number, which takes the type of its neighbours.
	bits     int
	unsigned bool
	// wide marks a type with values that ours cannot hold.
	wide bool
}

var (
	boolType   = dataType{name: "BOOL", base: devlib.Bool}
	intType    = dataType{name: "DINT", base: devlib.Int, bits: 32}
	numberType = dataType{name: "INT", base: devlib.Int}
	realType   = dataType{name: "REAL", base: devlib.Real}
	timeType   = dataType{name: "TIME", base: devlib.Time}

	ownTypes = map[devlib.Type]dataType{
		devlib.Bool: boolType, devlib.Int: intType, devlib.Real: realType, devlib.Time: timeType,
		devlib.OnePhase: {name: "CHANNEL_1P", base: devlib.OnePhase}, devlib.ThreePhase: {name: "CHANNEL_3P", base: devlib.ThreePhase},
	}
	elementaryTypes = func() map[string]dataType {
		types := map[string]dataType{"LREAL": {name: "LREAL", base: devlib.Real, wide: true}, "LTIME": timeType}
		for _, own := range ownTypes {
			types[own.name] = own
		}
		for bits, names := range map[int]string{8: "SINT USINT BYTE", 16: "INT UINT WORD", 32: "DINT UDINT DWORD", 64: "LINT ULINT LWORD"} {
			for i, name := range strings.Fields(names) {
				types[name] = dataType{name, devlib.Int, min(bits, 32), i > 0, bits > 32 || bits == 32 && i > 0}
			}
		}
		return types
	}()
)

func (t dataType) narrow() bool { return t.bits > 0 && t.bits < 32 }

// cut gives what is left of a number in the type's width.
func (t dataType) cut(number int32) int32 {
	switch spare := 32 - t.bits; {
	case !t.narrow():
		return number
	case t.unsigned:
		return int32(uint32(number) << spare >> spare)
	default:
		return number << spare >> spare
	}
}

// holds reports whether every value of another integer type fits.
func (t dataType) holds(other dataType) bool {
	return !t.narrow() || other.narrow() && (t.unsigned == other.unsigned && t.bits >= other.bits || other.unsigned && t.bits > other.bits)
}

// resolveType follows aliases and subranges, which may also give an initial value. The base is NoType for any other type.
func (f *File) resolveType(holder *element) (typ dataType, initial *element) {
	name := "?"
	for range deepestElement {
		if len(holder.list()) == 0 {
			break
		}
		kind := holder.children[0]
		if strings.HasPrefix(kind.name, "subrange") {
			holder = kind.child("baseType")
			continue
		}
		if name = kind.name; name == "derived" {
			name = kind.attr("name")
		}
		if known, found := elementaryTypes[fold(name)]; found {
			return known, initial
		}
		alias := f.dataTypes[fold(name)]
		if holder = alias.child("baseType"); initial == nil {
			initial = alias.child("initialValue")
		}
	}
	return dataType{name: fold(name)}, nil
}

var wholeNumber = regexp.MustCompile(`^([+-]?)(?:(2|8|16)#)?([0-9A-F]+)$`)

// parseLiteral reads a literal of IEC 61131-3, with or without its type in front.
func parseLiteral(text string) (value, error) {
	plain := strings.ReplaceAll(fold(text), "_", "")
	prefix, rest, _ := strings.Cut(plain, "#")
	typ, typed := elementaryTypes[prefix]
	if prefix == "LT" || typ.base == devlib.Time {
		plain, typed = "T#"+rest, false
	} else if typed {
		plain = rest
	}
	if typed && typ.base != devlib.Int {
		parsed, err := devlib.ParseValue(plain, typ.base)
		return constant(parsed), err
	}
	if parts := wholeNumber.FindStringSubmatch(plain); parts != nil && len(plain) < 100 {
		base, _ := strconv.Atoi(parts[2])
		if base == 0 {
			base = 10
		}
		if number, ok := new(big.Int).SetString(parts[1]+parts[3], base); ok {
			if !number.IsInt64() || number.Int64() < math.MinInt32 || number.Int64() > math.MaxUint32 {
				return value{}, fmt.Errorf("%s does not fit in 32 bits", text)
			}
			switch {
			case typed:
			case number.Int64() > math.MaxInt32:
				typ = elementaryTypes["UDINT"]
			default:
				typ = numberType
			}
			return value{literal: devlib.IntValue(typ.cut(int32(number.Int64()))), typ: typ}, nil
		}
	}
	parsed, err := devlib.ParseLiteral(plain)
	return constant(parsed), err
}

// formatLiteral writes a value as IEC 61131-3 spells it.
func formatLiteral(v devlib.Value) string {
	text := v.Literal()
	switch {
	case v.Type == devlib.Time:
		return "T#" + text
	case v.Type == devlib.Real && !strings.Contains(text, "."):
		return strings.Replace(text, "e", ".0e", 1)
	}
	return text
}

// names hands out names that differ in more than letter case.
type names map[string]int

func (n names) unique(wanted string) string {
	name := wanted
	for n[fold(name)] > 0 {
		n[fold(wanted)]++
		name = wanted + "_" + strconv.Itoa(n[fold(wanted)])
	}
	n[fold(name)] = 1
	return name
}
