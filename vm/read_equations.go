package vm

import (
	"strconv"
	"strings"

	"baylogic/devlib"
	"baylogic/internal/suggest"
)

// equationState is the logic stack as the verifier sees it.
type equationState struct {
	task  uint8
	stack []stackEntry
	// firstLine is where the open equation began, or 0 between equations.
	firstLine, lastLine int
	// lost is set once a fault leaves the depth of the stack unknown; what follows from that is not reported.
	lost  bool
	types []devlib.Type
}

// stackEntry has NoType where a fault is already reported, and for a DFLT that waits for its pin.
type stackEntry struct {
	statement int
	typ       devlib.Type
	open      bool
}

func (r *reader) readStatement() {
	word := r.next()
	e := &r.equation
	if e.firstLine == 0 {
		e.firstLine = word.line
		r.program.equations = append(r.program.equations, len(r.program.statements))
	}
	e.lastLine = word.line
	s := statement{text: word.text, line: int32(word.line), task: e.task}
	task := &r.program.usage.Tasks[e.task]
	task.Time += r.library.StatementTime
	switch {
	case word.is("END"):
		s.kind = endEquation
		r.closeEquation()
	case word.text == "=":
		r.verifyStore(&s)
	default:
		r.verifyPush(&s, word)
		if len(e.stack) == r.library.StackDepth && !e.lost {
			r.fail(word.line, "the stack passes the library's depth of %d: store a part of the equation and read it back", r.library.StackDepth)
			e.lost = true
		}
		e.stack = append(e.stack, stackEntry{len(r.program.statements), s.typ, word.is("DFLT")})
	}
	r.program.statements = append(r.program.statements, s)
	r.spend(word.line, r.library.StatementMemory, task)
}

func (r *reader) verifyPush(s *statement, word token) {
	switch {
	case word.is("DFLT"):
	case devlib.LooksLikeLiteral(word.text):
		if value, err := devlib.ParseLiteral(word.text); r.ok(word.line, err) {
			s.literal, s.typ = value.Bits, value.Type
		}
	case namesInstance(word.text):
		r.verifyInstance(s, word)
	case namesCell(word.text):
		r.verifyRead(s, word)
	case word.is("LIBRARY"), word.is("PARAMETERS"), word.is("FREQUENCY"):
		r.stop(word.line, "%s is out of place: the order is LIBRARY, FREQUENCY, PARAMETERS, then the tasks", word.text)
	default:
		r.verifyFunction(s, word)
	}
}

// namesCell tells an address, which ends in a digit, from the name of a function.
func namesCell(text string) bool {
	last := text[len(text)-1]
	return last >= '0' && last <= '9' && !strings.Contains(text, "(")
}

func (r *reader) verifyRead(s *statement, word token) {
	cell := r.cellOf(word)
	if cell == nil {
		return
	}
	s.kind, s.cell, s.typ = pushCell, cell, cell.valueType()
	if s.typ == devlib.NoType && !cell.use.mistyped {
		r.fail(word.line, "%s is read before it has a type: assign it earlier, or give it a first value in the parameter list", cell.Address)
	}
	if s.typ.IsChannel() {
		r.ok(word.line, r.program.unfit)
	}
	if cell.Bit < 0 {
		cell.use.readWhole = true
	} else {
		cell.use.read |= cell.Mask()
	}
}

func (r *reader) verifyStore(s *statement) {
	line, e := int(s.line), &r.equation
	if r.ahead.atEnd() || r.ahead.is("END") || r.ahead.is("TASK") {
		r.fail(line, "the equals sign needs an address after it")
		return
	}
	name := r.next()
	s.kind, s.text = storeCell, "="+name.text
	if len(e.stack) > 0 {
		top := &e.stack[len(e.stack)-1]
		r.refuseOpen(top)
		s.typ = top.typ
	} else if !e.lost {
		r.fail(line, "the stack is empty: %s has nothing to store", suggest.Clip(s.text))
	}
	if namesInstance(name.text) {
		r.fail(line, "%s is not writable: a pin is given its value on the stack, or in the parameter list", suggest.Clip(name.text))
		return
	}
	if s.cell = r.cellOf(name); s.cell == nil {
		return
	}
	if !s.cell.Writable() {
		r.fail(line, "%s is not writable: a program may only read it", s.cell.Address)
		return
	}
	r.claim(s.cell, line)
	want := s.cell.valueType()
	switch {
	case s.typ == devlib.NoType:
		s.cell.use.mistyped = true
	case s.typ.IsChannel():
		r.fail(line, "type mismatch: an analog channel cannot be stored in %s", s.cell.Address)
	case want == devlib.NoType:
		s.cell.use.typ = s.typ
	case !want.Takes(s.typ):
		r.fail(line, "type mismatch: %s holds %s, and the stack has %s", s.cell.Address, want, s.typ)
	}
}

// claim makes the current task the one writer of the cell's bits.
func (r *reader) claim(cell *cellOperand, line int) {
	task, mask := r.equation.task, cell.Mask()
	owned := false
	for _, w := range cell.use.writers {
		if w.task != task && w.mask&mask != 0 {
			r.fail(line, "%s is written from two tasks: %s here, and %s on line %d", cell.Address, r.library.Tasks[task].Name, r.library.Tasks[w.task].Name, w.line)
			return
		}
		owned = owned || w.mask&mask == mask
	}
	if !owned {
		cell.use.writers = append(cell.use.writers, writer{task, mask, line})
	}
}

