package records

import (
	"math"
	"strings"
	"testing"
	"time"

	"baylogic/internal/comtrade"
	"baylogic/storage"
)

func TestFileNamesAreSafe(t *testing.T) {
	for name, want := range map[string]string{
		`../..\a "b"; c:` + "\r\n":    "a_b_c_1999",
		"--CON":                       "CON_1999",
		"...":                         "record_1999",
		"馈线 1":                        "馈线_1_1999",
		"a" + strings.Repeat("馈", 99): "a" + strings.Repeat("馈", 49) + "_1999",
	} {
		if got := FileStem(storage.Record{Name: name}, 1999); got != want {
			t.Errorf("%q gives %q, want %q", name, got, want)
		}
	}
	collected := storage.Record{Name: "Trip", DeviceID: "x", DeviceName: "Feeder 1", Trigger: "2026-01-02 03:04:05.678000"}
	if got := FileStem(collected, 2013); got != "Feeder_1_20260102_030405_678000_Trip_2013" {
		t.Error(got)
	}
}

func TestTriggerIsPlacedOnAnAxisThatLeavesGapsOut(t *testing.T) {
	record := &comtrade.Record{Start: time.Unix(1e9, 0), Gaps: []comtrade.Gap{{Sample: 100, Hidden: 5}}}
	record.SetRate(1000, 300)
	const outside = -1
	for after, want := range map[time.Duration]float64{
		-time.Millisecond: outside, 40 * time.Millisecond: 0.04, 2 * time.Second: 0.1, 5150 * time.Millisecond: 0.15, 6 * time.Second: outside,
	} {
		record.Trigger = record.Start.Add(after)
		if got, ok := TriggerSeconds(record); ok != (want != outside) || ok && math.Abs(got-want) > 1e-9 {
			t.Errorf("%v after the start: %v, %v", after, got, ok)
		}
	}
}
