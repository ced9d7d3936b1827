package vm

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"baylogic/devlib"
	"baylogic/internal/suggest"
)

// Ref is a value that a Machine of one Program can get and set.
type Ref struct {
	// Name is a name that Lookup turns into this same Ref.
	Name string
	Type devlib.Type

	location
	// bit is -1 for the whole slot.
	bit int8
	// standard marks a slot of the standard functions' machine.
	standard bool
	// generator is one more than the index of the channel whose test generator the slot steers, or 0.
	generator int32
	pin       *devlib.Pin
}

// Format gives a value as commands print it; a choice prints as its word.
func (r Ref) Format(value devlib.Value) string {
	if r.pin != nil && len(r.pin.Choices) > 0 {
		return r.pin.Literal(value)
	}
	return value.String()
}

// Literal gives a value in a form that reads back exactly; a choice is its word.
func (r Ref) Literal(value devlib.Value) string {
	if r.pin != nil {
		return r.pin.Literal(value)
	}
	return value.Literal()
}

// labels are the names that the program gives to addresses.
type labels struct {
	byAddress map[devlib.Address]string
	byText    map[string][]devlib.Address
}

func foldLabel(text string) string { return strings.ToLower(strings.TrimSpace(text)) }

func (l *labels) add(address devlib.Address, text string) {
	if l.byAddress == nil {
		l.byAddress, l.byText = map[devlib.Address]string{}, map[string][]devlib.Address{}
	}
	l.byAddress[address] = text
	l.byText[foldLabel(text)] = append(l.byText[foldLabel(text)], address)
}

// Label gives the program's label for an address, else the library's, else "".
func (p *Program) Label(address string) string {
	parsed, err := p.library.ParseAddress(strings.TrimPrefix(address, "%"))
	if err != nil {
		return ""
	}
	return cmp.Or(p.labels.byAddress[parsed], parsed.Cell().Label)
}

// Lookup finds a signal's label, an address, a pin such as TON[0].ET, a setting's label, or "#n" for
// the value of statement n. Letter case is ignored. A signal's label wins over an address that is
// spelt the same; "%" before a name says that it is no label.
func (p *Program) Lookup(name string) (Ref, error) {
	if own, standard := p.inStandard(name); standard {
		return p.lookupStandard(own)
	}
	if number, isStatement := strings.CutPrefix(name, "#"); isStatement {
		if index, err := strconv.Atoi(number); err == nil {
			return p.statementRef(index)
		}
	}
	place, err := p.find(name)
	if err != nil {
		return Ref{}, err
	}
	return p.ref(place), nil
}

func (p *Program) statementRef(index int) (Ref, error) {
	if index < 0 || index >= len(p.statements) || p.statements[index].kind == endEquation {
		return Ref{}, fmt.Errorf("the program has no statement %d with a value", index)
	}
	return Ref{Name: "#" + strconv.Itoa(index), Type: p.statements[index].typ, location: p.results[index], bit: -1}, nil
}

// find gives the place that a user means, provided that it holds a value.
func (p *Program) find(name string) (place, error) {
	name = strings.TrimSpace(name)
	found, err := p.findAny(name)
	if err != nil {
		if part, isPart, err := p.findPart(name); isPart {
			return part, err
		}
	}
	switch {
	case err != nil:
		return place{}, err
	case found.typ == devlib.NoType:
		return place{}, fmt.Errorf("%s has no type, since the program does not use it", found.name)
	case found.typ == devlib.OnePhase && found.instance == nil:
		return p.partPlace(found, partA)
	case found.typ.IsChannel():
		return place{}, fmt.Errorf("%s is an analog channel and has no single value: name a phase of a channel, as in I3P0.A", found.name)
	}
	return found, nil
}

