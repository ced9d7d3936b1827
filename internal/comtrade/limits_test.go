package comtrade

import (
	"strings"
	"testing"
)

func TestLinesAndSamplesAreLimited(t *testing.T) {
	if _, err := Read(pair(cleanConfig, cleanText+strings.Repeat("1", 1<<20+1)), Options{}); err == nil || !strings.Contains(err.Error(), "limit of 1 MiB") {
		t.Errorf("a long line: %v", err)
	}
	// A file with this many samples would take most of a test run to read.
	for channels, rows := range map[int]int{1: 33_554_432, 1024: 268_435_456 / 1024} {
		s := samples{config: &config{Record: &Record{Analog: make([]Analog, channels)}}}
		if err := s.allocate(rows + 1); err == nil || !strings.Contains(err.Error(), "the limits are") {
			t.Errorf("%d channels: %v", channels, err)
		}
	}
}

func TestALongHeaderIsCut(t *testing.T) {
	header := Bytes("r.hdr", []byte(strings.Repeat("a", 4<<20+1)))
	record := mustRead(t, append(pair(cleanConfig, cleanText), header)...)
	if len(record.Header) != 4<<20 || !strings.Contains(strings.Join(record.Warnings, "\n"), "only the first 4 MiB") {
		t.Errorf("%d bytes are kept, with %q", len(record.Header), record.Warnings)
	}
}
