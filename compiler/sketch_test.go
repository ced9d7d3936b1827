package compiler

import (
	"strconv"
	"strings"
	"testing"

	"baylogic/devlib"
	"baylogic/diagram"
)

// sketch makes a project from lines of text. "page NAME TASK" starts a page and "block NAME" a definition; "a > b" is a wire and "a ~ b"
// a feedback wire; anything else is a node: its id, then "<ADDRESS", ">ADDRESS" "}CONNECTOR", "{CONTINUATION",
// "'comment" or a block, then any of
// "!PIN", "PIN=value", "[instance", "(inputs" and "@x,y". A node with no position lies right of the one before.
func sketch(text string) *diagram.Project {
	project := &diagram.Project{Format: 1, Name: "Test", Library: "generic-ied"}
	for row := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == ';' }) {
		words := strings.Fields(row)
		if len(words) == 0 {
			continue
		}
		if words[0] == "page" {
			project.Pages = append(project.Pages, diagram.Page{Name: words[1], Task: words[2]})
			continue
		}
		if words[0] == "block" {
			project.Pages = append(project.Pages, diagram.Page{Name: words[1], Block: sketchInterface(words[2:])})
			continue
		}
		if project.Pages == nil {
			project.Pages = []diagram.Page{{Name: "Trip", Task: "fast"}}
		}
		page := &project.Pages[len(project.Pages)-1]
		if words[1] == ">" || words[1] == "~" {
			page.Wires = append(page.Wires, diagram.Wire{From: words[0], To: words[2], Feedback: words[1] == "~"})
		} else {
			page.Nodes = append(page.Nodes, sketchNode(words, len(page.Nodes)))
		}
	}
	return project
}

// sketchInterface takes words such as in:Start:BOOL and par:Delay:TIME:1s; the other kinds are out and loc.
func sketchInterface(words []string) *diagram.BlockInterface {
	block := &diagram.BlockInterface{}
	lists := map[string]*[]diagram.BlockVariable{"in": &block.Inputs, "out": &block.Outputs, "par": &block.Parameters, "loc": &block.Locals}
	for _, word := range words {
		parts := append(strings.Split(word, ":"), "")
		*lists[parts[0]] = append(*lists[parts[0]], diagram.BlockVariable{Name: parts[1], Type: parts[2], Default: parts[3]})
	}
	return block
}

func sketchNode(words []string, position int) diagram.Node {
	n := diagram.Node{ID: words[0], X: float64(position), Values: map[string]string{}}
	for _, word := range words[1:] {
		number, _ := strconv.Atoi(word[1:])
		switch word[0] {
		case '<':
			n.Read = word[1:]
		case '>':
			n.Write = word[1:]
		case '}':
			n.Connector = word[1:]
		case '{':
			n.Continuation = word[1:]
		case '\'':
			n.Comment = &word
		case '!':
			n.Negate = append(n.Negate, word[1:])
		case '[':
			n.Instance = &number
		case '(':
			n.Inputs = number
		case '@':
			x, y, _ := strings.Cut(word[1:], ",")
			n.X, _ = strconv.ParseFloat(x, 64)
			n.Y, _ = strconv.ParseFloat(y, 64)
		default:
			if pin, value, isValue := strings.Cut(word, "="); isValue {
				n.Values[pin] = value
			} else {
				n.Block = word
			}
		}
	}
	return n
}

func mustCompile(t testing.TB, project *diagram.Project) *Result {
	t.Helper()
	result := Compile(project, devlib.Builtin)
	if result.Program == nil {
		t.Fatal(result.Problems)
	}
	return result
}

// oneLine gives the code after its LIBRARY line.
func oneLine(result *Result) string { return strings.Join(strings.Fields(result.Code)[2:], " ") }
