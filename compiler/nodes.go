package compiler

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/suggest"
)

const defaultInputCount = 2

func quoted(text string) string { return strconv.Quote(suggest.Clip(text)) }

// resolvePage takes the instance whose body the page is to be, or nil.
func (c *compilation) resolvePage(index int, owner *node) *page {
	drawn := &c.project.Pages[index]
	p := &page{
		index: index, name: drawn.Name, definition: c.definitionAt[index], owner: owner,
		byID: make(map[string]*node, len(drawn.Nodes)), connectors: map[string]*node{}, instances: c.instances,
	}
	switch {
	case owner != nil:
		p.task, p.path = owner.page.task, owner.page.path+strconv.Quote(owner.ID)+"/"
		p.within = cmp.Or(owner.page.within, strconv.Itoa(owner.page.index)) + "/" + owner.ID
	case p.definition != nil:
		p.definition.body, p.instances = p, map[string]*node{}
	default:
		if task, err := c.library.Task(drawn.Task); err != nil {
			c.fail(Origin{Page: index}, "unknown_task", "task", drawn.Task, "cause", err.Error())
		} else {
			p.task = slices.Index(c.library.Tasks, task)
		}
	}
	if p.definition != nil {
		p.declareVariables()
	}
	for i := range drawn.Nodes {
		c.addNode(p, &drawn.Nodes[i])
	}
	return p
}

func (c *compilation) addNode(p *page, drawn *diagram.Node) {
	n := &node{Node: drawn, page: p}
	switch {
	case n.ID == "":
		c.fail(n.origin(), "missing_id")
		return
	case p.byID[n.ID] != nil:
		c.fail(n.origin(), "duplicate_id", "id", quoted(n.ID))
		return
	}
	p.byID[n.ID], p.nodes = n, append(p.nodes, n)
	kinds := 0
	for _, given := range []bool{n.Read != "", n.Write != "", n.Block != "", n.Connector != "", n.Continuation != "", n.Comment != nil} {
		if given {
			kinds++
		}
	}
	switch {
	case kinds != 1:
		c.fail(n.origin(), "bad_node")
	case n.Comment != nil:
		delete(p.byID, n.ID)
	case n.Block != "":
		c.resolveBlock(n)
	case n.Connector != "":
		c.resolveConnector(n)
	case n.Continuation != "":
		n.continues = true
	case strings.Contains(n.Read, "[") && p.definition == nil:
		n.readsOutput = true
	default:
		c.resolveSignal(n)
	}
}

func (c *compilation) resolveSignal(n *node) {
	found, address := c.findCell(n, n.Read+n.Write)
	switch {
	case found == nil:
	case n.Read != "":
		n.becomeRead(found, address)
	default:
		n.becomeWrite(found, address)
		if !address.Writable() {
			c.fail(n.origin(), "not_writable", "address", n.name())
		}
	}
}

// findCell gives nil after an error.
func (c *compilation) findCell(n *node, name string) (*cell, devlib.Address) {
	if own := n.page.variable(name); own != nil {
		return own, own.address
	}
	address, err := c.library.ParseAddress(name)
	switch {
	case err != nil && n.page.definition != nil:
		c.fail(n.origin(), "unknown_variable", "name", quoted(name), "block", n.page.name)
	case err != nil && strings.Contains(name, "["):
		c.fail(n.origin(), "signal_is_pin", "address", suggest.Clip(name))
	case err != nil:
		c.fail(n.origin(), "bad_address", "address", suggest.Clip(name), "cause", err.Error())
	// Instances would otherwise share state, and depend on their place in a network.
	case n.page.definition != nil && address.Area.Writable:
		c.fail(n.origin(), "shared_in_block", "address", address.String())
	default:
		return c.cell(address), address
	}
	return nil, address
}

func (n *node) becomeRead(read *cell, address devlib.Address) {
	n.kind, n.cell, n.address = readNode, read, address
	n.outputs, read.reads = []output{{terminal: terminal{node: n, pin: &readPin}}}, append(read.reads, n)
}

func (n *node) becomeWrite(written *cell, address devlib.Address) {
	n.kind, n.cell, n.address = writeNode, written, address
	n.inputs = []input{{terminal: terminal{node: n, pin: &writePin}}}
}

