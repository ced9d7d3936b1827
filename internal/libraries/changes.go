package libraries

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"baylogic/devlib"
	"baylogic/diagram"
)

// LibraryChange is a difference that no compiler objects to, and that can still change what a project does.
type LibraryChange struct {
	Kind    string `json:"kind" enum:"period,order,default,pins,label,role,type,initial,retained,latched,frequency,standard"`
	Subject string `json:"subject"`
	From    string `json:"from"`
	To      string `json:"to"`
}

type comparison struct {
	from, to *devlib.Library
	found    []LibraryChange
	seen     map[LibraryChange]bool
}

func (c *comparison) compare(kind, subject, from, to string) {
	if change := (LibraryChange{kind, subject, from, to}); from != to && !c.seen[change] {
		c.seen[change], c.found = true, append(c.found, change)
	}
}

func changes(project *diagram.Project, from, to *devlib.Library) []LibraryChange {
	c := &comparison{from: from, to: to, found: []LibraryChange{}, seen: map[LibraryChange]bool{}}
	c.compareTasks(project)
	for _, page := range project.Pages {
		wired := map[string]bool{}
		for _, wire := range page.Wires {
			wired[strings.ToUpper(wire.To)] = true
		}
		for _, node := range page.Nodes {
			c.compareAddress(node.Read + node.Write)
			c.compareBlock(node, wired)
		}
	}
	if standardCode(from) != standardCode(to) {
		c.compare("standard", "", standardOwner(from), standardOwner(to))
	} else if from.Standard != nil {
		c.compareStandard()
	}
	return c.found
}

// compareStandard finds what the same standard functions would do differently.
func (c *comparison) compareStandard() {
	drawing, err := diagram.Parse([]byte(c.from.Standard.Drawing))
	if err != nil {
		return
	}
	for _, change := range changes(drawing, c.from.Standard.Library, c.to.Standard.Library) {
		c.compare(change.Kind, change.Subject, change.From, change.To)
	}
}

func standardOwner(l *devlib.Library) string {
	if l.Standard == nil {
		return ""
	}
	return l.Reference()
}

func (c *comparison) compareTasks(project *diagram.Project) {
	used := map[*devlib.Task]bool{}
	for _, page := range project.Pages {
		before, errBefore := c.from.Task(page.Task)
		after, errAfter := c.to.Task(page.Task)
		if errBefore == nil && errAfter == nil {
			used[before], used[after] = true, true
			c.compare("period", before.Name, devlib.TimeValue(before.Period()).Literal(), devlib.TimeValue(after.Period()).Literal())
		}
	}
	order := func(l *devlib.Library) string {
		var names []string
		for _, task := range l.Tasks {
			if used[task] {
				names = append(names, strings.ToLower(task.Name))
			}
		}
		return strings.Join(names, ", ")
	}
	c.compare("order", "", order(c.from), order(c.to))
}

func (c *comparison) compareAddress(text string) {
	if text == "" {
		return
	}
	before, errBefore := c.from.ParseAddress(text)
	after, errAfter := c.to.ParseAddress(text)
	if errBefore != nil || errAfter != nil {
		return
	}
	c.compare("label", before.String(), before.Cell().Label, after.Cell().Label)
	c.compare("type", before.String(), before.Type().String(), after.Type().String())
	a, b := before.Area, after.Area
	c.compare("role", a.Name, string(a.Role), string(b.Role))
	c.compare("initial", a.Name, a.Initial.String(), b.Initial.String())
	c.compare("retained", a.Name, strconv.FormatBool(a.Retained), strconv.FormatBool(b.Retained))
	c.compare("latched", a.Name, strconv.FormatBool(a.Latched), strconv.FormatBool(b.Latched))
	c.compare("frequency", a.Name, a.FrequencyOf, b.FrequencyOf)
}

func (c *comparison) compareBlock(node diagram.Node, wired map[string]bool) {
	name := strings.TrimSpace(node.Block)
	if name == "" {
		return
	}
	before, errBefore := c.from.Block(name)
	after, errAfter := c.to.Block(name)
	if errBefore != nil || errAfter != nil {
		return
	}
	// A behaviour knows its pins by position, so the same name in another place means something else.
	c.compare("pins", before.Name, before.PinNames(), after.PinNames())
	given := slices.Collect(maps.Keys(node.Values))
	pinsAfter := slices.Concat(inputsOf(after, node), after.Parameters)
	for i, pin := range slices.Concat(inputsOf(before, node), before.Parameters) {
		isGiven := slices.ContainsFunc(given, func(name string) bool { return strings.EqualFold(name, pin.Name) })
		if i < len(pinsAfter) && !isGiven && !wired[strings.ToUpper(node.ID+"."+pin.Name)] {
			c.compare("default", before.Name+"."+pin.Name, defaultOf(pin), defaultOf(pinsAfter[i]))
		}
	}
}

func inputsOf(block *devlib.Block, node diagram.Node) []devlib.Pin {
	return block.InputPins(min(max(node.Inputs, block.MinInputs), block.MaxInputs))
}

func defaultOf(pin devlib.Pin) string {
	if pin.Default == nil {
		return ""
	}
	return pin.Literal(*pin.Default)
}
