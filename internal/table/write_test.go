package table

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestWrittenTextReadsBackTheSame(t *testing.T) {
	pieces := strings.Split("=|+|-|@|＝|'|\"|;|,|\t|\n| |0|7|.|e|TRUE|a|跳闸|😀|<|&|_x0041_|_x005F_|_", "|")
	text := rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 6), func(parts []string) string {
		return strings.TrimSpace(strings.Join(parts, ""))
	})
	rapid.Check(t, func(t *rapid.T) {
		sheet := Sheet{Name: "list", Header: []string{"key", "text"}}
		for _, field := range rapid.SliceOfN(text, 20, 20).Draw(t, "fields") {
			sheet.Rows = append(sheet.Rows, []string{field, "end"})
		}
		for _, format := range []Format{CSV, XLSX} {
			var file bytes.Buffer
			if err := Write(&file, format, sheet); err != nil {
				t.Fatal(err)
			}
			read, err := Parse(file.Bytes(), "key")
			if err != nil {
				t.Fatal(err)
			}
			if !slices.EqualFunc(read.Rows, sheet.Rows, func(got Row, want []string) bool { return slices.Equal(got.Fields, want) }) {
				t.Fatalf("%s: wrote %q, read %#v", format, sheet.Rows, read.Rows)
			}
		}
	})
}

func TestWrittenTextIsNoFormulaOrNumber(t *testing.T) {
	for text, want := range map[string]string{
		"Trip A-B = 1": "Trip A-B = 1", "-Q0": "'-Q0", " @x": " '@x", "\t+1": "\t'+1", "a;=1": "a;'=1", "a\n=1": "a\n'=1",
		"'=1": "''=1", "'tis": "'tis", "007": "'007", "1-2": "'1-2", "true": "'true", "52a": "52a",
	} {
		if got := guard(text); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestOnlyNumericColumnsHoldNumbers(t *testing.T) {
	sheet := Sheet{Name: "list", Header: []string{"name", "value"}, Numeric: []string{"value"}, Rows: [][]string{{"-1", "-1.5"}, {"a", "-Inf"}}}
	var file strings.Builder
	if err := Write(&file, CSV, sheet); err != nil || file.String() != "\uFEFFname,value\r\n'-1,-1.5\r\na,'-Inf\r\n" {
		t.Errorf("got %q, %v", file.String(), err)
	}
	sheet.Rows[1][0] = strings.Repeat("a", maxCellUnits+1)
	if err := Write(&file, XLSX, sheet); err == nil || !strings.HasPrefix(err.Error(), `row 3: column "name" is longer`) {
		t.Errorf("got %v", err)
	}
	for _, text := range []string{"a\x01", "_x0041_x0041_"} {
		sheet.Rows[1][0] = text
		if err := Write(&file, XLSX, sheet); err == nil || !strings.Contains(err.Error(), "cannot hold") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}
