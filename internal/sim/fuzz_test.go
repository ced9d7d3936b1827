package sim

import (
	"slices"
	"strings"
	"testing"
)

func FuzzStimulus(f *testing.F) {
	for _, seed := range []string{"ms,BI0.0,AI0\n0,0,1.5\n10,1,\n", "run 1\nMS;I3P0.A;Notes\n5,5;5@-30;x\n0;1;\n", "ms,BO0.0\n0,1\n", "ms,AI0\n# a\n1e99,#N/A\n-1,0"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		stimulus, err := ParseStimulus([]byte(text), loadProgram(t, "TASK fast BI0.0 =BO0.0 END"))
		if err != nil {
			return
		}
		for i, change := range stimulus.changes {
			if change.at < 0 || i > 0 && change.at < stimulus.changes[i-1].at {
				t.Fatalf("change %d is at %v", i, change.at)
			}
		}
	})
}

func FuzzMapping(f *testing.F) {
	for _, seed := range []string{"I3P0=Ia, Ib ,Ic", "BI0.0=a=b", "=x", "I1P0=a,,b"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		mapping, err := ParseMapping(text)
		if err != nil {
			return
		}
		again, err := ParseMapping(mapping.Input + "=" + strings.Join(mapping.Channels, ","))
		if err != nil || again.Input != mapping.Input || !slices.Equal(again.Channels, mapping.Channels) {
			t.Errorf("%q reads as %q, and that as %q, %v", text, mapping, again, err)
		}
	})
}
