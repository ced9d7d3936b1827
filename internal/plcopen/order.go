package plcopen

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

const (
	mostBodyElements = 200_000
	// sameRow is the distance in y within which elements go from left to right.
	sameRow = 10
)

// sheet is one FBD body: its elements, how they are joined and the order in which they run.
type sheet struct {
	byID, connectors map[string]*element
	statements       []*element
	// loop is the same for elements that feed each other.
	loop map[*element]int
}

func localID(text string) string { return cmp.Or(strings.TrimLeft(text, "0"), text) }

func coordinate(e *element, axis string) float64 {
	at, _ := strconv.ParseFloat(e.child("position").attr(axis), 64)
	return at
}

func orderID(e *element) uint64 {
	id, _ := strconv.ParseUint(e.attr("executionOrderId"), 10, 64)
	return id
}

func (b *builder) readSheet(body *element) *sheet {
	s := &sheet{byID: map[string]*element{}, connectors: map[string]*element{}, loop: map[*element]int{}}
	if len(body.children) > mostBodyElements {
		b.fail(body, "too_large", "count", strconv.Itoa(mostBodyElements))
		return s
	}
	for _, e := range body.children {
		switch e.name {
		case "comment":
			b.comments = append(b.comments, e.child("content").content())
			continue
		case "label", "addData", "documentation":
			continue
		case "jump", "return":
			b.fail(e, "jump", "kind", e.name, "name", cmp.Or(e.attr("label"), e.attr("localId")))
		case "vendorElement":
			if len(e.find("connection")) > 0 {
				b.fail(e, "element", "kind", e.name+" "+e.child("alternativeText").content())
			}
			continue
		case "connector":
			if s.connectors[fold(e.attr("name"))] != nil {
				b.fail(e, "declared_twice", "name", e.attr("name"))
			}
			s.connectors[fold(e.attr("name"))] = e
		case "block", "outVariable", "inOutVariable":
			if name := fold(e.attr("instanceName")); name != "" {
				if b.callers[name] != nil {
					b.fail(e, "called_twice", "name", e.attr("instanceName"))
				}
				b.callers[name] = e
			}
			s.statements = append(s.statements, e)
		case "inVariable":
			if orderID(e) > 0 {
				s.statements = append(s.statements, e)
			}
		case "continuation":
		default:
			b.fail(e, "element", "kind", e.name)
		}
		id := localID(e.attr("localId"))
		if id == "" || s.byID[id] != nil {
			b.fail(e, "bad_id", "id", id)
		}
		s.byID[id] = e
	}
	s.sortStatements()
	s.findLoops()
	return s
}

// sortStatements puts numbered elements first. With positions, writes then come before the blocks that feed
// none, each by rows; without, the order of the file stands.
func (s *sheet) sortStatements() {
	type key struct {
		id   uint64
		late int
		x, y float64
	}
	keys, placed := map[*element]*key{}, false
	for _, e := range s.statements {
		keys[e] = &key{id: orderID(e) - 1, x: coordinate(e, "x"), y: coordinate(e, "y")}
		if e.name == "block" {
			keys[e].late = 1
		}
		placed = placed || keys[e].x != keys[s.statements[0]].x || keys[e].y != keys[s.statements[0]].y
	}
	if placed {
		slices.SortStableFunc(s.statements, func(a, b *element) int {
			return cmp.Or(keys[a].late-keys[b].late, cmp.Compare(keys[a].y, keys[b].y))
		})
		for i := 1; i < len(s.statements); i++ {
			if above, here := keys[s.statements[i-1]], keys[s.statements[i]]; above.late == here.late && here.y-above.y < sameRow {
				here.y = above.y
			}
		}
	}
	slices.SortStableFunc(s.statements, func(a, b *element) int {
		p, q := keys[a], keys[b]
		if !placed || p.id != q.id {
			return cmp.Compare(p.id, q.id)
		}
		return cmp.Or(p.late-q.late, cmp.Compare(p.y, q.y), cmp.Compare(p.x, q.x))
	})
}

// feeders gives the elements that are wired to the inputs of one.
func (s *sheet) feeders(e *element) (found []*element) {
	if connector := s.connectors[fold(e.attr("name"))]; e.name == "continuation" && connector != nil {
		return []*element{connector}
	}
	for _, connection := range e.find("connection") {
		if source := s.byID[localID(connection.attr("refLocalId"))]; source != nil {
			found = append(found, source)
		}
	}
	return found
}

// findLoops is Tarjan's search for strongly connected components.
func (s *sheet) findLoops() {
	index := map[*element]int{}
	var stack []*element
	var visit func(*element) int
	visit = func(e *element) int {
		index[e] = len(index) + 1
		lowest, base := index[e], len(stack)
		stack = append(stack, e)
		for _, source := range s.feeders(e) {
			if index[source] == 0 {
				lowest = min(lowest, visit(source))
			} else if s.loop[source] == 0 {
				lowest = min(lowest, index[source])
			}
		}
		if lowest == index[e] {
			for _, member := range stack[base:] {
				s.loop[member] = lowest
			}
			stack = stack[:base]
		}
		return lowest
	}
	for _, e := range s.statements {
		if index[e] == 0 {
			visit(e)
		}
	}
}
