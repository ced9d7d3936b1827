package compiler

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"baylogic/devlib"
	"baylogic/diagram"
)

const (
	deepestNesting = 16
	// mostExpandedNodes bounds what a few nested definitions can multiply into.
	mostExpandedNodes = 200_000
	userInstances     = 1 << 16
)

var (
	userName      = regexp.MustCompile(`^[\pL_][\pL\pN_]*$`)
	variableTypes = []devlib.Type{devlib.Bool, devlib.Int, devlib.Real, devlib.Time, devlib.OnePhase, devlib.ThreePhase}
)

// definition is a user-defined block. Its page is checked once on its own, and then resolved afresh for each instance.
type definition struct {
	index  int
	block  devlib.Block
	locals []devlib.Pin
	// body is the page as it is checked on its own.
	body *page
	// size and depth are those of one instance with all that is nested in it.
	size, depth int
	measuring   bool
}

func (c *compilation) readDefinitions() {
	for index, drawn := range c.project.Pages {
		if drawn.Block == nil {
			continue
		}
		at, key := Origin{Page: index}, strings.ToUpper(drawn.Name)
		d := &definition{index: index, block: devlib.Block{Name: drawn.Name, Instances: userInstances}}
		taken := map[string]bool{}
		d.block.Inputs = c.readVariables(at, drawn.Block.Inputs, taken, true)
		d.block.Outputs = c.readVariables(at, drawn.Block.Outputs, taken, false)
		d.block.Parameters = c.readVariables(at, drawn.Block.Parameters, taken, false)
		d.locals = c.readVariables(at, drawn.Block.Locals, taken, false)
		c.definitionAt[index] = d
		switch _, err := c.library.Block(drawn.Name); {
		case !userName.MatchString(drawn.Name):
			c.fail(at, "bad_name", "name", quoted(drawn.Name))
		case err == nil || c.definitions[key] != nil:
			c.fail(at, "block_name_taken", "block", drawn.Name)
		default:
			c.definitions[key] = d
		}
	}
}

func (c *compilation) readVariables(at Origin, declared []diagram.BlockVariable, taken map[string]bool, channelsAllowed bool) (pins []devlib.Pin) {
	for _, v := range declared {
		key := strings.ToUpper(v.Name)
		typ := slices.IndexFunc(variableTypes, func(t devlib.Type) bool { return strings.EqualFold(t.String(), strings.TrimSpace(v.Type)) })
		switch {
		case !userName.MatchString(v.Name) || devlib.LooksLikeLiteral(v.Name):
			c.fail(at, "bad_name", "name", quoted(v.Name))
		case taken[key]:
			c.fail(at, "variable_twice", "name", v.Name)
		case typ < 0 || variableTypes[typ].IsChannel() && !channelsAllowed:
			c.fail(at, "bad_variable_type", "name", v.Name, "type", quoted(v.Type))
		default:
			pin := devlib.Pin{Name: v.Name, Types: variableTypes[typ : typ+1]}
			if v.Default != "" {
				value, err := pin.Parse(v.Default)
				if err != nil {
					c.fail(at, "bad_default", "name", v.Name, "cause", err.Error())
				}
				pin.Default = &value
			}
			taken[key], pins = true, append(pins, pin)
		}
	}
	return pins
}

// checkNesting refuses a block that holds itself, and instances that would expand past the limits.
func (c *compilation) checkNesting() {
	total := 0
	for _, p := range c.pages {
		if p.definition != nil {
			c.measure(p.definition)
			continue
		}
		for _, n := range p.nodes {
			if n.definition == nil || total > mostExpandedNodes {
				continue
			}
			c.measure(n.definition)
			if total += n.definition.size; total > mostExpandedNodes {
				c.fail(n.origin(), "too_large", "count", strconv.Itoa(mostExpandedNodes))
			}
		}
	}
}

func (c *compilation) measure(d *definition) {
	if d.depth > 0 {
		return
	}
	d.measuring, d.depth = true, 1
	d.size = 1 + len(d.body.nodes) + len(d.body.variables)
	for _, n := range d.body.nodes {
		switch inner := n.definition; {
		case inner == nil:
		case inner.measuring:
			c.fail(n.origin(), "recursive_block", "block", inner.block.Name)
		default:
			c.measure(inner)
			if inner.depth == deepestNesting && d.depth <= deepestNesting {
				c.fail(n.origin(), "nested_too_deep", "count", strconv.Itoa(deepestNesting))
			}
			d.size, d.depth = min(d.size+inner.size, mostExpandedNodes+1), max(d.depth, inner.depth+1)
		}
	}
	d.measuring = false
}

// expand gives each instance of a user-defined block a body of its own, level by level.
func (c *compilation) expand() {
	for level := c.pages; len(level) > 0 && !c.failed; {
		var bodies []*page
		for _, p := range level {
			for _, n := range p.nodes {
				if n.definition != nil && p.runs() {
					n.body = c.resolvePage(n.definition.index, n)
					bodies = append(bodies, n.body)
				}
			}
		}
		c.analyse(bodies)
		c.pages, level = append(c.pages, bodies...), bodies
	}
}
