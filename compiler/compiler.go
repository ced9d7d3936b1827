// Package compiler turns a drawing into intermediate code, with a map from each statement back to its pin.
//
// It resolves the drawn nodes and wires against the library into a graph, splits each page into networks
// and orders them, gives every pin a type, and checks what can be checked. Each stage goes on past an error,
// so that all are reported at once. Only a graph with none is written out, and the code is then put through
// the device's own verifier.
package compiler

import (
	"errors"
	"slices"
	"strconv"

	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/vm"
)

// Result is all that is known of a drawing. Code, Program, Origins and Identities are empty where it has errors.
type Result struct {
	Code     string
	Program  *vm.Program
	Problems []Problem
	// Origins has an entry for each of Program.Statements.
	Origins []Origin
	Pins    []Pin
	// Identities ties instances and VAR cells to the nodes that own them, for vm.NewHandover.
	Identities map[string]string
}

// Origin is a place in the drawing. Page is -1 for the project as a whole; Node and Pin may be empty.
type Origin struct {
	Page      int
	Node, Pin string
}

// Pin is an input or an output in the drawing. That of a signal is OUT where it is read and IN where it is written.
type Pin struct {
	Page      int
	Node, Pin string
	Output    bool
	// Type is NoType where it cannot be told.
	Type devlib.Type
	// Probe is the name under which the program gives the value on the pin's wire, or "".
	Probe string
}

// compilation is the state of one run of the compiler.
type compilation struct {
	project *diagram.Project
	library *devlib.Library
	report

	pages []*page
	// networks are in their order of execution, the most urgent task first.
	networks  []*network
	instances map[string]*node
	// cells holds the whole cells that the drawing mentions.
	cells map[devlib.Address]*cell
	// declarations are the project's own entries in the parameter list.
	declarations []*line
}

// Compile never changes the project.
func Compile(project *diagram.Project, libraries devlib.Resolver) *Result {
	c := &compilation{project: project, report: report{pages: project.Pages}, instances: map[string]*node{}, cells: map[devlib.Address]*cell{}}
	library, err := libraries(project.Library)
	if err != nil {
		c.fail(wholeProject, "unknown_library", "library", project.Library, "cause", err.Error())
		return &Result{Problems: c.sorted()}
	}
	c.library = library
	if !slices.Contains([]int{0, 50, 60}, project.Frequency) {
		c.fail(wholeProject, "bad_frequency", "frequency", strconv.Itoa(project.Frequency))
	}
	c.declareParameters()
	c.resolvePages()
	c.numberInstances()
	c.connectPages()
	c.orderNetworks()
	c.checkWrites()
	c.inferTypes()
	c.checkTypes()
	c.declareSettings()
	c.declareSignals()
	c.declareRecording()

	result := &Result{}
	if !c.failed {
		c.generate(result)
	}
	result.Problems, result.Pins = c.sorted(), c.pins(result.Program)
	return result
}

func (c *compilation) generate(result *Result) {
	listing := c.emit()
	if c.failed {
		return
	}
	code := listing.text()
	program, err := c.load(code)
	if findings, refused := errors.AsType[vm.Findings](err); refused {
		for _, finding := range findings {
			c.fail(listing.originOfLine(finding.Line), "device_refuses", "cause", finding.Message)
		}
		return
	}
	result.Code, result.Program, result.Identities = code, program, listing.identities
	result.Origins = make([]Origin, len(listing.statements))
	for i, statement := range listing.statements {
		result.Origins[i] = statement.origin
	}
}

func (c *compilation) load(code string) (*vm.Program, error) {
	return vm.Load(code, func(string) (*devlib.Library, error) { return c.library, nil })
}

// pins gives no probes where there is no program.
func (c *compilation) pins(program *vm.Program) (pins []Pin) {
	add := func(t *terminal, isOutput bool, name string) {
		pin := Pin{Page: t.node.page.index, Node: t.node.ID, Pin: t.pin.Name, Output: isOutput, Type: t.typ}
		switch {
		case program == nil:
		case t.typ.IsChannel():
			if ref, err := program.Lookup("%" + name + ".Max"); err == nil {
				pin.Probe = ref.Name
			}
		case t.probe != nil:
			pin.Probe = "#" + strconv.Itoa(t.probe.statement)
		case name != "" && !t.negated:
			if ref, err := program.Lookup("%" + name); err == nil {
				pin.Probe = ref.Name
			}
		}
		pins = append(pins, pin)
	}
	for _, page := range c.pages {
		for _, n := range page.nodes {
			for i := range n.inputs {
				channel := ""
				if in := &n.inputs[i]; in.source != nil && in.typ.IsChannel() {
					channel = in.source.operand()
				}
				add(&n.inputs[i].terminal, false, channel)
			}
			for i := range n.outputs {
				add(&n.outputs[i].terminal, true, n.outputs[i].operand())
			}
		}
	}
	return pins
}
