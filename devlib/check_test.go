package devlib

import (
	"bytes"
	"reflect"
	"strings"
	"testing"
)

func TestAFaultNamesTheFieldThatCausesIt(t *testing.T) {
	for _, c := range []struct {
		from, to, path string
		warning        bool
	}{
		{"budget: 1ms", "budget: 2ms", "tasks[1].budget", false},
		{"period: 10ms", "period: soon", "tasks[0].period", false},
		{"size: 2", "size: 0", "areas[2].size", false},
		{"Watchdog, access: read", "Watchdog, access: never", "areas[2].cells[0].access", false},
		{"default: 100ms", "default: 100", "blocks[0].inputs[1].default", false},
		{"name: ET", "name: pt", "blocks[0].outputs[1].name", false},
		{"blocks:", "labels: {BI9.0: Door}\nblocks:", "labels.BI9.0", false},
		{"name: TON", "name: TONN", "blocks[0].name", true},
		{"ET, type: TIME", "ET, type: REAL", "blocks[0].outputs[1].type", true},
		{", {name: ET, type: TIME}", "", "blocks[0].outputs", true},
	} {
		library, faults, err := Check([]byte(strings.Replace(smallLibrary(t), c.from, c.to, 1)))
		if err != nil || len(faults) == 0 || faults[0].Path != c.path || faults[0].Warning != c.warning || (library != nil) != c.warning {
			t.Errorf("%s: got %#v (%v), want a fault at %s", c.to, faults, err, c.path)
		} else if c.warning && library.Blocks[0].HasBehaviour() {
			t.Errorf("%s: the block is taken to have a behaviour", c.to)
		}
	}
}

func TestABuiltinLibraryIsWrittenWhole(t *testing.T) {
	for _, name := range BuiltinNames() {
		original, _ := Builtin(name)
		written := original.Marshal()
		back, faults, err := Check(written)
		if err != nil || len(faults) > 0 {
			t.Fatalf("%s: %v %v", name, faults, err)
		}
		same := reflect.DeepEqual([]any{back.Tasks, back.Areas, back.Blocks, back.file.Standard}, []any{original.Tasks, original.Areas, original.Blocks, original.file.Standard})
		if !same || !bytes.Equal(back.Marshal(), written) || bytes.Contains(written, []byte("extends:")) {
			t.Errorf("%s does not read back the same", name)
		}
	}
}

func TestAReferenceMeansOneVersion(t *testing.T) {
	library, _ := Parse([]byte(smallLibrary(t)))
	for reference, want := range map[string]bool{"small-relay@3": true, "Small-Relay": true, "small-relay@2": false, "small-relay@": false, "small@3": false} {
		if library.Matches(reference) != want {
			t.Errorf("%s should match: %v", reference, want)
		}
	}
	if builtin, err := Builtin("generic-ied@1"); err != nil || builtin.Reference() != "generic-ied" || library.Reference() != "small-relay@3" {
		t.Errorf("the references are wrong (%v)", err)
	}
	if _, err := Builtin("generic-ied@2"); err == nil {
		t.Error("a version that is not built in is found")
	}
}
