package vm

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"baylogic/devlib"
)

// Declaration is one entry of the parameter list, in a form that reads back the same.
type Declaration struct {
	// Keyword is "" for a value, else SIGNAL, SETTING, EVENT, TRIGGER, RECORD, RECORD_BEFORE or RECORD_AFTER.
	Keyword string
	// Name is an address, a pin or, for events and records, also a label. It is "" for EVENT NONE and for the times.
	Name string
	// Text is a value or a label.
	Text                 string
	Unit, Min, Max, Step string
}

// Declarations gives the parameter list, less the values that have no effect.
func (p *Program) Declarations() []Declaration {
	list := p.declaredValues()
	slices.SortFunc(list, func(a, b Declaration) int { return cmp.Compare(a.Name, b.Name) })
	for _, address := range slices.SortedFunc(maps.Keys(p.labels.byAddress), func(a, b devlib.Address) int {
		return cmp.Or(cmp.Compare(a.Area.Name, b.Area.Name), a.Index-b.Index, a.Bit-b.Bit)
	}) {
		list = append(list, Declaration{Keyword: "SIGNAL", Name: address.String(), Text: p.labels.byAddress[address]})
	}
	for _, s := range p.opened {
		list = append(list, Declaration{"SETTING", s.place.name, s.label, s.unit, s.minText, s.maxText, s.stepText})
	}
	for _, entry := range p.recordingEntries {
		list = append(list, p.declaredRecording(entry))
	}
	return list
}

func (p *Program) declaredValues() (list []Declaration) {
	for name, given := range p.standardValues {
		list = append(list, Declaration{Name: name, Text: given.ref.Literal(given.value)})
	}
	for _, instance := range p.running {
		for _, a := range instance.arguments {
			if a.listedLine != 0 && !a.wired {
				list = append(list, Declaration{Name: instance.pinName(a.pin), Text: a.pin.Literal(*a.value)})
			}
		}
	}
	for address, use := range p.cells {
		for ; address.Bit < devlib.WordBits; address.Bit++ {
			if address.Bit < 0 && use.listedWhole || address.Bit >= 0 && use.listed&address.Mask() != 0 {
				list = append(list, Declaration{Name: address.String(), Text: p.firstValue(p.cellPlace(address)).Literal()})
			}
		}
	}
	return list
}

func (p *Program) declaredRecording(entry recordingEntry) Declaration {
	d := Declaration{Keyword: entry.keyword}
	switch word := entry.word; {
	case entry.keyword == "RECORD_BEFORE", entry.keyword == "RECORD_AFTER":
		d.Text = word.text
	case entry.keyword == "EVENT" && word.is("NONE"):
	case word.text[0] == '"':
		// The verifier has read it.
		d.Name, _ = strconv.Unquote(word.text)
	default:
		d.Name = word.text
	}
	return d
}
