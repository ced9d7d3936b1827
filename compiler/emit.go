package compiler

import (
	"slices"
	"strconv"

	"baylogic/devlib"
	"baylogic/vm"
)

// emitter writes the code of a graph that has no errors.
type emitter struct {
	*compilation
	listing
	scratch *scratch
	// owners holds the identities that are taken.
	owners map[string]*node
	// values are the entries of the parameter list that come from the pages.
	values []*line
	// typed holds the drawing's own VAR cells that the code so far has given a type.
	typed map[*cell]bool
}

func (c *compilation) emit() *listing {
	e := &emitter{compilation: c, owners: map[string]*node{}, typed: map[*cell]bool{}}
	e.identities = map[string]string{}
	e.scratch = newScratch(c, e.identities)
	for _, p := range c.pages {
		for _, n := range p.nodes {
			if n.instance != "" && n.definition == nil && p.runs() {
				e.identities[n.instance] = e.identify(n, "")
			}
		}
	}
	for address := range c.cells {
		if address.Type() == devlib.NoType {
			e.identities[address.String()] = address.String()
		}
	}

	eachNode(c.networks, writeNode, func(n *node) {
		if n.hidden {
			e.allocate(n.cell, n)
		}
	})

	var tasks []*line
	task := -1
	for _, net := range c.networks {
		if !net.page.runs() {
			continue
		}
		statements := e.emitNetwork(net)
		e.scratch.releaseTemporaries()
		if len(statements) > 0 && net.page.task != task {
			task = net.page.task
			tasks = append(tasks, heading("TASK "+c.library.Tasks[task].Name))
		}
		for _, statement := range statements {
			statement.statement = len(e.statements)
			e.statements, tasks = append(e.statements, statement), append(tasks, statement)
		}
	}

	e.lines = []*line{heading("LIBRARY " + c.library.Reference())}
	if c.project.Frequency == 60 {
		e.lines = append(e.lines, heading("FREQUENCY "+strconv.Itoa(c.project.Frequency)))
	}
	if len(e.values)+len(c.declarations) > 0 {
		e.lines = append(e.lines, heading("PARAMETERS"))
	}
	e.lines = slices.Concat(e.lines, e.values, c.declarations, tasks)
	return &e.listing
}

// identify gives the identity of a block's state or, with a pin, of what that pin feeds back.
// The page only tells apart nodes that share an id.
func (e *emitter) identify(n *node, pin string) string {
	return e.claim(n.page.path+strconv.Quote(n.ID)+pin, n)
}

func (e *emitter) claim(identity string, n *node) string {
	identity += vm.IdentityQualifier + n.page.top().name
	if other := e.owners[identity]; other != nil {
		e.add(Error, n.origin(), []Origin{other.origin()}, "same_identity", "block", n.name())
	}
	e.owners[identity] = n
	return identity
}

func (e *emitter) listValue(at Origin, name, literal string) {
	e.values = append(e.values, &line{text: name + " = " + literal, origin: at})
}

// listValues puts the values of a function block into the parameter list, where they can be set online.
func (e *emitter) listValues(n *node) {
	for _, inputs := range [][]input{n.inputs, n.parameters} {
		for i := range inputs {
			if in := &inputs[i]; in.value != nil && !in.negated {
				e.listValue(in.origin(), n.instance+"."+in.pin.Name, in.pin.Literal(*in.value))
			}
		}
	}
}

// typeBeforeRead gives a VAR that is read before it is first written its type, by a first value of 0.
func (e *emitter) typeBeforeRead(read *node) {
	if read.address.Type() == devlib.NoType && read.cell.variable == nil && read.cell.first == nil && !e.typed[read.cell] {
		e.typed[read.cell] = true
		e.listValue(read.origin(), read.name(), devlib.Value{Type: read.cell.typ}.Literal())
	}
}

// previousCell gives the cell that carries an output's value into the next scan.
func (e *emitter) previousCell(out *output) string {
	if out.previous == "" {
		out.previous = e.scratch.take(out.node, e.identify(out.node, out.pin.Name))
		e.listValue(out.origin(), out.previous, devlib.Value{Type: out.typ}.Literal())
	}
	return out.previous
}
