package settingsheet

import (
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"baylogic/internal/link"
	"baylogic/internal/suggest"
	"baylogic/internal/table"
)

// The limits of a sheet.
const (
	MaxBytes = 8 << 20
	MaxRows  = 50_000
)

// SheetImport is what a sheet would do to a group.
type SheetImport struct {
	Changes []NewValue   `json:"changes"`
	Refused []RefusedRow `json:"refused"`
	Same    int          `json:"same" doc:"Settings to which the sheet gives the value that they have"`
	Absent  int          `json:"absent" doc:"Settings to which the sheet gives no value"`
	Sheet   string       `json:"sheet,omitempty" doc:"The sheet of a workbook that was read"`
	Sheets  []string     `json:"sheets,omitempty" doc:"All of its sheets that hold settings"`
}

// NewValue is a checked value that differs from the group's.
type NewValue struct {
	Name  string `json:"name"`
	Old   string `json:"old"`
	Value string `json:"value"`
}

// RefusedRow is a row from which nothing is taken.
type RefusedRow struct {
	Row   int    `json:"row"`
	Name  string `json:"name"`
	Cause string `json:"cause"`
}

// entry is a row, with its value or with the reason why it has none.
type entry struct {
	row     table.Row
	setting *link.Setting
	value   string
	err     error
}

type reader struct {
	table                    *table.Strict
	name, label, value, unit int
	byName                   map[string]*link.Setting
}

// Read checks every row against the settings of a program. It fails only where the file as a whole cannot be read.
func Read(data []byte, sheet string, settings []link.Setting, group int) (*SheetImport, error) {
	r, err := newReader(data, sheet, settings)
	if err != nil {
		return nil, err
	}
	var entries []*entry
	first := map[*link.Setting]*entry{}
	for _, row := range r.table.Rows {
		if row.Field(r.value) == "" {
			continue
		}
		e := &entry{row: row}
		if e.setting, e.err = r.find(row); e.err == nil {
			e.value, e.err = r.valueOf(row, e.setting, e.setting.In(group))
		}
		if earlier := first[e.setting]; earlier == nil && e.setting != nil {
			first[e.setting] = e
		} else if earlier != nil && earlier.value == e.value && e.err == nil {
			continue
		} else if earlier != nil {
			e.contradicts(earlier)
			earlier.contradicts(e)
		}
		entries = append(entries, e)
	}
	if len(entries) == 0 {
		return nil, errors.New("no row of the table has a value")
	}

	result := &SheetImport{Changes: []NewValue{}, Refused: []RefusedRow{}, Sheet: r.table.Sheet, Sheets: r.table.Sheets}
	for _, e := range entries {
		switch {
		case e.err != nil:
			result.Refused = append(result.Refused, RefusedRow{e.row.Line, suggest.Clip(e.row.Field(r.name)), e.err.Error()})
		case e.value == e.setting.In(group):
			result.Same++
		default:
			result.Changes = append(result.Changes, NewValue{e.setting.Name, e.setting.In(group), e.value})
		}
	}
	for i := range settings {
		if !settings[i].Link && first[&settings[i]] == nil {
			result.Absent++
		}
	}
	return result, nil
}

func (e *entry) contradicts(other *entry) {
	if e.err == nil {
		e.err = fmt.Errorf("row %d gives this setting another value", other.row.Line)
	}
}

func newReader(data []byte, sheet string, settings []link.Setting) (*reader, error) {
	if len(data) > MaxBytes {
		return nil, fmt.Errorf("the table is larger than the limit of %d MiB", MaxBytes>>20)
	}
	t, err := table.ParseStrict(data, sheet, nameHeadings...)
	if err != nil {
		return nil, err
	}
	if len(t.Rows) > MaxRows {
		return nil, fmt.Errorf("the table has more than the limit of %d rows", MaxRows)
	}
	for _, headings := range [][]string{valueHeadings, unitHeadings} {
		at := t.Column(headings...)
		rest := table.Table{Header: table.Row{Fields: t.Header.Fields[at+1:]}}
		if rest.Column(headings...) >= 0 {
			return nil, fmt.Errorf("two columns could be the column %q: rename or delete one", headings[0])
		}
	}
	r := &reader{table: t, byName: map[string]*link.Setting{}, name: -1,
		label: t.Column(labelHeadings...), value: t.Column(valueHeadings...), unit: t.Column(unitHeadings...)}
	for i := 0; r.name < 0; i++ {
		r.name = t.Column(nameHeadings[i])
	}
	if r.value < 0 {
		return nil, fmt.Errorf("the table has no column %q", valueHeadings[0])
	}
	for i, s := range settings {
		if key := fold(s.Label); key != "" {
			// A label that two settings share names neither.
			if _, taken := r.byName[key]; taken {
				r.byName[key] = nil
			} else {
				r.byName[key] = &settings[i]
			}
		}
	}
	for i, s := range settings {
		r.byName[fold(s.Name)] = &settings[i]
	}
	return r, nil
}

func fold(text string) string {
	return strings.ToUpper(strings.Join(strings.Fields(norm.NFKC.String(text)), ""))
}

func (r *reader) find(row table.Row) (*link.Setting, error) {
	name, label := row.Field(r.name), row.Field(r.label)
	setting, known := r.byName[fold(name)]
	switch {
	case name == "":
		return nil, errors.New("the row has a value and names no setting")
	case !known:
		return nil, errors.New("the device's program has no such setting")
	case setting == nil:
		return nil, errors.New("several settings have this label: give the address or pin")
	case label != "" && setting.Label != "" && fold(label) != fold(setting.Label):
		// A sheet of an older program may mean another block by the same number.
		return setting, fmt.Errorf("the sheet calls it %q, and the device %q: correct or empty the label if it is the same setting", suggest.Clip(label), setting.Label)
	}
	return setting, nil
}
