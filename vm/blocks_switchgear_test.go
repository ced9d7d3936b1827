package vm

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// switchCode has the contacts on POS0, and OPEN, CLOSE, BLKOPN and BLKCLS on BI0.
func switchCode(block, parameters string) string {
	return "PARAMETERS " + parameters + " TASK fast POS0.0 POS0.1 BI0.0 BI0.1 BI0.2 BI0.3 " + block + "[0] END"
}

func TestSwitchesTravel(t *testing.T) {
	for block, times := range map[string][2]time.Duration{"XCBR": {200 * ms, 150 * ms}, "SWI": {time.Second, 15 * time.Second}} {
		w, pulse, travel := withWaves(t, 50, switchCode(block, "")), times[0], times[1]
		pin := func(name string) string { return block + "[0]." + name }
		w.set("POS0", "1")
		w.set("BI0.1", "1")
		w.holds(pin("OpCls"), false, 50*ms) // held since power-up
		w.set("BI0.1", "0")
		w.sample()
		w.blip("BI0.1")
		w.set("POS0", "0")
		w.holds(pin("Alarm"), false, travel*9/10)
		w.set("POS0", "2")
		w.holds(pin("Alarm"), false, travel+pulse)
		w.expect(pin("Pos"), "2", pin("IsCls"), "1", pin("IsOpn"), "0", pin("OpCnt"), "0")

		// It sticks, then gives way with a bounce.
		w.blip("BI0.0")
		w.turns(pin("OpOpn"), false, pulse-ms, pulse)
		w.run(travel)
		w.expect(pin("Alarm"), "1")
		for _, position := range []string{"0", "1", "0", "1"} {
			w.set("POS0", position)
			w.sample()
		}
		w.expect(pin("Alarm"), "0", pin("IsOpn"), "1", pin("OpCnt"), "1")
		w.set("POS0", "3")
		w.turns(pin("Alarm"), true, travel, travel)
		w.expect(pin("Pos"), "3", pin("IsCls"), "0", pin("IsOpn"), "0")
	}
}

func TestAntiPumping(t *testing.T) {
	w := withWaves(t, 50, switchCode("XCBR", ""))
	w.set("POS0", "1")
	w.sample()
	w.set("BI0.1", "1")
	w.holds("XCBR[0].OpCls", true, 60*ms)
	w.set("POS0", "2")
	w.blip("BI0.0")
	w.expect("XCBR[0].OpOpn", "1", "XCBR[0].OpCls", "0")
	w.set("POS0", "1")
	w.holds("XCBR[0].OpCls", false, 2*time.Second)
	w.set("BI0.1", "0")
	w.sample()
	w.set("BI0.1", "1")
	w.turns("XCBR[0].OpCls", true, 0, 0)
	w.turns("XCBR[0].OpCls", false, 199*ms, 200*ms)
}

// shake flips random inputs, and gives check the inputs and outputs before and after each scan.
func shake(t *testing.T, code, instance string, inputs, outputs []string, check func(before, now map[string]bool) string) {
	rapid.Check(t, func(draw *rapid.T) {
		r, before := start(t, code), map[string]bool{}
		for _, flip := range rapid.SliceOfN(rapid.IntRange(0, 2*len(inputs)), 300, 300).Draw(draw, "flips") {
			if flip < len(inputs) {
				r.set(inputs[flip], fmt.Sprint(!r.on(inputs[flip])))
			}
			r.Scan()
			now := map[string]bool{}
			for _, input := range inputs {
				now[input] = r.on(input)
			}
			for _, output := range outputs {
				now[output] = r.on(instance + "." + output)
			}
			if fault := check(before, now); fault != "" {
				draw.Fatalf("%s: from %v to %v", fault, before, now)
			}
			before = now
		}
	})
}

func TestASwitchIsNeverDrivenUnsafely(t *testing.T) {
	for _, block := range []string{"XCBR", "SWI"} {
		closings := 0
		inputs := []string{"BI0.1", "BI0.0", "POS0.0", "POS0.1", "BI0.2", "BI0.3"}
		shake(t, switchCode(block, block+"[0].Pulse = 3ms"), block+"[0]", inputs, []string{"OpOpn", "OpCls"}, func(before, now map[string]bool) string {
			closes := now["OpCls"] && !before["OpCls"]
			closings += int(boolBits(closes))
			switch {
			case now["OpOpn"] && now["OpCls"]:
				return "it opens and closes at once"
			case closes && (before["BI0.1"] || !now["BI0.1"] || now["BI0.0"] || now["BI0.3"] || !now["POS0.0"] || now["POS0.1"]):
				return "it closes without a fresh and permitted command"
			case now["OpOpn"] && !before["OpOpn"] && (!now["BI0.0"] || now["BI0.2"]):
				return "it opens without a permitted command"
			case block == "XCBR" && now["BI0.0"] && !now["BI0.2"] && !now["OpOpn"]:
				return "it ignores a trip"
			}
			return ""
		})
		if closings == 0 {
			t.Errorf("%s never closed", block)
		}
	}
}

