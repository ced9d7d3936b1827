package vm

import (
	"testing"
	"time"

	"baylogic/devlib"
)

func Test200msIsExactly240ScansAlsoAfterYears(t *testing.T) {
	for _, first := range []int64{0, 1, 1200 * 86400 * 365 * 30} {
		r := start(t, "TASK fast BI0.0 200ms TON[0] =BO0.0 END")
		r.scans[0], r.due[0], r.due[1] = first, r.tasks[0].ScanTime(first), time.Duration(1<<62)
		r.set("BI0.0", "1")
		r.scan(240)
		r.expect("BO0.0", "0")
		r.scan(1)
		r.expect("BO0.0", "1")
	}
}

func TestFastRunsBeforeSlowWhateverTheText(t *testing.T) {
	r := start(t, "TASK slow O0 =O1 END TASK fast O0 1 ADD(2) =O0 O1 =O2 END")
	r.scan(24)
	r.expect("O0", "24", "O1", "1", "O2", "1")
	r.scan(1)
	r.expect("O1", "25", "O2", "1")
}

func TestTwoTasksShareAWordByBits(t *testing.T) {
	r := start(t, "TASK fast TRUE =BO0.31 FALSE =BO0.1 TRUE =BO0.1 END TASK slow TRUE =BO0.0 END")
	r.scan(2)
	r.expect("BO0", "-2147483645", "ENA1.31", "1")
}

func TestAlarmComesInTheNextScanAndStaysUntilReset(t *testing.T) {
	r := start(t, "TASK fast 1.0 AI0 DIV =AO0 END ALM0.0 =BO0.0 END")
	r.scan(1)
	r.expect("ALM0.0", "0", "BO0.0", "0")
	r.set("AI0", "4")
	r.scan(5)
	r.expect("AO0", "0.25", "BO0.0", "1")
	r.Reset()
	r.scan(1)
	r.expect("ALM0.0", "0", "BO0.0", "0")
}

func TestScanAllocatesNothing(t *testing.T) {
	r := start(t, mixedBlocks(100)+"1 AI0 2 MAX(3) SQRT =AO0 1s 0.2 MUL(2) END")
	if count := testing.AllocsPerRun(50, r.Scan); count != 0 {
		t.Errorf("%v allocations a scan", count)
	}
}

func BenchmarkScan(b *testing.B) {
	const blocks = 10000
	program := load(b, mixedBlocks(blocks))
	for name, scan := range map[string]func(){"machine": NewMachine(program).Scan, "reference": newInterpreter(program).scan} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				scan()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N)/blocks, "ns/block")
		})
	}
}

func TestSettings(t *testing.T) {
	p := load(t, `PARAMETERS TON[0].PT = 200ms PA0 = 0.3 PA1 = 1s
		SETTING TON[0].PT LABEL "Trip delay" MIN 0ms MAX 1s STEP 10ms SETTING PA0 MIN 0.1 STEP 0.1 SIGNAL VBI0.1 "BI0.0"
		TASK fast VBI0.1 DFLT TON[0] DFLT SR[0] 1s TOF[0] END`)
	for _, c := range []struct{ name, value, want string }{
		{"trip DELAY", "1s", "TON[0].PT"},
		{"PA0", "0.7", "PA0"},
		{"pa1", "2s", "PA1"},
		{"BI0.0", "1", "VBI0.1"},
		{"TON[0].PT", "1010ms", "TON[0].PT: 1010ms is out of range: the maximum is 1000ms"},
		{"TON[0].PT", "15ms", "TON[0].PT: 15ms is not on a step of 10ms from 0ms"},
		{"PA0", "0.75", "PA0: 0.75 is not on a step of 0.1 from 0.1"},
		{"PA1", "2", `PA1: "2" is no TIME: write a number and its unit, such as 200ms or 1.5s`},
		{"TOF[0].PT", "1s", "TOF[0].PT is wired, and a wired pin cannot be a setting"},
		{"SR[0].R", "1", "SR[0].R is not a setting: the program gives it no value"},
		{"%BI0.0", "1", "BI0.0 is not a setting or a soft link"},
	} {
		ref, _, err := p.ParseSetting(c.name, c.value)
		if err != nil {
			ref.Name = err.Error()
		}
		if ref.Name != c.want {
			t.Errorf("%s=%s: got %s, want %s", c.name, c.value, ref.Name, c.want)
		}
	}
}

func TestHandoverFollowsTheNode(t *testing.T) {
	old := start(t, "TASK fast BI0.0 100ms TON[0] =BO0.0 END TRUE =BO0.1 END BI0.1 DFLT SR[0] =BO0.2 END")
	old.set("BI0", "3")
	old.scan(60)
	old.set("BI0.1", "0")
	next := start(t, "TASK fast BI0.0 100ms TON[0] =BO0.3 END BI0.0 100ms TON[1] =BO0.0 END BI0.1 DFLT SR[0] =BO0.2 END")
	NewHandover(old.program, next.program,
		map[string]string{"TON[0]": "delay", "SR[0]": "latch"},
		map[string]string{"TON[0]": "new", "TON[1]": "delay", "SR[0]": "latch"},
	).Apply(old.Machine, next.Machine)
	next.scan(61)
	next.expect("BO0.0", "1", "BO0.1", "0", "BO0.2", "1", "BO0.3", "0", "TON[0].ET", "50ms")
}

func TestRetainedCellTakesItsFirstValueOnlyWhenNew(t *testing.T) {
	old := start(t, "TASK fast 5 =VIO0 TRUE =VIO1.0 END")
	old.scan(1)
	next := start(t, "PARAMETERS VIO0 = 1 VIO1 = 2 VIO2 = 8 TASK fast VIO0 VIO1 VIO2 END")
	NewHandover(old.program, next.program, nil, nil).Apply(old.Machine, next.Machine)
	next.expect("VIO0", "5", "VIO1", "3", "VIO2", "8")
}

func TestStepShowsTheStack(t *testing.T) {
	p := load(t, "TASK fast TRUE END AI0 2 MUL(2) =AO0 5 GT END")
	steps, err := p.Step(1, map[string]string{"AI0": "3"})
	if err != nil {
		t.Fatal(err)
	}
	got := ""
	for _, step := range steps {
		for _, entry := range step.Stack {
			got += entry.Value.Literal() + " "
		}
		got += "| "
	}
	if want := "3.0 | 3.0 2 | 6.0 | 6.0 | 6.0 5 | TRUE | | "; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if operands := p.Operands(1); len(operands) != 1 || operands[0] != (Operand{"AI0", devlib.RealValue(0)}) {
		t.Errorf("operands: %v", operands)
	}
}
