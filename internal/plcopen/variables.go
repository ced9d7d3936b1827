package plcopen

import (
	"cmp"
	"regexp"
	"strings"

	"baylogic/devlib"
)

type role uint8

const (
	local role = iota
	input
	output
	// shared is an in-out or a global variable, which a user-defined block gets and gives back by two pins.
	shared
)

type variable struct {
	name, summary string
	at            *element
	typ           dataType
	role          role
	first         devlib.Value
	// temporary variables start each scan afresh.
	temporary, retained, constant bool
	// parameter marks an input that one of our own blocks takes as a plain value.
	parameter bool
	global    *declaration
	used      bool
	last      *assignment
	// source and target are what its reads at the start and its write name: an address, or a pin of a definition.
	source, target string
}

type assignment struct {
	value value
	write *node
}

var (
	roles         = map[string]role{"inputVars": input, "outputVars": output, "inOutVars": shared, "externalVars": shared, "globalVars": shared}
	directAddress = regexp.MustCompile(`^%[IQM]([XBWD]?)\d+(\.\d+)*$`)
)

func (b *builder) declareInterface() {
	for _, list := range b.unit.pou.child("interface").list() {
		if list.name == "returnType" {
			name := b.unit.pou.attr("name")
			b.declare(declaration{tag("variable", "name", name).add(tag("type").add(list.children...)), tag("outputVars")})
		}
		for _, v := range list.all("variable") {
			b.declare(declaration{v, list})
		}
	}
}

func (b *builder) declare(d declaration) {
	name := d.variable.attr("name")
	if _, isInstance := b.instances[fold(name)]; isInstance || b.scope[fold(name)] != nil {
		b.fail(d.variable, "declared_twice", "name", name)
	}
	global, defined := b.file.globals[fold(name)]
	if defined && (d.list.name == "externalVars" || d.list.name == "globalVars") {
		b.scope[fold(name)] = b.globalVariable(global)
		return
	}
	v := b.describe(d)
	if d.list.name == "externalVars" {
		b.notes.warn(d.variable, "no_global", "name", name)
		b.file.globals[fold(name)], v.global = d, &d
		b.globals[d.variable] = v
	}
	if v.typ.base == devlib.NoType && b.isBlockType(v.typ.name) {
		b.instances[fold(name)] = d
		return
	}
	v.temporary = d.list.name == "tempVars" || b.unit.Kind == "function" && (v.role == local || v.role == output)
	b.scope[fold(name)] = b.addVariable(v)
}

func (b *builder) globalVariable(d declaration) *variable {
	if b.globals[d.variable] == nil {
		v := b.addVariable(b.describe(d))
		if v.global = &d; b.inner {
			if v.role = shared; v.constant {
				v.role = local
			}
		}
		b.globals[d.variable] = v
	}
	return b.globals[d.variable]
}

func (b *builder) addVariable(v *variable) *variable {
	v.first.Type, b.variables = v.typ.base, append(b.variables, v)
	return v
}

func (b *builder) describe(d declaration) *variable {
	typ, initial := b.file.resolveType(d.variable.child("type"))
	v := &variable{
		name: d.variable.attr("name"), summary: d.variable.child("documentation").content(), at: d.variable, typ: typ,
		role: roles[d.list.name], retained: d.list.flag("retain") || d.list.flag("persistent"), constant: d.list.flag("constant"),
	}
	v.parameter = b.own && b.inner && v.role == input && d.list.attr("name") == parameterList
	if address := fold(d.variable.attr("address")); !b.inner && strings.HasPrefix(address, "%I") {
		v.role = input
	} else if !b.inner && strings.HasPrefix(address, "%Q") {
		v.role = output
	}
	if typ.wide {
		b.warn(v.at, "narrowed", "name", v.name, "type", typ.name, "to", typ.base.String())
	}
	if initial = cmp.Or(d.variable.child("initialValue"), initial); initial != nil && typ.base != devlib.NoType {
		v.first = b.initialValue(initial, v.name, typ)
	}
	return v
}

