package records

import (
	"errors"
	"math"
	"path/filepath"
	"slices"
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

func TestCollectedRecordOpensWithEverySample(t *testing.T) {
	ctx := t.Context()
	store, err := storage.Open(ctx, filepath.Join(t.TempDir(), "test.db"))
	if err != nil {
		t.Fatal(err)
	}
	defer store.Close()
	sent := &comtrade.Record{Analog: []comtrade.Analog{{Name: "馈线 Ia", Values: []float32{1e-7, 31415.926, -2}}}}
	sent.SetRate(1200, 3)
	device, err := store.CreateDevice(ctx, storage.Device{Name: "Relay"})
	if err := errors.Join(err, Collect(ctx, store, device.ID, "7", "Trip", sent)); err != nil {
		t.Fatal(err)
	}
	entries, _ := store.Records(ctx)
	got, err := Open(ctx, store, entries[0].ID)
	if err != nil || got.Analog[0].Name != "馈线 Ia" || !slices.Equal(got.Analog[0].Values, sent.Analog[0].Values) {
		t.Fatalf("%+v, %v", got, err)
	}
}
