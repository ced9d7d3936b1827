package plcopen

import (
	"fmt"
	"strings"

	"baylogic/internal/suggest"
)

const mostNotes = 500

// Note names something that was mended or, among the errors of a Refusal, cannot be carried over.
type Note struct {
	// Code names the kind of note, and Args holds the parts of Message that vary, for translation.
	Code    string            `json:"code"`
	Message string            `json:"message"`
	Args    map[string]string `json:"args,omitempty"`
	POU     string            `json:"pou,omitempty"`
	Line    int               `json:"line,omitempty"`
}

func (n Note) String() string {
	text := n.Message
	if n.POU != "" {
		text = "POU " + n.POU + ": " + text
	}
	if n.Line > 0 {
		text = fmt.Sprintf("line %d: %s", n.Line, text)
	}
	return text
}

// Refusal lists all that stands in the way of an import or an export.
type Refusal []Note

func (r Refusal) Error() string {
	lines := make([]string, len(r))
	for i, note := range r {
		lines[i] = note.String()
	}
	return strings.Join(lines, "\n")
}

var messages = map[string]string{
	"too_many":       "there are more than {{count}} notes: the rest are not listed",
	"choose_pou":     "choose a POU with --pou: those in FBD are {{list}}",
	"no_fbd":         "the file has no POU in FBD, the only language that is imported; it holds: {{list}}",
	"unknown_pou":    "the file has no POU {{name}}; it holds: {{list}}",
	"language":       "{{name}} is written in {{language}}, and only FBD can be carried over",
	"jump":           "the {{kind}} {{name}} cannot be carried over: every block runs on every scan. Use EN or SEL in place of a jump or a return",
	"element":        "the element {{kind}} cannot be carried over",
	"inline_code":    "the block {{name}} holds Structured Text, which cannot be carried over: {{code}}",
	"unknown_block":  "the block {{name}} cannot be carried over: the library has none like it, and the file does not define it",
	"unknown_pin":    "{{block}} has no pin {{pin}}, or lists it twice",
	"bad_id":         "the localId {{id}} is missing or used twice",
	"bad_wire":       "a wire comes from {{name}}, which is not there or gives no value",
	"bad_type":       "{{name}} has the type {{type}}, which cannot be carried over",
	"unknown_name":   "{{name}} is not declared",
	"declared_twice": "{{name}} is declared twice",
	"bad_expression": "the expression {{text}} cannot be carried over: {{cause}}",
	"not_variable":   "{{text}} cannot be written: it is no plain variable",
	"called_twice":   "the instance {{name}} is called twice, and an instance can run at one place only",
	"recursive":      "{{name}} holds itself, or blocks are nested more than 16 deep",
	"needs_variable": "{{pin}} of {{block}} is written inside the block, so it needs a variable of its own, of its type",
	"needs_literal":  "{{pin}} of {{block}} is a parameter, and needs a plain value",
	"mismatch":       "{{place}} needs {{want}}, and is given {{got}}",
	"too_large":      "the body has more than {{count}} elements",
	"compiler":       "{{cause}}",

	"milliseconds":    "{{place}} needs {{want}}, and is given {{got}}: the number counts as milliseconds",
	"converted":       "{{place}} needs {{want}}, and is given {{got}}: it is converted",
	"open_input":      "input {{pin}} of {{block}} is open: it is FALSE or 0",
	"open_dropped":    "input {{pin}} of {{block}} is open: it is dropped from the gate",
	"open_write":      "nothing is wired to {{name}}: it keeps its value",
	"feedback":        "the loop through {{block}} gets a feedback wire, which carries the value of the scan before",
	"order":           "{{block}} runs ahead of its executionOrderId, since it feeds an element with a lower one",
	"narrowed":        "{{name}} is {{type}}, and is narrowed to {{to}} of 32 bits",
	"bad_initial":     "the initial value of {{name}} is no {{type}}: it starts as FALSE or 0",
	"unused":          "{{name}} has the type {{type}}, which cannot be carried over; nothing uses it, so it is left out",
	"no_global":       "the file does not define the global {{name}}: it starts as FALSE or 0",
	"written_twice":   "{{name}} is written more than once: the writes are joined, and the last one wins",
	"not_retained":    "{{name}} is retained in the source, and here starts afresh after a restart",
	"on_scratch":      "{{name}} is on scratch: an input cell cannot be written or given a first value, and the cells may have run out",
	"timer_enabled":   "the time of {{block}} runs on while EN is FALSE; its inputs and outputs hold",
	"not_imported":    "not imported: {{list}}",
	"task":            "the source runs it every {{interval}}; here it is on the task {{task}}",
	"edited":          "the file was changed after its export: the drawing is made afresh from its logic",
	"extra_lost":      "{{name}} no longer fits the logic, and is left out",
	"foreign_block":   "{{name}} is no block of IEC 61131-3: another tool must supply it",
	"standard_values": "the settings of the standard functions are in addData alone, which other tools may drop",
}

// report gathers notes, each once.
type report struct {
	pou              string
	errors, warnings []Note
	seen             map[string]bool
}

func (r *report) fail(at *element, code string, args ...string) {
	r.errors = r.keep(r.errors, r.note(at, code, args))
}

func (r *report) warn(at *element, code string, args ...string) {
	r.warnings = r.keep(r.warnings, r.note(at, code, args))
}

func (r *report) note(at *element, code string, args []string) Note {
	note := Note{Code: code, POU: suggest.Clip(r.pou), Args: map[string]string{}}
	var replacements []string
	for i := 0; i < len(args); i += 2 {
		text := args[i+1]
		if args[i] != "list" && args[i] != "cause" {
			text = suggest.Clip(text)
		}
		note.Args[args[i]], replacements = text, append(replacements, "{{"+args[i]+"}}", text)
	}
	note.Message = strings.NewReplacer(replacements...).Replace(messages[code])
	if at != nil {
		note.Line = at.line
	}
	return note
}

func (r *report) keep(notes []Note, note Note) []Note {
	if r.seen == nil {
		r.seen = map[string]bool{}
	}
	switch key := note.String(); {
	case r.seen[key] || len(notes) > mostNotes:
		return notes
	case len(notes) == mostNotes:
		return append(notes, r.note(nil, "too_many", []string{"count", fmt.Sprint(mostNotes)}))
	default:
		r.seen[key] = true
		return append(notes, note)
	}
}

func (r *report) take(other *report) {
	for _, note := range other.errors {
		r.errors = r.keep(r.errors, note)
	}
	for _, note := range other.warnings {
		r.warnings = r.keep(r.warnings, note)
	}
}
