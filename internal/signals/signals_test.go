package signals

import (
	"bytes"
	"errors"
	"slices"
	"testing"

	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"baylogic/diagram"
	"baylogic/internal/table"
)

var trip = diagram.Signal{Address: "BO0.1", Label: "保护跳闸", Description: "至断路器跳闸线圈, 0,5 s"}

func TestListsAsPeopleSaveThem(t *testing.T) {
	gbk, _ := simplifiedchinese.GBK.NewEncoder().String("一号主变信号表\r\n\r\n序号,备注,说明,地 址,信号名称\r\n1,旧,\"至断路器跳闸线圈, 0,5 s\",BO0.1,保护跳闸\r\n2,,,,\r\n")
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("NAME\tADDRESS\tCOMMENT\n保护跳闸\tBO0.1\t至断路器跳闸线圈, 0,5 s")
	files := []string{gbk, wide, "\uFEFFSignal_Address;label:;Description\n;;\nBO0.1;保护跳闸;至断路器跳闸线圈, 0,5 s"}
	for format, language := range map[table.Format]string{table.CSV: "en", table.XLSX: "zh"} {
		var file bytes.Buffer
		if err := table.Write(&file, format, Sheet([]diagram.Signal{trip}, language)); err != nil {
			t.Fatal(err)
		}
		files = append(files, file.String())
	}
	for i, file := range files {
		list, err := Read([]byte(file), "")
		if err != nil || len(list.Rows) != 1 || list.Guessed != (file == gbk) {
			t.Fatalf("file %d: got %+v, %v", i, list, err)
		}
		row := list.Rows[0]
		if got := (diagram.Signal{Address: row.Address, Label: *row.Label, Description: *row.Description}); got != trip {
			t.Errorf("file %d: got %+v", i, got)
		}
	}
}

func TestAMissingColumnIsNoEmptyCell(t *testing.T) {
	list, err := Read([]byte("Address,Terminal,Label\nBI0.0,X1,"), "")
	if err != nil || *list.Rows[0].Label != "" || list.Rows[0].Description != nil || !slices.Equal(list.Ignored, []string{"Terminal"}) {
		t.Errorf("got %+v, %v", list, err)
	}
	if _, err := Read([]byte("Address,Terminal\nBI0.0,X1"), ""); !errors.Is(err, ErrNoText) {
		t.Errorf("got %v", err)
	}
}
