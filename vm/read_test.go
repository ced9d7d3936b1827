package vm

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"baylogic/devlib"
)

func TestRefusalsNameLineAndCause(t *testing.T) {
	for _, c := range []struct {
		code  string
		line  int
		cause string
	}{
		{"", 1, "empty"},
		{"LIBRARY other\nTASK fast", 1, "unknown library"},
		{header + "FORMAT 2", 2, "format"},
		{header + "FREQUENCY 55", 2, "50 or 60"},
		{header + "TASK medium\nBI0.0 =BO0.0 END", 2, "unknown task"},
		{header + "TASK fast\nBI0.0 BI0.1\nAMD(2) =BO0.0 END", 4, "did you mean"},
		{header + "TASK fast\nXY0.0 =BO0.0 END", 3, "unknown area"},
		{header + "TASK fast\nBI8.0 =BO0.0 END", 3, "out of range"},
		{header + "TASK fast\nBI0.32 =BO0.0 END", 3, "bits run from 0 to 31"},
		{header + "TASK fast\nAI0.1 =BO0.0 END", 3, "names a bit"},
		{header + "TASK fast\nBI0.0 AND(1) END", 3, "input count"},
		{header + "TASK fast\nBI0.0 BI0.0 AND(33) END", 3, "input count"},
		{header + "TASK fast\nBI0.0 BI0.0 AND END", 3, "must state its input count"},
		{header + "TASK fast\nBI0.0 NOT(1) END", 3, "fixed number"},
		{header + "TASK fast\nBI0.0 DFLT TON END", 3, "must state its instance"},
		{header + "TASK fast\nBI0.0 DFLT TON[4096] END", 3, "out of range"},
		{header + "TASK fast\nTRUE =BI0.0 END", 3, "not writable"},
		{header + "TASK fast\n1.0 =PA0 END", 3, "not writable"},
		{header + "TASK fast\nTRUE =BO0.3 END\nTASK slow\n5 =BO0 END", 5, "two tasks"},
		{header + "TASK fast\nBI0.0 P[1] END\nBI0.1 P[1] END", 4, "used twice"},
		{header + "TASK fast\nBI0.0\nAND(2) END", 4, "runs empty"},
		{header + "TASK fast\nBI0.0 END\n=BO0.0 END", 4, "stack is empty"},
		{header + "TASK fast\n" + strings.Repeat("1\n", 257) + "END", 259, "depth of 256"},
		{header + "TASK fast\nAI0 BI0.0 AND(2) END", 3, "type mismatch"},
		{header + "TASK fast\n1.5 =O0 END", 3, "type mismatch"},
		{header + "TASK fast\n1s 2 GT END", 3, "type mismatch"},
		{header + "TASK fast\n1s 2s MUL(2) END", 3, "type mismatch"},
		{header + "TASK fast\n2 1s DIV END", 3, "type mismatch"},
		{header + "TASK fast\nTRUE 200 TON[0] END", 3, "type mismatch"},
		{header + "TASK fast\n1 =VAR0 END\nTRUE =VAR0 END", 4, "type mismatch"},
		{header + "TASK fast\nI3P0 =VAR0 END", 3, "analog channel"},
		{header + "TASK fast\nVAR0 END\nTRUE =VAR0 END", 3, "before it has a type"},
		{header + "TASK fast\nDFLT DFLT TON[0] END", 3, "DFLT has no value"},
		{header + "TASK fast\nDFLT END", 3, "DFLT has no value"},
		{header + "TASK fast\nBI0.0 =BO0.0\nTASK slow", 3, "missing END"},
		{header + "TASK fast\nBI0.0\n=BO0.0", 4, "missing END"},
		{header + "TASK fast\nTON[3].Q END", 3, "runs nowhere"},
		{header + "TASK fast\n2147483648 END", 3, "outside the range"},
		{header + "PARAMETERS\nTON[0].PT = 5\nTASK fast\nTRUE DFLT TON[0] END", 3, "no TIME"},
		{header + "PARAMETERS\nPA0 = 1\nPA0 = 2", 4, "twice"},
		{header + "PARAMETERS\nBI0.0 = TRUE", 3, "not writable"},
		{header + "PARAMETERS\nPA0 = 5\nSETTING PA0 MAX 4", 4, "maximum is 4"},
		{header + "PARAMETERS\nSETTING TON[0].PT\nTASK fast\nTRUE 1s TON[0] END", 3, "wired"},
		{header + "TASK fast\n" + strings.Repeat("1 2 DIV END\n", 40000), 35003, "time budget"},
	} {
		_, err := Load(c.code, devlib.Builtin)
		findings, _ := errors.AsType[Findings](err)
		if len(findings) != 1 || findings[0].Line != c.line || !strings.Contains(findings[0].Message, c.cause) {
			t.Errorf("%.90q: got %v, want only line %d: %s", c.code, err, c.line, c.cause)
		}
	}
}