func (r *reader) verifyFunction(s *statement, word token) {
	name, countText, counted := strings.Cut(word.text, "(")
	block, err := r.library.Block(name)
	if !r.ok(word.line, err) || !r.runnable(word.line, block) {
		r.loseStack()
		return
	}
	countText, closed := strings.CutSuffix(countText, ")")
	count, err := strconv.Atoi(countText)
	switch {
	case block.Instances > 0:
		r.fail(word.line, "%s is a function block and must state its instance, as in %[1]s[0]", block.Name)
	case block.MaxInputs == 0 && counted:
		r.fail(word.line, "%s has a fixed number of inputs: write it with no count", block.Name)
	case block.MaxInputs > 0 && !closed:
		r.fail(word.line, "%s must state its input count, as in %[1]s(%d)", block.Name, block.MinInputs)
	case block.MaxInputs > 0 && (err != nil || count < block.MinInputs || count > block.MaxInputs):
		r.fail(word.line, "the input count of %s is out of range: %s takes %d to %d", suggest.Clip(word.text), block.Name, block.MinInputs, block.MaxInputs)
	default:
		if r.functions[block] == nil {
			r.functions[block] = &boundFunction{block, functions[block.Name]}
		}
		s.kind, s.function = callFunction, r.functions[block]
		r.verifyCall(s, block, block.InputPins(count))
		r.spend(word.line, block.Memory, nil)
		return
	}
	r.loseStack()
}

func (r *reader) verifyInstance(s *statement, word token) {
	instance, pinName := r.instanceOf(word)
	if instance == nil {
		r.loseStack()
		return
	}
	if pinName != "" {
		index, output, err := instance.findPin(pinName)
		if r.ok(word.line, err) && !output {
			r.fail(word.line, "%s is not an output, so it cannot be read", word.text)
		} else if output {
			s.kind, s.instance, s.index, s.typ = pushOutput, instance, uint16(index), instance.block.Outputs[index].Types[0]
		}
		return
	}
	if instance.runLine != 0 {
		r.fail(word.line, "instance %s is used twice: it already runs on line %d", instance.name, instance.runLine)
	}
	instance.runLine = word.line
	r.program.running = append(r.program.running, instance)
	s.kind, s.instance = callInstance, instance
	r.verifyCall(s, instance.block, instance.block.Inputs)
	for _, parameter := range instance.arguments[len(instance.block.Inputs):] {
		if parameter.value == nil {
			r.fail(word.line, "%s has no value: give it one in the parameter list", instance.pinName(parameter.pin))
		}
	}
}

// verifyCall pops the inputs of a function or an instance and gives the statement its type.
func (r *reader) verifyCall(s *statement, block *devlib.Block, pins []devlib.Pin) {
	line, e := int(s.line), &r.equation
	r.program.usage.Blocks++
	r.program.usage.Tasks[e.task].Time += block.Time
	s.index = uint16(len(pins))
	s.typ = block.Outputs[0].TypeGiven(devlib.NoType)
	if len(e.stack) < len(pins) {
		if !e.lost {
			r.fail(line, "the stack runs empty: %s needs %d inputs and finds %d", s.text, len(pins), len(e.stack))
		}
		r.loseStack()
		return
	}
	inputs := e.stack[len(e.stack)-len(pins):]
	e.stack = e.stack[:len(e.stack)-len(pins)]
	e.types = e.types[:0]
	complete := true
	for i, input := range inputs {
		if input.open {
			input.typ = r.resolveDefault(&r.program.statements[input.statement], s, &pins[i], i)
		} else if s.instance != nil {
			r.markWired(s.instance, i)
		}
		complete = complete && input.typ != devlib.NoType
		e.types = append(e.types, input.typ)
	}
	common, mismatches := block.Unify(e.types)
	for _, mismatch := range mismatches {
		r.fail(line, "type mismatch: input %s of %s needs %s, and is given %s", pins[mismatch.Input].Name, s.text, mismatch.Want, e.types[mismatch.Input])
	}
	if complete && len(mismatches) == 0 {
		s.typ = block.Outputs[0].TypeGiven(common)
	}
}

func (r *reader) markWired(instance *instance, input int) {
	argument := &instance.arguments[input]
	argument.wired = true
	if argument.listedLine != 0 {
		r.warn(argument.listedLine, "the value of %s has no effect: line %d feeds the pin from the stack, not with DFLT", instance.pinName(argument.pin), instance.runLine)
	}
}

// resolveDefault turns a DFLT into a setting of the instance that takes it, or into a function's literal.
func (r *reader) resolveDefault(open, call *statement, pin *devlib.Pin, input int) devlib.Type {
	value := pin.Default
	if call.instance != nil {
		value = call.instance.arguments[input].value
		open.kind, open.instance, open.index = pushSetting, call.instance, uint16(input)
	}
	if value == nil {
		r.fail(int(open.line), "DFLT has no value: input %s of %s has no default, and the parameter list gives it none", pin.Name, call.text)
		return devlib.NoType
	}
	open.literal, open.typ = value.Bits, value.Type
	return value.Type
}

func (r *reader) refuseOpen(entry *stackEntry) {
	if entry.open && !r.equation.lost {
		r.fail(int(r.program.statements[entry.statement].line), "DFLT has no value: it stands for an input of a block, and no block takes it")
	}
	entry.open = false
}

func (r *reader) loseStack() {
	r.equation.stack, r.equation.lost = r.equation.stack[:0], true
}

func (r *reader) closeEquation() {
	e := &r.equation
	for i := range e.stack {
		r.refuseOpen(&e.stack[i])
	}
	e.stack, e.firstLine, e.lost = e.stack[:0], 0, false
}

func (r *reader) requireEnd() {
	if e := &r.equation; e.firstLine != 0 {
		r.fail(e.lastLine, "missing END: the equation that begins on line %d is not closed", e.firstLine)
		e.lost = true
		r.closeEquation()
	}
}
