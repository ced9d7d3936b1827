package plcopen

import (
	"cmp"
	"slices"
	"strings"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/layout"
)

// stretch widens a page, to make room for the boxes that hold the values of pins.
const stretch = 1.5

// pageWriter writes one page. In each network the blocks come first and the writes last, so that a tool in which
// a read sees the latest write still reads what a variable held when the network began.
type pageWriter struct {
	*pouWriter
	index  int
	origin point
	nodes  map[string]*diagram.Node
	wires  map[pinKey]wireEnd
	// outlets holds the outputs that have been written, and links the file's name for each connector.
	outlets    map[pinKey]outlet
	connectors map[string]*diagram.Node
	links      map[string]string
	// written holds the variables that the network writes. closing takes the values that stores keeps after those.
	written         map[string]bool
	closing, stores []func()
	// late marks the reads that go anywhere but straight into blocks, and so might be taken after a write.
	late map[*diagram.Node]bool
}

type wireEnd struct {
	node     *diagram.Node
	pin      string
	feedback bool
}

func (w *pouWriter) writePage(index int) {
	page := &w.project.Pages[index]
	p := &pageWriter{
		pouWriter: w, index: index, nodes: map[string]*diagram.Node{}, wires: map[pinKey]wireEnd{}, outlets: map[pinKey]outlet{},
		connectors: map[string]*diagram.Node{}, links: map[string]string{}, late: map[*diagram.Node]bool{},
	}
	var least point
	for i := range page.Nodes {
		n := &page.Nodes[i]
		if p.nodes[n.ID] = n; i == 0 {
			least = point{n.X, n.Y}
		}
		if least = (point{min(least.x, n.X), min(least.y, n.Y)}); n.Connector != "" {
			p.connectors[fold(n.Connector)], p.links[fold(n.Connector)] = n, w.localName(identifier(n.Connector, "link"))
		}
	}
	if w.kind == "program" && page.Name != w.name {
		w.put("comment", point{20, w.bottom + 40}, 400, 30).add(paragraph("content", page.Name))
	}
	p.origin = point{140 - least.x*stretch, w.bottom + 80 - least.y}
	for _, wire := range page.Wires {
		from, pin := p.splitEnd(wire.From, "OUT")
		to, input := p.splitEnd(wire.To, "IN")
		p.wires[pinKey{node: to.ID, pin: input}] = wireEnd{from, pin, wire.Feedback}
		p.late[from] = p.late[from] || wire.Feedback || to.Block == ""
	}
	for i := range page.Nodes {
		if n := &page.Nodes[i]; n.Comment != nil {
			width, height, _ := layout.Size(w.project, w.library, n)
			w.put("comment", p.place(n), width*stretch, height).add(paragraph("content", *n.Comment))
		}
	}
	for _, network := range w.networks[index] {
		p.writeNetwork(network)
	}
}

func (p *pageWriter) splitEnd(end, bare string) (*diagram.Node, string) {
	if n := p.nodes[end]; n != nil {
		return n, bare
	}
	dot := strings.LastIndexByte(end, '.')
	return p.nodes[end[:dot]], fold(end[dot+1:])
}

func (p *pageWriter) place(n *diagram.Node) point { return p.origin.plus(n.X*stretch, n.Y) }

func (p *pageWriter) typeOf(n *diagram.Node, pin string, output bool) devlib.Type {
	return p.types[pinKey{p.index, n.ID, fold(pin), output}]
}

func negates(n *diagram.Node, pin string) bool {
	return slices.ContainsFunc(n.Negate, func(name string) bool { return fold(name) == fold(pin) })
}

func (p *pageWriter) writeNetwork(network compiler.Network) {
	p.written, p.closing = map[string]bool{}, nil
	var writes []*diagram.Node
	for _, id := range network.Nodes {
		if n := p.nodes[id]; n.Write != "" {
			whole, _ := splitBit(p.signal(n))
			writes, p.written[whole] = append(writes, n), true
		}
	}
	for _, id := range network.Blocks {
		p.writeBlock(p.nodes[id])
	}
	var stores []func()
	for _, n := range writes {
		from := p.widened(p.arriving(n, devlib.Pin{Name: "IN", Types: []devlib.Type{p.typeOf(n, "IN", false)}}, p.place(n)), p.typeOf(n, "IN", false))
		stores = append(stores, func() {
			if e := p.sink("outVariable", p.signal(n), p.place(n), from); negates(n, "IN") {
				e.set("negated", "true")
			}
		})
	}
	for _, id := range network.Nodes {
		if n := p.nodes[id]; n.Connector != "" {
			p.output(n, "OUT")
		}
	}
	// Taking one value for later may ask for another.
	for i := 0; i < len(p.closing); i++ {
		p.closing[i]()
	}
	for _, store := range slices.Concat(stores, p.stores) {
		store()
	}
	p.stores = nil
}

