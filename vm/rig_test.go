package vm

import (
	"testing"

	"baylogic/devlib"
)

const header = "LIBRARY generic-ied\n"

type rig struct {
	testing.TB
	*Machine
}

func load(t testing.TB, code string) *Program {
	t.Helper()
	program, err := Load(header+code, devlib.Builtin)
	if err != nil {
		t.Fatalf("%v\nin\n%s", err, code)
	}
	return program
}

func start(t testing.TB, code string) rig {
	t.Helper()
	return rig{t, NewMachine(load(t, code))}
}

func (r rig) ref(name string) Ref {
	r.Helper()
	ref, err := r.program.Lookup(name)
	if err != nil {
		r.Fatal(err)
	}
	return ref
}

func (r rig) set(name, text string) {
	r.Helper()
	ref := r.ref(name)
	value, err := devlib.ParseValue(text, ref.Type)
	if err != nil {
		r.Fatal(err)
	}
	r.Set(ref, value)
}

func (r rig) scan(count int) {
	for range count {
		r.Scan()
	}
}

// expect takes name, value, name, value.
func (r rig) expect(pairs ...string) {
	r.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if got := r.Get(r.ref(pairs[i])).String(); got != pairs[i+1] {
			r.Errorf("after %d scans %s is %s, want %s", r.Scans(), pairs[i], got, pairs[i+1])
		}
	}
}
