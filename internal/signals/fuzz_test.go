package signals

import (
	"strings"
	"testing"
)

func FuzzRead(f *testing.F) {
	for _, seed := range []string{"Address,Label\nBI0.0,Trip\n", "点表\n\n地址;描述;其他\nBO0.1;\"跳\n闸\";x\n", "address\nBI0\n", "Tag\tAddr\n\tAI0"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		list, err := Read([]byte(text), "")
		if err != nil {
			return
		}
		line := 1
		for _, row := range list.Rows {
			if row.Line <= line || (row.Label == nil) != (list.LabelColumn == "") || (row.Description == nil) != (list.DescriptionColumn == "") {
				t.Fatalf("%+v follows line %d of %+v", row, line, list)
			}
			line = row.Line
		}
	})
}

func TestAListHasUpTo100000Rows(t *testing.T) {
	full := "Address,Label\n" + strings.Repeat("BI0,a\n", 100_000)
	if _, err := Read([]byte(full), ""); err != nil {
		t.Error(err)
	}
	if _, err := Read([]byte(full+"BI0,a\n"), ""); err == nil || !strings.Contains(err.Error(), "limit of 100000 rows") {
		t.Errorf("got %v", err)
	}
}