// controlCode has SELOPN, SELCLS, OPER and CANCEL on BI0; LOCAL, PANEL, the two interlocks (TRUE forbids) and BLK on BI1.
const controlCode = "TASK fast POS0 BI0.0 BI0.1 BI0.2 BI0.3 BI1.0 BI1.1 BI1.2 NOT BI1.3 NOT BI1.4 CTRL[0] END"

func TestControlGivesItsReasons(t *testing.T) {
	const selectOpen, selectClose, operate, cancel = "BI0=1", "BI0=2", "BI0=4", "BI0=8"
	for _, c := range []struct {
		steps                     []string
		reason, open, close, held string
	}{
		{[]string{selectClose, operate}, "0", "0", "1", "0"},
		{[]string{"POS0=2", "BI1=11", selectOpen, operate}, "0", "1", "0", "0"},
		{[]string{operate}, "1", "0", "0", "0"},
		{[]string{"BI0=6"}, "1", "0", "0", "0"},
		{[]string{selectClose, cancel, operate}, "1", "0", "0", "0"},
		{[]string{selectClose, "CTRL[0].Timeout=0ms"}, "2", "0", "0", "0"},
		{[]string{"BI1=1", selectClose}, "3", "0", "0", "0"},
		{[]string{selectClose, "BI1=2", operate}, "3", "0", "0", "1"},
		{[]string{selectClose, "BI1=3"}, "3", "0", "0", "0"},
		{[]string{"BI1=8", selectClose}, "4", "0", "0", "0"},
		{[]string{selectClose, "BI1=8"}, "4", "0", "0", "0"},
		{[]string{selectOpen}, "5", "0", "0", "0"},
		{[]string{"POS0=3", selectOpen}, "6", "0", "0", "0"},
		{[]string{"BI1=16", selectClose}, "7", "0", "0", "0"},
		{[]string{"BI0=3"}, "8", "0", "0", "0"},
		{[]string{selectClose, selectOpen}, "8", "0", "0", "0"},
		{[]string{selectClose, cancel}, "9", "0", "0", "0"},
	} {
		t.Run(fmt.Sprint(c.steps), func(t *testing.T) {
			r := start(t, controlCode)
			for _, step := range append([]string{"POS0=1"}, c.steps...) {
				name, value, _ := strings.Cut(step, "=")
				r.set(name, value)
				r.Scan()
			}
			r.expect("CTRL[0].Reason", c.reason, "CTRL[0].Refused", min(c.reason, "1"), "CTRL[0].OpOpn", c.open, "CTRL[0].OpCls", c.close, "CTRL[0].Sel", c.held)
			r.scan(120)
			r.expect("CTRL[0].Reason", c.reason, "CTRL[0].Refused", "0", "CTRL[0].OpOpn", "0", "CTRL[0].OpCls", "0")
		})
	}
	w := withWaves(t, 50, controlCode)
	w.set("POS0", "1")
	w.sample()
	w.blip("BI0.1")
	w.turns("CTRL[0].Sel", false, 29999*ms, 30*time.Second)
}

func TestControlNeverOperatesUnselected(t *testing.T) {
	operations := 0
	inputs := []string{"BI0.2", "BI0.1", "BI0.0", "POS0.0", "BI1.3", "BI1.0", "POS0.1"}
	shake(t, "PARAMETERS CTRL[0].Pulse = 2ms "+controlCode, "CTRL[0]", inputs, []string{"OpOpn", "OpCls", "Sel"}, func(before, now map[string]bool) string {
		opens, closes := now["OpOpn"] && !before["OpOpn"], now["OpCls"] && !before["OpCls"]
		if !opens && !closes {
			return ""
		}
		operations++
		switch {
		case !before["Sel"] || now["Sel"] || before["BI0.2"] || !now["BI0.2"]:
			return "it operates without using up a selection and a fresh OPER"
		case now["BI1.0"], closes && now["BI1.3"], now["OpOpn"] && now["OpCls"], now["POS0.0"] != closes, now["POS0.1"] != opens:
			return "it operates where that is forbidden"
		}
		return ""
	})
	if operations == 0 {
		t.Error("it never operated")
	}
}
