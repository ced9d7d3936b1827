package simulation

import (
	"fmt"
	"reflect"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/link"
)

// bay times BI0.0 to BO0.0, gives its rising edge on BO0.1, and trips BO0.2 100 ms into an overcurrent.
// Each pair of edits replaces a piece of the project file.
func bay(t testing.TB, edits ...string) Drawing {
	t.Helper()
	source := strings.NewReplacer(edits...).Replace(`{"format": 1, "name": "Bay", "library": "generic-ied",
		"signals": [{"address": "BO0.0", "label": "Trip"}],
		"settings": [{"target": "TON[0].PT", "max": "10s"}],
		"pages": [{"name": "Trip", "task": "fast", "nodes": [
			{"id": "in", "read": "BI0.0"}, {"id": "out", "write": "BO0.0"}, {"id": "pulse", "write": "BO0.1"},
			{"id": "delay", "block": "TON", "instance": 0, "values": {"PT": "200ms"}},
			{"id": "edge", "block": "P", "instance": 0},
			{"id": "current", "read": "I3P0"}, {"id": "operate", "write": "BO0.2"},
			{"id": "stage", "block": "PTOC", "instance": 0, "values": {"StrVal": "2.0", "Delay": "100ms"}}],
		"wires": [{"from": "in", "to": "delay.IN"}, {"from": "delay.Q", "to": "out"},
			{"from": "in", "to": "edge.CLK"}, {"from": "edge.Q", "to": "pulse"},
			{"from": "current", "to": "stage.A"}, {"from": "stage.Op", "to": "operate"}]}]}`)
	project, err := diagram.Parse([]byte(source))
	must(t, err)
	compiled := compiler.Compile(project, devlib.Builtin)
	if compiled.Program == nil {
		t.Fatal(compiled.Problems)
	}
	return Drawing{compiled.Program, link.Package{Source: []byte(source), Code: compiled.Code, Identities: compiled.Identities}}
}

// rig is a simulation with a browser that keeps what it has been told.
type rig struct {
	*Simulation
	t      *testing.T
	pool   *Pool
	id     string
	viewer *Viewer
	names  []string
	values map[string]string
	log    []LogEntry
}

func inVirtualTime(t *testing.T, test func(*testing.T, *rig)) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		pool := NewPool()
		defer pool.Close()
		test(t, open(t, pool))
	})
}

func open(t *testing.T, pool *Pool) *rig {
	t.Helper()
	id, err := pool.Start(bay(t))
	must(t, err)
	r := &rig{t: t, pool: pool, id: id, values: map[string]string{}}
	r.Simulation, err = pool.Find(id)
	must(t, err)
	r.viewer = r.View()
	r.watch("BI0.0", "BO0.0", "BO0.1", "TON[0].ET", "TON[0].PT")
	return r
}

func (r *rig) watch(names ...string) {
	r.names = names
	r.viewer.Subscribe(r.Program().Checksum(), names)
}

func (r *rig) edit(edits ...string) News {
	r.TakeOver(bay(r.t, edits...))
	r.watch(r.names...)
	return r.look()
}

func (r *rig) look() News {
	news := r.viewer.Take()
	for name, value := range news.Values {
		r.values[name] = value
	}
	if news.Log != nil {
		r.log = news.Log
	}
	return news
}

func (r *rig) after(d time.Duration) News {
	time.Sleep(d)
	synctest.Wait()
	return r.look()
}

func (r *rig) steps(count int) News {
	for range count {
		r.Step()
	}
	return r.look()
}

func (r *rig) logged() (lines []string) {
	r.look()
	for _, entry := range r.log {
		lines = append(lines, strings.Join(strings.Fields(fmt.Sprintf("%.1f %s %s %v", entry.TimeMs, entry.Name, entry.Label, entry.On)), " "))
	}
	return lines
}

func (r *rig) do(write func(string, []link.Assignment) ([]link.Reading, error), name, value string) {
	r.t.Helper()
	_, err := write("", []link.Assignment{{Name: name, Value: value}})
	must(r.t, err)
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("got  %+v\nwant %+v", got, want)
	}
}

func contains(t *testing.T, got, want string) {
	t.Helper()
	if !strings.Contains(got, want) {
		t.Fatalf("%q does not say %q", got, want)
	}
}
