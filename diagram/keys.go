package diagram

import (
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"baylogic/internal/suggest"
)

// shape lists the fields of an object. It is nil where the keys are the user's own.
type shape map[string]shape

var projectShape = shapeOf(reflect.TypeFor[Project]())

func shapeOf(t reflect.Type) shape {
	for t.Kind() == reflect.Slice || t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t.Kind() != reflect.Struct {
		return nil
	}
	fields := shape{}
	for field := range t.Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		fields[strings.ToLower(name)] = shapeOf(field.Type)
	}
	return fields
}

type openObject struct {
	fields shape
	seen   map[string]bool
	// member is the shape of the objects under the key that was read last.
	member shape
}

// checkKeys finds unknown and repeated keys in text that is known to be valid JSON.
// encoding/json would keep the last of two keys, and names no line for an unknown one.
func checkKeys(text string) error {
	objects := []openObject{{member: projectShape}}
	depth := 0
	keyStart, keyEnd := 0, 0
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '{':
			if depth++; depth == len(objects) {
				objects = append(objects, openObject{seen: map[string]bool{}})
			}
			objects[depth].fields = objects[depth-1].member
			clear(objects[depth].seen)
		case '}':
			depth--
		case '"':
			keyStart, keyEnd = i, stringEnd(text, i)
			i = keyEnd
		case ':':
			if err := objects[depth].enter(text[keyStart : keyEnd+1]); err != nil {
				return fmt.Errorf("line %d: %w", lineAt(text, keyStart), err)
			}
		}
	}
	return nil
}

func stringEnd(text string, open int) int {
	i := open + 1
	for ; text[i] != '"'; i++ {
		if text[i] == '\\' {
			i++
		}
	}
	return i
}

func (o *openObject) enter(quoted string) error {
	key := quoted[1 : len(quoted)-1]
	if strings.Contains(key, `\`) {
		var unescaped string
		if err := json.Unmarshal([]byte(quoted), &unescaped); err != nil {
			return err
		}
		key = unescaped
	}
	folded := strings.ToLower(key)
	if o.seen[folded] {
		return fmt.Errorf("%q is given twice", suggest.Clip(key))
	}
	o.seen[folded] = true
	member, known := o.fields[folded]
	if o.fields != nil && !known {
		return fmt.Errorf("unknown field %q%s", suggest.Clip(key), suggest.Hint(key, slices.Sorted(maps.Keys(o.fields))))
	}
	o.member = member
	return nil
}
