package devlib

import (
	"testing"
	"time"
)

func generic(t testing.TB) *Library {
	t.Helper()
	library, err := Builtin("Generic-IED")
	if err != nil {
		t.Fatal(err)
	}
	return library
}

func TestEveryBuiltinLoadsUnderItsOwnName(t *testing.T) {
	for _, name := range BuiltinNames() {
		library, err := Builtin(name)
		if err != nil || library.Name != name {
			t.Errorf("%s: %v, %v", name, library, err)
		}
	}
}

func TestScanTimeNeitherDriftsNorWraps(t *testing.T) {
	fast := generic(t).Tasks[0]
	const century = 100 * 365 * 24 * time.Hour
	for scan, want := range map[int64]time.Duration{
		0: 0, 1: 833333, 2: 1666666, 3: 2500000, 240: 200 * time.Millisecond,
		int64(century/time.Second)*1200 + 1: century + 833333,
	} {
		if got := fast.ScanTime(scan); got != want {
			t.Errorf("scan %d is at %d, want %d", scan, got, want)
		}
	}
}
