package table

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"
)

// maxCells counts the empty cells to the left of a value too: they take no room in the file, but do in a row.
const maxCells = 4_000_000

// workbook keeps count of what has been read, since a small file can use one long text any number of times.
type workbook struct {
	file         *excelize.File
	cells, bytes int
	formatted    bool
}

func parseWorkbook(data []byte, wanted string, keys []string, withShown bool) (*Table, error) {
	if err := checkArchive(data); err != nil {
		return nil, err
	}
	// With equal limits nothing is unpacked to disk.
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{
		RawCellValue: true, UnzipSizeLimit: maxUnpackedBytes, UnzipXMLSizeLimit: maxUnpackedBytes,
	})
	if err != nil {
		return nil, damaged(err)
	}
	defer file.Close()
	book := &workbook{file: file}
	tables, sheets, err := book.findTables(keys)
	if err != nil {
		return nil, err
	}
	if len(sheets) == 0 {
		return nil, noHeader(keys)
	}
	t := tables[wanted]
	if wanted == "" {
		t = cmp.Or(tables[file.GetSheetName(file.GetActiveSheetIndex())], tables[sheets[0]])
	} else if t == nil {
		return nil, fmt.Errorf("the workbook has no sheet %q with the column %q", wanted, keys[0])
	}
	t.Sheets = sheets
	if err := book.readRows(t); err != nil || !withShown {
		return t, err
	}
	t.shown, book.formatted = map[int][]string{}, true
	return t, book.eachRow(t.Sheet, func(row Row) bool {
		if len(row.Fields) > 0 {
			t.shown[row.Line] = row.Fields
		}
		return true
	})
}

// findTables gives the header of each visible sheet that has one, and the names of those sheets in their order.
func (w *workbook) findTables(keys []string) (tables map[string]*Table, sheets []string, err error) {
	tables = map[string]*Table{}
	for _, sheet := range w.file.GetSheetList() {
		if visible, _ := w.file.GetSheetVisible(sheet); !visible {
			continue
		}
		var best *Table
		err := w.eachRow(sheet, func(row Row) bool {
			if best.isOutdoneBy(row.Fields, keys) {
				best = &Table{Header: row, Sheet: sheet}
			}
			return row.Line < headerWithin && !best.hasSureHeader()
		})
		if err != nil {
			return nil, nil, err
		}
		if best != nil {
			tables[sheet], sheets = best, append(sheets, sheet)
		}
	}
	return tables, sheets, nil
}

func (w *workbook) readRows(t *Table) error {
	width := len(t.Header.Fields)
	err := w.eachRow(t.Sheet, func(row Row) bool {
		if row.Line > t.Header.Line {
			t.add(row)
			width = max(width, len(row.Fields))
		}
		return true
	})
	// In a text, a field too many shifts the others. In a sheet it is only a column with no name.
	t.Header.Fields = slices.Concat(t.Header.Fields, make([]string, width-len(t.Header.Fields)))
	return err
}

// eachRow goes on while visit says so.
func (w *workbook) eachRow(sheet string, visit func(Row) bool) error {
	rows, err := w.file.Rows(sheet)
	if err != nil {
		return damaged(err)
	}
	defer rows.Close()
	for line := 1; rows.Next(); line++ {
		fields, err := rows.Columns(excelize.Options{RawCellValue: !w.formatted})
		if err != nil {
			return damaged(fmt.Errorf("sheet %q, row %d: %w", sheet, line, err))
		}
		w.cells += len(fields)
		for _, field := range fields {
			w.bytes += len(field)
		}
		if w.cells > maxCells || w.bytes > MaxBytes {
			return fmt.Errorf("sheet %q, row %d: the table is past the limit of %d cells or %d MiB of text", sheet, line, maxCells, MaxBytes>>20)
		}
		if !visit(Row{line, trim(fields)}) {
			break
		}
	}
	if err := rows.Error(); err != nil {
		return damaged(err)
	}
	return nil
}
