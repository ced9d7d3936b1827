package plcopen

import (
	"cmp"

	"baylogic/devlib"
)

// builder runs the statements of one POU on symbols.
type builder struct {
	*importer
	report
	unit *unit
	// inner is set for the body of a user-defined block, and guard where that runs only while its EN is TRUE.
	inner bool
	guard *value

	variables []*variable
	scope     map[string]*variable
	globals   map[*element]*variable
	instances map[string]declaration
	callers   map[string]*element

	*sheet
	at       *element
	step     int
	started  map[*element]bool
	results  map[outputKey]value
	finished map[*element]bool
	// boxes holds what the boxes with a place in the numbered order gave there.
	boxes map[*element]value
	reads map[readKey]*node
	// early lists the outputs that were read before their block ran, and guesses holds their types from the last try.
	early   []earlyRead
	guesses map[outputKey]dataType

	nodes    []*node
	comments []string
}

func (im *importer) newBuilder(u *unit, inner bool) *builder {
	return &builder{
		importer: im, report: report{pou: u.Name}, unit: u, inner: inner, scope: map[string]*variable{}, globals: map[*element]*variable{},
		instances: map[string]declaration{}, callers: map[string]*element{}, started: map[*element]bool{}, finished: map[*element]bool{},
		results: map[outputKey]value{}, boxes: map[*element]value{}, reads: map[readKey]*node{},
	}
}

// build runs a POU again until the values that go round its loops have settled on their types.
func (im *importer) build(u *unit, inner, guarded bool) *builder {
	const mostTries = 8
	guesses := map[outputKey]dataType{}
	for try := 1; ; try++ {
		b := im.newBuilder(u, inner)
		if b.guesses = guesses; guarded {
			b.guard = new(b.read(b.addVariable(&variable{name: "EN", typ: boolType, role: input})))
		}
		b.declareInterface()
		var sheets []*sheet
		for _, body := range u.bodies {
			sheets = append(sheets, b.readSheet(body))
		}
		for _, b.sheet = range sheets {
			for _, e := range b.statements {
				b.run(e)
			}
		}
		unsettled := b.closeLoops()
		if unsettled != nil && try < mostTries {
			continue
		}
		if unsettled != nil {
			b.fail(unsettled, "bad_type", "name", title(unsettled), "type", "?")
		}
		for _, v := range b.variables {
			if v.typ.base == devlib.NoType && !v.used {
				b.warn(v.at, "unused", "name", v.name, "type", v.typ.name)
			}
		}
		im.built[u] = true
		im.notes.take(&b.report)
		return b
	}
}

func title(block *element) string { return cmp.Or(block.attr("instanceName"), block.attr("typeName")) }

// unknown stands for a value after an error, so that nothing more is said of it.
func (b *builder) unknown() value { return value{node: &node{alias: new(zero(boolType))}} }

// run carries out a statement once, after those that feed it.
func (b *builder) run(e *element) {
	if b.started[e] {
		return
	}
	b.started[e] = true
	b.runFeeders(e, e, 0)
	b.at = e
	b.step++
	switch suffix := ""; e.name {
	case "block":
		b.call(e)
	case "inVariable":
		b.boxes[e] = b.box(e, "")
	case "inOutVariable":
		suffix = "In"
		fallthrough
	default:
		text := e.child("expression").content()
		switch given := b.arriving(e, suffix); {
		case text == "":
		case given.open():
			b.warn(e, "open_write", "name", text)
		default:
			b.store(text, given, e.attr("storage"+suffix))
		}
	}
	b.finished[e] = true
}

// runFeeders leaves a loop open at a variable, or where the numbered order says that the feeder comes later.
func (b *builder) runFeeders(reader, through *element, depth int) {
	for _, source := range b.feeders(through) {
		looped, later := b.loop[source] == b.loop[reader], orderID(reader) > 0 && orderID(source) > orderID(reader)
		switch {
		case source.name == "connector" || source.name == "continuation":
			if depth < deepestElement && len(b.feeders(source)) == 1 {
				b.runFeeders(reader, source, depth+1)
			}
		case source.name == "inOutVariable" && !looped && !later:
			b.run(source)
		case source.name != "block" || looped && later && reader.name == "block":
		default:
			if later && !b.started[source] {
				b.warn(source, "order", "block", title(source))
			}
			b.run(source)
		}
	}
}

// arriving gives what a pin or a box takes, after its bubble and its edge.
func (b *builder) arriving(pin *element, suffix string) value {
	given := b.wired(pin.child("connectionPointIn"), 0)
	if given.open() {
		return given
	}
	return b.modify(given, pin, suffix)
}

func (b *builder) wired(point *element, depth int) value {
	connections := point.all("connection")
	var values []value
	for _, connection := range connections {
		if len(connections) > 1 && depth > 0 {
			b.fail(connection, "element", "kind", "connector with several wires")
			return b.unknown()
		}
		values = append(values, b.source(connection, depth))
	}
	switch len(values) {
	case 0:
		return b.evaluate(point.child("expression").content())
	case 1:
		return values[0]
	}
	return b.function("OR", values, nil)
}

func (b *builder) source(connection *element, depth int) value {
	name := "localId " + connection.attr("refLocalId")
	switch source := b.byID[localID(connection.attr("refLocalId"))]; {
	case source == nil:
	case source.name == "block":
		return b.blockOutput(source, connection.attr("formalParameter"))
	case source.name == "inVariable":
		return b.box(source, "")
	case source.name == "inOutVariable":
		return b.box(source, "Out")
	case source.name == "continuation":
		if connector := b.connectors[fold(source.attr("name"))]; connector != nil && depth < deepestElement/2 {
			return b.wired(connector.child("connectionPointIn"), depth+1)
		}
		name = "the connector " + source.attr("name")
	}
	b.fail(connection, "bad_wire", "name", name)
	return b.unknown()
}

// box gives the value of a variable box at this point of the scan.
func (b *builder) box(e *element, suffix string) value {
	if known, found := b.boxes[e]; found {
		return known
	}
	reader := b.at
	b.at = e
	given := b.evaluate(e.child("expression").content())
	if b.refuseStorage(e, suffix); !given.open() {
		given = b.modify(given, e, suffix)
	}
	b.at = reader
	return given
}

func (b *builder) refuseStorage(e *element, suffix string) {
	if storage := e.attr("storage" + suffix); storage != "" && storage != "none" {
		b.fail(e, "element", "kind", e.name+` storage="`+storage+`"`)
	}
}

func (b *builder) modify(v value, pin *element, suffix string) value {
	if pin.flag("negated" + suffix) {
		v = b.negate(v)
	}
	return b.edge(v, pin.attr("edge"+suffix))
}

func (b *builder) negate(v value) value {
	if v.typ.base == devlib.Int && !v.isBit() {
		inverted := b.function("NOT", []value{v}, nil)
		inverted.enable = v.enable
		return inverted
	}
	return b.fit(v, boolType, "NOT").not()
}

func (b *builder) edge(v value, kind string) value {
	name := map[string]string{"rising": "P", "falling": "N"}[kind]
	if name == "" {
		return v
	}
	n := b.add(&node{block: name, inputs: []port{{"CLK", b.hold(b.fit(v, boolType, kind), b.guard)}}})
	return b.hold(value{node: n, pin: "Q", typ: boolType}, b.guard)
}
