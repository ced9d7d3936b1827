package plcopen

import (
	"strings"
	"testing"
)

func TestAFileHasUpTo64MiBAnd2MillionElements(t *testing.T) {
	for want, text := range map[string]string{
		"limit of 64 MiB":           strings.Repeat(" ", 64<<20+1),
		"limit of 2000000 elements": "<project>" + strings.Repeat("<a/>", 2_000_000) + "</project>",
	} {
		if _, _, err := importText(text, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
