package server

import (
	"context"
	"net/http"

	"baylogic/compiler"
	"baylogic/vm"
)

type compilation struct {
	Code       string        `json:"code" doc:"Intermediate code; empty where there are errors"`
	Checksum   string        `json:"checksum" doc:"Empty where there are errors"`
	Problems   []problem     `json:"problems"`
	Statements []statement   `json:"statements"`
	Pins       []compiledPin `json:"pins"`
	Networks   []network     `json:"networks" doc:"In their order of execution, the most urgent task first"`
	Recording  *recording    `json:"recording,omitempty" doc:"What a device would log and record, defaults included"`
	Usage      *usage        `json:"usage,omitempty"`
}

type problem struct {
	Severity string            `json:"severity" enum:"error,warning"`
	Code     string            `json:"code"`
	Message  string            `json:"message"`
	Args     map[string]string `json:"args,omitempty"`
	Page     int               `json:"page" doc:"Index of the page, or -1"`
	PageName string            `json:"pageName"`
	Node     string            `json:"node"`
	Pin      string            `json:"pin"`
}

type statement struct {
	Line     int      `json:"line"`
	Text     string   `json:"text"`
	Task     string   `json:"task"`
	Equation int      `json:"equation"`
	Type     typeName `json:"type"`
	Page     int      `json:"page"`
	Within   string   `json:"within,omitempty" doc:"Inside an instance of a user-defined block: the ids that lead to it, joined by /"`
	Node     string   `json:"node"`
	Pin      string   `json:"pin"`
}

type compiledPin struct {
	Page   int      `json:"page"`
	Within string   `json:"within,omitempty" doc:"Inside an instance of a user-defined block: the ids that lead to it, joined by /"`
	Node   string   `json:"node"`
	Pin    string   `json:"pin"`
	Output bool     `json:"output"`
	Type   typeName `json:"type"`
	Probe  string   `json:"probe" doc:"The name under which a device gives this pin's value"`
}

type network struct {
	Page   int      `json:"page"`
	Nodes  []string `json:"nodes"`
	Blocks []string `json:"blocks" doc:"Those of its nodes that are blocks, in their order of execution"`
}

type usage struct {
	Memory       int         `json:"memory"`
	MemoryBudget int         `json:"memoryBudget"`
	Blocks       int         `json:"blocks"`
	Tasks        []taskUsage `json:"tasks"`
}

type taskUsage struct {
	Task     string  `json:"task"`
	TimeMs   float64 `json:"timeMs"`
	BudgetMs float64 `json:"budgetMs"`
}

type stepRequest struct {
	Code     string            `json:"code"`
	Equation int               `json:"equation" minimum:"0"`
	Given    map[string]string `json:"given,omitempty" doc:"Values for operands, by name"`
}

type stepResult struct {
	Operands []operand `json:"operands" doc:"What can be given, with first values"`
	Steps    []step    `json:"steps"`
}

type operand struct {
	Name  string   `json:"name"`
	Type  typeName `json:"type"`
	Value string   `json:"value"`
}

type step struct {
	Statement int          `json:"statement"`
	Stack     []stackEntry `json:"stack" doc:"After the statement, bottom first"`
}

type stackEntry struct {
	Statement int      `json:"statement"`
	Type      typeName `json:"type"`
	Value     string   `json:"value"`
}

func init() { routeSets = append(routeSets, (*Server).compileRoutes) }

func (s *Server) compileRoutes() {
	route(s, "POST /compile", "compile", "Compile a project file", s.compile, takesDocument, forViewers)
	route(s, "POST /compile/packed", "compilePacked", "Compile a project file, and answer in a smaller form", s.compilePacked, takesDocument, forViewers)
	route(s, "POST /step", "step", "Run one equation and give the stack after each statement", s.step, largeBody, forViewers)
}

func (s *Server) compile(_ context.Context, in *body[documentRequest]) (*body[compilation], error) {
	drawing, err := in.Body.Document.parse()
	if err != nil {
		return nil, err
	}
	result := compiler.Compile(drawing, s.libraries)
	answer := compilation{Code: result.Code, Problems: each(result.Problems, problemOf), Pins: each(result.Pins, compiledPinOf), Statements: []statement{}}
	answer.Networks = each(result.Networks, networkOf)
	if result.Program == nil {
		return reply(answer)
	}
	answer.Checksum = result.Program.Checksum()
	answer.Recording = recordingOf(result.Program.Recording())
	answer.Usage = usageOf(result.Program.Usage())
	for i, st := range result.Program.Statements() {
		origin := result.Origins[i]
		answer.Statements = append(answer.Statements, statement{
			Line: st.Line, Text: st.Text, Task: st.Task, Equation: st.Equation, Type: st.Type.String(),
			Page: origin.Page, Within: origin.Within, Node: origin.Node, Pin: origin.Pin,
		})
	}
	return reply(answer)
}

func (s *Server) step(_ context.Context, in *body[stepRequest]) (*body[stepResult], error) {
	program, err := vm.Load(in.Body.Code, s.libraries)
	if err != nil {
		return nil, refuse(http.StatusUnprocessableEntity, "invalid_code", err.Error())
	}
	steps, err := program.Step(in.Body.Equation, in.Body.Given)
	if err != nil {
		return nil, refuse(http.StatusUnprocessableEntity, "invalid_step", err.Error())
	}
	return reply(stepResult{
		Operands: each(program.Operands(in.Body.Equation), func(o vm.Operand) operand {
			return operand{Name: o.Name, Type: o.Value.Type.String(), Value: o.Value.String()}
		}),
		Steps: each(steps, func(st vm.Step) step {
			return step{Statement: st.Statement, Stack: each(st.Stack, func(e vm.StackEntry) stackEntry {
				return stackEntry{Statement: e.Statement, Type: e.Value.Type.String(), Value: e.Value.String()}
			})}
		}),
	})
}

func problemOf(p compiler.Problem) problem {
	return problem{Severity: string(p.Severity), Code: p.Code, Message: p.Message, Args: p.Args, Page: p.Page, PageName: p.PageName, Node: p.Node, Pin: p.Pin}
}

func compiledPinOf(p compiler.Pin) compiledPin {
	return compiledPin{Page: p.Page, Within: p.Within, Node: p.Node, Pin: p.Pin, Output: p.Output, Type: p.Type.String(), Probe: p.Probe}
}

func networkOf(n compiler.Network) network {
	return network{Page: n.Page, Nodes: append([]string{}, n.Nodes...), Blocks: append([]string{}, n.Blocks...)}
}

func usageOf(u vm.Usage) *usage {
	return &usage{Memory: u.Memory, MemoryBudget: u.MemoryBudget, Blocks: u.Blocks, Tasks: each(u.Tasks, func(t vm.TaskUsage) taskUsage {
		return taskUsage{Task: t.Task, TimeMs: milliseconds(t.Time), BudgetMs: milliseconds(t.Budget)}
	})}
}
