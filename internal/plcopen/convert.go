package plcopen

import (
	"time"

	"baylogic/devlib"
)

// fit gives a value the type that its place needs, and says so where IEC 61131-3 would not allow that.
func (b *builder) fit(v value, want dataType, place string) value {
	from, to := v.typ.base, want.base
	args := []string{"place", place, "want", want.name, "got", v.typ.name}
	switch {
	case v.word != "", from != to && from != devlib.NoType && (from.IsChannel() || to.IsChannel()),
		from == devlib.Bool && to == devlib.Time, from == devlib.Time && to == devlib.Bool:
		b.fail(b.at, "mismatch", args...)
		return zero(want)
	case from == devlib.NoType, to.Takes(from), to == devlib.Bool && v.isBit():
	case from == devlib.Time || to == devlib.Time:
		b.warn(b.at, "milliseconds", args...)
	default:
		b.warn(b.at, "converted", args...)
	}
	return b.convert(v, want)
}

// isBit reports a plain 0 or 1, which is also how a BOOL is written.
func (v value) isBit() bool { return v.node == nil && v.typ == numberType && v.literal.Bits&^1 == 0 }

func (b *builder) convert(v value, want dataType) value {
	from, to := v.typ.base, want.base
	switch {
	case v.open():
		return zero(want)
	case from == devlib.NoType:
	case v.node == nil && from == devlib.Int && !to.IsChannel():
		v.literal = map[devlib.Type]devlib.Value{
			devlib.Bool: devlib.BoolValue(v.literal.Bool()), devlib.Int: devlib.IntValue(want.cut(v.literal.Int())),
			devlib.Real: v.literal.As(devlib.Real), devlib.Time: devlib.TimeValue(time.Duration(v.literal.Bits) * time.Millisecond),
		}[to]
	case from != to:
		if v = b.apply(from.String()+"_TO_"+to.String(), ownTypes[to], v); from != devlib.Bool {
			v = b.wrap(v, want)
		}
	case to == devlib.Int && !want.holds(v.typ):
		v = b.wrap(v, want)
	}
	v.typ = want
	return v
}

// wrap cuts a result to the width of a narrow integer.
func (b *builder) wrap(v value, typ dataType) value {
	switch {
	case !typ.narrow():
		return v
	case typ.unsigned:
		return b.apply("ANDB", typ, v, number(1<<typ.bits-1))
	}
	n := b.add(&node{block: b.wrapper(typ), inputs: []port{{"IN", v}}})
	return value{node: n, pin: "OUT", typ: typ}
}

// wrapper gives the name of the user-defined block that wraps a signed integer, and defines it at its first use.
func (im *importer) wrapper(typ dataType) string {
	if name := im.wrappers[typ.name]; name != "" {
		return name
	}
	b := im.newBuilder(&unit{}, true)
	in, out := b.addVariable(&variable{name: "IN", typ: intType, role: input}), b.addVariable(&variable{name: "OUT", typ: intType, role: output})
	half := number(1 << (typ.bits - 1))
	moved := b.apply("ADD", intType, b.read(in), half)
	b.assign(out, b.apply("SUB", intType, b.apply("ANDB", intType, moved, number(1<<typ.bits-1)), half), nil)
	page := b.definitionPage("WRAP_" + typ.name)
	page.Block.Description = "Wraps a number at the width of the type " + typ.name + " of IEC 61131-3"
	im.definitionPages, im.wrappers[typ.name] = append(im.definitionPages, page), page.Name
	return page.Name
}

// commonType gives the type in which a function works on these inputs.
func commonType(inputs []value) dataType {
	var common dataType
	for _, in := range inputs {
		switch typ := in.typ; {
		case typ.base.IsChannel() || typ.base < common.base || in.isBit():
		case typ.base > common.base, common.bits == 0:
			common = typ
		case typ.bits == 0 || common.holds(typ) && common.bits >= typ.bits:
		case typ.holds(common):
			common = typ
		default:
			common = intType
		}
	}
	for _, in := range inputs {
		if in.typ == numberType && in.node == nil && common.cut(in.literal.Int()) != in.literal.Int() {
			return intType
		}
	}
	if common.base == devlib.NoType {
		return numberType
	}
	return common
}
