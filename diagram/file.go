package diagram

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"baylogic/internal/textfile"
)

// MaxBytes is the size of the largest project file.
const MaxBytes = 32 << 20

// Parse reads a project file. It refuses a field that it does not know: a misspelt "negate" that was
// passed over would change the logic in silence.
func Parse(data []byte) (*Project, error) {
	if len(data) > MaxBytes {
		return nil, fmt.Errorf("the project is larger than the limit of %d MiB", MaxBytes>>20)
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	if strings.TrimSpace(text) == "" {
		return nil, errors.New("the file is empty")
	}
	var project Project
	err = json.Unmarshal([]byte(text), &project)
	switch {
	case project.Format > Format:
		return nil, fmt.Errorf("the project has format %d, which is newer than this Baylogic: it reads format %d", project.Format, Format)
	case err != nil:
		return nil, placeError(text, err)
	case project.Format != Format:
		return nil, fmt.Errorf(`this is not a Baylogic project: it must say "format": %d`, Format)
	}
	if err := checkKeys(text); err != nil {
		return nil, err
	}
	project.fillLists()
	return &project, nil
}

// Marshal writes the project file. Lists keep their order and maps are sorted, so files diff well.
func (p *Project) Marshal() []byte {
	whole := *p
	whole.Pages = slices.Clone(p.Pages)
	whole.fillLists()
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(whole); err != nil {
		panic(fmt.Sprintf("diagram: a node's position is not a finite number: %v", err))
	}
	return out.Bytes()
}

// fillLists makes the required lists empty rather than null.
func (p *Project) fillLists() {
	if p.Pages == nil {
		p.Pages = []Page{}
	}
	for i := range p.Pages {
		page := &p.Pages[i]
		if page.Nodes == nil {
			page.Nodes = []Node{}
		}
		if page.Wires == nil {
			page.Wires = []Wire{}
		}
	}
}

func placeError(text string, err error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d: not valid JSON: %w", lineAt(text, int(syntax.Offset)-1), err)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if mismatch.Field == "" {
			return errors.New("this is not a Baylogic project: the file must hold one JSON object")
		}
		return fmt.Errorf("line %d: %s must be %s, not %s", lineAt(text, int(mismatch.Offset)), mismatch.Field, describe(mismatch.Type), mismatch.Value)
	}
	return err
}

func describe(t reflect.Type) string {
	switch t.Kind() {
	case reflect.String:
		return "text in double quotes"
	case reflect.Int:
		return "a whole number"
	case reflect.Float64:
		return "a number"
	case reflect.Bool:
		return "true or false"
	case reflect.Slice:
		return "a list"
	default:
		return "an object"
	}
}

func lineAt(text string, offset int) int {
	return 1 + strings.Count(text[:max(0, min(offset, len(text)))], "\n")
}
