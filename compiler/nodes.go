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

func (c *compilation) resolvePages() {
	for index := range c.project.Pages {
		drawn := &c.project.Pages[index]
		p := &page{index: index, name: drawn.Name, byID: make(map[string]*node, len(drawn.Nodes))}
		if task, err := c.library.Task(drawn.Task); err != nil {
			c.fail(Origin{Page: index}, "unknown_task", "task", drawn.Task, "cause", err.Error())
		} else {
			p.task = slices.Index(c.library.Tasks, task)
		}
		for i := range drawn.Nodes {
			c.addNode(p, &drawn.Nodes[i])
		}
		c.pages = append(c.pages, p)
	}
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
	switch {
	case n.Block != "" && n.Read+n.Write == "":
		c.resolveBlock(n)
	case n.Block == "" && (n.Read == "") != (n.Write == ""):
		c.resolveSignal(n)
	default:
		c.fail(n.origin(), "bad_node")
	}
}

func (c *compilation) resolveSignal(n *node) {
	address, err := c.library.ParseAddress(n.Read + n.Write)
	if err != nil {
		code := "bad_address"
		if strings.Contains(n.Read+n.Write, "[") {
			code = "signal_is_pin"
		}
		c.fail(n.origin(), code, "address", suggest.Clip(n.Read+n.Write), "cause", err.Error())
		return
	}
	n.address, n.cell = address, c.cell(address)
	if n.Read != "" {
		n.kind, n.outputs = readNode, []output{{terminal: terminal{node: n, pin: &readPin}}}
		n.cell.reads = append(n.cell.reads, n)
		return
	}
	n.kind, n.inputs = writeNode, []input{{terminal: terminal{node: n, pin: &writePin}}}
	if !address.Writable() {
		c.fail(n.origin(), "not_writable", "address", address.String())
	}
}

func (c *compilation) resolveBlock(n *node) {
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
	c.fail(Origin{n.page.index, n.ID, name}, "unknown_pin", "block", n.name(), "pin", quoted(name), "pins", strings.Join(names, ", "))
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
		default:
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
	if n.kind == writeNode {
		check(n.inputs, "open_write")
		return
	}
	check(n.inputs, "open_input")
	check(n.parameters, "open_parameter")
}
