package compiler

import "strings"

// line is one line of the code.
type line struct {
	text   string
	origin Origin
	// heading is set on the lines that are not indented.
	heading bool
	// statement is its number, where it is one.
	statement int
}

// listing is the code with the origin of every line.
type listing struct {
	lines, statements []*line
	identities        map[string]string
}

func heading(text string) *line { return &line{text: text, origin: wholeProject, heading: true} }

func (l *listing) text() string {
	var code strings.Builder
	for _, line := range l.lines {
		if !line.heading {
			code.WriteString("  ")
		}
		code.WriteString(line.text)
		code.WriteByte('\n')
	}
	return code.String()
}

func (l *listing) originOfLine(number int) Origin {
	if number < 1 || number > len(l.lines) {
		return wholeProject
	}
	return l.lines[number-1].origin
}
