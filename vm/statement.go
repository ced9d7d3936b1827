package vm

import (
	"fmt"

	"baylogic/devlib"
)

type statementKind uint8

// Each kind notes the stack before and after.
const (
	pushLiteral  statementKind = iota // → literal
	pushCell                          // → the value of cell
	pushOutput                        // → output number index of instance
	pushSetting                       // → the setting of input number index of instance: a DFLT
	callFunction                      // index inputs → result
	callInstance                      // index inputs → first output
	storeCell                         // x → x
	endEquation                       // anything → nothing
)

// statement is one verified word of an equation.
type statement struct {
	text     string
	literal  int64
	cell     *cellOperand
	instance *instance
	function *boundFunction
	line     int32
	index    uint16
	kind     statementKind
	typ      devlib.Type
	task     uint8
}

// cellOperand is an address in the text, with what is known of the cell that holds it.
type cellOperand struct {
	devlib.Address
	use *cellUse
}

// cellUse is what the text does with one whole cell. Masks have a bit for each bit of a word.
type cellUse struct {
	typ devlib.Type
	// first is what the cell holds at a cold start.
	first int64
	// mistyped marks a cell whose type was lost to a fault that is already reported.
	mistyped bool
	// read and listed are the bits read singly and listed singly; the whole cell is noted apart.
	read, listed           uint32
	readWhole, listedWhole bool
	writers                []writer
	// guard is the slot that holds its forced bits, or 0 where no read needs one.
	guard uint32
}

type writer struct {
	task uint8
	mask uint32
	line int
}

const allBits = ^uint32(0)

// written gives the bits that any task writes. The cell may be nil.
func (c *cellUse) written() (mask uint32) {
	if c != nil {
		for _, w := range c.writers {
			mask |= w.mask
		}
	}
	return mask
}

// given gives the bits that have a first value in the parameter list. The cell may be nil.
func (c *cellUse) given() uint32 {
	switch {
	case c == nil:
		return 0
	case c.listedWhole:
		return allBits
	}
	return c.listed
}

// mentioned gives the bits that the text names in any way. The cell may be nil.
func (c *cellUse) mentioned() uint32 {
	switch {
	case c == nil:
		return 0
	case c.readWhole:
		return allBits
	}
	return c.read | c.given() | c.written()
}

// typeOf gives the type of an address in this program, or NoType for a VAR that it never uses.
func (p *Program) typeOf(address devlib.Address) devlib.Type {
	if use := p.cells[address]; use != nil {
		return use.typ
	}
	return address.Type()
}

// instance is one use of a function block.
type instance struct {
	name      string
	block     *devlib.Block
	behaviour *functionBlock
	// arguments are the block's inputs, then its parameters.
	arguments []argument
	// runLine is where it runs, or 0; firstLine is where it is first named.
	runLine, firstLine int
	// state is its first slot: the outputs, then what the behaviour keeps for itself.
	state uint32
}

type argument struct {
	pin *devlib.Pin
	// value is the parameter list's, else the library's default, else nil.
	value      *devlib.Value
	listedLine int
	wired      bool
	source     location
}

func (i *instance) pinName(pin *devlib.Pin) string { return i.name + "." + pin.Name }

func (i *instance) stateSlots() int { return len(i.block.Outputs) + i.behaviour.memory }

// findPin gives the position of a pin among the outputs or, where it is no output, among the arguments.
func (i *instance) findPin(name string) (index int, output bool, err error) {
	if index := devlib.FindPin(i.block.Outputs, name); index >= 0 {
		return index, true, nil
	}
	if index := devlib.FindPin(i.block.Inputs, name); index >= 0 {
		return index, false, nil
	}
	if index := devlib.FindPin(i.block.Parameters, name); index >= 0 {
		return len(i.block.Inputs) + index, false, nil
	}
	return 0, false, fmt.Errorf("%s has no pin %q: its pins are %s", i.name, name, i.block.PinNames())
}
