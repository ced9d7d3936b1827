package vm

import (
	"fmt"
	"slices"

	"baylogic/devlib"
)

// Step is the logic stack, bottom first, after one statement.
type Step struct {
	Statement int
	Stack     []StackEntry
}

// StackEntry is a value and the statement that pushed it.
type StackEntry struct {
	Statement int
	Value     devlib.Value
}

// Operand is something that an equation reads from outside itself, with its value at a cold start.
type Operand struct {
	Name  string
	Value devlib.Value
}

// Operands lists what Step can be given for an equation.
func (p *Program) Operands(equation int) (operands []Operand) {
	for _, at := range p.operandPlaces(equation) {
		operands = append(operands, Operand{at.name, p.firstValue(at)})
	}
	return operands
}

// Step runs one equation in the reference interpreter, as the first scan after a cold start, with
// the given values for its operands. Values given for other names are passed over.
func (p *Program) Step(equation int, given map[string]string) ([]Step, error) {
	first, end := p.equationSpan(equation)
	if first == end {
		return nil, fmt.Errorf("the program has no equation %d", equation)
	}
	interpreter := newInterpreter(p)
	for _, at := range p.operandPlaces(equation) {
		if text, isGiven := given[at.name]; isGiven {
			_, value, err := p.parse(at, text)
			if err != nil {
				return nil, err
			}
			interpreter.set(at, value)
		}
	}
	steps := make([]Step, 0, end-first)
	for index := first; index < end; index++ {
		interpreter.execute(index)
		steps = append(steps, Step{index, slices.Clone(interpreter.stack)})
	}
	return steps, nil
}

func (p *Program) equationSpan(equation int) (first, end int) {
	switch {
	case equation < 0 || equation >= len(p.equations):
		return 0, 0
	case equation == len(p.equations)-1:
		return p.equations[equation], len(p.statements)
	}
	return p.equations[equation], p.equations[equation+1]
}

// operandPlaces leaves out what the equation has itself written, or run, before it reads it.
func (p *Program) operandPlaces(equation int) (places []place) {
	known := map[string]bool{}
	first, end := p.equationSpan(equation)
	for index := first; index < end; index++ {
		switch s := &p.statements[index]; s.kind {
		case storeCell:
			known[s.cell.String()] = true
		case callInstance:
			known[s.instance.name] = true
		case pushCell, pushOutput, pushSetting:
			at := p.operandPlace(s)
			inside := s.kind == pushOutput && known[s.instance.name] || s.kind == pushCell && known[s.cell.Whole().String()]
			if !inside && !known[at.name] && !at.typ.IsChannel() {
				known[at.name] = true
				places = append(places, at)
			}
		}
	}
	return places
}
