package diagram

import (
	"bytes"
	"reflect"
	"strings"
	"testing"
)

const sample = `{
  "format": 1, "name": "馈线 <1>", "library": "generic-ied",
  "parameters": {"PA1": "2", "PA0": "5.0"},
  "pages": [{
    "name": "Trip", "task": "fast",
    "nodes": [
      {"id": "delay", "block": "TON", "instance": 0, "negate": ["IN"], "values": {"PT": "200ms"}, "x": 0.5, "y": 0}
    ],
    "wires": [{"from": "delay.Q", "to": "delay.IN", "feedback": true}]
  }]
}`

func TestFileIsStable(t *testing.T) {
	project, err := Parse([]byte("\uFEFF" + strings.ReplaceAll(sample, "\n", "\r\n")))
	if err != nil {
		t.Fatal(err)
	}
	written := string(project.Marshal())
	if !strings.Contains(written, `"馈线 <1>"`) || !strings.Contains(written, `"instance": 0`) || strings.Index(written, "PA0") > strings.Index(written, "PA1") {
		t.Error(written)
	}
	if again, err := Parse([]byte(written)); err != nil || !reflect.DeepEqual(again, project) {
		t.Errorf("got %+v, %v", again, err)
	}
}

func TestFaultsNameTheirLine(t *testing.T) {
	for _, c := range [][3]string{
		{`"format": 1`, `"format": 2`, "newer"},
		{`"format": 1,`, ``, "not a Baylogic project"},
		{`"negate"`, `"negated"`, `line 7: unknown field "negated" (did you mean negate?)`},
		{`"y": 0`, `"y": 0, "Y": 1`, `line 7: "Y" is given twice`},
		{`"instance": 0`, `"instance": "0"`, "line 7: pages.nodes.instance must be a whole number"},
		{`"fast",`, `"fast"`, "line 6: not valid JSON"},
		{sample, strings.Repeat("[", 1<<20), "not valid JSON"},
		{sample, " ", "empty"},
	} {
		_, err := Parse([]byte(strings.Replace(sample, c[0], c[1], 1)))
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%.40s: got %v, want %s", c[1], err, c[2])
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(sample))
	f.Fuzz(func(t *testing.T, data []byte) {
		project, err := Parse(data)
		if err != nil {
			return
		}
		if again, err := Parse(project.Marshal()); err != nil || !bytes.Equal(again.Marshal(), project.Marshal()) {
			t.Errorf("what was written does not read back: %v", err)
		}
	})
}
