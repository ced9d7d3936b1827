// Package yamlfile reads the product's versioned YAML files strictly, and places faults on their lines.
package yamlfile

import (
	"errors"
	"fmt"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"

	"baylogic/internal/textfile"
)

const (
	maxNesting = 32
	// Block collections nest by indentation, so bounding the column bounds their depth.
	maxColumn = 200
)

// File is one parsed YAML document.
type File struct {
	root ast.Node
}

// Parse reads a file of at most maxBytes in any encoding that textfile knows.
func Parse(data []byte, maxBytes int) (*File, error) {
	if len(data) > maxBytes {
		return nil, fmt.Errorf("the file is larger than the limit of %d KiB", maxBytes>>10)
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	tokens := lexer.Tokenize(text)
	if err := checkShape(tokens); err != nil {
		return nil, err
	}
	parsed, err := parser.Parse(tokens, 0)
	if err != nil {
		return nil, placed(err)
	}
	if len(parsed.Docs) != 1 || parsed.Docs[0].Body == nil {
		return nil, errors.New("the file must hold exactly one YAML document")
	}
	return &File{parsed.Docs[0].Body}, nil
}

// checkShape refuses what could make a small file cost much to read.
func checkShape(tokens token.Tokens) error {
	depth := 0
	for _, t := range tokens {
		switch t.Type {
		case token.AliasType:
			return fmt.Errorf("line %d: YAML aliases are not accepted: write the value out", t.Position.Line)
		case token.TagType:
			// The decoder panics on a tag where it expects a list, and drops one from the front of a text.
			return fmt.Errorf("line %d: YAML tags are not accepted: put a text that begins with ! in quotes", t.Position.Line)
		case token.SequenceStartType, token.MappingStartType:
			depth++
		case token.SequenceEndType, token.MappingEndType:
			depth--
		}
		opensBlock := depth == 0 && (t.Type == token.SequenceEntryType || t.Type == token.MappingKeyType || t.Type == token.MappingValueType)
		if depth > maxNesting || opensBlock && t.Position.Column > maxColumn {
			return fmt.Errorf("line %d: the file is nested too deeply", t.Position.Line)
		}
	}
	return nil
}

// Decode fills target, refusing unknown fields and any format but the given one.
func (f *File) Decode(format int, target any) error {
	var header struct {
		Format int `yaml:"format"`
	}
	if err := yaml.NodeToValue(f.root, &header); err != nil {
		return placed(err)
	}
	if header.Format > format {
		return f.Errorf("format", "format %d is newer than this Baylogic, which reads format %d", header.Format, format)
	}
	if header.Format != format {
		return f.Errorf("format", "the file must say \"format: %d\"", format)
	}
	return placed(yaml.NodeToValue(f.root, target, yaml.Strict()))
}

// Errorf makes an error on the Line of a path.
func (f *File) Errorf(path, format string, args ...any) error {
	return fmt.Errorf("line %d: %s", f.Line(path), fmt.Sprintf(format, args...))
}

// Line finds a path such as "areas[2].cells[0]" or, where that is absent, the nearest part around it.
func (f *File) Line(path string) int {
	for ; path != ""; path = path[:max(0, strings.LastIndexAny(path, ".["))] {
		if selector, err := yaml.PathString("$." + path); err == nil {
			if found, err := selector.FilterNode(f.root); err == nil && found != nil {
				return found.GetToken().Position.Line
			}
		}
	}
	return f.root.GetToken().Position.Line
}

func placed(err error) error {
	var fault yaml.Error
	if !errors.As(err, &fault) || fault.GetToken() == nil {
		return err
	}
	message := fault.GetMessage()
	if strings.Contains(message, "cannot unmarshal") {
		message = fmt.Sprintf("%q is the wrong kind of value here", fault.GetToken().Value)
	}
	return fmt.Errorf("line %d: %s", fault.GetToken().Position.Line, message)
}
