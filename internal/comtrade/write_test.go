package comtrade

import (
	"bytes"
	"encoding/json"
	"io"
	"math"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

var layouts = []Layout{{1999, ASCII}, {1999, Binary}, {2013, ASCII}, {2013, Binary}, {2013, Binary32}, {2013, Float32}}

func TestWrittenDataIsThatOfTheRig(t *testing.T) {
	record := mustRead(t, pair(cleanConfig, cleanText)...)
	for format, want := range map[Format][2]string{
		ASCII:  {edit(cleanConfig, "32767", "99998"), edit(cleanText, "\n", "\r\n")},
		Binary: {binaryConfig, cleanBinary},
	} {
		var cfg, dat strings.Builder
		if err := Write(&cfg, &dat, record, Layout{1999, format}); err != nil || cfg.String() != edit(want[0], "\n", "\r\n") || dat.String() != want[1] {
			t.Errorf("%s: %v\n%s", format, err, cfg.String())
		}
	}
	for _, layout := range []Layout{{1991, ASCII}, {1999, Float32}, {2013, "XML"}} {
		if Write(io.Discard, io.Discard, record, layout) == nil {
			t.Errorf("%v is written", layout)
		}
	}
}

func drawRecord(t *rapid.T) *Record {
	name := rapid.StringMatching(`[A-Za-z0-9电流Ток][A-Za-z0-9 >/]{0,6}[a-z0-9压]`)
	samples := rapid.IntRange(2, 150).Draw(t, "samples")
	r := &Record{Station: name.Draw(t, "station"), Frequency: 50, Start: time.Unix(0, rapid.Int64Range(0, 4e15).Draw(t, "start")*1000).UTC()}
	r.Trigger = r.Start
	r.SetRate(rapid.Float64Range(1, 1e6).Draw(t, "rate"), samples)
	if rapid.Bool().Draw(t, "by stamps") {
		r.Rates = nil
		for i := 1; i < samples; i++ {
			r.Times[i] = r.Times[i-1] + rapid.Float64Range(1e-4, 3e-4).Draw(t, "step")
		}
	}
	value := rapid.OneOf(rapid.Float32Range(-1e6, 1e6), rapid.Float32Range(-1, 1), rapid.Just(float32(math.NaN())))
	for range rapid.IntRange(0, 3).Draw(t, "analog") {
		r.Analog = append(r.Analog, Analog{Name: name.Draw(t, "name"), Unit: "A", Values: rapid.SliceOfN(value, samples, samples).Draw(t, "values")})
	}
	for range rapid.IntRange(max(1-len(r.Analog), 0), 34).Draw(t, "status") {
		r.Status = append(r.Status, Status{Name: name.Draw(t, "name"), States: rapid.SliceOfN(rapid.Uint64(), 3, 3).Draw(t, "states")})
	}
	return r
}

func written(t failer, record *Record, layout Layout, joined bool) []File {
	var cfg, dat bytes.Buffer
	if joined && layout.Revision == 2013 {
		if err := WriteCFF(&cfg, record, layout.Format); err != nil {
			t.Fatalf("%v", err)
		}
		return []File{Bytes("r.cff", cfg.Bytes())}
	}
	if err := Write(&cfg, &dat, record, layout); err != nil {
		t.Fatalf("%v", err)
	}
	return pair(cfg.String(), dat.String())
}

func TestRoundTrip(t *testing.T) {
	halfStep := map[Format]float64{ASCII: 0.52 / 99998, Binary: 0.51 / 32767, Binary32: 1e-7}
	rapid.Check(t, func(t *rapid.T) {
		record, layout, joined := drawRecord(t), rapid.SampledFrom(layouts).Draw(t, "layout"), rapid.Bool().Draw(t, "joined")
		once := mustRead(t, written(t, record, layout, joined)...)
		compare(t, once, record, halfStep[layout.Format])
		if once.Warnings != nil || once.Station != record.Station || !once.Start.Equal(record.Start) || once.Revision != layout.Revision || once.Format != layout.Format {
			t.Fatalf("got %+v", once.Describe())
		}
		for _, channel := range once.Status {
			changes := 0
			for i := 1; i < once.Samples(); i++ {
				if channel.States.At(i) != channel.States.At(i-1) {
					changes++
				}
			}
			if got := channel.States.Changes(once.Samples()); got != changes {
				t.Fatalf("%d changes are counted as %d", changes, got)
			}
		}
		if layout.Format != Binary32 {
			compare(t, mustRead(t, written(t, once, layout, joined)...), once, 0)
		}
	})
}

func TestTextCannotBreakTheLayout(t *testing.T) {
	record := cleanRecord()
	record.Station, record.Analog[0].Name, record.Header = "--- file type: DAT ---", "I,a\n2", "--- file type: DAT ASCII ---\n1,2"
	again := mustRead(t, written(t, record, Layout{2013, Float32}, true)...)
	record.Analog[0].Name = "I;a 2"
	compare(t, again, record, 0)
}

// Whatever is read has a rising time axis, can be described, and comes back from the writer.
func FuzzRead(f *testing.F) {
	f.Add(cleanConfig, cleanText[:200])
	f.Add(binaryConfig, cleanBinary[:140])
	f.Add(edit(cleanConfig, "1\n1000,100", "0\n0,100"), cleanText[:200])
	f.Add(edit(binaryConfig, "1\n1000,100", "2\n1000,4\n50,8", "BINARY", "FLOAT32"), cleanBinary[:140])
	f.Add("--- file type: CFG ---\n"+cleanConfig+"--- file type: DAT ASCII ---\n"+cleanText[:100], "")
	f.Fuzz(func(t *testing.T, cfg, dat string) {
		files := pair(cfg, dat)
		if dat == "" {
			files = files[:1]
		}
		record, err := Read(files, Options{})
		if err != nil {
			return
		}
		for i, at := range record.Times {
			if i == 0 && at != 0 || i > 0 && !(at > record.Times[i-1]) {
				t.Fatalf("the times are %v", record.Times)
			}
		}
		if _, err := json.Marshal(record.Describe()); err != nil {
			t.Fatal(err)
		}
		record.Groups()
		if again := mustRead(t, written(t, record, Layout{2013, Float32}, true)...); again.Samples() != record.Samples() || len(again.Analog) != len(record.Analog) {
			t.Fatalf("%+v comes back as %+v", record.Describe(), again.Describe())
		}
	})
}
