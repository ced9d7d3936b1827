package decompile

import (
	"testing"

	"baylogic/devlib"
	"baylogic/vm"
)

// Whatever the verifier takes, and is this small, has a drawing with the same outputs.
func FuzzProject(f *testing.F) {
	for _, seed := range []string{
		"BI0.0 =BO0.0 BO0.0 NOT AND(2) =BO0.0 END END",
		"0 =BO0 END BI0.1 =BO0.31 BO0 =O0 END TRUE =BO1.0 NOT =BO1.1 END",
		"PARAMETERS TON[1].PT = 2ms TASK slow ton [ 1 ].et 1ms ge BI0.0 DFLT TON[1] OR(+2) =bo0.1 END",
		"I3P0 BI0.0 =BO0.0 BO0.0 END 16#FF =AO0 =VAR0 VAR0 =BO1 END",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, code string) {
		if _, err := vm.Load(code, devlib.Builtin); err != nil || len(code) > 2000 {
			t.Skip()
		}
		written, _, drawn := roundTrip(t, code)
		inputs := 0
		compareTraces(t, written, drawn, []string{"%BO0", "%BO1", "%O0", "%AO0"}, func() (string, string) {
			inputs++
			return "%BI0", string(rune('0' + inputs/5%4))
		})
	})
}
