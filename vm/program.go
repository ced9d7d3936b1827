// Package vm reads intermediate code, verifies it against a device library, and scans it.
// It does no I/O and has no clock: the caller decides when the next scan happens.
//
// Load works in three stages. The reader and verifier walk the logic stack once and give every
// statement a type. Lowering gives every value a slot in one flat array and turns operators into
// operations on slots, so no stack is left. Scheduling then gathers like operations into batches, as
// far as the flow of data allows. A Machine is the slots and a count of scans.
//
// The reference interpreter runs the verified statements on a real stack of tagged values. It is
// slow and plain, and is what the Machine is judged against.
package vm

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"
	"time"

	"baylogic/devlib"
)

// MaxCodeBytes is the size of the largest intermediate code.
const MaxCodeBytes = 16 << 20

// Program is verified code. It never changes, and any number of Machines can run it at once.
type Program struct {
	library   *devlib.Library
	frequency int
	checksum  string
	warnings  Findings
	usage     Usage

	statements []statement
	// equations holds the first statement of each equation.
	equations []int
	instances map[string]*instance
	// running lists the instances in the order of the text.
	running []*instance
	// cells describes each whole cell that the text mentions.
	cells        map[devlib.Address]*cellUse
	opened       []openedSetting
	openedByName map[string]*openedSetting
	labels       labels

	target
	sampling
	standardPart
	recordingPart
}

// Finding is a fault, or a cause for doubt, on one line of the code.
type Finding struct {
	Line    int
	Message string
}

func (f Finding) String() string { return fmt.Sprintf("line %d: %s", f.Line, f.Message) }

// Findings is the error of Load: every fault found, in the order of the lines.
type Findings []Finding

func (f Findings) Error() string {
	lines := make([]string, len(f))
	for i, finding := range f {
		lines[i] = finding.String()
	}
	return strings.Join(lines, "\n")
}

// Usage is what a program takes of its library's budgets, by the library's estimates.
type Usage struct {
	Memory, MemoryBudget int
	Blocks               int
	Tasks                []TaskUsage
}

// TaskUsage is the estimated time of one scan of a task.
type TaskUsage struct {
	Task         string
	Time, Budget time.Duration
}

// Statement is one operand, operator, store or END.
type Statement struct {
	Line int
	Text string
	Task string
	// Equation counts from 0 through the whole text.
	Equation int
	// Type is that of the top of the stack after the statement; END has none.
	Type devlib.Type
}

// Load reads and verifies intermediate code and makes its target code. The error is Findings.
func Load(code string, libraries devlib.Resolver) (*Program, error) {
	if len(code) > MaxCodeBytes {
		return nil, Findings{{1, fmt.Sprintf("the code is larger than the limit of %d MiB", MaxCodeBytes>>20)}}
	}
	program, faults := read(code, libraries)
	if len(faults) > 0 {
		return nil, faults
	}
	digest := sha256.Sum256([]byte(code))
	program.checksum = hex.EncodeToString(digest[:8])
	program.lower()
	if faults := program.checkRecording(); len(faults) > 0 {
		return nil, faults
	}
	return program, nil
}

// Library gives the library that the program was checked against.
func (p *Program) Library() *devlib.Library { return p.library }

// Checksum identifies the text of the program.
func (p *Program) Checksum() string { return p.checksum }

// Warnings lists what is allowed but probably not meant.
func (p *Program) Warnings() Findings { return p.warnings }

// Usage gives the program's memory and time against the budgets.
func (p *Program) Usage() Usage { return p.usage }

// Statements lists the statements of all equations in the order of the text.
// Lookup knows the value of statement n as "#n".
func (p *Program) Statements() []Statement {
	list := make([]Statement, len(p.statements))
	equation := 0
	for i := range p.statements {
		s := &p.statements[i]
		list[i] = Statement{Line: int(s.line), Text: s.text, Task: p.library.Tasks[s.task].Name, Equation: equation, Type: s.typ}
		if s.kind == endEquation {
			equation++
		}
	}
	return list
}
