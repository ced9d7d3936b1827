package devlib

import (
	"os"
	"strings"
	"testing"
	"time"
)

func smallLibrary(t testing.TB) string {
	t.Helper()
	data, err := os.ReadFile("testdata/small.yaml")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestLibraryFile(t *testing.T) {
	library, err := Parse([]byte(smallLibrary(t)))
	if err != nil {
		t.Fatal(err)
	}
	if first := library.Tasks[0]; first.Name != "trip" || first.ScanTime(3) != 5*time.Millisecond {
		t.Errorf("the first task is %+v", first)
	}
	for text, writable := range map[string]bool{"BO1.0": false, "BO1.1": true, "BO1": false, "BO2": true, "BI0.0": false} {
		if address, err := library.ParseAddress(text); err != nil || address.Writable() != writable {
			t.Errorf("%s: writable should be %v (%v)", text, writable, err)
		}
	}
	if _, err := library.ParseAddress("BO0"); err == nil {
		t.Error("BO0 lies below the area's first cell")
	}
}

func TestFaultsInALibraryNameTheirLine(t *testing.T) {
	for _, c := range [][3]string{
		{"format: 1", "format: 2", "line 1: format 2 is newer"},
		{"stack: 16", "stak: 16", `line 4: unknown field "stak"`},
		{"stack: 16", "stack: deep", "line 4: "},
		{"budget: 1ms", "budget: 2ms", "line 10: task trip needs a budget no longer than its period"},
		{"priority: 2", "priority: 1", "line 10: tasks control and trip have the same priority"},
		{"refresh: 1ms, access: read", "access: read-write", "line 13: area BI: a program cannot write"},
		{"name: BI", "name: BI2", "line 13: area \"BI2\""},
		{"address: BO1.0", "address: BO3.0", "line 22: address BO3.0 is out of range"},
		{"default: 100ms", "default: 100", "line 28: the default of PT"},
		{"name: ET", "name: pt", "line 29: block TON has two pins named pt"},
		{"version: 3", "version: &v 3\ndescription: *v", "line 4: YAML aliases"},
		{"version: 3", "version: " + strings.Repeat("[", 5000), "line 3: the file is nested too deeply"},
	} {
		_, err := Parse([]byte(strings.Replace(smallLibrary(t), c[0], c[1], 1)))
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%.40s: got %v, want %s", c[1], err, c[2])
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(smallLibrary(f)))
	f.Fuzz(func(t *testing.T, data []byte) {
		if library, err := Parse(data); err == nil && (len(library.Tasks) == 0 || library.Tasks[0].Period() <= 0) {
			t.Errorf("a library with no task that runs is accepted")
		}
	})
}
