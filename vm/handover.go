package vm

import (
	"strings"

	"baylogic/devlib"
)

// IdentityQualifier splits an identity in two. The part after it counts only where the part before is not unique.
const IdentityQualifier = "\n"

// Handover carries the state of a running program into the program that replaces it.
type Handover struct {
	from, to *Program
	// heirs gives, for an instance of the old program, the one that continues it.
	heirs map[*instance]*instance
	moves []move
	// standard carries the standard functions, which no download disturbs. A cold handover does not carry the time.
	standard *Handover
	cold     bool
}

// move copies count slots or, where mask is not 0, those bits of one word.
type move struct {
	from, to, count, mask uint32
}

// NewHandover plans a change between two programs of one library.
//
// The identities map an instance ("TON[0]") or a cell that the compiler took for itself ("VAR3") to
// the node that owns it, or to "" where it holds nothing from one scan to the next. State follows the
// node. Where either program is hand-written, and so has no identities, it goes by name.
//
// Inputs, alarms and retained cells carry over. Any other cell does so only if both programs write
// it, so an output that has lost its logic drops. Settings are left as the new program gives them.
func NewHandover(from, to *Program, fromIdentities, toIdentities map[string]string) *Handover {
	h := NewColdHandover(from, to)
	h.cold = false
	predecessor := predecessors(fromIdentities, toIdentities)
	for _, heir := range to.running {
		if old := from.instances[predecessor(heir.name)]; old != nil && old.block.Name == heir.block.Name {
			h.heirs[old] = heir
			h.moves = append(h.moves, move{from: old.state, to: heir.state, count: uint32(heir.stateSlots())})
		}
	}
	if from.library != to.library {
		return h
	}
	for _, area := range to.library.Areas {
		if area.Retained && area.Writable {
			h.planRetained(area)
		} else if area.Role == devlib.RoleStatus {
			h.moves = append(h.moves, move{from: from.areaSlots[area], to: to.areaSlots[area], count: uint32(area.Size)})
		}
	}
	for address, use := range to.cells {
		if !carriesWhole(address.Area) {
			h.planCell(address, use, predecessor(address.String()))
		}
	}
	return h
}

// NewColdHandover plans a cold start of the new program. It carries only what the program has no part in:
// the inputs, the channels with their filters, and the standard functions.
func NewColdHandover(from, to *Program) *Handover {
	h := &Handover{from: from, to: to, heirs: map[*instance]*instance{}, cold: true}
	if from.library != to.library {
		return h
	}
	for _, area := range to.library.Areas {
		if area.Role == devlib.RoleInput {
			h.moves = append(h.moves, move{from: from.areaSlots[area], to: to.areaSlots[area], count: uint32(area.Size)})
		}
	}
	for i, c := range to.channels {
		h.moves = append(h.moves, move{from: from.channels[i].measured, to: c.measured, count: 2 * uint32(partCount)})
	}
	if to.standard != nil {
		h.standard = NewHandover(from.standard, to.standard, nil, nil)
	}
	return h
}

func carriesWhole(area *devlib.Area) bool {
	return area.Role == devlib.RoleInput || area.Role == devlib.RoleStatus || area.Retained && area.Writable
}

// predecessors gives a function from a name in the new program to its name in the old one, or "".
func predecessors(fromIdentities, toIdentities map[string]string) func(string) string {
	byName := len(fromIdentities) == 0 || len(toIdentities) == 0
	oldNames, newNames := namesByIdentity(fromIdentities), namesByIdentity(toIdentities)
	return func(name string) string {
		oldIdentity, ownedBefore := fromIdentities[name]
		identity, owned := toIdentities[name]
		switch {
		case owned && identity == "":
			return ""
		case owned && !byName:
			if short, _, _ := strings.Cut(identity, IdentityQualifier); oldNames[identity] == "" && newNames[short] == name {
				return oldNames[short]
			}
			return oldNames[identity]
		case ownedBefore && (oldIdentity == "" || !byName):
			return ""
		}
		return name
	}
}

// namesByIdentity also lists each name under its identity with no qualifier, where that is unique.
func namesByIdentity(identities map[string]string) map[string]string {
	names := make(map[string]string, 2*len(identities))
	for name, identity := range identities {
		short, _, _ := strings.Cut(identity, IdentityQualifier)
		if _, taken := names[short]; taken {
			names[short] = ""
		} else {
			names[short] = name
		}
		names[identity] = name
	}
	return names
}

// planRetained carries a retained area, but for the first values of bits and cells that the old program never used.
func (h *Handover) planRetained(area *devlib.Area) {
	for index := area.First; index < area.First+area.Size; index++ {
		address := devlib.Address{Area: area, Index: index, Bit: -1}
		switch fresh := h.to.cells[address].given() &^ h.from.cells[address].mentioned(); fresh {
		case 0:
			h.moves = append(h.moves, move{h.from.slotOf(address), h.to.slotOf(address), 1, 0})
		case allBits:
		default:
			h.moves = append(h.moves, move{h.from.slotOf(address), h.to.slotOf(address), 1, ^fresh})
		}
	}
}

func (h *Handover) planCell(address devlib.Address, use *cellUse, oldName string) {
	oldAddress, err := h.from.library.ParseAddress(oldName)
	if err != nil {
		return
	}
	old := h.from.cells[oldAddress]
	mask := old.written() & use.written()
	if mask == 0 || old.typ != use.typ {
		return
	}
	if !address.Area.Bits {
		mask = 0
	}
	h.moves = append(h.moves, move{h.from.slotOf(oldAddress), h.to.slotOf(address), 1, mask})
}

// Apply makes the new machine continue where the old one stands. It allocates nothing.
func (h *Handover) Apply(from, to *Machine) {
	applyMoves(h.moves, from.slots, to.slots)
	if h.from.library == h.to.library {
		to.meters.continueFrom(from.meters, h.from.frequency == h.to.frequency)
	}
	if h.standard != nil {
		applyMoves(h.standard.moves, from.standard.slots, to.standard.slots)
		to.standardLead = from.standardLead + int64(from.Next())
	}
	if !h.cold {
		copy(to.scans, from.scans)
		copy(to.due, from.due)
		to.fault = from.fault
	}
	if h.standard != nil {
		to.standardLead -= int64(to.Next())
	}
}

func applyMoves(moves []move, from, to []int64) {
	for _, m := range moves {
		if m.mask == 0 {
			copy(to[m.to:m.to+m.count], from[m.from:])
		} else {
			to[m.to] = int64(int32(uint32(to[m.to])&^m.mask | uint32(from[m.from])&m.mask))
		}
	}
}

// Setting gives the name that a setting of the old program has in the new one, where it is still a setting.
func (h *Handover) Setting(oldName string) (newName string, ok bool) {
	oldName = strings.TrimPrefix(oldName, "%")
	if _, standard := cutStandardPrefix(oldName); standard {
		setting, err := h.to.Stimulus("%" + oldName)
		return setting.Name, err == nil
	}
	old, err := h.from.place(oldName)
	if err != nil {
		return "", false
	}
	name := old.name
	if old.argument != nil {
		heir := h.heirs[old.instance]
		if heir == nil {
			return "", false
		}
		name = heir.pinName(old.argument.pin)
	}
	at, err := h.to.place(name)
	if err != nil || h.to.checkSettable(at) != nil {
		return "", false
	}
	return h.to.ref(at).Name, true
}
