package compiler

import "baylogic/devlib"

// scratch hands out the VAR cells that the drawing leaves unused.
type scratch struct {
	*compilation
	area *devlib.Area
	next int
	// A temporary lasts for one network. A cell keeps its type and its task for good, so each pair has a pool.
	pools map[poolKey][]string
	inUse map[poolKey]int
	// identities gives each cell that was handed out its owner, or "" for a temporary.
	identities map[string]string
}

type poolKey struct {
	task int
	typ  devlib.Type
}

func newScratch(c *compilation, identities map[string]string) *scratch {
	s := &scratch{compilation: c, pools: map[poolKey][]string{}, inUse: map[poolKey]int{}, identities: identities}
	for _, area := range c.library.Areas {
		if area.Type == devlib.NoType && area.Writable && !area.Retained {
			s.area, s.next = area, area.First
			break
		}
	}
	return s
}

// take gives a cell for good.
func (s *scratch) take(user *node, identity string) string {
	for ; s.area != nil && s.next < s.area.First+s.area.Size; s.next++ {
		address := devlib.Address{Area: s.area, Index: s.next, Bit: -1}
		if s.cells[address] == nil && address.Writable() && address.Type() == devlib.NoType {
			s.next++
			s.identities[address.String()] = identity
			return address.String()
		}
	}
	if !s.failed {
		s.fail(user.origin(), "out_of_cells")
	}
	return "VAR"
}

func (s *scratch) temporary(user *node, typ devlib.Type) string {
	key := poolKey{user.page.task, typ}
	if s.inUse[key] == len(s.pools[key]) {
		s.pools[key] = append(s.pools[key], s.take(user, ""))
	}
	s.inUse[key]++
	return s.pools[key][s.inUse[key]-1]
}

func (s *scratch) releaseTemporaries() { clear(s.inUse) }
