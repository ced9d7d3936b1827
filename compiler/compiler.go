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
	// Networks are in their order of execution, the most urgent task first.
	Networks []Network
	// Identities ties instances and VAR cells to the nodes that own them, for vm.NewHandover.
	Identities map[string]string
}

// Origin is a place in the drawing. Page is -1 for the project as a whole; Node and Pin may be empty.
type Origin struct {
	Page      int
	Node, Pin string
	// Within holds, inside an instance of a user-defined block, the index of the project's page and the ids that
	// lead to it, joined by "/".
	Within string
}

// compilation is the state of one run of the compiler.
type compilation struct {
	project *diagram.Project
	library *devlib.Library
	report

	// pages holds those of the project, then the body of each instance of a user-defined block.
	pages []*page
	// networks are those of the project's pages, in their order of execution, the most urgent task first.
	networks []*network
	// instances and definitions go by their names in capitals.
	instances    map[string]*node
	definitions  map[string]*definition
	definitionAt map[int]*definition
	// taken counts the instances of each block that the bodies have used.
	taken map[*devlib.Block]int
	// cells holds the whole cells that the drawing mentions.
	cells map[devlib.Address]*cell
	// declarations are the project's own entries in the parameter list.
	declarations []*line
}

// Compile never changes the project.
func Compile(project *diagram.Project, libraries devlib.Resolver) *Result {
	c := &compilation{
		project: project, report: report{pages: project.Pages}, instances: map[string]*node{}, cells: map[devlib.Address]*cell{},
		definitions: map[string]*definition{}, definitionAt: map[int]*definition{}, taken: map[*devlib.Block]int{},
	}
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
	c.readDefinitions()
	for index := range project.Pages {
		c.pages = append(c.pages, c.resolvePage(index, nil))
	}
	c.networks = c.analyse(c.pages)
	c.checkNesting()
	c.expand()
	c.declareSettings()
	c.declareSignals()
	c.declareRecording()

	result := &Result{Networks: listNetworks(c.networks)}
	if !c.failed {
		c.generate(result)
	}
	result.Problems, result.Pins = c.sorted(), c.pins(result.Program)
	return result
}

// analyse takes pages whose nodes are resolved through every later check, and gives their networks in order.
func (c *compilation) analyse(pages []*page) []*network {
	c.joinContinuations(pages)
	c.numberInstances(pages)
	c.resolveOutputReads(pages)
	c.connectPages(pages)
	networks := c.orderNetworks(pages)
	c.checkWrites(networks)
	inferTypes(networks)
	c.checkTypes(networks)
	for _, p := range pages {
		if !p.runs() {
			c.checkOutputsWritten(p)
		}
	}
	return networks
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
