package vm

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"baylogic/devlib"
	"baylogic/internal/suggest"
)

const (
	codeFormat       = 1
	defaultFrequency = 50
	mostFindings     = 100
)

// reader reads and verifies in one pass over the text.
type reader struct {
	*lexer
	program *Program
	library *devlib.Library
	faults  Findings
	// stopped is set once reading on would only waste time.
	stopped bool

	operands  map[string]*cellOperand
	functions map[*devlib.Block]*boundFunction
	checked   map[*devlib.Block]bool
	equation  equationState
}

func read(code string, libraries devlib.Resolver) (*Program, Findings) {
	r := &reader{
		lexer: newLexer(code),
		program: &Program{
			frequency: defaultFrequency,
			// Compiled code has a statement a line, and growing the list is a fifth of the time to load it.
			statements: make([]statement, 0, min(strings.Count(code, "\n"), 1<<18)),
			instances:  map[string]*instance{},
			cells:      map[devlib.Address]*cellUse{},
		},
		operands:  map[string]*cellOperand{},
		functions: map[*devlib.Block]*boundFunction{},
		checked:   map[*devlib.Block]bool{},
	}
	r.readHeader(libraries)
	if !r.stopped {
		r.program.planSampling()
		r.loadStandard(1)
	}
	if r.more() && r.accept("PARAMETERS") {
		r.readParameters()
	}
	r.readTasks()
	if !r.stopped {
		r.checkInstances()
		r.checkSettings()
	}
	byLine := func(a, b Finding) int { return cmp.Compare(a.Line, b.Line) }
	slices.SortStableFunc(r.faults, byLine)
	slices.SortStableFunc(r.program.warnings, byLine)
	return r.program, r.faults
}

func (r *reader) more() bool { return !r.stopped && !r.ahead.atEnd() }

func (r *reader) fail(line int, format string, args ...any) {
	if r.stopped {
		return
	}
	r.faults = append(r.faults, Finding{line, fmt.Sprintf(format, args...)})
	if len(r.faults) == mostFindings {
		r.stop(line, "too many faults: the rest of the code was not checked")
	}
}

func (r *reader) stop(line int, format string, args ...any) {
	r.fail(line, format, args...)
	r.stopped = true
}

// ok reports err, if there is one, on the line.
func (r *reader) ok(line int, err error) bool {
	if err != nil {
		r.fail(line, "%v", err)
	}
	return err == nil
}

func (r *reader) warn(line int, format string, args ...any) {
	if len(r.program.warnings) < mostFindings {
		r.program.warnings = append(r.program.warnings, Finding{line, fmt.Sprintf(format, args...)})
	}
}

func (r *reader) readHeader(libraries devlib.Resolver) {
	if r.ahead.atEnd() {
		r.stop(1, "the code is empty: it should begin with LIBRARY and a name")
		return
	}
	name := token{devlib.DefaultName, r.ahead.line}
	if r.accept("LIBRARY") {
		name = r.next()
	} else {
		r.warn(name.line, "no LIBRARY is named, so %s is taken", name.text)
	}
	library, err := libraries(name.text)
	if err != nil {
		r.stop(name.line, "%v", err)
		return
	}
	r.library, r.program.library = library, library
	r.program.usage.MemoryBudget = library.Memory
	for _, task := range library.Tasks {
		r.program.usage.Tasks = append(r.program.usage.Tasks, TaskUsage{Task: task.Name, Budget: task.Budget})
	}
	for r.more() {
		switch {
		case r.accept("FORMAT"):
			if format := r.next(); format.text != strconv.Itoa(codeFormat) {
				r.stop(format.line, "the code has format %q, and this Baylogic reads format %d", suggest.Clip(format.text), codeFormat)
			}
		case r.accept("FREQUENCY"):
			hertz := r.next()
			if hertz.text != "50" && hertz.text != "60" {
				r.fail(hertz.line, "FREQUENCY must be 50 or 60, not %q", suggest.Clip(hertz.text))
				continue
			}
			r.program.frequency, _ = strconv.Atoi(hertz.text)
		default:
			return
		}
	}
}

func (r *reader) readTasks() {
	if r.more() && !r.ahead.is("TASK") {
		r.warn(r.ahead.line, "no TASK is named, so %s is taken", r.library.Tasks[0].Name)
	}
	for r.more() {
		if !r.ahead.is("TASK") {
			r.readStatement()
			continue
		}
		r.requireEnd()
		r.next()
		name := r.next()
		if task, err := r.library.Task(name.text); r.ok(name.line, err) {
			r.equation.task = uint8(slices.Index(r.library.Tasks, task))
		}
	}
	r.requireEnd()
}

// spend counts against the budgets, and stops at the line that breaks one, however much code follows.
func (r *reader) spend(line, memory int, task *TaskUsage) {
	usage := &r.program.usage
	if usage.Memory += memory; usage.Memory > usage.MemoryBudget {
		r.stop(line, "the program passes the memory budget of %d bytes here", usage.MemoryBudget)
	}
	if task != nil && task.Time > task.Budget {
		r.stop(line, "task %s passes its time budget of %s here: move logic to another task or device", task.Task, devlib.TimeValue(task.Budget))
	}
}

// checkInstances looks at what can only be judged once the whole text is read.
func (r *reader) checkInstances() {
	var idle []*instance
	for _, instance := range r.program.instances {
		if instance.runLine == 0 {
			idle = append(idle, instance)
		}
	}
	slices.SortFunc(idle, func(a, b *instance) int { return cmp.Or(a.firstLine-b.firstLine, cmp.Compare(a.name, b.name)) })
	for _, s := range r.program.statements {
		if s.kind == pushOutput && s.instance.runLine == 0 {
			r.fail(int(s.line), "%s is read, but %s runs nowhere", s.text, s.instance.name)
		}
	}
	for _, instance := range idle {
		r.warn(instance.firstLine, "%s runs nowhere, so its parameters have no effect", instance.name)
		delete(r.program.instances, instance.name)
	}
}
