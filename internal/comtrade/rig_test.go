package comtrade

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"strings"
	"testing"
)

// The rig makes files with none of the writer's code.
const (
	cleanConfig = `Station,Relay,1999
4,2A,2D
1,Ia,A,Bay,A,0.5,1.25,0,-32767,32767,600,1,S
2,Ua,A,Bay,kV,0.25,0,0,-32767,32767,10,0.1,P
1,Trip,,,0
2,Closed,,,1
50
1
1000,100
25/03/2020,10:20:30.123456
25/03/2020,10:20:30.223456
ASCII
1
`
	cleanRows = 100
)

func rawRow(i int) (number, stamp, ia, ua, trip, closed int) {
	return i + 1, 1000 * i, 37*i - 900, 5000 - 91*i, i / 40 % 2, 1 - i/60
}

func textData(stampOf func(i int) string) string {
	var out strings.Builder
	for i := range cleanRows {
		number, stamp, ia, ua, trip, closed := rawRow(i)
		text := fmt.Sprint(stamp)
		if stampOf != nil {
			text = stampOf(i)
		}
		fmt.Fprintf(&out, "%d,%s,%d,%d,%d,%d\n", number, text, ia, ua, trip, closed)
	}
	return out.String()
}

func binaryData(order binary.ByteOrder, status func(word int) any) string {
	var out bytes.Buffer
	for i := range cleanRows {
		number, stamp, ia, ua, trip, closed := rawRow(i)
		for _, field := range []any{uint32(number), uint32(stamp), int16(ia), int16(ua), status(trip | closed<<1)} {
			_ = binary.Write(&out, order, field)
		}
	}
	return out.String()
}

var (
	cleanText    = textData(nil)
	cleanBinary  = binaryData(binary.LittleEndian, func(word int) any { return uint16(word) })
	binaryConfig = edit(cleanConfig, "ASCII", "BINARY")
)

func cleanRecord() *Record {
	r := &Record{Analog: []Analog{{Name: "Ia"}, {Name: "Ua"}}, Status: []Status{{Name: "Trip", States: NewBits(cleanRows)}, {Name: "Closed", States: NewBits(cleanRows)}}}
	for i := range cleanRows {
		_, stamp, ia, ua, trip, closed := rawRow(i)
		r.Times = append(r.Times, float64(stamp)/1e6)
		r.Analog[0].Values, r.Analog[1].Values = append(r.Analog[0].Values, 0.5*float32(ia)+1.25), append(r.Analog[1].Values, 0.25*float32(ua))
		r.Status[0].States.Set(i, trip == 1)
		r.Status[1].States.Set(i, closed == 1)
	}
	return r
}

// edit replaces each old text, which must be there.
func edit(text string, pairs ...string) string {
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			panic("no " + pairs[i])
		}
		text = strings.ReplaceAll(text, pairs[i], pairs[i+1])
	}
	return text
}

func pair(cfg, dat string) []File {
	return []File{Bytes("r.cfg", []byte(cfg)), Bytes("r.dat", []byte(dat))}
}

type failer interface {
	Helper()
	Fatalf(string, ...any)
}

func mustRead(t failer, files ...File) *Record {
	t.Helper()
	record, err := Read(files, Options{})
	if err != nil {
		t.Fatalf("%v", err)
	}
	return record
}

// compare allows each value to be off by a share of its channel's peak.
func compare(t failer, got, want *Record, share float64) {
	t.Helper()
	if got.Samples() != want.Samples() || len(got.Analog) != len(want.Analog) || len(got.Status) != len(want.Status) {
		t.Fatalf("%d samples of %d and %d channels; %q", got.Samples(), len(got.Analog), len(got.Status), got.Warnings)
	}
	for i, at := range want.Times {
		if math.Abs(got.Times[i]-at) > 1.01e-6 {
			t.Fatalf("sample %d is at %v, want %v; %q", i, got.Times[i], at, got.Warnings)
		}
		for k, channel := range want.Status {
			if got.Status[k].Name != channel.Name || got.Status[k].States.At(i) != channel.States.At(i) {
				t.Fatalf("%q differs from %q at sample %d", got.Status[k].Name, channel.Name, i)
			}
		}
	}
	for k, channel := range want.Analog {
		allowed := share * max(math.Abs(got.Analog[k].Min), math.Abs(got.Analog[k].Max))
		for i, value := range channel.Values {
			other := got.Analog[k].Values[i]
			if got.Analog[k].Name != channel.Name || isMissing(other) != isMissing(value) || math.Abs(float64(other)-float64(value)) > allowed {
				t.Fatalf("%q is %v at sample %d, and %q is %v", got.Analog[k].Name, other, i, channel.Name, value)
			}
		}
	}
}

// checkWarning wants none if text is empty.
func checkWarning(t *testing.T, record *Record, text string) {
	t.Helper()
	if all := strings.Join(record.Warnings, "\n"); !strings.Contains(all, text) || text == "" && all != "" {
		t.Errorf("warnings are %q, want %q", record.Warnings, text)
	}
}
