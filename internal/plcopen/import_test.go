package plcopen

import (
	"os"
	"strings"
	"testing"

	"baylogic/diagram"
)

const face = "input:a:BOOL input:b:BOOL output:q:BOOL output:n:INT local:w:BYTE local:T:TON local:C:CTU local:i:Step"

var step = pouText("Step", "functionBlock", "inOut:v:INT", box("out", 1, "v", "v + 1", ""))

func TestBehaviour(t *testing.T) {
	// In the five scans a is 1 0 1 1 1, and b is 0 0 1 0 1.
	for name, c := range map[string]struct {
		watch, want string
		body        []string
	}{
		"set, then reset":      {"q", "1 1 0 1 0", []string{box("out", 1, "q", "a", `storage="set"`), box("out", 2, "q", "b", `storage="reset"`)}},
		"numbered order":       {"q", "1 1 1 1 1", []string{box("out", 1, "q", "a", `storage="set" executionOrderId="2"`), box("out", 2, "q", "b", `storage="reset" executionOrderId="1"`)}},
		"falling edge":         {"q", "0 1 0 0 0", []string{box("out", 1, "q", "a", `edge="falling"`)}},
		"loop by a variable":   {"n", "20000 -25536 -5536 14464 -31072", []string{call(1, "ADD", "", "IN1", 2, "IN2", "INT#20_000"), box("inOut", 2, "n", 1, "")}},
		"loop by blocks":       {"n", "1 2 3 4 5", []string{call(1, "ADD", "", "IN1", 1, "IN2", "1"), box("out", 2, "n", 1, "")}},
		"output before a call": {"q", "0 0 0 0 1", []string{box("out", 1, "q", "T.Q", ""), call(2, "TON", "T", "IN", "a", "PT", "20")}},
		"counter with EN":      {"n", "0 0 1 1 1", []string{call(1, "CTU", "C", "EN", "b", "CU", "a"), box("out", 2, "n", "C.CV", "")}},
		"in-out pin with EN":   {"n", "1 1 2 3 4", []string{call(1, "Step", "i", "EN", "a", "v", "n")}},
		"bits and rotation":    {"w", "128 64 128 192 224", []string{box("out", 1, "w.0", "a", ""), box("out", 2, "w", "ROR(w, 1) AND NOT BYTE#16#20 OR SEL(b AND w.7, 0, 32)", "")}},
		"TIME to an integer":   {"n", "0 0 0 20 40", []string{call(1, "TON", "T", "IN", "a", "PT", "TIME#1s"), box("out", 2, "n", "T.ET", "")}},
	} {
		project := imported(t, fileText(step, pouText("Main", "program", face, c.body...)))
		if got := strings.Join(trace(project, []string{"a", "b"}, []string{c.watch}, []int{1, 0, 3, 1, 3}), " "); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	main := func(body ...string) string { return fileText(step, pouText("Main", "program", face, body...)) }
	for want, text := range map[string]string{
		"line 3: POU Main: the jump": main(`<jump localId="1" label="x"/>`),
		"block LOGGER":               main(call(1, "LOGGER", "")),
		"T is called twice":          main(call(1, "TON", "T"), call(2, "TON", "T")),
		"T has no pin GO":            main(call(1, "TON", "T", "GO", "a")),
		"needs a variable":           main(call(1, "Step", "i", "v", "1")),
		"localId 7":                  main(box("out", 1, "q", 7, "")),
		"nested more than 64":        main(box("out", 1, "q", strings.Repeat("(", 99), "")),
		"declares entities":          `<!DOCTYPE p [<!ENTITY a "b">]><project/>`,
		"nested 100 deep":            strings.Repeat("<project>", 101),
	} {
		if _, _, err := importText(text, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDeclaredEncoding(t *testing.T) {
	text := `<?xml version="1.0" encoding="GB2312"?>` + fileText(pouText("Main", "program", "input:X:BOOL"))
	if got := imported(t, strings.Replace(text, `"X"`, "\"\xcc\xf8\xd5\xa2\"", 1)).Signals[0].Label; got != "跳闸" {
		t.Errorf("the label is %q", got)
	}
}

func TestAnEditOfAnExportCountsAndKeepsItsSettings(t *testing.T) {
	project := imported(t, fileText(pouText("Main", "program", "input:a:BOOL output:q:BOOL", call(1, "TON", "T", "IN", "a", "PT", "T#20ms"), box("out", 2, "q", 1, ""))))
	project.Settings = []diagram.Setting{{Target: "TON[0].PT", Label: "Delay"}}
	edited := imported(t, strings.Replace(exportedText(t, project), ">T#20ms<", ">T#40ms<", 1))
	if got := strings.Join(trace(edited, []string{"a"}, []string{"q", "Delay"}, []int{1, 1, 1}), " "); got != "0,40ms 0,40ms 1,40ms" {
		t.Errorf("got %s", got)
	}
}

func FuzzImport(f *testing.F) {
	f.Add(string(must(os.ReadFile("testdata/bay.xml"))))
	f.Add(fileText(step, pouText("Main", "program", face, call(1, "Step", "i", "EN", "T.Q", "v", "n"), call(2, "TON", "T", "IN", "MAX(n, -w) > 3"))))
	f.Fuzz(func(t *testing.T, text string) {
		if project, _, err := importText(text, ""); err == nil {
			imported(t, exportedText(t, project))
		}
	})
}

func TestEachMendIsNamed(t *testing.T) {
	_, notes, err := importText(fileText(pouText("Main", "program", "output:big:LREAL local:s:STRING",
		call(1, "AND", "", "IN1", 2, "IN2", ""), call(2, "TON", "T", "IN", 1, "PT", "5"))), "")
	var codes []string
	for _, note := range notes {
		codes = append(codes, note.Code)
	}
	if got := strings.Join(codes, " "); err != nil || got != "narrowed unused feedback open_dropped milliseconds" {
		t.Errorf("got %s, %v", got, err)
	}
}
