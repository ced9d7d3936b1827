package vm

import (
	"strconv"
	"strings"

	"baylogic/internal/suggest"
)

// readParameters reads the entries of the parameter list:
//
//	NAME = VALUE
//	SIGNAL ADDRESS "label"
//	SETTING NAME [LABEL "text"] [UNIT "text"] [MIN VALUE] [MAX VALUE] [STEP VALUE]
//	EVENT NAME, TRIGGER NAME, RECORD NAME, RECORD_BEFORE TIME, RECORD_AFTER TIME
func (r *reader) readParameters() {
	for r.more() && !r.ahead.is("TASK") {
		name := r.next()
		r.spend(name.line, r.library.StatementMemory, nil)
		switch _, standard := cutStandardPrefix(name.text); {
		case name.is("SETTING"):
			r.readSetting()
		case name.is("SIGNAL"):
			r.readSignal()
		case isRecordingKeyword(name):
			r.readRecordingEntry(name)
		case !r.accept("="):
			r.fail(name.line, "%q is no entry of the parameter list: write NAME = VALUE, or TASK and its name before the equations", suggest.Clip(name.text))
			for r.more() && r.ahead.line == name.line && !r.ahead.is("TASK") {
				r.next()
			}
		case r.ahead.atEnd() || r.ahead.is("TASK"):
			r.fail(name.line, "%s has no value after its equals sign", suggest.Clip(name.text))
		case standard && r.program.standard != nil:
			r.readStandardValue(name, r.next())
		case standard:
			r.fail(name.line, "%s has no standard functions, so there is no %s", r.library.Name, suggest.Clip(name.text))
			r.next()
		case namesInstance(name.text):
			r.readPinValue(name, r.next())
		default:
			r.readCellValue(name, r.next())
		}
	}
}

func (r *reader) readPinValue(name, text token) {
	instance, pinName := r.instanceOf(name)
	if instance == nil {
		return
	}
	index, output, err := instance.findPin(pinName)
	if !r.ok(name.line, err) {
		return
	}
	if output {
		r.fail(name.line, "%s is an output and cannot be given a value", name.text)
		return
	}
	argument := &instance.arguments[index]
	if argument.listedLine != 0 {
		r.fail(name.line, "%s is given a value twice, first on line %d", name.text, argument.listedLine)
	}
	value, err := argument.pin.Parse(text.text)
	if err != nil {
		r.fail(text.line, "%s: %v", name.text, err)
	}
	argument.value, argument.listedLine = &value, name.line
}

func (r *reader) readCellValue(name, text token) {
	cell := r.cellOf(name)
	if cell == nil {
		return
	}
	use := cell.use
	if use.listedWhole || use.listed&cell.Mask() != 0 {
		r.fail(name.line, "%s is given a value twice", cell.Address)
		return
	}
	value, err := cell.ParseFirstValue(text.text)
	if !r.ok(text.line, err) {
		use.mistyped = true
		return
	}
	if cell.Bit < 0 {
		use.typ, use.first, use.listedWhole = value.Type, value.Bits, true
	} else {
		use.first = withBit(use.first, uint32(cell.Bit), value.Bits)
		use.listed |= cell.Mask()
	}
}

func (r *reader) readSignal() {
	name := r.next()
	label := r.quotedText()
	address, err := r.library.ParseAddress(name.text)
	if !r.ok(name.line, err) {
		return
	}
	if _, taken := r.program.labels.byAddress[address]; taken {
		r.fail(name.line, "%s is given a label twice", address)
	}
	r.program.labels.add(address, label)
}

func (r *reader) quotedText() string {
	quoted := r.next()
	text, err := strconv.Unquote(quoted.text)
	if err != nil || !strings.HasPrefix(quoted.text, `"`) {
		r.fail(quoted.line, "text in double quotes is needed, not %q", suggest.Clip(quoted.text))
	}
	return text
}

func (r *reader) readSetting() {
	setting := openedSetting{target: r.next()}
	for r.more() {
		switch {
		case r.accept("LABEL"):
			setting.label = r.quotedText()
		case r.accept("UNIT"):
			setting.unit = r.quotedText()
		case r.accept("MIN"):
			setting.minText = r.next().text
		case r.accept("MAX"):
			setting.maxText = r.next().text
		case r.accept("STEP"):
			setting.stepText = r.next().text
		default:
			r.program.opened = append(r.program.opened, setting)
			return
		}
	}
	r.program.opened = append(r.program.opened, setting)
}

// checkSettings runs last: whether a pin is wired is known only from the equations.
func (r *reader) checkSettings() {
	p := r.program
	p.openedByName = map[string]*openedSetting{}
	for i := range p.opened {
		setting := &p.opened[i]
		line := setting.target.line
		place, err := p.place(setting.target.text)
		if !r.ok(line, err) || !r.ok(line, place.checkOpenable()) {
			continue
		}
		if p.openedByName[place.name] != nil {
			r.fail(line, "%s is opened as a setting twice", place.name)
		}
		p.openedByName[place.name] = setting
		setting.place = place
		if len(r.faults) == 0 {
			setting.limits, err = place.limits(setting.minText, setting.maxText, setting.stepText, p.firstValue(place))
			r.ok(line, err)
		}
	}
}
