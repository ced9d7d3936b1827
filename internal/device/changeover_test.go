package device

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/link"
)

// restless is a drawing that needs no input: a timer that restarts itself, a counter of its pulses, a latch that
// one of them sets, a long timer behind that, and a count of scans in O0. No block has a number of its own, so
// each group put ahead of them renumbers them all.
func restless(t *testing.T, task string, ahead int) *compiler.Result {
	var extra strings.Builder
	for i := range ahead {
		fmt.Fprintf(&extra, `{"id": "t%d", "block": "TON", "values": {"IN": "TRUE", "PT": "1ms"}, "x": 0, "y": %d},
			{"id": "l%[1]d", "block": "SR", "values": {"S1": "FALSE"}, "x": 0, "y": %[2]d},`, i, -100*(i+1))
	}
	project, err := diagram.Parse(fmt.Appendf(nil, `{"format": 1, "library": "generic-ied", "pages": [{"name": "A", "task": %q, "nodes": [%s
		{"id": "tick", "block": "TON", "negate": ["IN"], "values": {"PT": "7ms"}, "x": 0, "y": 0},
		{"id": "count", "block": "CTU", "values": {"PV": "3"}, "x": 100, "y": 0},
		{"id": "edge", "block": "P", "x": 200, "y": 0}, {"id": "latch", "block": "SR", "x": 300, "y": 0},
		{"id": "long", "block": "TON", "values": {"PT": "500ms"}, "x": 400, "y": 0},
		{"id": "a", "write": "BO0.0", "x": 500, "y": 0}, {"id": "b", "write": "BO0.1", "x": 500, "y": 40}, {"id": "c", "write": "BO0.2", "x": 500, "y": 80},
		{"id": "scans", "block": "ADD", "values": {"IN2": "1"}, "x": 0, "y": 200}, {"id": "d", "write": "O0", "x": 100, "y": 200}],
		"wires": [{"from": "tick.Q", "to": "tick.IN", "feedback": true}, {"from": "tick.Q", "to": "count.CU"}, {"from": "count.Q", "to": "edge.CLK"},
		{"from": "edge.Q", "to": "latch.S1"}, {"from": "latch.Q1", "to": "long.IN"}, {"from": "tick.Q", "to": "a"}, {"from": "latch.Q1", "to": "b"},
		{"from": "long.Q", "to": "c"}, {"from": "scans.OUT", "to": "scans.IN1", "feedback": true}, {"from": "scans.OUT", "to": "d"}]}]}`, task, extra.String()))
	must(t, err)
	result := compiler.Compile(project, devlib.Builtin)
	if result.Program == nil {
		t.Fatal(result.Problems)
	}
	return result
}

// outputTrace runs the drawing for a second, with so many downloads and rollbacks at random times.
// It gives every change of an output with the time of its scan, and the count of scans.
func outputTrace(t *testing.T, task string, changes int) (trace []string) {
	random := rand.New(rand.NewPCG(5, 6))
	onRig(t, func(t *testing.T, r *rig) {
		download := func(ahead int) {
			next := restless(t, task, ahead)
			_, err := r.install(next.Code, next.Identities, link.InstallOptions{})
			must(t, err)
		}
		download(0)
		for i := range changes {
			time.Sleep(time.Duration(random.Int64N(int64(30 * time.Millisecond))))
			if i%3 == 2 {
				r.goBack()
			} else {
				download(1 + i%4)
			}
		}
		time.Sleep(time.Second + r.scanner.period/2 - r.clock.Now())
		readings, err := r.Read([]string{"O0"})
		must(t, err)
		events, _ := r.eventsAfter("")
		for _, e := range events {
			if e.Signal != "" {
				trace = append(trace, fmt.Sprint(e.Time.UnixNano(), e.Signal, e.Value))
			}
		}
		trace = append(trace, fmt.Sprint(readings, r.Status().Scans, r.Status().Overruns))
	})
	return trace
}

func TestOnlineChangesMoveNoOutputByASingleScan(t *testing.T) {
	for _, task := range []string{"fast", "slow"} {
		calm, changed := outputTrace(t, task, 0), outputTrace(t, task, 40)
		if !slices.ContainsFunc(calm, func(line string) bool { return strings.HasSuffix(line, "BO0.21") }) {
			t.Fatalf("%s: the long timer never ran out: %q", task, calm)
		}
		if !slices.Equal(calm, changed) {
			t.Errorf("%s: left alone\n%q\nchanged\n%q", task, calm, changed)
		}
	}
}
