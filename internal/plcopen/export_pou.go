package plcopen

import (
	"slices"
	"strconv"

	"baylogic/devlib"
)

// pouWriter gathers the interface and the body of one POU.
type pouWriter struct {
	*exporter
	name, kind, summary string
	scope               names
	// pinNames gives the file's name for each variable of a function block.
	pinNames map[string]string
	lists    map[string][]*element
	body     *element
	order    int
	// bottom is the y under the pages so far.
	bottom float64
}

// point is a place in the file.
type point struct{ x, y float64 }

// outlet is where a wire starts.
type outlet struct {
	id, pin string
	at      point
	typ     devlib.Type
}

const (
	boxWidth, boxHeight = 100, 20
	pinPitch            = 20
	// pinInset is how far the first pin of a block lies under its top.
	pinInset = 30
)

func (x *exporter) newPOU(name, kind string, scope names) *pouWriter {
	if name != "" {
		name = x.names.unique(name)
	}
	return &pouWriter{exporter: x, name: name, kind: kind, scope: scope, lists: map[string][]*element{}, body: tag("FBD")}
}

func (w *pouWriter) declare(list string, variable *element) {
	w.lists[list] = append(w.lists[list], variable)
}

// localName keeps clear of the globals too.
func (w *pouWriter) localName(wanted string) string {
	for {
		if name := w.scope.unique(wanted); w.kind == "program" || w.names[fold(name)] == 0 {
			return name
		}
	}
}

func (w *pouWriter) element() *element {
	for _, v := range w.variables {
		switch {
		case !slices.Contains(v.users, w):
		case v.global():
			w.declare("externalVars", variableElement(v.name, devlib.Value{Type: v.first.Type}, ""))
		default:
			w.declare(v.list, variableElement(v.name, v.first, v.summary))
		}
	}
	face := tag("interface")
	for _, name := range []string{"inputVars", parameterList, "outputVars", "externalVars", retainList, "localVars"} {
		list := tag(name)
		switch name {
		case parameterList:
			list = tag("inputVars", "name", parameterList)
		case retainList:
			list = tag("localVars", "retain", "true")
		}
		if len(w.lists[name]) > 0 {
			face.add(list.add(w.lists[name]...))
		}
	}
	pou := tag("pou", "name", w.name, "pouType", w.kind).add(face, tag("body").add(w.body))
	if w.summary != "" {
		pou.add(paragraph("documentation", w.summary))
	}
	return pou
}

func decimal(number float64) string { return strconv.FormatFloat(number, 'f', 0, 64) }

func (p point) element(name string) *element { return tag(name, "x", decimal(p.x), "y", decimal(p.y)) }

func (p point) plus(x, y float64) point { return point{p.x + x, p.y + y} }

// put adds an element to the body, with its top left corner at a point.
func (w *pouWriter) put(name string, at point, width, height float64) *element {
	e := tag(name, "localId", strconv.Itoa(len(w.body.children)+1), "width", decimal(width), "height", decimal(height))
	w.body.add(e.add(at.element("position")))
	w.bottom = max(w.bottom, at.y+height)
	return e
}

func (w *pouWriter) numbered(e *element) *element {
	w.order++
	return e.set("executionOrderId", strconv.Itoa(w.order))
}

// inlet draws a wire to a pin, which lies at an offset from its element's corner.
func inlet(from outlet, corner point, offset float64) *element {
	end := corner.plus(0, offset)
	wire := tag("connection", "refLocalId", from.id, "formalParameter", from.pin).add(end.element("position"))
	if middle := (end.x + from.at.x) / 2; end.y != from.at.y {
		wire.add(point{middle, end.y}.element("position"), point{middle, from.at.y}.element("position"))
	}
	return tag("connectionPointIn").add(point{0, offset}.element("relPosition"), wire.add(from.at.element("position")))
}

func outPoint(x, y float64) *element {
	return tag("connectionPointOut").add(point{x, y}.element("relPosition"))
}

// source adds a box that gives a value at a point: an inVariable with its expression, or a continuation.
func (w *pouWriter) source(kind, text string, at point, typ devlib.Type) outlet {
	width := min(boxWidth, float64(20+8*len(text)))
	e := w.put(kind, at.plus(-width, -boxHeight/2), width, boxHeight).add(outPoint(width, boxHeight/2))
	if kind == "continuation" {
		e.set("name", text)
	} else {
		e.add(tag("expression").saying(text))
	}
	return outlet{id: e.attr("localId"), at: at, typ: typ}
}

// sink adds a box that takes a value at a point: an outVariable, or a connector.
func (w *pouWriter) sink(kind, text string, at point, from outlet) *element {
	corner := at.plus(0, -boxHeight/2)
	e := w.put(kind, corner, boxWidth, boxHeight).add(inlet(from, corner, boxHeight/2))
	if kind == "connector" {
		return e.set("name", text)
	}
	return w.numbered(e).add(tag("expression").saying(text))
}

// through adds a function of one input behind an outlet.
func (w *pouWriter) through(function string, from outlet, typ devlib.Type) outlet {
	const width, height = 40, 40
	corner := from.at.plus(10, -pinInset)
	e := w.numbered(w.put("block", corner, width, height)).set("typeName", function).add(
		tag("inputVariables").add(tag("variable", "formalParameter", "IN").add(inlet(from, corner, pinInset))), tag("inOutVariables"),
		tag("outputVariables").add(tag("variable", "formalParameter", "OUT").add(outPoint(width, pinInset))))
	return outlet{e.attr("localId"), "OUT", corner.plus(width, pinInset), typ}
}
