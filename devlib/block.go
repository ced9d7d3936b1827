package devlib

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"baylogic/internal/suggest"
)

// Block is the symbol of a function or a function block.
type Block struct {
	Name    string
	Group   string
	Summary string
	// Instances is how many a program may have, or 0 for a function, which has no state.
	Instances int
	// Where MaxInputs is above 0 the last of Inputs repeats, numbered from FirstInput.
	MinInputs, MaxInputs, FirstInput int
	Inputs, Outputs, Parameters      []Pin
	// ScalesTime lets one TIME stand among the numbers on the generic inputs.
	ScalesTime bool
	// Time and Memory are what one use counts against the budgets.
	Time   time.Duration
	Memory int

	allInputs []Pin
}

// Pin is an input, an output or a parameter of a block.
type Pin struct {
	Name    string
	Summary string
	Unit    string
	// Types has several entries on a generic pin. The generic pins of a function agree on one type.
	Types   []Type
	Default *Value
	// Choices are the words that a parameter may be; its value is an INT, the word's position.
	Choices []string
}

// InputPins gives the inputs in stack order. Count is the number of repeats of a pin that repeats,
// within the block's limits, and is ignored by other blocks.
func (b *Block) InputPins(count int) []Pin {
	if b.MaxInputs == 0 {
		return b.Inputs
	}
	total := len(b.Inputs) - 1 + count
	return b.allInputs[:total:total]
}

// FindPin gives the position of the named pin, in any letter case, or -1.
func FindPin(pins []Pin, name string) int {
	return slices.IndexFunc(pins, func(pin Pin) bool { return strings.EqualFold(pin.Name, name) })
}

// Generic reports whether the pin's type follows from what is wired to the block.
func (p Pin) Generic() bool { return len(p.Types) > 1 }

// Takes reports whether a value of type t may be wired to the pin.
func (p Pin) Takes(t Type) bool {
	return slices.ContainsFunc(p.Types, func(own Type) bool { return own.Takes(t) })
}

// TypeGiven gives the pin's type on a block whose generic pins have the type common.
func (p Pin) TypeGiven(common Type) Type {
	if p.Generic() {
		return common
	}
	return p.Types[0]
}

// Parse reads a value for the pin. On a generic pin the literal's form gives the type.
func (p Pin) Parse(text string) (Value, error) {
	switch {
	case len(p.Choices) > 0:
		position := slices.IndexFunc(p.Choices, func(word string) bool { return strings.EqualFold(word, strings.TrimSpace(text)) })
		if position < 0 {
			return Value{}, fmt.Errorf("%q is not one of %s", suggest.Clip(text), strings.Join(p.Choices, ", "))
		}
		return IntValue(int32(position)), nil
	case !p.Generic():
		return ParseValue(text, p.Types[0])
	}
	value, err := ParseLiteral(text)
	if err == nil && !p.Takes(value.Type) {
		return Value{}, fmt.Errorf("%s is %s, where %s is needed", text, value.Type, p.typeList())
	}
	return value, err
}

// Literal gives a value of the pin in a form that Parse reads back.
func (p Pin) Literal(value Value) string {
	if value.Bits >= 0 && value.Bits < int64(len(p.Choices)) {
		return p.Choices[value.Bits]
	}
	return value.Literal()
}

func (p Pin) typeList() string {
	names := make([]string, len(p.Types))
	for i, t := range p.Types {
		names[i] = t.String()
	}
	return strings.Join(names, " or ")
}

// Mismatch is an input whose type does not fit.
type Mismatch struct {
	// Input is the position in InputPins.
	Input int
	// Want says what would fit, such as "INT or REAL".
	Want string
}

// Unify checks the types on a block's inputs and gives the common type of its generic pins.
// Inputs of NoType are passed over.
func (b *Block) Unify(inputs []Type) (common Type, mismatches []Mismatch) {
	for i, got := range inputs {
		pin := b.Inputs[min(i, len(b.Inputs)-1)]
		switch {
		case got == NoType:
		case !pin.Takes(got):
			mismatches = append(mismatches, Mismatch{i, pin.typeList()})
		case !pin.Generic() || b.Instances > 0:
		case common == NoType:
			common = got
		case common.isNumber() && got.isNumber(), b.ScalesTime && (common == Time) != (got == Time):
			common = max(common, got)
		case common.isNumber(), b.ScalesTime:
			mismatches = append(mismatches, Mismatch{i, "INT or REAL"})
		case common != got:
			mismatches = append(mismatches, Mismatch{i, common.String()})
		}
	}
	return common, mismatches
}

// PinNames lists the block's inputs, parameters and outputs for a message.
func (b *Block) PinNames() string {
	var names []string
	for _, pin := range slices.Concat(b.InputPins(b.MinInputs), b.Parameters, b.Outputs) {
		names = append(names, pin.Name)
	}
	return strings.Join(names, ", ")
}
