package server

import "testing"

func TestAServerWithNoBenchSaysSoAndAFaultMustMakeSense(t *testing.T) {
	r := newRig(t)
	equal(t, len(get[benchState](r, "/bench").Bays), 0)
	r.call("POST", "/bench/restore", nil).fails(404, "no_bench")
	r.call("POST", "/bench/fault", object{"place": "close", "feeder": 2, "stuck": true}).fails(404, "no_bench")
	for _, fault := range []object{
		{"place": "close"}, {"place": "distant", "feeder": 3}, {"place": "busbar", "feeder": 1}, {"place": "busbar", "stuck": true}, {"place": "cellar"},
	} {
		r.call("POST", "/bench/fault", fault).fails(422, "invalid_request")
	}
}
