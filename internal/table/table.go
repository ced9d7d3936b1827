// Package table reads tables as spreadsheets and people save them: as xlsx, or as text in any encoding and with
// any of the usual separators, with title rows above the header and empty rows anywhere. It also writes them.
package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
)

const (
	// MaxBytes is the size of the largest table.
	MaxBytes = 64 << 20
	// headerWithin is how many rows may stand above the header.
	headerWithin = 50
)

// The refusals that a caller may want to put in its own words.
var (
	ErrNoHeader    = errors.New("no header was found")
	ErrOtherFormat = errors.New("the file is locked by a password, or is of another kind, such as xls or ods: save it as xlsx or CSV with no password")
)

// Table is a header and its rows. Every field is trimmed.
type Table struct {
	Header Row
	Rows   []Row
	// Sheet is the one that was read, of the Sheets of a workbook that have such a table.
	Sheet  string
	Sheets []string
	// Guessed says that the text is not Unicode, so that its code page is a guess.
	Guessed bool

	separator    rune
	decimalComma bool
	// shown holds, by line, the fields of a workbook as their number formats display them.
	shown map[int][]string
}

// Row has no more fields than the header, and may have fewer.
type Row struct {
	// Line is the line of a text, or the row number in a sheet.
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
		field = ornaments.Replace(field)
		return slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(ornaments.Replace(name), field) })
	})
}

// ornaments are what people put into a heading without changing its meaning.
var ornaments = strings.NewReplacer(" ", "", "\u00a0", "", "\u3000", "", "\n", "", "_", "", ":", "", "：", "", "*", "")

// Parse reads a table whose header has a column with one of the key names. Of a workbook's visible sheets with such
// a header it takes the one that was open when it was saved, else the first.
func Parse(data []byte, keys ...string) (*Table, error) { return ParseSheet(data, "", keys...) }

// ParseSheet is Parse for a chosen sheet of a workbook. "" leaves the choice open.
func ParseSheet(data []byte, sheet string, keys ...string) (*Table, error) {
	return parse(data, sheet, keys, false)
}

func parse(data []byte, sheet string, keys []string, withShown bool) (*Table, error) {
	switch {
	case len(data) > MaxBytes:
		return nil, fmt.Errorf("the table is larger than the limit of %d MiB", MaxBytes>>20)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return parseWorkbook(data, sheet, keys, withShown)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, ErrOtherFormat
	}
	return parseText(data, keys)
}

func noHeader(keys []string) error {
	return fmt.Errorf("%w: one of the first rows must name the column %q", ErrNoHeader, keys[0])
}

// isOutdoneBy reports whether the fields make a better header than the table, which may be nil, has.
func (t *Table) isOutdoneBy(fields, keys []string) bool {
	return findColumn(fields, keys) >= 0 && (t == nil || len(fields) > len(t.Header.Fields))
}

// hasSureHeader is false for a lone key, which may be a title with a wider header further down.
func (t *Table) hasSureHeader() bool { return t != nil && len(t.Header.Fields) > 1 }

// add passes over an empty row and a repeat of the header.
func (t *Table) add(row Row) {
	if len(row.Fields) > 0 && !slices.Equal(row.Fields, t.Header.Fields) {
		t.Rows = append(t.Rows, row)
	}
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
