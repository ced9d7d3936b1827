package server

import (
	"testing"

	"baylogic/devlib"
	"baylogic/vm"
)

func TestEveryWireOfAStandardPageCanBeWatched(t *testing.T) {
	r := newRig(t)
	equal(t, decode[library](r.call("GET", "/libraries/generic-ied", nil).is(200)).Standard, nil)
	for _, name := range []string{"feeder-relay", "transformer-backup"} {
		standard := decode[library](r.call("GET", "/libraries/"+name, nil).is(200)).Standard
		program, err := vm.Load("LIBRARY "+name, devlib.Builtin)
		if err != nil || len(standard.Pins) == 0 {
			t.Fatalf("%s: %v, with %d pins", name, err, len(standard.Pins))
		}
		for _, pin := range standard.Pins {
			if _, err := program.Lookup(pin.Probe); err != nil {
				t.Errorf("%s, %s.%s: %v", name, pin.Node, pin.Pin, err)
			}
		}
	}
}
