package plcopen

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"baylogic/internal/textfile"
)

const (
	// MaxBytes is the size of the largest file that is read.
	MaxBytes       = 64 << 20
	deepestElement = 100
	mostElements   = 2_000_000
)

// element is a node of an XML tree. Names are local, so that every namespace of the format reads alike.
// The methods that read take nil for an element that is absent.
type element struct {
	name     string
	attrs    []xml.Attr
	text     string
	children []*element
	line     int
}

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)`)

// decode trusts a declared code page only for bytes that are no Unicode: editors convert files and keep the line.
func decode(data []byte) (string, error) {
	declared := declaredEncoding.FindSubmatch(data[:min(len(data), 200)])
	if declared == nil || utf8.Valid(data) || bytes.HasPrefix(bytes.ToLower(declared[1]), []byte("utf")) {
		return textfile.Decode(data)
	}
	text, _, err := textfile.DecodeAs(data, string(declared[1]))
	return text, err
}

func parseXML(data []byte) (*element, error) {
	if len(data) > MaxBytes {
		return nil, fmt.Errorf("the file is larger than the limit of %d MiB", MaxBytes>>20)
	}
	text, err := decode(data)
	if err != nil {
		return nil, err
	}
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	document := &element{}
	open, texts := []*element{document}, [][]byte{nil}
	for count := 0; ; {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		if syntax, is := errors.AsType[*xml.SyntaxError](err); is {
			return nil, fmt.Errorf("line %d: not valid XML: %s", syntax.Line, syntax.Msg)
		} else if err != nil {
			return nil, fmt.Errorf("line %d: not valid XML: %w", line, err)
		}
		top := len(open) - 1
		switch token := token.(type) {
		case xml.StartElement:
			if count++; count > mostElements || top >= deepestElement {
				return nil, fmt.Errorf("line %d: the file passes the limit of %d elements, nested %d deep", line, mostElements, deepestElement)
			}
			child := &element{name: token.Name.Local, attrs: token.Attr, line: line}
			open[top].add(child)
			open, texts = append(open, child), append(texts, nil)
		case xml.EndElement:
			open[top].text = string(bytes.TrimSpace(texts[top]))
			open, texts = open[:top], texts[:top]
		case xml.CharData:
			texts[top] = append(texts[top], token...)
		case xml.Directive:
			if bytes.Contains(token, []byte("ENTITY")) {
				return nil, fmt.Errorf("line %d: the file declares entities, which are never expanded: remove its DOCTYPE", line)
			}
		}
	}
	if len(document.children) != 1 || document.child("project") == nil {
		return nil, errors.New("this is not PLCopen XML: the file must hold one <project> element")
	}
	return document.children[0], nil
}

// tag makes an element from pairs of name and value, and leaves out the empty values.
func tag(name string, attrs ...string) *element {
	e := &element{name: name}
	for i := 0; i < len(attrs); i += 2 {
		e.set(attrs[i], attrs[i+1])
	}
	return e
}

func (e *element) set(name, value string) *element {
	if value != "" {
		e.attrs = append(e.attrs, xml.Attr{Name: xml.Name{Local: name}, Value: value})
	}
	return e
}

func (e *element) add(children ...*element) *element {
	for _, child := range children {
		if child != nil {
			e.children = append(e.children, child)
		}
	}
	return e
}

func (e *element) saying(text string) *element {
	e.text = text
	return e
}

func (e *element) attr(name string) string {
	if e != nil {
		for _, a := range e.attrs {
			if a.Name.Local == name {
				return strings.TrimSpace(a.Value)
			}
		}
	}
	return ""
}

func (e *element) flag(name string) bool {
	return e.attr(name) == "1" || strings.EqualFold(e.attr(name), "true")
}

func (e *element) list() []*element {
	if e == nil {
		return nil
	}
	return e.children
}

func (e *element) all(name string) (found []*element) {
	for _, child := range e.list() {
		if child.name == name {
			found = append(found, child)
		}
	}
	return found
}

// child follows a path of names, by the first element of each.
func (e *element) child(path ...string) *element {
	if len(path) == 0 {
		return e
	}
	for _, child := range e.list() {
		if child.name == path[0] {
			return child.child(path[1:]...)
		}
	}
	return nil
}

// find gives the outermost elements of a name, at any depth.
func (e *element) find(name string) (found []*element) {
	for _, child := range e.list() {
		if child.name == name {
			found = append(found, child)
		} else {
			found = append(found, child.find(name)...)
		}
	}
	return found
}

// content gives the text with that of all the elements inside.
func (e *element) content() string {
	if e == nil {
		return ""
	}
	parts := []string{e.text}
	for _, child := range e.children {
		parts = append(parts, child.content())
	}
	return strings.TrimSpace(strings.Join(parts, "\n"))
}

var textEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

// legal replaces the characters that XML cannot hold.
func legal(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' && r != '\n' && r != '\t' || r == 0xFFFE || r == 0xFFFF {
			return ' '
		}
		return r
	}, text)
}

func (e *element) write(out *bytes.Buffer, indent string) {
	out.WriteString(indent + "<" + e.name)
	for _, a := range e.attrs {
		out.WriteString(" " + a.Name.Local + `="`)
		_ = xml.EscapeText(out, []byte(a.Value))
		out.WriteByte('"')
	}
	switch {
	case len(e.children) > 0:
		out.WriteString(">\n")
		for _, child := range e.children {
			child.write(out, indent+" ")
		}
		out.WriteString(indent + "</" + e.name + ">\n")
	case e.text != "":
		out.WriteString(">" + textEscaper.Replace(legal(e.text)) + "</" + e.name + ">\n")
	default:
		out.WriteString("/>\n")
	}
}
