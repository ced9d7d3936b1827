package libraryfile

import (
	"encoding/json"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var awkward = []string{
	"1.50", "1.0", "007", "1e3", "0x1F", "16#FF", "TRUE", "no", "N", "null", "~", ".inf", "a: b", "a #b", "- a", "a, b", "[a]", "{a}", "*a", "&a", "!a",
	" a", "a ", "a\n", "a\nb\n", " a\nb\n", "a\n\n  b\n", "a\nb\n\n", "a\n---\nb\n", "a\r\nb\r\n", "a\tb", `"a"`, `a\`, "'a'", "母线 电压", "700us", "3P", "<<", "|", "2026-01-02",
}

func text() *rapid.Generator[string] {
	return rapid.OneOf(rapid.SampledFrom(awkward), rapid.String(), rapid.StringMatching(`[a-z0-9 \n:#|.+-]{0,12}`))
}

func TestWhatIsWrittenReadsBackTheSame(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		word := func() string { return text().Draw(t, "text") }
		number := func() int { return rapid.IntRange(-3, 1<<40).Draw(t, "number") }
		pin := PinEntry{Name: word(), Type: word(), Choices: rapid.SliceOfN(text(), 0, 3).Draw(t, "choices"), Default: word(), Summary: word()}
		file := &LibraryFile{
			Format: Format, Name: word(), Version: number(), Description: word(), Statement: CostEntry{word(), number()},
			Tasks:    []TaskEntry{{Name: word(), Rate: number(), Budget: word()}, {}},
			Areas:    []AreaEntry{{Name: word(), Retained: true, Initial: word(), Cells: []CellEntry{{Address: word(), Label: word()}}}, {Label: word()}},
			Labels:   map[string]string{rapid.StringMatching(`[A-Z0-9. ]{0,6}`).Draw(t, "address"): word()},
			Blocks:   []BlockEntry{{Summary: word(), Repeat: &RepeatEntry{Min: number()}, Inputs: []PinEntry{pin, {}}}, {Outputs: []PinEntry{pin}}},
			Standard: StandardEntry{word(), word()},
		}
		written := file.Marshal()
		back, _, err := Read(written)
		if err != nil {
			t.Fatalf("%v in\n%s", err, written)
		}
		want, _ := json.Marshal(file)
		if got, _ := json.Marshal(back); string(got) != string(want) {
			t.Fatalf("got  %s\nwant %s\nfrom\n%s", got, want, written)
		}
	})
}

func TestAFileIsWrittenAsAPersonWroteIt(t *testing.T) {
	original, err := os.ReadFile("../../devlib/builtin/generic-ied.yaml")
	if err != nil {
		t.Fatal(err)
	}
	file, _, err := Read(original)
	if err != nil {
		t.Fatal(err)
	}
	written := string(file.Marshal())
	for _, part := range []string{
		"statement: {time: 1ns, memory: 8}\n",
		"\n\ntasks:\n  - {name: fast, rate: 1200, priority: 1, budget: 700us}\n",
		"    cells:\n      - {address: ALM0.0, label: Arithmetic alarm}\n",
		"\n\n  - name: SR\n    group: Latches\n",
		"      - {name: R, type: BOOL, default: \"FALSE\", summary: Reset}\n",
	} {
		if !strings.Contains(string(original), part) || !strings.Contains(written, part) {
			t.Errorf("both files should hold %q", part)
		}
	}
}
