package comtrade

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

func samplesFolder(t *testing.T) string {
	samples := os.Getenv("BAYLOGIC_SAMPLES")
	if samples == "" {
		t.Skip("BAYLOGIC_SAMPLES is not set, so no records of real relays are read")
	}
	return filepath.Join(samples, "comtrade")
}

func openSample(t *testing.T, name string) *Record {
	t.Helper()
	record, err := Open(filepath.Join(samplesFolder(t), name), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return record
}

func sameRange(a, b *float64) bool {
	return a == nil && b == nil || a != nil && b != nil && math.Abs(*a-*b) <= 1e-9*math.Abs(*b)+1e-12
}

func TestRealRecords(t *testing.T) {
	data, err := os.ReadFile(filepath.Join(samplesFolder(t), "expected.json"))
	if err != nil {
		t.Fatal(err)
	}
	var all []struct {
		File string
		Description
	}
	if err := json.Unmarshal(data, &all); err != nil || len(all) == 0 {
		t.Fatal(err)
	}
	for _, want := range all {
		t.Run(want.File, func(t *testing.T) {
			record := openSample(t, want.File)
			got := record.Describe()
			if got.Revision != want.Revision || got.Format != want.Format || got.Station != want.Station ||
				got.Frequency != want.Frequency || got.Samples != want.Samples || *got.Start != *want.Start {
				t.Errorf("got %d %s %q %g %d %s", got.Revision, got.Format, got.Station, got.Frequency, got.Samples, *got.Start)
			}
			if !slices.Equal(got.Status, want.Status) {
				t.Errorf("status: got %v", got.Status)
			}
			if !slices.EqualFunc(got.Analog, want.Analog, func(a, b AnalogDescription) bool {
				return a.Name == b.Name && a.Unit == b.Unit && a.Missing == b.Missing && sameRange(a.Min, b.Min) && sameRange(a.Max, b.Max)
			}) {
				text, _ := json.Marshal(got.Analog)
				t.Errorf("analog: got %s", text)
			}
			var joined bytes.Buffer
			if err := WriteCFF(&joined, record, Float32); err != nil {
				t.Fatal(err)
			}
			again := mustRead(t, Bytes("r.cff", joined.Bytes()))
			compare(t, again, record, 0)
			if len(again.Gaps) != len(record.Gaps) || !again.Start.Equal(record.Start) {
				t.Errorf("written and read again: gaps %v, start %v", again.Gaps, again.Start)
			}
		})
	}
}

func TestTimeAxesOfRealRecords(t *testing.T) {
	for _, c := range []struct {
		file     string
		duration time.Duration
		gapRows  []int
	}{
		{"xtz_1999_binary_4rates_gbk.cfg", 7340 * time.Millisecond, nil},
		{"demotest_1991_ascii_8rates_gbk.cfg", 2130 * time.Second / 1200, []int{290, 507, 1046, 1813, 2100}},
		{"psl603_1999_ascii_gbk.cfg", 949 * time.Millisecond, []int{201, 401, 601, 801}},
		{"oita_2013_float32.cfg", 7199 * time.Second / 1200, nil},
		{"teststation2_1999_binary.cfg", 13247 * time.Second / 5760, nil},
		{"example_2013_float32_cff.cff", 3 * time.Second, nil},
	} {
		record := openSample(t, c.file)
		var rows []int
		for _, gap := range record.Gaps {
			rows = append(rows, gap.Sample+1)
		}
		if (record.Duration()-c.duration).Abs() > time.Microsecond || !slices.Equal(rows, c.gapRows) {
			t.Errorf("%s: lasts %v, with gaps before %v", c.file, record.Duration(), rows)
		}
	}
}
