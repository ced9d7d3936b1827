package comtrade

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Quantity is what an analog channel measures.
type Quantity int

// The quantities.
const (
	Other Quantity = iota
	Current
	Voltage
)

// Group is three channels that are the phases of one current or voltage.
type Group struct {
	Name     string
	Quantity Quantity
	// Phases are the indexes of A, B and C in the record's analog channels.
	Phases [3]int
}

var (
	currentUnit = regexp.MustCompile(`^(k|m|к|м|kilo|milli|千|毫)?(a|а|amps?|amperes?|ампер|安|安培)(\W.*|rms)?$`)
	voltageUnit = regexp.MustCompile(`^(k|m|к|м|kilo|milli|千|毫)?(v|b|в|volts?|вольт|伏|伏特)(\W.*|rms)?$`)
	vagueUnit   = regexp.MustCompile(`^(|none|p\.?u\.?|о\.?е\.?|-)$`)
	currentName = regexp.MustCompile(`(^|\PL)i(l?[abcrstnego0-3авсо]|[13]p\d+)(\PL|$)|curr|电流|電流|(^|\PL)ток`)
	voltageName = regexp.MustCompile(`(^|\PL)[uv](l?[abcrstnego0-3авсо]n?|[13]p\d+)(\PL|$)|volt|电压|電壓|напряж`)
	// listNumber is what some recorders put before each name, as in 1-Ia.
	listNumber = regexp.MustCompile(`^\d+ *[-.:] *`)
)

// Fold gives a name in lower case, with wide letters as plain ones and single blanks.
func Fold(name string) string {
	return strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(name))), " ")
}

// Quantity goes by the unit or, where that says nothing, by the name.
func (a *Analog) Quantity() Quantity {
	current, voltage, text := currentUnit, voltageUnit, Fold(a.Unit)
	if vagueUnit.MatchString(text) {
		current, voltage, text = currentName, voltageName, Fold(a.Name)
	}
	switch {
	case current.MatchString(text):
		return Current
	case voltage.MatchString(text):
		return Voltage
	}
	return Other
}

// phaseLetters are the ways to name three phases, the surest first. The Cyrillic ones get mixed with the Latin.
var phaseLetters = [][3]string{{"aа", "bв", "cс"}, {"а", "б", "в"}, {"r", "s", "t"}, {"r", "y", "b"}, {"u", "v", "w"}, {"1", "2", "3"}}

// Groups finds the three-phase sets, by names that differ in the phase alone, or else by the phase field.
func (r *Record) Groups() []Group {
	const longestName = 128
	quantities, names := make([]Quantity, len(r.Analog)), make([][]rune, len(r.Analog))
	for i := range r.Analog {
		if quantities[i] = r.Analog[i].Quantity(); len(r.Analog[i].Name) <= 3*longestName {
			names[i] = []rune(listNumber.ReplaceAllString(Fold(r.Analog[i].Name), ""))
		}
	}
	var groups []Group
	used := make([]bool, len(r.Analog))
	// A channel offers itself as a phase under a key. Three that share a key make a group.
	type offer struct {
		key   string
		phase int
	}
	gather := func(offers func(i int) []offer) {
		open := map[string]*[3]int{}
		for i := range r.Analog {
			if used[i] || quantities[i] == Other {
				continue
			}
			for _, o := range offers(i) {
				key := o.key + "\x00" + r.Analog[i].Unit
				if open[key] == nil {
					open[key] = &[3]int{-1, -1, -1}
				}
				set := open[key]
				set[o.phase] = i
				if !slices.ContainsFunc(set[:], func(k int) bool { return k < 0 || used[k] || quantities[k] != quantities[i] }) {
					used[set[0]], used[set[1]], used[set[2]] = true, true, true
					groups = append(groups, Group{r.groupName(*set), quantities[i], *set})
				}
			}
		}
	}
	for _, letters := range phaseLetters {
		gather(func(i int) (offers []offer) {
			name := names[i]
			for at, letter := range name {
				phase := slices.IndexFunc(letters[:], func(spellings string) bool { return strings.ContainsRune(spellings, letter) })
				// A digit is a phase only in names such as I1 and UL1. Elsewhere it counts bays.
				if phase >= 0 && (letter > '9' || at > 0 && strings.ContainsRune("iuvl", name[at-1])) {
					offers = append(offers, offer{string(name[:at]) + "\x00" + string(name[at+1:]), phase})
				}
			}
			return offers
		})
	}
	for _, letters := range phaseLetters {
		gather(func(i int) []offer {
			field := strings.TrimSuffix(strings.TrimSuffix(strings.TrimPrefix(Fold(r.Analog[i].Phase), "l"), "相"), "n")
			if phase := slices.IndexFunc(letters[:], func(spellings string) bool { return field != "" && strings.Contains(spellings, field) }); phase >= 0 {
				return []offer{{r.Analog[i].Circuit, phase}}
			}
			return nil
		})
	}
	slices.SortFunc(groups, func(a, b Group) int { return a.Phases[0] - b.Phases[0] })
	return groups
}

// groupName is what the three names have in common.
func (r *Record) groupName(phases [3]int) string {
	var names [3][]rune
	for i, channel := range phases {
		names[i] = []rune(listNumber.ReplaceAllString(r.Analog[channel].Name, ""))
	}
	var common []rune
	for at := range min(len(names[0]), len(names[1]), len(names[2])) {
		if names[0][at] == names[1][at] && names[1][at] == names[2][at] {
			common = append(common, names[0][at])
		}
	}
	first := r.Analog[phases[0]]
	return cmp.Or(strings.Trim(string(common), " ._-"), first.Circuit, first.Name)
}
