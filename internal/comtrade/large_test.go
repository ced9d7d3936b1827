package comtrade

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"testing"
)

// largeFile writes a record whose channels all change all the time.
func largeFile(tb testing.TB, format Format, analog, status, bytes int) (path string, size int64) {
	record := &Record{Analog: make([]Analog, analog), Status: make([]Status, status)}
	rowSize := record.rowSize(format)
	if format == ASCII {
		rowSize = 17 + 44*analog/10 + 2*status
	}
	samples := bytes / rowSize
	record.SetRate(4800, samples)
	values, states := make([]float32, samples), NewBits(samples)
	for i := range samples {
		values[i] = float32(math.Round(500 * math.Sin(float64(i)/15)))
		states.Set(i, i%2 == 0)
	}
	for i := range record.Analog {
		record.Analog[i] = Analog{Name: "I", A: 1, Values: values}
	}
	for i := range record.Status {
		record.Status[i] = Status{Name: "S", States: states}
	}
	path = filepath.Join(tb.TempDir(), "large.cff")
	file, err := os.Create(path)
	if err != nil {
		tb.Fatal(err)
	}
	defer file.Close()
	if err := WriteCFF(file, record, format); err != nil {
		tb.Fatal(err)
	}
	info, err := file.Stat()
	if err != nil {
		tb.Fatal(err)
	}
	return path, info.Size()
}

func allocatedByOpening(tb testing.TB, path string) float64 {
	return float64(allocatedBy(func() {
		if _, err := Open(path, Options{}); err != nil {
			tb.Fatal(err)
		}
	}))
}

func TestMemoryStaysUnderThreeTimesTheFile(t *testing.T) {
	for _, format := range []Format{ASCII, Binary} {
		path, size := largeFile(t, format, 24, 32, 16<<20)
		if times := allocatedByOpening(t, path) / float64(size); times > 3 {
			t.Errorf("%s takes %.2f times its size", format, times)
		}
	}
}

func BenchmarkOpen100MB(b *testing.B) {
	for _, c := range []struct {
		format         Format
		analog, status int
	}{{ASCII, 24, 32}, {Binary, 24, 32}, {Float32, 24, 32}, {Binary, 200, 0}, {Binary, 4, 1000}} {
		b.Run(fmt.Sprintf("%s-%dA-%dD", c.format, c.analog, c.status), func(b *testing.B) {
			path, size := largeFile(b, c.format, c.analog, c.status, 100e6)
			b.SetBytes(size)
			var allocated float64
			for b.Loop() {
				allocated = allocatedByOpening(b, path)
			}
			b.ReportMetric(float64(size)/1e6, "MB")
			b.ReportMetric(allocated/float64(size), "allocated/size")
		})
	}
}