func (c *compilation) resolveBlock(n *node) {
	if n.definition = c.definitions[strings.ToUpper(strings.TrimSpace(n.Block))]; n.definition != nil {
		n.becomeBlock(&n.definition.block, 0)
		return
	}
	block, err := c.library.Block(strings.TrimSpace(n.Block))
	if err != nil {
		names := make([]string, len(c.library.Blocks))
		for i, known := range c.library.Blocks {
			names[i] = known.Name
		}
		c.fail(n.origin(), "unknown_block", "block", quoted(n.Block), "library", c.library.Name, "hint", suggest.Hint(n.Block, names))
		return
	}
	count := cmp.Or(n.Inputs, max(defaultInputCount, block.MinInputs))
	switch {
	case block.MaxInputs > 0 && (count < block.MinInputs || count > block.MaxInputs):
		c.fail(n.origin(), "bad_input_count", "block", block.Name, "count", strconv.Itoa(count), "min", strconv.Itoa(block.MinInputs), "max", strconv.Itoa(block.MaxInputs))
		return
	// A tool that writes the default count on every block means nothing by it.
	case block.MaxInputs == 0 && count != defaultInputCount && count != len(block.Inputs):
		c.fail(n.origin(), "fixed_inputs", "block", block.Name, "count", strconv.Itoa(count), "fixed", strconv.Itoa(len(block.Inputs)))
	}
	n.becomeBlock(block, count)
}

func (n *node) becomeBlock(block *devlib.Block, count int) {
	n.kind, n.block = blockNode, block
	n.inputs, n.parameters = n.makeInputs(block.InputPins(count)), n.makeInputs(block.Parameters)
	n.outputs = make([]output, len(block.Outputs))
	for i := range n.outputs {
		n.outputs[i].terminal = terminal{node: n, pin: &block.Outputs[i]}
	}
}

func (n *node) makeInputs(pins []devlib.Pin) []input {
	inputs := make([]input, len(pins))
	for i := range inputs {
		inputs[i].terminal = terminal{node: n, pin: &pins[i]}
	}
	return inputs
}

// findPin gives the input, parameter or output of that name; the others are nil.
func (n *node) findPin(name string) (in, parameter *input, out *output) {
	find := func(inputs []input) *input {
		for i := range inputs {
			if strings.EqualFold(inputs[i].pin.Name, name) {
				return &inputs[i]
			}
		}
		return nil
	}
	for i := range n.outputs {
		if strings.EqualFold(n.outputs[i].pin.Name, name) {
			return nil, nil, &n.outputs[i]
		}
	}
	return find(n.inputs), find(n.parameters), nil
}

func (c *compilation) failUnknownPin(n *node, name string) {
	var names []string
	for _, in := range slices.Concat(n.inputs, n.parameters) {
		names = append(names, in.pin.Name)
	}
	for _, out := range n.outputs {
		names = append(names, out.pin.Name)
	}
	c.fail(n.originOf(name), "unknown_pin", "block", n.name(), "pin", quoted(name), "pins", strings.Join(names, ", "))
}

func (c *compilation) applyNegations(n *node) {
	for _, name := range n.Negate {
		switch in, parameter, out := n.findPin(name); {
		case in != nil:
			in.negated = true
		case out != nil:
			out.negated = true
		case parameter != nil:
			c.failAt(&parameter.terminal, "negate_parameter")
		default:
			c.failUnknownPin(n, name)
		}
	}
}

func (c *compilation) applyValues(n *node) {
	if len(n.Values) == 0 {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(n.Values)) {
		in, parameter, out := n.findPin(name)
		switch in = cmp.Or(in, parameter); {
		case out != nil:
			c.failAt(&out.terminal, "value_on_output")
		case in == nil:
			c.failUnknownPin(n, name)
		case in.source != nil:
			c.warn(in.origin(), "value_unused", "pin", in.pin.Name, "block", n.name())
		case in.value != nil:
			c.failAt(&in.terminal, "value_twice")
		case !c.takeParameter(in, n.Values[name]):
			value, err := in.parse(n.Values[name])
			if err != nil {
				c.failAt(&in.terminal, "bad_value", "value", quoted(n.Values[name]), "cause", err.Error())
				in.faulty = true
				continue
			}
			in.value = &value
		}
	}
}

func (in *input) parse(text string) (devlib.Value, error) {
	if in.node.kind == blockNode {
		return in.pin.Parse(text)
	}
	if typ := in.node.cell.typeOf(in.node.address); typ != devlib.NoType {
		return devlib.ParseValue(text, typ)
	}
	return devlib.ParseLiteral(text)
}

// openValue gives what an input with no wire takes, or nil.
func (in *input) openValue() *devlib.Value { return cmp.Or(in.value, in.pin.Default) }

func (c *compilation) checkOpenPins(n *node) {
	check := func(inputs []input, code string) {
		for i := range inputs {
			if in := &inputs[i]; in.source == nil && !in.faulty && in.openValue() == nil {
				c.failAt(&in.terminal, code, "address", n.name())
			}
		}
	}
	if n.kind == writeNode || n.passesThrough() {
		check(n.inputs, "open_write")
		return
	}
	check(n.inputs, "open_input")
	check(n.parameters, "open_parameter")
}
