package libraryfile

import (
	"fmt"
	"maps"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	plainText = regexp.MustCompile(`^(\pL([\pL\pN _.|/()+-]*[\pL\pN_.)])?|\d[\d.]*(ns|us|ms|s|P))$`)
	// Other YAML readers take these for something else than text.
	reserved = regexp.MustCompile(`^(?i:true|false|null|yes|no|on|off|y|n)$`)
)

type field struct {
	key   string
	value reflect.Value
}

// Marshal writes the file as a person would: a line for each task, area, cell and pin, and nothing that is
// empty. A general encoder writes a list either all on one line or a field to a line.
func (f *LibraryFile) Marshal() []byte {
	var text strings.Builder
	for _, top := range fieldsOf(reflect.ValueOf(f)) {
		if kind := top.value.Kind(); kind == reflect.Slice || kind == reflect.Map || top.key == "standard" {
			text.WriteString("\n")
		}
		writeField(&text, "", "", top)
	}
	return []byte(text.String())
}

// fieldsOf lists what a struct or a map holds.
func fieldsOf(v reflect.Value) (fields []field) {
	v = reflect.Indirect(v)
	if labels, isMap := v.Interface().(map[string]string); isMap {
		for _, key := range slices.Sorted(maps.Keys(labels)) {
			fields = append(fields, field{scalar(key), reflect.ValueOf(labels[key])})
		}
		return fields
	}
	for declared, value := range v.Fields() {
		kind := value.Kind()
		if empty := value.IsZero() || (kind == reflect.Slice || kind == reflect.Map) && value.Len() == 0; !empty {
			key, _, _ := strings.Cut(declared.Tag.Get("json"), ",")
			fields = append(fields, field{key, value})
		}
	}
	return fields
}

// writeField starts with lead, which is the indent or the dash of a list's entry.
func writeField(text *strings.Builder, lead, indent string, f field) {
	text.WriteString(lead + f.key + ":")
	inner := indent + "  "
	switch {
	case f.value.Kind() == reflect.String && fitsLiteralBlock(f.value.String()):
		text.WriteString(" |\n")
		for line := range strings.Lines(f.value.String()) {
			text.WriteString(inner + line)
		}
	case f.value.Kind() == reflect.Map || f.value.Type() == reflect.TypeFor[StandardEntry]():
		text.WriteString("\n")
		for _, part := range fieldsOf(f.value) {
			writeField(text, inner, inner, part)
		}
	case isList(f):
		text.WriteString("\n")
		for i := range f.value.Len() {
			if i > 0 && f.key == "blocks" {
				text.WriteString("\n")
			}
			writeEntry(text, inner, f.value.Index(i))
		}
	default:
		text.WriteString(" " + inline(f.value) + "\n")
	}
}

func isList(f field) bool {
	return f.value.Kind() == reflect.Slice && f.value.Type().Elem().Kind() == reflect.Struct
}

func writeEntry(text *strings.Builder, indent string, entry reflect.Value) {
	fields := fieldsOf(entry)
	if !slices.ContainsFunc(fields, isList) {
		text.WriteString(indent + "- " + inline(entry) + "\n")
		return
	}
	lead := indent + "- "
	for _, f := range fields {
		writeField(text, lead, indent+"  ", f)
		lead = indent + "  "
	}
}

func inline(v reflect.Value) string {
	var parts []string
	switch v.Kind() {
	case reflect.String:
		return scalar(v.String())
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, inline(v.Index(i)))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case reflect.Struct, reflect.Pointer:
		for _, f := range fieldsOf(v) {
			parts = append(parts, f.key+": "+inline(f.value))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	default:
		return fmt.Sprint(v.Interface())
	}
}

// scalar relies on Go's escapes all being YAML's too.
func scalar(text string) string {
	if plainText.MatchString(text) && !reserved.MatchString(text) {
		return text
	}
	return strconv.Quote(text)
}

// fitsLiteralBlock reports whether text is several lines that can stand as they are.
func fitsLiteralBlock(text string) bool {
	body, ended := strings.CutSuffix(text, "\n")
	if !ended || !strings.Contains(body, "\n") || strings.TrimSpace(body) != body || strings.Contains(body, " \n") {
		return false
	}
	return !strings.ContainsFunc(body, func(r rune) bool { return r != '\n' && !strconv.IsPrint(r) })
}
