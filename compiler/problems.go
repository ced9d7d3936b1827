package compiler

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"baylogic/diagram"
	"baylogic/internal/suggest"
)

// Severity says whether a problem stops the drawing from compiling.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// mostProblems holds for each severity, so that warnings never crowd out an error.
const mostProblems = 500

var wholeProject = Origin{Page: -1}

// Problem is an error or a warning, at its place in the drawing.
type Problem struct {
	Severity Severity
	// Code names the kind of problem, and Args holds the parts of Message that vary, for translation.
	Code    string
	Message string
	Args    map[string]string
	// Page is -1 where the problem lies with the project as a whole.
	Page                int
	PageName, Node, Pin string
	// Related lists the other nodes that have a part in it.
	Related []Origin
}

// String gives the problem on one line, with the ids that find its nodes in the project file.
func (p Problem) String() string {
	var place []string
	if p.Page >= 0 {
		place = append(place, "page "+strconv.Quote(suggest.Clip(p.PageName)))
	}
	if p.Node != "" {
		place = append(place, "node "+strconv.Quote(suggest.Clip(p.Node)))
	}
	if p.Pin != "" {
		place = append(place, "pin "+suggest.Clip(p.Pin))
	}
	text := fmt.Sprintf("%s: %s", p.Severity, p.Message)
	if len(place) > 0 {
		text = strings.Join(place, ", ") + ": " + text
	}
	if len(p.Related) > 0 {
		ids := make([]string, len(p.Related))
		for i, other := range p.Related {
			ids[i] = strconv.Quote(suggest.Clip(other.Node))
		}
		text += " (see " + strings.Join(ids, ", ") + ")"
	}
	return text
}

// report gathers problems.
type report struct {
	pages    []diagram.Page
	problems []Problem
	counts   map[Severity]int
	failed   bool
}

// fail takes the message's arguments as name, value, name, value.
func (r *report) fail(at Origin, code string, args ...string) {
	r.add(Error, at, nil, code, args...)
}

func (r *report) warn(at Origin, code string, args ...string) {
	r.add(Warning, at, nil, code, args...)
}

func (r *report) add(severity Severity, at Origin, related []Origin, code string, args ...string) {
	// The page of a user-defined block has had these warnings already, once for all its instances.
	if severity == Warning && at.Within != "" {
		return
	}
	r.failed = r.failed || severity == Error
	if r.counts == nil {
		r.counts = map[Severity]int{}
	}
	switch r.counts[severity]++; {
	case r.counts[severity] == mostProblems+1:
		at, related, code, args = wholeProject, nil, "too_many", []string{"count", strconv.Itoa(mostProblems)}
	case r.counts[severity] > mostProblems:
		return
	}
	problem := Problem{Severity: severity, Code: code, Args: map[string]string{}, Page: at.Page, Node: at.Node, Pin: at.Pin, Related: related}
	if at.Page >= 0 {
		problem.PageName = r.pages[at.Page].Name
	}
	var replacements []string
	for pair := range slices.Chunk(args, 2) {
		problem.Args[pair[0]] = pair[1]
		replacements = append(replacements, "{{"+pair[0]+"}}", pair[1])
	}
	problem.Message = strings.NewReplacer(replacements...).Replace(messages[code])
	r.problems = append(r.problems, problem)
}

// sorted gives the errors first, each severity by page.
func (r *report) sorted() []Problem {
	slices.SortStableFunc(r.problems, func(a, b Problem) int { return cmp.Or(cmp.Compare(a.Severity, b.Severity), a.Page-b.Page) })
	return r.problems
}
