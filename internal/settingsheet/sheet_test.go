package settingsheet

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/internal/table"
)

var settings = []link.Setting{
	{Name: "T", Type: "TIME", Label: "Trip delay", Unit: "s", Min: "0ms", Max: "100000ms", Value: "200ms"},
	{Name: "I", Type: "REAL", Label: "=Pickup", Unit: "A", Value: "5"},
	{Name: "N", Type: "INT", Label: "Twin", Step: "2", Value: "2"},
	{Name: "B", Type: "BOOL", Label: "Twin", Value: "0"},
	{Name: "C", Type: "INT", Choices: []string{"DT", "IEC_SI"}, Value: "DT"},
	{Name: "P", Type: "REAL", Unit: "MW", Value: "1"},
	{Name: "L", Type: "BOOL", Link: true, Value: "0"},
}

// outcome words all that a file does.
func outcome(data []byte) string {
	read, err := Read(data, "", settings, 1)
	if err != nil {
		return "error: " + err.Error()
	}
	var parts []string
	for _, c := range read.Changes {
		parts = append(parts, c.Name+"="+c.Value)
	}
	for _, r := range read.Refused {
		parts = append(parts, fmt.Sprintf("row %d: %s", r.Row, r.Cause))
	}
	return strings.Join(parts, " ")
}

func expect(t *testing.T, what string, data []byte, want string) {
	t.Helper()
	got := outcome(data)
	if isRefusal := strings.Contains(want, ":"); got != want && (!isRefusal || !strings.HasPrefix(got, want)) {
		t.Errorf("%s gives %q, want %q", what, got, want)
	}
}

const commas, semicolons = "Setting,Value,Unit,Label\n", "Setting;Value;Unit;Step\n"

var texts = map[string]string{
	commas + "T,0.35,s":               "T=350ms",
	commas + "t,0.35 s,ms":            "T=350ms",
	commas + "trip delay,1.5E+03,MS":  "T=1500ms",
	commas + "T,T#1m30s":              "T=90000ms",
	commas + "T,1,min":                "T=60000ms",
	commas + "T,0.2,s":                "",
	commas + "T,350":                  "row 2: a time needs its unit",
	commas + "T,350,A":                `row 2: "A" is no unit of time`,
	commas + "T,350,s":                "row 2: 350000ms is out of range",
	commas + "T,0:30,s":               `row 2: "0:30" is no TIME`,
	commas + "I,1.500,a":              "I=1.5",
	commas + "I,6 A":                  "I=6",
	commas + "I,6,kA":                 `row 2: the sheet gives it in "kA"`,
	commas + "I,6mA,A":                `row 2: the sheet gives it in "mA"`,
	commas + "P,6,mW":                 `row 2: the sheet gives it in "mW"`,
	commas + "I,80%,A":                `row 2: the sheet gives it in "%"`,
	commas + "I,1-May,A":              `row 2: "1-May" is no REAL`,
	commas + "I,01.05.2026,A":         `row 2: "01.05.2026" is no REAL`,
	commas + `I,"1,500",A`:            `row 2: "1,500" could be`,
	commas + `I,"1,500.5",A`:          "I=1500.5",
	semicolons + "I;1,5;A":            "I=1.5",
	semicolons + "I;1,500;A;0,01":     "I=1.5",
	semicolons + "I;1.500;A;0.01":     "I=1.5",
	semicolons + "I;1.500;A":          `row 2: "1.500" could be`,
	semicolons + "I;1,500;A":          `row 2: "1,500" could be`,
	semicolons + "I;1.500;A;0,01":     `row 2: "1.500" could be`,
	semicolons + "I;1,500;A;0.01":     `row 2: "1,500" could be`,
	commas + "N,4.00\nB,On\nC,iec_si": "N=4 B=1 C=IEC_SI",
	commas + "I,1.500\nP,\"1.250,5\"": `P=1250.5 row 2: "1.500" could be`,
	commas + "I,6,A,＝pickup":          "I=6",
	commas + "N,4.5":                  `row 2: "4.5" is no INT`,
	commas + "N,3":                    "row 2: 3 is not on a step",
	commas + "N,4,s":                  `row 2: the sheet gives it in "s", and the setting has no unit`,
	commas + "C,1":                    `row 2: "1" is not one of`,
	commas + "Twin,4":                 "row 2: several settings",
	commas + "X,4\nI,6\nN,":           "I=6 row 2: the device's program has no such setting",
	commas + ",4":                     "row 2: the row has a value and names no setting",
	commas + "T,1,s,Reclose delay":    `row 2: the sheet calls it "Reclose delay"`,
	commas + "I,6\nI,6.0":             "I=6",
	commas + "I,6\nI,7":               "row 2: row 3 gives this setting another value row 3: row 2",
	commas + "I,6\nI,6\nI,x":          "row 2: row 4 gives",
	commas + "I,":                     "error: no row",
	"Setting,Value,New value\nI,5,6":  "error: two columns",
	"Setting,Value (kA)\nI,6":         `error: the table has no column "Value"`,
	"定值项,整定值,单位\nT,1,秒":               "T=1000ms",
}

