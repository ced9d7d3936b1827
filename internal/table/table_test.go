package table

import (
	"fmt"
	"strings"
	"testing"
)

// numbers gives the second column as plain numbers, or the first error.
func numbers(text string) string {
	table, err := Parse([]byte(text), "ms")
	if err != nil {
		return err.Error()
	}
	var found []string
	for _, row := range table.Rows {
		number, err := table.Number(row.Field(table.Column("ai0")))
		if err != nil {
			return fmt.Sprintf("line %d: %v", row.Line, err)
		}
		found = append(found, number)
	}
	return strings.Join(found, " ")
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for _, text := range []string{
		"ms,AI0\n0,1.5\n10,1234.25\n",
		"\uFEFFMS , Ai0 ,\r\n\r\n0, 1.5,\r\n,,\r\n10,\"1,234.25\"",
		"sep=;\nms;AI0\n0;1,5\n10;1.234,25\n",
		"Test 3, \"bay\" 2\n\nms\tAI0\n0\t1,5\nms\tAI0\n10\t1\u00a0234,25\n",
		"\"ms\",\"AI0\"\n\"0\",\"1,5\"\n\"10\",\"1234,25\"\n",
		"AI0|ms\n1.5|0\n1234.25|10\n",
	} {
		if got := numbers(text); got != "1.5 1234.25" {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func TestWhatReadsTwoWaysIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		"ms,AI0\n0,\"1,500\"":       `line 2: "1,500" could be a fraction or a thousand`,
		"ms;AI0\n0;0,5\n\n1;1.500":  `line 4: "1.500" could be a fraction or a thousand`,
		"title\nms,AI0\n0,1,5":      "line 3: the row has 3 fields, and the header has 2",
		"ms,AI0\n0,1\n1,\"2\n2,3\n": "line 3: a double quote",
		"time,AI0\n0,1":             `no header was found: one of the first rows must name the column "ms"`,
	} {
		if got := numbers(text); !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("title\nms;AI0\n0;1.234,5\n\"1\";2 ms\n")
	f.Fuzz(func(t *testing.T, text string) {
		if table, err := Parse([]byte(text), "ms"); err == nil && table.Column("ms") < 0 {
			t.Error("the key column is missing")
		}
		numbers(text)
	})
}
