package table

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"baylogic/internal/textfile"
)

func parseText(data []byte, keys []string) (*Table, error) {
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	lines := strings.SplitN(text, "\n", headerWithin+1)
	t := findHeader(lines[:min(len(lines), headerWithin)], keys)
	if t == nil {
		return nil, noHeader(keys)
	}
	if err := t.readRows(strings.Join(lines[t.Header.Line:], "\n")); err != nil {
		return nil, err
	}
	t.Guessed = !utf8.Valid(data) && textfile.Wide(data) == nil
	t.decimalComma = t.findDecimalComma()
	return t, nil
}

// findHeader takes the first line that has a key, split by the separator that gives it the most columns.
func findHeader(lines, keys []string) (best *Table) {
	for i, line := range lines {
		for _, separator := range ",;\t|" {
			fields, err := newReader(line, separator).Read()
			if fields = unguardAll(trim(fields)); err == nil && best.isOutdoneBy(fields, keys) {
				best = &Table{Header: Row{i + 1, fields}, separator: separator}
			}
		}
		if best.hasSureHeader() {
			break
		}
	}
	return best
}

func newReader(text string, separator rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace = separator, -1, separator != '\t'
	return reader
}

func (t *Table) readRows(text string) error {
	reader := newReader(text, t.separator)
	for {
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if malformed, ok := errors.AsType[*csv.ParseError](err); ok {
			return fmt.Errorf("line %d: a double quote is out of place, or is never closed", t.Header.Line+malformed.StartLine)
		}
		line, _ := reader.FieldPos(0)
		row := Row{t.Header.Line + line, unguardAll(trim(fields))}
		if len(row.Fields) > len(t.Header.Fields) {
			return fmt.Errorf("line %d: the row has %d fields, and the header has %d", row.Line, len(row.Fields), len(t.Header.Fields))
		}
		t.add(row)
	}
}