func TestMemoryBudget(t *testing.T) {
	small := *load(t, "").Library()
	small.Memory = 200
	_, err := Load(header+"TASK fast\n"+strings.Repeat("TRUE NOT END\n", 10), func(string) (*devlib.Library, error) { return &small, nil })
	if err == nil || !strings.Contains(err.Error(), "line 8: the program passes the memory budget") {
		t.Errorf("got %v", err)
	}
}

func TestAllFaultsAreReportedAtOnce(t *testing.T) {
	_, err := Load(header+"TASK fast\nBI9.0 =BO0.0 END\nAI0 NOT END\nTRUE =AI0 END", devlib.Builtin)
	if findings, _ := errors.AsType[Findings](err); len(findings) != 3 {
		t.Errorf("got %v", err)
	}
}

func TestLayoutAndLetterCaseDoNotMatter(t *testing.T) {
	r := start(t, "parameters ton[1].pt=T#2MS // a comment\r\n task FAST\tbi0.0 true and ( 2 )\rdflt ton[1]=bo0.0 = Bo0.1 end")
	r.set("BI0.0", "1")
	r.scan(4)
	r.expect("BO0", "3", "TON[1].PT", "2ms")
}

// mixedBlocks gives a program of about that many gates, timers, latches, counters, sums and comparisons.
func mixedBlocks(count int) string {
	var code strings.Builder
	code.WriteString("TASK fast\n")
	for i := range count / 10 {
		fmt.Fprintf(&code, "BI%d.%d I%d.%d AND(2) BI0.1 OR(2) NOT AI%d 1.5 MUL(2) AI1 ADD(2) PA0 GT XOR(2) 5ms TON[%d] BI0.2 SR[%[6]d] BI0.3 9 CTU[%[6]d] =I%d.%d END\n",
			i%8, i%32, i/32, i%32, i%64, i, (i+1)/32, (i+1)%32)
	}
	return code.String()
}

func TestBudgetsAdmit20000MixedBlocks(t *testing.T) {
	if blocks := load(t, mixedBlocks(20000)).Usage().Blocks; blocks != 20000 {
		t.Errorf("%d blocks", blocks)
	}
}

func FuzzLoad(f *testing.F) {
	f.Add(header + "PARAMETERS TON[1].PT = 200ms PA0 = 5.0 SIGNAL BI0.0 \"Start\" SETTING PA0 MIN 0 MAX 9\nTASK fast AI0 PA0 GT DFLT TON[1] =BO0.0 END")
	f.Add(header + mixedBlocks(20))
	f.Add("TASK slow 1 =VAR0 VAR0 2.5 1s MUL(3) END I3P0 END")
	f.Fuzz(func(t *testing.T, code string) {
		program, err := Load(code, devlib.Builtin)
		if err != nil {
			return
		}
		program.Settings()
		compareWithReference(t, program, 3, func(Ref) (devlib.Value, bool) { return devlib.Value{}, false })
	})
}

func BenchmarkLoad10000(b *testing.B) {
	code := mixedBlocks(10000)
	for b.Loop() {
		load(b, code)
	}
}
