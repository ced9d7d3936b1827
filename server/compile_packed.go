package server

import "context"

// packedCompilation is what the editor asks for after every edit. For a large project the statements and
// pins are nine tenths of a compilation, and rows of numbers are read several times faster than objects.
type packedCompilation struct {
	Compilation compilation `json:"compilation" doc:"With no statements and no pins"`
	Words       []string    `json:"words" doc:"The rows give a text as its position here"`
	Statements  []int       `json:"statements" doc:"Rows of line, text, task, equation, type, page, within, node, pin"`
	Pins        []int       `json:"pins" doc:"Rows of page, within, node, pin, output (0 or 1), type, probe"`
}

func (s *Server) compilePacked(ctx context.Context, in *body[documentRequest]) (*body[packedCompilation], error) {
	whole, err := s.compile(ctx, in)
	if err != nil {
		return nil, err
	}
	return reply(pack(whole.Body))
}

func pack(whole compilation) packedCompilation {
	packed := packedCompilation{
		Compilation: whole, Words: []string{""},
		Statements: make([]int, 0, 9*len(whole.Statements)), Pins: make([]int, 0, 7*len(whole.Pins)),
	}
	packed.Compilation.Statements, packed.Compilation.Pins = []statement{}, []compiledPin{}
	positions := make(map[string]int, len(whole.Pins))
	word := func(text string) int {
		position, known := positions[text]
		if !known && text != "" {
			position = len(packed.Words)
			positions[text], packed.Words = position, append(packed.Words, text)
		}
		return position
	}
	for _, st := range whole.Statements {
		packed.Statements = append(packed.Statements,
			st.Line, word(st.Text), word(st.Task), st.Equation, word(st.Type), st.Page, word(st.Within), word(st.Node), word(st.Pin))
	}
	for _, p := range whole.Pins {
		output := 0
		if p.Output {
			output = 1
		}
		packed.Pins = append(packed.Pins, p.Page, word(p.Within), word(p.Node), word(p.Pin), output, word(p.Type), word(p.Probe))
	}
	return packed
}
