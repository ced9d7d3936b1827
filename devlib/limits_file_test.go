package devlib

import (
	"strings"
	"testing"
)

func TestALibraryIsLimitedInTasksRateAndCells(t *testing.T) {
	for want, part := range map[string]string{
		"1 to 8 tasks":                  "tasks: [" + strings.Repeat("{name: a},", 9) + "]",
		"at most 100000 scans a second": "tasks: [{name: a, rate: 100001}]",
		"the size must be 1 to 1048576": "areas: [{name: A, size: 1048577}]",
	} {
		if _, err := Parse([]byte("format: 1\nname: ours\nversion: 1\n" + part)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
