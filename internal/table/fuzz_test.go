package table

import (
	"strings"
	"testing"
)

// The rows are packed afresh, or nearly every input would fail the archive's checksum.
func FuzzWorkbook(f *testing.F) {
	f.Add(`<row r="4"><c r="A4"><v>1</v></c><c r="B4"><f>1+1</f><v>2</v></c></row>`)
	f.Add(`<row><c t="s"><v>99</v></c><c t="inlineStr"><is><t>1,5</t></is></c></row>`)
	f.Add(`<row r="0"><c r="XFE1" t="b"><v>1</v></c></row>`)
	f.Add(`<row><c t="s"><v>-1</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		table, err := Parse([]byte(oneSheet(rows)), "ms")
		if err != nil {
			return
		}
		for _, row := range table.Rows {
			if row.Line <= table.Header.Line || len(row.Fields) > len(table.Header.Fields) {
				t.Fatalf("%+v lies outside %+v", row, table.Header)
			}
		}
	})
}

func TestATableHasUpTo64MiBAnd49TitleRows(t *testing.T) {
	if _, err := Parse(make([]byte, 64<<20+1), "ms"); err == nil || !strings.Contains(err.Error(), "limit of 64 MiB") {
		t.Errorf("got %v", err)
	}
	for titles, want := range map[int]bool{49: true, 50: false} {
		if _, err := Parse([]byte(strings.Repeat("title\n", titles)+"ms,AI0\n0,1\n"), "ms"); (err == nil) != want {
			t.Errorf("%d title rows: %v", titles, err)
		}
	}
}
