// Package table reads tables as spreadsheets and people save them: in any encoding, with any of the usual
// separators, with title rows above the header and empty rows anywhere.
package table

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"baylogic/internal/textfile"
)

const (
	// MaxBytes is the size of the largest table.
	MaxBytes = 64 << 20
	// headerWithin is how many rows may stand above the header.
	headerWithin = 50
)

// Table is a header and its rows. Every field is trimmed.
type Table struct {
	Header Row
	Rows   []Row

	separator    rune
	decimalComma bool
}

// Row has no more fields than the header, and may have fewer.
type Row struct {
	Line   int
	Fields []string
}

// Field gives "" for a column that the row, or the table, does not have.
func (r Row) Field(column int) string {
	if column < 0 || column >= len(r.Fields) {
		return ""
	}
	return r.Fields[column]
}

// Column gives the position of the first column with one of the names, in any letter case, or -1.
func (t *Table) Column(names ...string) int { return findColumn(t.Header.Fields, names) }

func findColumn(fields, names []string) int {
	return slices.IndexFunc(fields, func(field string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, field) })
	})
}

// Parse reads a table whose header has a column with one of the key names.
func Parse(data []byte, keys ...string) (*Table, error) {
	if len(data) > MaxBytes {
		return nil, fmt.Errorf("the table is larger than the limit of %d MiB", MaxBytes>>20)
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	lines := strings.SplitN(text, "\n", headerWithin+1)
	t := findHeader(lines[:min(len(lines), headerWithin)], keys)
	if t == nil {
		return nil, fmt.Errorf("no header was found: one of the first rows must name the column %q", keys[0])
	}
	if err := t.readRows(strings.Join(lines[t.Header.Line:], "\n")); err != nil {
		return nil, err
	}
	t.decimalComma = t.findDecimalComma()
	return t, nil
}

// findHeader takes the first line that has a key, split by the separator that gives it the most columns.
func findHeader(lines, keys []string) (best *Table) {
	for i, line := range lines {
		for _, separator := range ",;\t|" {
			fields, err := newReader(line, separator).Read()
			if fields = trim(fields); err == nil && findColumn(fields, keys) >= 0 && (best == nil || len(fields) > len(best.Header.Fields)) {
				best = &Table{Header: Row{i + 1, fields}, separator: separator}
			}
		}
		// A lone key may be a title, so a wider header further down is preferred.
		if best != nil && len(best.Header.Fields) > 1 {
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

// trim also drops the empty fields at the end of a row.
func trim(fields []string) []string {
	for i, field := range fields {
		fields[i] = strings.Trim(strings.TrimSpace(field), "\u200b\ufeff")
	}
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields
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
		row := Row{t.Header.Line + line, trim(fields)}
		switch {
		case len(row.Fields) > len(t.Header.Fields):
			return fmt.Errorf("line %d: the row has %d fields, and the header has %d", row.Line, len(row.Fields), len(t.Header.Fields))
		case len(row.Fields) > 0 && !slices.Equal(row.Fields, t.Header.Fields):
			t.Rows = append(t.Rows, row)
		}
	}
}