func TestTextIsReadOrRefused(t *testing.T) {
	for text, want := range texts {
		expect(t, text, []byte(text), want)
	}
}

func TestLimits(t *testing.T) {
	expect(t, "a large file", make([]byte, MaxBytes+1), "error: the table is larger than the limit")
	expect(t, "a long table", []byte(commas+strings.Repeat("I,\n", MaxRows+1)), "error: the table has more than the limit")
}

func TestACellMustHoldWhatItShows(t *testing.T) {
	noisy := 0.1
	noisy += 0.2
	for _, c := range []struct {
		name         string
		value        any
		format, want string
	}{
		{"I", 1.125, "General", "I=1.125"},
		{"I", noisy, "General", "I=0.3"},
		{"I", 1500, "#,##0.00", "I=1500"},
		{"I", -1500, "0.00E+00", "I=-1500"},
		{"I", 6, `0.0 "A"`, "I=6"},
		{"B", true, "General", "B=1"},
		{"I", 6, `0.0 "kA"`, `row 2: the sheet gives it in "kA"`},
		{"I", 0.8, "0%", `row 2: the cell shows "80%" and holds 0.8`},
		{"I", 46143, "d.m", "row 2: the cell shows"},
		{"I", 46143, "d-mmm", `row 2: the cell shows "1-May"`},
		{"I", 0.5, "h:mm", `row 2: the cell shows "12:00"`},
		{"I", 1.25, "0", `row 2: the cell shows "1"`},
		{"I", "\u22120.25", "@", "I=-0.25"},
		{"I", "1.500", "@", `row 2: "1.500" could be`},
		{"I", "1,500", "@", `row 2: "1,500" could be`},
	} {
		book := excelize.NewFile()
		style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &c.format})
		must(t, err)
		must(t, book.SetSheetRow("Sheet1", "A1", &[]any{"Setting", "Value"}))
		must(t, book.SetSheetRow("Sheet1", "A2", &[]any{c.name, c.value}))
		must(t, book.SetCellStyle("Sheet1", "B2", "B2", style))
		file, err := book.WriteToBuffer()
		must(t, err)
		expect(t, fmt.Sprint(c.value, " as ", c.format), file.Bytes(), c.want)
	}
}

func TestASheetBringsBackTheValuesThatWereWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 4))
	var written, blank []link.Setting
	var want []NewValue
	for i := range 900 {
		value := [...]devlib.Value{
			devlib.RealValue(float32((random.Float64() - 0.5) * math.Pow(10, float64(random.IntN(40)-20)))),
			devlib.RealValue(float32(1+random.IntN(99999)) / 1000),
			devlib.TimeValue(time.Duration(1+random.Int64N(1<<(1+random.IntN(40)))) * time.Microsecond),
			devlib.IntValue(int32(random.Uint32() | 1)),
		}[i%4]
		s := link.Setting{Name: fmt.Sprint("PA", i), Type: value.Type.String(), Label: fmt.Sprint("=1+", i), Unit: "A", Value: "none"}
		blank = append(blank, s)
		s.Groups = []string{s.Value, value.String()}
		written, want = append(written, s), append(want, NewValue{s.Name, s.Value, value.String()})
	}
	written = append(written, link.Setting{Name: "VBI0.0", Type: "BOOL", Link: true, Value: "1"})
	for format, language := range map[table.Format]string{table.CSV: "en", table.XLSX: "zh"} {
		var file bytes.Buffer
		must(t, table.Write(&file, format, Sheet(written, 2, language)))
		read, err := Read(file.Bytes(), "", blank, 1)
		must(t, err)
		if !slices.Equal(read.Changes, want) || len(read.Refused) > 0 {
			t.Errorf("%s: %d values came back, and %d rows were refused: %.600s", format, len(read.Changes), len(read.Refused), fmt.Sprint(read.Refused))
		}
	}
}

func FuzzWhatIsReadIsAValueOfItsSetting(f *testing.F) {
	for text := range texts {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		read, err := Read(data, "", settings, 1)
		if err != nil {
			return
		}
		for _, c := range read.Changes {
			s := settings[slices.IndexFunc(settings, func(s link.Setting) bool { return s.Name == c.Name })]
			_, err := devlib.Pin{Types: []devlib.Type{types[s.Type]}, Choices: s.Choices}.Parse(c.Value)
			must(t, err)
		}
	})
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
