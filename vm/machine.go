package vm

import (
	"slices"
	"time"

	"baylogic/devlib"
)

const mostFunctionInputs = 33

// Machine is a program with its state. None of its methods allocates; it is not safe for concurrent use.
type Machine struct {
	program *Program
	slots   []int64
	clock
	meters *meters
	forces []force
	// standard runs the library's standard functions, where it has any.
	standard *Machine
	// standardLead is how far their time is ahead of the program's, which a cold start sets back.
	standardLead int64
	// now is the scan time of the tasks that are running, in nanoseconds.
	now int64
	// fault is set by arithmetic that has no result, and becomes the alarm at the next instant.
	fault     bool
	alarm     Ref
	arguments [mostFunctionInputs]devlib.Value
}

// clock counts each task's scans. Time comes from these counts alone.
type clock struct {
	tasks []*devlib.Task
	scans []int64
	due   []time.Duration
}

func newClock(library *devlib.Library) clock {
	return clock{library.Tasks, make([]int64, len(library.Tasks)), make([]time.Duration, len(library.Tasks))}
}

// Next gives the scan time of the next instant at which a task is due; the first is 0.
func (c *clock) Next() time.Duration { return slices.Min(c.due) }

// Scans gives the number of scans that the fastest task has run.
func (c *clock) Scans() int64 { return slices.Max(c.scans) }

// start reports whether a task is due at now and, if so, counts its scan.
func (c *clock) start(task int, now time.Duration) bool {
	if c.due[task] != now {
		return false
	}
	c.scans[task]++
	c.due[task] = c.tasks[task].ScanTime(c.scans[task])
	return true
}

// NewMachine makes a machine at its cold start.
func NewMachine(program *Program) *Machine {
	m := &Machine{
		meters:  newMeters(program),
		forces:  make([]force, 0, MaxForcedCells),
		program: program,
		slots:   slices.Clone(program.firstSlots),
		clock:   newClock(program.library),
		alarm:   program.ref(program.cellPlace(program.library.ArithmeticAlarm)),
	}
	if standard := program.standard; standard != nil {
		m.standard = &Machine{program: standard, slots: slices.Clone(standard.firstSlots), meters: m.meters, forces: make([]force, 0, MaxForcedCells)}
		for _, given := range program.standardValues {
			m.Set(given.ref, given.value)
		}
	}
	return m
}

// Scan runs every task that is due at Next, in order of priority.
func (m *Machine) Scan() {
	now := m.Next()
	m.now = int64(now)
	if m.fault {
		m.Set(m.alarm, devlib.BoolValue(true))
		m.fault = false
	}
	if m.due[m.program.sampleTask] == now {
		m.measureChannels()
	}
	m.holdForces(-1)
	for task := range m.program.tasks {
		if m.start(task, now) {
			if m.standard != nil {
				m.runStandard(task)
			}
			m.runTask(task)
		}
	}
}

func (m *Machine) runTask(task int) {
	for _, b := range m.program.tasks[task] {
		b.kernel.run(m, b.code)
	}
	m.holdForces(task)
}

// Get gives a value as the last scan left it.
func (m *Machine) Get(ref Ref) devlib.Value {
	if ref.standard {
		m = m.standard
	}
	return ref.valueIn(m.slots[ref.slot])
}

func (r *Ref) valueIn(bits int64) devlib.Value {
	if r.bit >= 0 {
		bits = bits >> r.bit & 1
	}
	return devlib.Value{Type: r.Type, Bits: bits ^ r.inversion()}
}

// Set changes a cell or a setting between two scans. The value must have the Ref's type.
// A forced cell takes it once it is released.
func (m *Machine) Set(ref Ref, value devlib.Value) {
	if ref.standard {
		m = m.standard
	}
	if ref.generator > 0 {
		m.meters.activate(int(ref.generator - 1))
	}
	mask, bits := ref.inSlot(value)
	m.slots[ref.slot] = blend(m.slots[ref.slot], mask, bits)
	if at := m.findForce(ref.slot); at >= 0 {
		m.forces[at].beneath = blend(m.forces[at].beneath, mask, bits)
		m.impose(&m.forces[at])
	}
}

// Reset clears the latched alarms and lamps. One whose cause is still there comes back in the next scan.
func (m *Machine) Reset() {
	for _, area := range m.program.library.Areas {
		if area.Latched {
			first := int(m.program.areaSlots[area])
			clear(m.slots[first : first+area.Size])
		}
	}
	m.Set(m.alarm, devlib.BoolValue(false))
	m.holdForces(-1)
}
