package plcopen

import (
	"cmp"
	"strings"

	"baylogic/devlib"
	"baylogic/diagram"
)

// cells gives the variables of the programs their addresses.
type cells struct {
	// taken holds the addresses that are given out, and words the whole cells of which a part is.
	taken, words map[devlib.Address]bool
	tried        map[string]int
	byVariable   map[*element]string
	labels       names
}

// statedAddress reads the documentation that an export gives a variable: its address, and its label after a colon.
func (im *importer) statedAddress(v *variable) (address devlib.Address, label string, stated bool) {
	text, label, _ := strings.Cut(v.summary, ":")
	address, err := im.library.ParseAddress(text)
	if !im.own || err != nil || v.last != nil && !address.Writable() {
		return address, "", false
	}
	if label = strings.TrimSpace(label); !strings.HasPrefix(v.name, identifier(label, address.String())) {
		label = v.name
	}
	own := address.Type()
	return address, label, own == v.typ.base || own == devlib.NoType || address.Area.Role == devlib.RoleSetting && v.typ == timeType
}

func (im *importer) placeVariables(programs []*builder) {
	for _, stated := range []bool{true, false} {
		for _, b := range programs {
			for _, v := range b.variables {
				if address, label, has := im.statedAddress(v); v.typ.base != devlib.NoType && has == stated {
					im.place(v, address, label, has)
				}
			}
		}
	}
}

func (im *importer) place(v *variable, address devlib.Address, label string, stated bool) {
	if v.source = im.byVariable[v.at]; v.source == "" {
		signal := diagram.Signal{Label: label}
		if !stated || im.taken[address] {
			address, signal.Label, signal.Description = im.freeCell(v), im.labels.unique(v.name), v.summary
		}
		if address.Area == nil {
			im.notes.fail(v.at, "bad_type", "name", v.name, "type", v.typ.name)
			return
		}
		if v.source, signal.Address = im.claim(address, v.first), address.String(); signal.Label != "" {
			im.project.Signals = append(im.project.Signals, signal)
		}
	}
	v.target, im.byVariable[v.at] = v.source, v.source
}

func (im *importer) claim(address devlib.Address, first devlib.Value) string {
	im.taken[address], im.words[address.Whole()] = true, true
	initial := address.Area.Initial.Bits
	if address.Bit >= 0 {
		initial = initial >> address.Bit & 1
	}
	if first.Bits != initial || first.Type != address.Type() {
		im.project.Parameters[address.String()] = first.Literal()
	}
	return address.String()
}

// freeCell gives no area where there is none left for the variable's type.
func (im *importer) freeCell(v *variable) devlib.Address {
	var area string
	switch {
	case v.typ.base.IsChannel():
		return devlib.Address{}
	case v.role == input:
		area = map[devlib.Type]string{devlib.Bool: "BI", devlib.Real: "AI"}[v.typ.base]
	case v.retained && (v.typ.base == devlib.Bool || v.typ.base == devlib.Int):
		area = "VIO"
	case v.role == output:
		area = map[devlib.Type]string{devlib.Bool: "BO", devlib.Real: "AO"}[v.typ.base]
	}
	var address devlib.Address
	if v.role != input || v.last == nil && v.first.Bits == 0 {
		address = im.nextCell(area, v.typ == boolType)
	}
	if v.retained && (area != "VIO" || address.Area == nil) {
		im.notes.warn(v.at, "not_retained", "name", v.name)
	} else if area != "" && address.Area == nil {
		im.notes.warn(v.at, "on_scratch", "name", v.name)
	}
	if address.Area == nil {
		return im.nextCell("VAR", false)
	}
	return address
}

func (im *importer) nextCell(name string, bit bool) devlib.Address {
	for _, area := range im.library.Areas {
		key, perCell := name, 1
		if bit {
			key, perCell = name+".", devlib.WordBits
		}
		for ; area.Name == name && im.tried[key] < area.Size*perCell; im.tried[key]++ {
			address := devlib.Address{Area: area, Index: area.First + im.tried[key]/perCell, Bit: -1}
			if bit {
				address.Bit = im.tried[key] % perCell
			}
			if !im.taken[address] && !im.taken[address.Whole()] && (bit || !im.words[address]) {
				return address
			}
		}
	}
	return devlib.Address{}
}

// spareCell gives a cell for the value that a variable had at the start of the scan.
func (im *importer) spareCell(v *variable) string {
	spare := &variable{name: v.name + "_before", at: &element{line: cmp.Or(v.at, &element{}).line}, typ: v.typ, first: v.first}
	im.place(spare, devlib.Address{}, "", false)
	return spare.source
}
