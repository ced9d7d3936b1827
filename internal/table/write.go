package table

import (
	"encoding/csv"
	"io"
	"regexp"
	"slices"
)

// Format is a kind of file, named by its extension.
type Format string

// The formats that Write knows.
const (
	CSV  Format = "csv"
	XLSX Format = "xlsx"
)

// MediaType is for a Content-Type header.
func (f Format) MediaType() string {
	if f == XLSX {
		return "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
	}
	return "text/csv; charset=utf-8"
}

// Sheet is a table to be written. No row has more fields than the header.
type Sheet struct {
	// Name must suit the tab of a workbook, so it is never a user's text.
	Name   string
	Header []string
	Rows   [][]string
	// Numeric names the columns in which a field that is a number is written as one. All else is text.
	Numeric []string
}

// A spreadsheet would round a number of more digits.
var plainNumber = regexp.MustCompile(`^-?(0|[1-9]\d{0,14})(\.\d+)?([eE][+-]?\d{1,2})?$`)

func (s Sheet) isNumber(column int, field string) bool {
	return slices.Contains(s.Numeric, s.Header[column]) && plainNumber.MatchString(field)
}

// Write gives a file in which a spreadsheet takes no text for a formula or a number, and from which Parse reads the
// same fields again.
func Write(out io.Writer, format Format, sheet Sheet) error {
	if format == XLSX {
		return writeWorkbook(out, sheet)
	}
	// Without the byte order mark, Excel reads the file in the local code page.
	if _, err := io.WriteString(out, "\uFEFF"); err != nil {
		return err
	}
	writer := csv.NewWriter(out)
	writer.UseCRLF = true
	for _, row := range slices.Concat([][]string{sheet.Header}, sheet.Rows) {
		fields := slices.Clone(row)
		for i, field := range fields {
			if !sheet.isNumber(i, field) {
				fields[i] = guard(field)
			}
		}
		if err := writer.Write(fields); err != nil {
			return err
		}
	}
	writer.Flush()
	return writer.Error()
}
