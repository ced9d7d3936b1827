package compare

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
)

// side is one of the two drawings, read as the compiler reads it.
type side struct {
	*diagram.Project
	library  *devlib.Library
	compiled *compiler.Result
	// definitions go by their folded names.
	definitions map[string]*diagram.BlockInterface
	// instances holds the number of each function block, whether it is drawn or left to the compiler.
	instances map[*diagram.Node]int
	// nodes holds the nodes of each page by id.
	nodes []map[string]*diagram.Node
}

func newSide(project *diagram.Project, libraries devlib.Resolver) *side {
	s := &side{
		Project: project, compiled: compiler.Compile(project, libraries),
		definitions: map[string]*diagram.BlockInterface{}, instances: map[*diagram.Node]int{},
	}
	var err error
	if s.library, err = libraries(project.Library); err != nil {
		s.library = &devlib.Library{}
	}
	for _, page := range project.Pages {
		if page.Block != nil {
			s.definitions[fold(page.Name)] = page.Block
		}
	}
	var running []*diagram.Node
	for _, page := range project.Pages {
		byID, nodes := map[string]*diagram.Node{}, make([]*diagram.Node, len(page.Nodes))
		for i := range page.Nodes {
			nodes[i], byID[page.Nodes[i].ID] = &page.Nodes[i], &page.Nodes[i]
		}
		s.nodes = append(s.nodes, byID)
		if page.Block == nil {
			running = append(running, nodes...)
		} else {
			s.numberInstances(nodes)
		}
	}
	s.numberInstances(running)
	return s
}

func (s *side) numberInstances(nodes []*diagram.Node) {
	type instance struct {
		block  string
		number int
	}
	nodes = slices.DeleteFunc(nodes, func(n *diagram.Node) bool { return s.block(n).Instances == 0 && s.definitions[fold(n.Block)] == nil })
	taken, next := map[instance]bool{}, map[string]int{}
	for _, n := range nodes {
		if n.Instance != nil {
			s.instances[n], taken[instance{fold(n.Block), *n.Instance}] = *n.Instance, true
		}
	}
	for _, n := range nodes {
		if block := fold(n.Block); n.Instance == nil {
			for taken[instance{block, next[block]}] {
				next[block]++
			}
			s.instances[n] = next[block]
			next[block]++
		}
	}
}

func fold(name string) string { return strings.ToUpper(strings.TrimSpace(name)) }

var unknownBlock devlib.Block

func (s *side) block(n *diagram.Node) *devlib.Block {
	if n.Block != "" {
		if block, err := s.library.Block(strings.TrimSpace(n.Block)); err == nil {
			return block
		}
	}
	return &unknownBlock
}

// address gives the standard form of an address, and folds any other name.
func (s *side) address(text string) string {
	if address, err := s.library.ParseAddress(text); err == nil {
		return address.String()
	}
	return fold(text)
}

// name gives what the user calls a node: TON[0], AND or BI0.0.
func (s *side) name(n *diagram.Node) string {
	if number, ok := s.instances[n]; ok {
		return n.Block + "[" + strconv.Itoa(number) + "]"
	}
	return cmp.Or(n.Block, n.Read, n.Write, n.Connector, n.Continuation)
}

// inputCount is 0 on a block with fixed inputs.
func (s *side) inputCount(n *diagram.Node) int {
	if block := s.block(n); block.MaxInputs > 0 {
		return cmp.Or(n.Inputs, max(2, block.MinInputs))
	}
	return 0
}

// pinValue gives one form to all spellings of a value.
func (s *side) pinValue(n *diagram.Node, pin, text string) string {
	block := s.block(n)
	for _, pins := range [][]devlib.Pin{block.Inputs, block.Parameters} {
		if i := devlib.FindPin(pins, pin); i >= 0 {
			if value, err := pins[i].Parse(text); err == nil {
				return pins[i].Literal(value)
			}
		}
	}
	return literal(text)
}

func (s *side) firstValue(name, text string) string {
	if address, err := s.library.ParseAddress(name); err == nil {
		if value, err := address.ParseFirstValue(text); err == nil {
			return value.Literal()
		}
	}
	return literal(text)
}

func literal(text string) string {
	if value, err := devlib.ParseLiteral(text); err == nil {
		return value.Literal()
	}
	return fold(text)
}
