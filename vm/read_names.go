package vm

import (
	"fmt"
	"strconv"
	"strings"

	"baylogic/devlib"
	"baylogic/internal/suggest"
)

// instanceName is a name such as TON[1] or TON[1].ET, taken apart.
type instanceName struct {
	block  *devlib.Block
	number int
	pin    string
}

func namesInstance(text string) bool { return strings.Contains(text, "[") }

func (n instanceName) String() string { return n.block.Name + "[" + strconv.Itoa(n.number) + "]" }

func parseInstanceName(library *devlib.Library, text string) (instanceName, error) {
	blockName, rest, _ := strings.Cut(text, "[")
	numberText, rest, closed := strings.Cut(rest, "]")
	pin, dotted := strings.CutPrefix(rest, ".")
	if !closed || rest != "" && (!dotted || pin == "") {
		return instanceName{}, fmt.Errorf("%q is not well formed: write an instance as TON[1] and its pin as TON[1].ET", suggest.Clip(text))
	}
	block, err := library.Block(blockName)
	if err != nil {
		return instanceName{}, err
	}
	if block.Instances == 0 {
		return instanceName{}, fmt.Errorf("%s is a function and has no instances", block.Name)
	}
	number, err := strconv.ParseUint(numberText, 10, 31)
	if err != nil || int(number) >= block.Instances {
		return instanceName{}, fmt.Errorf("instance %s is out of range: %s runs from 0 to %d", suggest.Clip(text), block.Name, block.Instances-1)
	}
	return instanceName{block, int(number), suggest.Clip(pin)}, nil
}

// instanceOf gives the instance that a token names, and the pin after it if there is one.
// After a fault it gives nil.
func (r *reader) instanceOf(name token) (found *instance, pin string) {
	parsed, err := parseInstanceName(r.library, name.text)
	if !r.ok(name.line, err) || !r.runnable(name.line, parsed.block) {
		return nil, ""
	}
	canonical := parsed.String()
	if found = r.program.instances[canonical]; found != nil {
		return found, parsed.pin
	}
	block := parsed.block
	found = &instance{name: canonical, block: block, behaviour: functionBlocks[block.Name], firstLine: name.line}
	found.arguments = make([]argument, 0, len(block.Inputs)+len(block.Parameters))
	for _, pins := range [][]devlib.Pin{block.Inputs, block.Parameters} {
		for i := range pins {
			found.arguments = append(found.arguments, argument{pin: &pins[i], value: pins[i].Default})
		}
	}
	r.program.instances[canonical] = found
	r.spend(name.line, block.Memory, nil)
	return found, parsed.pin
}

// cellOf gives the cell that a token names. After a fault it gives nil.
func (r *reader) cellOf(name token) *cellOperand {
	if operand := r.operands[name.text]; operand != nil {
		return operand
	}
	address, err := r.library.ParseAddress(name.text)
	if !r.ok(name.line, err) {
		return nil
	}
	use := r.program.cells[address.Whole()]
	if use == nil {
		use = &cellUse{typ: address.Whole().Type(), first: address.Area.Initial.Bits}
		r.program.cells[address.Whole()] = use
	}
	operand := &cellOperand{address, use}
	r.operands[name.text] = operand
	return operand
}

func (c *cellOperand) valueType() devlib.Type {
	if c.Bit >= 0 {
		return devlib.Bool
	}
	return c.use.typ
}

// runnable reports whether there is a behaviour for the block as its library declares it.
// A library is a user's file, and the behaviours rely on the pins of the built-in declaration.
func (r *reader) runnable(line int, block *devlib.Block) bool {
	known, checked := r.checked[block]
	if !checked {
		known = block.HasBehaviour()
		r.checked[block] = known
	}
	if !known {
		r.fail(line, "this device has no behaviour for %s with the pins that library %s gives it", block.Name, r.library.Name)
	}
	return known
}