func (b *builder) initialValue(holder *element, name string, typ dataType) devlib.Value {
	simple := holder.child("simpleValue")
	text := simple.attr("value")
	if simple == nil && len(holder.children) > 0 {
		b.warn(holder, "bad_initial", "name", name, "type", typ.name)
	}
	if text == "" {
		return devlib.Value{Type: typ.base}
	}
	known := b.scope[fold(text)]
	if global, found := b.file.globals[fold(text)]; found && known == nil {
		text = global.variable.child("initialValue", "simpleValue").attr("value")
	} else if known != nil && known.typ.base != devlib.NoType {
		text = formatLiteral(known.first)
	}
	literal, err := parseLiteral(text)
	if exact, exactErr := devlib.ParseValue(text, typ.base); exactErr == nil && typ.base == devlib.Real {
		return exact
	}
	if literal.typ == timeType && typ.base == devlib.Int {
		b.warn(holder, "milliseconds", "place", name, "want", typ.name, "got", "TIME")
		literal = number(int(literal.literal.Duration().Milliseconds()))
	}
	defer func(at *element) { b.at = at }(b.at)
	if b.at = holder; err == nil {
		if literal = b.fit(literal, typ, name); literal.node == nil {
			return literal.literal
		}
		b.fail(holder, "mismatch", "place", name, "want", typ.name, "got", text)
	} else {
		b.fail(holder, "bad_expression", "text", text, "cause", err.Error())
	}
	return devlib.Value{Type: typ.base}
}

// lookUp gives a variable and the bit of it that the text names, or -1. It gives nil after an error.
func (b *builder) lookUp(text string) (v *variable, bit int) {
	name, bit := splitBit(strings.TrimSpace(text))
	if parts := directAddress.FindStringSubmatch(fold(name)); parts != nil {
		b.file.declareDirect(fold(name), parts[1])
	}
	if global, found := b.file.globals[fold(name)]; b.scope[fold(name)] == nil && found {
		b.scope[fold(name)] = b.globalVariable(global)
	}
	owner, _, _ := strings.Cut(strings.ReplaceAll(name, "[", "."), ".")
	switch v = cmp.Or(b.scope[fold(name)], b.scope[fold(owner)]); {
	case v == nil && b.callers[fold(owner)] == nil:
		b.fail(b.at, "unknown_name", "name", name)
	case v != nil && v.typ.base == devlib.NoType:
		v.used = true
		b.fail(b.at, "bad_type", "name", v.name, "type", v.typ.name)
	case b.scope[fold(name)] == nil || bit >= v.typ.bits:
		b.fail(b.at, "not_variable", "text", text)
	default:
		v.used = true
		return v, bit
	}
	return nil, -1
}

// declareDirect makes a global of an address that is used as a name.
func (f *File) declareDirect(address, size string) {
	if _, known := f.globals[address]; !known {
		typ := map[string]string{"": "BOOL", "X": "BOOL", "B": "BYTE", "W": "WORD", "D": "DWORD"}[size]
		f.globals[address] = declaration{tag("variable", "name", address[1:], "address", address).add(tag("type").add(tag(typ))), tag("globalVars")}
	}
}

// read gives what a variable holds at this point of the scan.
func (b *builder) read(v *variable) value {
	if v.last == nil && v.temporary {
		return value{literal: v.first, typ: v.typ}
	}
	key := readKey{b.at, v, v.last}
	if b.reads[key] == nil {
		b.reads[key] = b.add(&node{read: v, version: v.last})
	}
	return value{node: b.reads[key], typ: v.typ}
}

// readKey lets the readers of one box share its node, for as long as the variable stays the same.
type readKey struct {
	box      *element
	variable *variable
	version  *assignment
}

// assign takes a value of the variable's type. While enable is FALSE the variable keeps what it has.
func (b *builder) assign(v *variable, given value, enable *value) {
	if enable = b.both(b.guard, enable); enable != nil {
		given = b.apply("SEL", v.typ, *enable, b.read(v), given)
	}
	v.last = &assignment{given.plain(), b.add(&node{write: v})}
}

// store carries out a write of the source: to a variable or a bit of one, and perhaps as a set or a reset.
func (b *builder) store(text string, given value, storage string) {
	v, bit := b.lookUp(text)
	if v == nil {
		return
	}
	enable, typ := given.enable, v.typ
	if given.fresh != nil {
		given = *given.fresh
	}
	stored := storage == "set" || storage == "reset"
	if bit >= 0 || stored {
		typ = boolType
	}
	switch given = b.fit(given, typ, text); {
	case stored && bit < 0 && v.typ != boolType:
		b.fail(b.at, "mismatch", "place", storage+" "+text, "want", "BOOL", "got", v.typ.name)
	case storage == "set":
		given = b.apply("OR", typ, b.named(text), given)
	case storage == "reset":
		given = b.apply("AND", typ, b.named(text), given.not())
	case v.last != nil && bit < 0:
		b.warn(b.at, "written_twice", "name", v.name)
	}
	if bit >= 0 {
		cleared, set := b.apply("ANDB", intType, b.read(v), number(^(1<<bit))), b.apply("ORB", intType, b.read(v), number(1<<bit))
		given = b.convert(b.apply("SEL", intType, given, cleared, set), v.typ)
	}
	b.assign(v, given, enable)
}
