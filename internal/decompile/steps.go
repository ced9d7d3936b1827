package decompile

import (
	"fmt"
	"strconv"
	"strings"

	"baylogic/devlib"
	"baylogic/vm"
)

type kind int

const (
	literal kind = iota
	open         // DFLT
	readCell
	readOutput
	call
	store
	end
)

// step is a statement, taken apart.
type step struct {
	kind kind
	line int
	// typ is that of the value pushed or, for a store, that of the cell.
	typ   devlib.Type
	value devlib.Value
	cell  devlib.Address
	// block is called with so many inputs, or has that output read. The instance of a function is -1.
	block                    *devlib.Block
	instance, inputs, output int
}

func (s step) instanceName() string { return fmt.Sprintf("%s[%d]", s.block.Name, s.instance) }

// readTasks gives each task's steps in the order in which they run.
func readTasks(program *vm.Program) (map[string][]step, error) {
	tasks := map[string][]step{}
	for _, statement := range program.Statements() {
		s := step{line: statement.Line, typ: statement.Type, instance: -1}
		if err := s.parse(statement.Text, program); err != nil {
			return nil, &Refusal{statement.Line, err.Error()}
		}
		tasks[statement.Task] = append(tasks[statement.Task], s)
	}
	return tasks, nil
}

func (s *step) parse(text string, program *vm.Program) (err error) {
	library := program.Library()
	switch {
	case strings.EqualFold(text, "END"):
		s.kind = end
	case strings.EqualFold(text, "DFLT"):
		s.kind = open
	case text[0] == '=':
		ref, err := program.Lookup("%" + text[1:])
		if err != nil {
			return err
		}
		s.kind, s.typ = store, ref.Type
		s.cell, err = library.ParseAddress(text[1:])
		return err
	case devlib.LooksLikeLiteral(text):
		s.value, err = devlib.ParseLiteral(text)
	default:
		if s.cell, err = library.ParseAddress(text); err != nil {
			return s.parseBlock(text, library)
		}
		s.kind = readCell
	}
	return err
}

// parseBlock reads NOT, AND(2), TON[1] or TON[1].ET.
func (s *step) parseBlock(text string, library *devlib.Library) (err error) {
	parts := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("()[].", r) })
	if s.block, err = library.Block(parts[0]); err != nil {
		return err
	}
	number := 0
	if len(parts) > 1 {
		if number, err = strconv.Atoi(parts[1]); err != nil {
			return err
		}
	}
	s.kind, s.inputs = call, len(s.block.InputPins(number))
	if s.block.Instances > 0 {
		s.instance = number
	}
	if len(parts) > 2 {
		s.kind, s.output = readOutput, devlib.FindPin(s.block.Outputs, parts[2])
	}
	return nil
}
