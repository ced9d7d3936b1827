package table

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

const (
	// textFormat is the built-in number format "@", under which a cell stays text when it is edited.
	textFormat = 49

	narrowestColumn, widestColumn = 12, 70
)

// unstorable finds what XML has no place for, and a run of a workbook's own escapes that share an underscore.
var unstorable = regexp.MustCompile(`[\x00-\x08\x0b\x0c\x0e-\x1f\x{fffe}\x{ffff}]|(_x[[:xdigit:]]{4}){2}_`)

func writeWorkbook(out io.Writer, sheet Sheet) error {
	file := excelize.NewFile()
	defer file.Close()
	if err := file.SetSheetName(file.GetSheetName(0), sheet.Name); err != nil {
		return err
	}
	text, textErr := file.NewStyle(&excelize.Style{NumFmt: textFormat})
	heading, headingErr := file.NewStyle(&excelize.Style{NumFmt: textFormat, Font: &excelize.Font{Bold: true}})
	stream, err := file.NewStreamWriter(sheet.Name)
	if err := errors.Join(textErr, headingErr, err); err != nil {
		return err
	}
	if err := layOut(stream, sheet, text); err != nil {
		return err
	}
	for i, row := range slices.Concat([][]string{sheet.Header}, sheet.Rows) {
		style := text
		if i == 0 {
			style = heading
		}
		cells, err := sheet.cells(row, style)
		if err == nil {
			err = stream.SetRow("A"+strconv.Itoa(i+1), cells)
		}
		if err != nil {
			return fmt.Errorf("row %d: %w", i+1, err)
		}
	}
	if err := stream.Flush(); err != nil {
		return err
	}
	return file.Write(out)
}

// layOut keeps the header in sight, fits the columns to their fields, and makes text of what is typed below them.
func layOut(stream *excelize.StreamWriter, sheet Sheet, textStyle int) error {
	err := stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
	for i, name := range sheet.Header {
		width := max(narrowestColumn, len(name))
		for _, row := range sheet.Rows {
			width = max(width, len(Row{Fields: row}.Field(i)))
		}
		err = errors.Join(err, stream.SetColWidth(i+1, i+1, float64(min(width+2, widestColumn))))
		if !slices.Contains(sheet.Numeric, name) {
			err = errors.Join(err, stream.SetColStyle(i+1, i+1, textStyle))
		}
	}
	return err
}

func (s Sheet) cells(row []string, style int) ([]any, error) {
	cells := make([]any, len(row))
	for i, field := range row {
		if s.isNumber(i, field) {
			cells[i], _ = strconv.ParseFloat(field, 64)
			continue
		}
		// excelize would change either without a word.
		if len(field) > maxCellUnits && len(utf16.Encode([]rune(field))) > maxCellUnits {
			return nil, fmt.Errorf("column %q is longer than the %d characters of a cell: export as CSV", s.Header[i], maxCellUnits)
		}
		if found := unstorable.FindString(field); found != "" {
			return nil, fmt.Errorf("column %q has %q, which a workbook cannot hold: export as CSV", s.Header[i], found)
		}
		cells[i] = excelize.Cell{StyleID: style, Value: field}
	}
	return cells, nil
}