// storeLater writes an output to a variable at the end of the network.
func (p *pageWriter) storeLater(name string, from func() outlet) {
	p.closing = append(p.closing, func() {
		source := from()
		p.stores = append(p.stores, func() { p.sink("outVariable", name, source.at.plus(20, 30), source) })
	})
}

// signal gives the expression for what a node reads or writes.
func (p *pageWriter) signal(n *diagram.Node) string {
	name := n.Read + n.Write
	if own := p.pinNames[fold(name)]; own != "" {
		return own
	}
	if address, err := p.library.ParseAddress(name); err == nil {
		return p.cell(address)
	}
	return p.standIn(fold(name), name, p.typeOf(n, "OUT", true))
}

// output gives where a wire from a pin starts, after its bubble.
func (p *pageWriter) output(n *diagram.Node, pin string) outlet {
	key := pinKey{node: n.ID, pin: pin}
	if _, known := p.outlets[key]; !known && n.Block != "" {
		p.writeBlock(n)
	}
	if known, found := p.outlets[key]; found {
		return known
	}
	at, typ, link := p.place(n).plus(boxWidth, 0), p.typeOf(n, "OUT", true), fold(n.Connector+n.Continuation)
	var from outlet
	switch {
	case n.Read != "":
		from = p.source("inVariable", p.signal(n), at, typ)
		if whole, _ := splitBit(p.signal(n)); (p.written[whole] || strings.Contains(n.Read, "[")) && !negates(n, "OUT") && p.late[n] {
			from = p.through("MOVE", from, typ)
		}
	case n.Connector != "":
		if from = p.arriving(n, devlib.Pin{Name: "IN", Types: []devlib.Type{devlib.Bool, devlib.Int, devlib.Real, devlib.Time}}, p.place(n)); negates(n, "IN") {
			from = p.through("NOT", from, devlib.Bool)
		}
	case p.connectors[link] != nil:
		p.output(p.connectors[link], "OUT")
		from = p.source("continuation", p.links[link], at, typ)
	default:
		from = p.source("inVariable", p.standIn("connector "+link, n.Continuation, typ), at, typ)
	}
	if negates(n, "OUT") {
		from = p.through("NOT", from, devlib.Bool)
	}
	if p.outlets[key] = from; n.Connector != "" {
		if p.sink("connector", p.links[link], p.place(n), from); p.kind == "program" && p.continued[link] {
			p.storeLater(p.standIn("connector "+link, n.Connector, from.typ), func() outlet { return from })
		}
	}
	return from
}

// arriving gives what comes to an input at a point, before its bubble: a wire, or a box with its value.
func (p *pageWriter) arriving(n *diagram.Node, pin devlib.Pin, at point) outlet {
	typ := p.typeOf(n, pin.Name, false)
	wire, wired := p.wires[pinKey{node: n.ID, pin: fold(pin.Name)}]
	switch {
	case wired && wire.feedback:
		typ = cmp.Or(p.typeOf(wire.node, wire.pin, true), typ)
		name := p.localName(identifier(wire.node.ID+"_"+wire.pin, "wire") + "_last")
		p.declare("localVars", variableElement(name, devlib.Value{Type: typ}, ""))
		p.storeLater(name, func() outlet { return p.output(wire.node, wire.pin) })
		from := p.source("inVariable", name, at.plus(-10, 0), typ)
		if n.Block == "" {
			return p.through("MOVE", from, typ)
		}
		return from
	case wired:
		return p.output(wire.node, wire.pin)
	}
	given := pin.Default
	for name, text := range n.Values {
		if fold(name) != fold(pin.Name) {
			continue
		}
		if parameter := p.pinNames[fold(text)]; parameter != "" && len(pin.Choices) == 0 {
			return p.source("inVariable", parameter, at.plus(-10, 0), devlib.NoType)
		}
		if parsed, err := pin.Parse(text); err == nil {
			given = &parsed
		}
	}
	text := formatLiteral(*given)
	if len(pin.Choices) > 0 {
		text = "'" + pin.Literal(*given) + "'"
	} else if bitwiseNames[fold(n.Block)] != "" {
		text = "DINT#" + text
	}
	return p.source("inVariable", text, at.plus(-10, 0), given.Type)
}
