package compare

import (
	"strconv"
	"strings"

	"baylogic/diagram"
)

// end is one end of a wire: its key is the same for every spelling.
type end struct{ key, name string }

func (s *side) end(page int, text string) end {
	n, pin := s.nodes[page][text], ""
	if dot := strings.LastIndexByte(text, '.'); n == nil && dot >= 0 {
		n, pin = s.nodes[page][text[:dot]], text[dot+1:]
	}
	switch {
	case n == nil:
		return end{text, text}
	case n.Block == "":
		return end{n.ID + "\n", s.name(n)}
	}
	return end{n.ID + "\n" + fold(pin), s.pinName(n, pin)}
}

type wire struct {
	from, to end
	feedback bool
}

func (s *side) wires(page int) []wire {
	return each(s.Pages[page].Wires, func(w diagram.Wire) wire { return wire{s.end(page, w.From), s.end(page, w.To), w.Feedback} })
}

func (w wire) String() string { return w.from.name + " → " + w.to.name }

func (w wire) fields() []field {
	return []field{{"source", w.from.name, w.from.key, Meaning}, exact("feedback", strings.ToUpper(strconv.FormatBool(w.feedback)), Meaning)}
}

// compareWires knows a wire by the input that it feeds, so that a new source is one change.
func (c *comparer) compareWires(page int) {
	before, after := c.before.wires(c.Pages[page].Before), c.after.wires(c.Pages[page].After)
	for _, pair := range match(before, after, func(w wire) string { return w.to.key }) {
		change := Change{Effect: Meaning, Subject: "wire", Page: page, Wire: &pair}
		switch {
		case pair.Before == None:
			change.Kind, change.Name = Added, after[pair.After].String()
			c.add(change)
		case pair.After == None:
			change.Kind, change.Name = Removed, before[pair.Before].String()
			c.add(change)
		default:
			change.Name = after[pair.After].String()
			c.compareFields(change, before[pair.Before].fields(), after[pair.After].fields())
		}
	}
}
