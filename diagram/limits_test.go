package diagram

import (
	"strings"
	"testing"
)

func TestAProjectOver32MiBIsRefused(t *testing.T) {
	if _, err := Parse(make([]byte, 32<<20+1)); err == nil || !strings.Contains(err.Error(), "limit of 32 MiB") {
		t.Errorf("got %v", err)
	}
}
