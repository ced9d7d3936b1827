package compiler

import (
	"cmp"
	"strconv"

	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/suggest"
)

// page is a page of the drawing, resolved against the library.
type page struct {
	index int
	name  string
	// task is the position of its task in the library.
	task       int
	nodes      []*node
	byID       map[string]*node
	connectors map[string]*node
	networks   []*network
	instances  map[string]*node

	// definition is set on the body of a user-defined block, and owner too where that is one instance's.
	definition *definition
	owner      *node
	variables  map[string]*cell
	// within and path both list the instances that lead here: for Origin, and quoted for identities.
	within, path string
}

// runs is false for a definition as such: only its instances have code.
func (p *page) runs() bool { return p.definition == nil || p.owner != nil }

// top gives the page of the project on which this one runs.
func (p *page) top() *page {
	for p.owner != nil {
		p = p.owner.page
	}
	return p
}

type nodeKind uint8

const (
	// brokenNode is a comment, or has an error that hides its pins. Nothing more is said about it or its wires.
	brokenNode nodeKind = iota
	readNode
	writeNode
	blockNode
)

type node struct {
	*diagram.Node
	page *page
	kind nodeKind

	// address and cell are those of a read or a write.
	address devlib.Address
	cell    *cell

	block *devlib.Block
	// instance is a name such as TON[0], or "" for a function.
	instance string
	// definition and body are those of an instance of a user-defined block.
	definition *definition
	body       *page
	// continues marks a continuation, and hidden the write through which a connector reaches other pages.
	continues, hidden bool
	readsOutput       bool

	inputs, parameters []input
	outputs            []output

	network *network
	// position is the place of a block or a write in its network's order, from 1.
	position int
}

// terminal is what inputs and outputs have in common.
type terminal struct {
	node    *node
	pin     *devlib.Pin
	negated bool
	typ     devlib.Type
	// probe is the statement that gives the value on the pin's wire.
	probe *line
}

// input is an input or a parameter.
type input struct {
	terminal
	source   *output
	feedback bool
	value    *devlib.Value
	// faulty is set where its wire or value has an error, so that it is not also reported as open.
	faulty bool
	// stacked is set where its source's code stands in its place, and leaves the value on the stack.
	stacked bool
}

type output struct {
	terminal
	readers []*input
	// doubtful marks a type that follows from an error.
	doubtful bool
	// home is the cell from which readers that are not stacked take the value; previous holds it for feedback.
	home, previous string
	// named is set where a signal reads the output by its name.
	named *cell
}

// network is a set of nodes joined by wires.
type network struct {
	page  *page
	nodes []*node
	// blocks are in their order of execution.
	blocks []*node
	// rank is its position in the order of all networks.
	rank int
}

// cell is what the drawing does with one whole cell.
type cell struct {
	typ devlib.Type
	// first holds the values from the project's parameters, by bit; the whole cell is bit -1.
	first         map[int]devlib.Value
	reads, writes []*node
	// variable is set, with an address of its own, where the cell is not in the image.
	variable *variable
	address  devlib.Address
}

var (
	readPin  = devlib.Pin{Name: "OUT"}
	writePin = devlib.Pin{Name: "IN"}
)

func (c *compilation) cell(address devlib.Address) *cell {
	found := c.cells[address.Whole()]
	if found == nil {
		found = &cell{typ: address.Whole().Type()}
		c.cells[address.Whole()] = found
	}
	return found
}

// typeOf gives the type of the cell, or of a bit of it.
func (c *cell) typeOf(address devlib.Address) devlib.Type {
	if address.Bit >= 0 {
		return devlib.Bool
	}
	return c.typ
}

// name is what a user sees on the node.
func (n *node) name() string {
	switch {
	case n.passesThrough():
		return suggest.Clip(n.Connector + n.Continuation)
	case n.kind == blockNode:
		return cmp.Or(n.instance, n.block.Name)
	case n.cell.variable != nil:
		return n.cell.variable.name
	}
	return n.address.String()
}

// storage is the cell that the code of a read or a write names.
func (n *node) storage() string {
	if n.cell.variable != nil {
		return n.cell.variable.storage
	}
	return n.address.String()
}

// operator is the statement that runs a block.
func (n *node) operator() string {
	if n.block.MaxInputs > 0 {
		return n.block.Name + "(" + strconv.Itoa(len(n.inputs)-len(n.block.Inputs)+1) + ")"
	}
	return n.name()
}

func (n *node) origin() Origin { return n.originOf("") }

func (n *node) originOf(pin string) Origin { return Origin{n.page.index, n.ID, pin, n.page.within} }

// leftToRight orders nodes by x, then y. The id makes the order the same however the file lists them.
func leftToRight(a, b *node) int {
	if order := cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)); order != 0 {
		return order
	}
	return cmp.Compare(a.ID, b.ID)
}

func (t *terminal) origin() Origin { return t.node.originOf(t.pin.Name) }

// failAt reports an error whose message names the pin and its block.
func (c *compilation) failAt(t *terminal, code string, args ...string) {
	c.fail(t.origin(), code, append(args, "pin", t.pin.Name, "block", t.node.name())...)
}

// feeder gives the block that must run before this input is read, or nil.
func (in *input) feeder() *node {
	if in.source == nil || in.feedback || in.source.node.kind != blockNode {
		return nil
	}
	return in.source.node
}

// operand gives the name under which code reads the output before any negation, or "" for a function's.
func (out *output) operand() string {
	switch {
	case out.node.kind == readNode:
		return out.node.storage()
	case out.node.body != nil:
		return out.node.body.variable(out.pin.Name).variable.storage
	case out.node.instance != "":
		return out.node.instance + "." + out.pin.Name
	}
	return ""
}

// onStack reports whether running the block leaves this output on the stack.
func (out *output) onStack() bool {
	return out.node.kind == blockNode && out.node.definition == nil && out == &out.node.outputs[0]
}
