package vm

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"baylogic/devlib"
)

func TestCodeHasUpTo16MiBAnd100Findings(t *testing.T) {
	if _, err := Load(strings.Repeat(" ", 16<<20+1), devlib.Builtin); err == nil || !strings.Contains(err.Error(), "limit of 16 MiB") {
		t.Errorf("got %v", err)
	}
	_, err := Load(header+"TASK fast\n"+strings.Repeat("TRUE =AI0 END\n", 500), devlib.Builtin)
	if findings, _ := errors.AsType[Findings](err); len(findings) < 100 || len(findings) > 101 {
		t.Errorf("%d findings", len(findings))
	}
}

func TestEventsTriggersAndTracksAreLimited(t *testing.T) {
	library, err := devlib.Builtin(devlib.DefaultName)
	if err != nil {
		t.Fatal(err)
	}
	var bits []devlib.Address
	for _, area := range library.Areas {
		for i := 0; area.Bits && i < area.Size*devlib.WordBits; i++ {
			bits = append(bits, devlib.Address{Area: area, Index: area.First + i/devlib.WordBits, Bit: i % devlib.WordBits})
		}
	}
	for keyword, most := range map[string]int{"EVENT": 4096, "TRIGGER": 64, "RECORD": 256} {
		var entries strings.Builder
		for _, bit := range bits[:most] {
			fmt.Fprintln(&entries, keyword, bit)
		}
		if _, err := recorded("generic-ied", entries.String()); err != nil {
			t.Errorf("%d of %s: %.200v", most, keyword, err)
		}
		fmt.Fprintln(&entries, keyword, bits[most])
		if _, err := recorded("generic-ied", entries.String()); err == nil || !strings.Contains(err.Error(), fmt.Sprint(" ", most)) {
			t.Errorf("one %s too many: %.200v", keyword, err)
		}
	}
}
