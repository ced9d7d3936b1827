// Package signals reads and writes the signal list as a table. It finds the columns and judges no address: that
// takes the open project, which the app holds.
package signals

import (
	"errors"
	"fmt"
	"slices"

	"baylogic/diagram"
	"baylogic/internal/table"
)

// MaxRows is the length of the longest list.
const MaxRows = 100_000

// ErrNoText is for a table of addresses alone.
var ErrNoText = errors.New(`the table has no column "Label" or "Description"`)

// The headings of each column, the likeliest first.
var (
	addressHeadings = []string{"address", "地址", "addr", "addr.", "signal address", "I/O address", "IO address", "信号地址", "点位地址", "变量地址"}
	labelHeadings   = []string{
		"label", "标签", "signal label", "name", "名称", "signal name", "信号名称", "信号名", "tag", "tag name", "symbol", "符号",
		"变量名", "变量名称", "点名", "signal", "信号",
	}
	descriptionHeadings = []string{
		"description", "描述", "说明", "signal description", "信号描述", "信号说明", "desc", "desc.", "comment", "comments", "注释",
		"remark", "remarks", "note", "notes", "备注",
	}
)

// List is what a file says.
type List struct {
	Sheet   string   `json:"sheet" doc:"The sheet that was read; empty for CSV"`
	Sheets  []string `json:"sheets" doc:"The sheets that hold a signal list"`
	Guessed bool     `json:"guessed" doc:"The file is not Unicode, and its code page was guessed"`
	// The headings as the file spells them.
	LabelColumn       string    `json:"labelColumn" doc:"Empty where the file has none"`
	DescriptionColumn string    `json:"descriptionColumn" doc:"Empty where the file has none"`
	Ignored           []string  `json:"ignored" doc:"The other headings"`
	Rows              []ListRow `json:"rows"`
}

// ListRow has nil for a column that the file lacks, which differs from an empty cell.
type ListRow struct {
	Line        int     `json:"line"`
	Address     string  `json:"address"`
	Label       *string `json:"label,omitempty"`
	Description *string `json:"description,omitempty"`
}

// Read takes CSV or xlsx. With sheet "" it picks the sheet itself.
func Read(data []byte, sheet string) (*List, error) {
	t, err := table.ParseSheet(data, sheet, addressHeadings...)
	if err != nil {
		return nil, err
	}
	if len(t.Rows) > MaxRows {
		return nil, fmt.Errorf("the table has more than the limit of %d rows", MaxRows)
	}
	address, label, description := column(t, addressHeadings), column(t, labelHeadings), column(t, descriptionHeadings)
	if label < 0 && description < 0 {
		return nil, fmt.Errorf("line %d: %w", t.Header.Line, ErrNoText)
	}
	list := &List{
		Guessed: t.Guessed, Sheet: t.Sheet, Sheets: append([]string{}, t.Sheets...), Ignored: []string{}, Rows: []ListRow{},
		LabelColumn: t.Header.Field(label), DescriptionColumn: t.Header.Field(description),
	}
	used := []int{address, label, description}
	for i, heading := range t.Header.Fields {
		if heading != "" && !slices.Contains(used, i) {
			list.Ignored = append(list.Ignored, heading)
		}
	}
	for _, row := range t.Rows {
		if row.Field(address)+row.Field(label)+row.Field(description) != "" {
			list.Rows = append(list.Rows, ListRow{row.Line, row.Field(address), optional(row, label), optional(row, description)})
		}
	}
	return list, nil
}

// column prefers an earlier heading to an earlier column: "Description" wins over "Remarks" wherever it stands.
func column(t *table.Table, headings []string) int {
	for _, heading := range headings {
		if found := t.Column(heading); found >= 0 {
			return found
		}
	}
	return -1
}

func optional(row table.Row, column int) *string {
	if column < 0 {
		return nil
	}
	return new(row.Field(column))
}

// Sheet lays signals out for table.Write, under Chinese headings for the language "zh".
func Sheet(signals []diagram.Signal, language string) table.Sheet {
	sheet := table.Sheet{Name: "signals", Header: []string{"Address", "Label", "Description"}}
	if language == "zh" {
		sheet.Header = []string{"地址", "标签", "描述"}
	}
	for _, signal := range signals {
		sheet.Rows = append(sheet.Rows, []string{signal.Address, signal.Label, signal.Description})
	}
	return sheet
}
