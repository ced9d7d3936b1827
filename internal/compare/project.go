package compare

import (
	"cmp"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"baylogic/devlib"
	"baylogic/diagram"
)

// compareProject takes all that is on no page.
func (c *comparer) compareProject() {
	at := func(subject string) Change { return Change{Subject: subject, Page: None} }
	c.compareFields(at("project"), c.before.properties(), c.after.properties())
	c.compareOrdered(at("parameter"), c.before.parameters(), c.after.parameters())
	c.compareOrdered(at("setting"), each(c.before.Settings, c.before.setting), each(c.after.Settings, c.after.setting))
	c.compareOrdered(at("signal"), each(c.before.Signals, c.before.signal), each(c.after.Signals, c.after.signal))
	c.compareFields(at("recording"), c.before.recording(), c.after.recording())
	c.compareEntries(at("sequence"), each(c.before.Sequences, sequence), each(c.after.Sequences, sequence))
}

func (s *side) properties() []field {
	return []field{
		exact("name", s.Name, Text),
		folded("library", cmp.Or(s.Library, devlib.DefaultName)),
		exact("frequency", strconv.Itoa(cmp.Or(s.Frequency, 50)), Meaning),
	}
}

func (s *side) parameters() []entry {
	return each(slices.Sorted(maps.Keys(s.Parameters)), func(name string) entry {
		text := s.Parameters[name]
		return entry{s.address(name), name, text, Meaning, []field{{"", text, s.firstValue(name, text), Meaning}}}
	})
}

func (s *side) setting(setting diagram.Setting) entry {
	return entry{s.address(setting.Target), setting.Target, setting.Label, Meaning, []field{
		exact("label", setting.Label, Meaning), exact("unit", setting.Unit, Meaning),
		valued("min", setting.Min), valued("max", setting.Max), valued("step", setting.Step),
	}}
}

// signal counts a label as meaning, since the device names its events by it.
func (s *side) signal(signal diagram.Signal) entry {
	label, effect := strings.TrimSpace(signal.Label), Meaning
	// To list a cell that has no type keeps the compiler from using it.
	if address, err := s.library.ParseAddress(signal.Address); err == nil && label == "" && address.Type() != devlib.NoType {
		effect = Text
	}
	return entry{s.address(signal.Address), signal.Address, cmp.Or(label, signal.Description), effect, []field{
		exact("label", label, Meaning), exact("description", signal.Description, Text),
	}}
}

func (s *side) recording() []field {
	names := func(name string, list []string) field {
		return field{name, strings.Join(list, ", "), strings.Join(each(list, strconv.Quote), ""), Meaning}
	}
	events := names("events", s.Events)
	if s.Events != nil && len(s.Events) == 0 {
		events = exact("events", "NONE", Meaning)
	}
	recorder := cmp.Or(s.Recorder, &diagram.Recorder{})
	return []field{
		events, names("triggers", recorder.Triggers), names("channels", recorder.Channels),
		valued("before", recorder.Before), valued("after", recorder.After),
	}
}

func sequence(test diagram.Sequence) entry {
	states, _ := json.Marshal(test.States)
	return entry{test.Name, test.Name, "", Text, []field{{"states", "", string(states), Text}}}
}
