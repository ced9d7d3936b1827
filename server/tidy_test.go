package server

import "testing"

func TestTidyPlacesEveryNodeEvenOfADrawingWithErrors(t *testing.T) {
	r := newRig(t)
	for _, drawing := range []any{goodDrawing, brokenDrawing} {
		result := decode[tidyResult](r.call("POST", "/tidy", object{"document": drawing, "page": 0}).is(200))
		taken := map[nodePlace]bool{}
		for _, place := range result.Nodes {
			taken[place] = true
		}
		if len(taken) == 0 || len(taken) != len(result.Nodes) {
			t.Errorf("places %v", result.Nodes)
		}
	}
	r.call("POST", "/tidy", object{"document": goodDrawing, "page": 7}).fails(422, "cannot_tidy")
	r.call("POST", "/tidy", object{"document": goodDrawing, "page": -1}).fails(422, "cannot_tidy")
	r.call("POST", "/tidy", object{"page": 0}).fails(422, "invalid_request")
}