func (p *Program) findAny(name string) (place, error) {
	if name == "" {
		return place{}, errors.New("a name is missing")
	}
	if own, marked := strings.CutPrefix(name, "%"); marked {
		if found, err := p.place(own); err == nil {
			return found, nil
		}
	}
	var meant []place
	for _, address := range p.labels.byText[foldLabel(name)] {
		meant = append(meant, p.cellPlace(address))
	}
	if len(meant) == 0 {
		found, err := p.place(name)
		if err == nil {
			return found, nil
		}
		if meant = p.settingsLabelled(name); len(meant) == 0 {
			meant = p.libraryLabelled(name)
		}
		if len(meant) == 0 {
			return place{}, p.notFound(name, err)
		}
	}
	if len(meant) > 1 {
		return place{}, fmt.Errorf("the label %q is on both %s and %s: name the one that you mean", name, meant[0].name, meant[1].name)
	}
	return meant[0], nil
}

func (p *Program) settingsLabelled(label string) (places []place) {
	for _, setting := range p.opened {
		if foldLabel(setting.label) == foldLabel(label) {
			places = append(places, setting.place)
		}
	}
	return places
}

func (p *Program) libraryLabelled(label string) (places []place) {
	for _, area := range p.library.Areas {
		for name, cell := range area.Cells {
			if !strings.EqualFold(cell.Label, label) {
				continue
			}
			if at, err := p.place(name); err == nil {
				places = append(places, at)
			}
		}
	}
	slices.SortFunc(places, func(a, b place) int { return cmp.Compare(a.name, b.name) })
	return places
}

// notFound keeps the precise cause for what is meant as an address or a pin.
func (p *Program) notFound(name string, cause error) error {
	if namesInstance(name) || namesCell(name) && !strings.Contains(name, " ") {
		return cause
	}
	known := slices.Sorted(maps.Values(p.labels.byAddress))
	return fmt.Errorf("%q is no address, pin or label in this program%s", suggest.Clip(name), suggest.Hint(name, known))
}

// unambiguous marks a name that a label would otherwise hide.
func (p *Program) unambiguous(name string) string {
	if len(p.labels.byText) > 0 && len(p.labels.byText[foldLabel(name)]) > 0 {
		return "%" + name
	}
	return name
}

func (p *Program) ref(at place) Ref {
	ref := Ref{Name: p.unambiguous(at.name), Type: at.typ, bit: -1}
	switch {
	case at.part != noPart:
		ref.slot = p.layoutOf(at.address).measured + uint32(at.part)
	case at.argument != nil:
		ref.location, ref.pin = at.argument.source, at.argument.pin
	case at.instance != nil:
		ref.slot = at.instance.state + uint32(at.output)
	default:
		ref.slot, ref.bit = p.slotOf(at.address), int8(at.address.Bit)
	}
	return ref
}

// cellPlaces gives, in the library's order, the cells and bits that choose picks among those the text names.
func (p *Program) cellPlaces(choose func(*devlib.Area, *cellUse) (whole bool, bits uint32)) (places []place) {
	addresses := slices.SortedFunc(maps.Keys(p.cells), func(a, b devlib.Address) int { return cmp.Compare(p.slotOf(a), p.slotOf(b)) })
	for _, address := range addresses {
		whole, bits := choose(address.Area, p.cells[address])
		if whole {
			places = append(places, p.cellPlace(address))
		}
		for address.Bit = 0; bits != 0; address.Bit, bits = address.Bit+1, bits>>1 {
			if bits&1 != 0 {
				places = append(places, p.cellPlace(address))
			}
		}
	}
	return places
}

// Inputs lists the input cells and bits that the program or its standard functions read, analog channels aside.
func (p *Program) Inputs() (inputs []Ref) {
	for _, input := range p.cellPlaces(func(area *devlib.Area, use *cellUse) (bool, uint32) {
		if area.Role != devlib.RoleInput || area.Type.IsChannel() {
			return false, 0
		}
		return use.readWhole, use.read
	}) {
		inputs = append(inputs, p.ref(input))
	}
	return p.withStandardInputs(inputs)
}

// Retained lists the whole cells that a program can write and a device keeps over a restart.
func (p *Program) Retained() (cells []Ref) {
	for _, area := range p.library.Areas {
		for i := 0; area.Retained && area.Writable && i < area.Size; i++ {
			cells = append(cells, p.ref(p.cellPlace(devlib.Address{Area: area, Index: area.First + i, Bit: -1})))
		}
	}
	return cells
}
