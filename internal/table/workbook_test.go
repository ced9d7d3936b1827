package table

import (
	"archive/zip"
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
)

type testSheet struct{ name, state, rows string }

// workbookOf spells a workbook out, so that the reader is not tested against its own library's writer.
func workbookOf(active int, sheets ...testSheet) []byte {
	const (
		space    = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
		relation = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
		related  = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">%s</Relationships>`
	)
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	add := func(name, format string, args ...any) {
		part, _ := archive.Create(name)
		_, _ = fmt.Fprintf(part, format, args...)
	}
	var list, links strings.Builder
	for i, sheet := range sheets {
		fmt.Fprintf(&list, `<sheet name="%s" state="%s" sheetId="%d" r:id="s%[3]d"/>`, sheet.name, sheet.state, i+1)
		fmt.Fprintf(&links, `<Relationship Id="s%d" Type="%s/worksheet" Target="worksheets/sheet%[1]d.xml"/>`, i+1, relation)
		add(fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1), `<worksheet %s><sheetData>%s</sheetData></worksheet>`, space, sheet.rows)
	}
	add("_rels/.rels", related, `<Relationship Id="b" Type="`+relation+`/officeDocument" Target="xl/workbook.xml"/>`)
	add("xl/_rels/workbook.xml.rels", related, links.String())
	add("xl/workbook.xml", `<workbook %s xmlns:r="%s"><bookViews><workbookView activeTab="%d"/></bookViews><sheets>%s</sheets></workbook>`, space, relation, active, list.String())
	add("xl/sharedStrings.xml", `<sst %s><si><t>MS</t></si><si><r><t>AI</t></r><r><t>0</t></r></si><si><t>%s</t></si></sst>`, space, strings.Repeat("a", 30000))
	add("xl/styles.xml", `<styleSheet %s><cellXfs><xf/><xf numFmtId="3" applyNumberFormat="1"/></cellXfs></styleSheet>`, space)
	_ = archive.Close()
	return file.Bytes()
}

const headerRow = `<row r="3"><c r="B3" t="s"><v>0</v></c><c r="C3" t="s"><v>1</v></c></row>`

func oneSheet(rows string) string {
	return string(workbookOf(0, testSheet{"a", "visible", headerRow + rows}))
}

func TestNumbersAreReadAsStored(t *testing.T) {
	got := numbers(oneSheet(`<row r="4"><c r="C4" s="1"><v>1234.5678</v></c><c r="F4"><v>9</v></c></row>
		<row r="7"><c r="C7" t="inlineStr"><is><t>0,5</t></is></c></row>
		<row r="8"><c r="C8"><f>C4/1000</f><v>1.234</v></c></row>
		<row r="9"><c r="C9" t="b"><v>1</v></c><c r="D9" t="str"><f>""</f><v></v></c></row>`))
	if got != "1234.5678 0.5 1.234 1" {
		t.Errorf("got %s", got)
	}
}

func TestTheRightSheetIsRead(t *testing.T) {
	sheets := []testSheet{{"cover", "visible", ""}, {"old", "hidden", headerRow}, {"one", "visible", headerRow}, {"two", "visible", headerRow}}
	for _, c := range []struct {
		active       int
		chosen, want string
	}{{0, "", "one"}, {3, "", "two"}, {3, "one", "one"}} {
		got, err := ParseSheet(workbookOf(c.active, sheets...), c.chosen, "ms")
		if err != nil || got.Sheet != c.want || got.Header.Line != 3 || !slices.Equal(got.Sheets, []string{"one", "two"}) {
			t.Errorf("%v: got %+v, %v", c, got, err)
		}
	}
	if _, err := ParseSheet(workbookOf(0, sheets...), "cover", "ms"); err == nil {
		t.Error("a sheet with no table was read")
	}
}

func TestBadWorkbooksAreRefused(t *testing.T) {
	var vast bytes.Buffer
	archive := zip.NewWriter(&vast)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: 1 << 30})
	_ = archive.Close()
	for _, c := range [][2]string{
		{vast.String(), "unpacks to more than the limit"},
		{oneSheet("")[:500], "is damaged"},
		{oneSheet(`<row><c><v>1</c></row>`), "is damaged"},
		{oneSheet(`<row r="4"><c r="C4"><f>1+1</f><v/></c></row>`), "cell C4 has no stored result"},
		{oneSheet(`<row r="9"><c r="C9" t="inlineStr"><is><t>1,500</t></is></c></row>`), `line 9: "1,500" could be`},
		{oneSheet(strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 300)), "past the limit"},
		{oneSheet(strings.Repeat(`<row><c t="s"><v>2</v></c></row>`, 3000)), "past the limit"},
		{oneSheet(strings.Repeat("<row>", 100)), "nested deeper"},
		{string(workbookOf(0, testSheet{"a", "visible", ""})), "no header was found"},
		{"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "save it as xlsx or CSV"},
	} {
		if got := numbers(c[0]); !strings.Contains(got, c[1]) {
			t.Errorf("got %.100q, want %q", got, c[1])
		}
	}
}
