package sim

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"baylogic/devlib"
	"baylogic/internal/comtrade"
	"baylogic/vm"
)

// RecordInput is an input that a record can drive.
type RecordInput struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	// Analog says that it takes analog channels, and Channels how many.
	Analog   bool `json:"analog"`
	Channels int  `json:"channels"`

	// quantity is Other for all but sampled channels.
	quantity comtrade.Quantity
}

// RecordInputs lists the inputs that the program reads and a record can drive.
func RecordInputs(program *vm.Program) (inputs []RecordInput) {
	for _, channel := range program.Channels() {
		inputs = append(inputs, RecordInput{channel.Name, program.Label(channel.Name), true, channel.Phases, quantityOf(channel.Name)})
	}
	for _, ref := range program.Inputs() {
		if ref.Type == devlib.Bool || ref.Type == devlib.Real {
			inputs = append(inputs, RecordInput{ref.Name, program.Label(ref.Name), ref.Type == devlib.Real, 1, comtrade.Other})
		}
	}
	return inputs
}

func quantityOf(channel string) comtrade.Quantity {
	return map[byte]comtrade.Quantity{'I': comtrade.Current, 'U': comtrade.Voltage, 'V': comtrade.Voltage}[channel[0]]
}

// candidate is a channel of the record, or a three-phase set.
type candidate struct {
	analog   bool
	quantity comtrade.Quantity
	indexes  []int
	name     words
	// circuit counts for a match and never against it.
	circuit  words
	residual bool
	// peak is on the primary side.
	peak  float64
	taken bool
}

var (
	derivedName  = regexp.MustCompile(`rms|mag(\PL|$)|angle|diff|bias|dc(\PL|$)|有效值|幅值|相角|差流|差动|直流|действ|угол|дифф`)
	residualName = regexp.MustCompile(`(^|\PL)[iuv][nge0oо](\PL|$)|neutral|residual|earth|ground|零序|中性|нулев|нейтрал`)
)

func candidatesOf(record *comtrade.Record) (all []*candidate) {
	add := func(name string, indexes ...int) {
		first := &record.Analog[indexes[0]]
		c := &candidate{analog: true, quantity: first.Quantity(), indexes: indexes, name: wordsOf(name), circuit: wordsOf(first.Circuit)}
		for _, index := range indexes {
			if record.Analog[index].Missing == record.Samples() {
				return
			}
			c.peak = max(c.peak, math.Abs(record.Analog[index].Min), math.Abs(record.Analog[index].Max))
		}
		folded := comtrade.Fold(first.Name)
		c.residual = residualName.MatchString(folded) || comtrade.Fold(first.Phase) == "n"
		// What is never negative is a magnitude, or a channel that is not connected.
		if first.Min >= 0 {
			c.peak = 0
		}
		if first.OnSecondary && first.Primary > 0 && first.Secondary > 0 {
			c.peak *= first.Primary / first.Secondary
		}
		if unit := comtrade.Fold(first.Unit); unit == "ka" || unit == "ка" {
			c.peak *= 1000
		}
		if derivedName.MatchString(folded) {
			c.quantity = comtrade.Other
		}
		all = append(all, c)
	}
	for _, group := range record.Groups() {
		add(group.Name, group.Phases[:]...)
	}
	for i := range record.Analog {
		add(record.Analog[i].Name, i)
	}
	for i, channel := range record.Status {
		all = append(all, &candidate{indexes: []int{i}, name: wordsOf(channel.Name), circuit: wordsOf(channel.Circuit)})
	}
	return all
}

func (c *candidate) suits(input RecordInput) bool {
	return !c.taken && c.analog == input.Analog && len(c.indexes) == input.Channels && (input.quantity == comtrade.Other || input.quantity == c.quantity)
}

// score says how well the names agree, or is 0. A sampled channel needs a word in common, and any other input all of its label.
func (c *candidate) score(input RecordInput, address, label words) float64 {
	if address.within(c.name, c.circuit) == len(address) && (len(c.name) == len(address) || len(c.circuit) == len(address)) {
		return 3
	}
	shared := label.within(c.name, c.circuit)
	if shared == 0 || input.quantity == comtrade.Other && (shared < len(label) || c.name.contradicts(label)) {
		return 0
	}
	return float64(shared)/float64(len(label)) + float64(c.name.within(label))/float64(len(c.name)+1)
}

// MatchRecord proposes channels for a program's inputs: by address or label and, for currents and voltages that
// are left, by unit and phase. It leaves out an input for which nothing fits.
func MatchRecord(record *comtrade.Record, program *vm.Program) []Mapping {
	inputs, candidates := RecordInputs(program), candidatesOf(record)
	chosen := matchByName(inputs, candidates)
	for i, input := range inputs {
		if chosen[i] != nil || input.quantity == comtrade.Other {
			continue
		}
		alone := !slices.ContainsFunc(inputs, func(o RecordInput) bool {
			return o.Name != input.Name && o.quantity == input.quantity && o.Channels == input.Channels
		})
		if chosen[i] = matchByKind(input, candidates, alone); chosen[i] != nil {
			chosen[i].taken = true
		}
	}
	mappings := []Mapping{}
	for i, c := range chosen {
		if c == nil {
			continue
		}
		mapping := Mapping{Input: inputs[i].Name}
		for _, index := range c.indexes {
			mapping.Channels = append(mapping.Channels, numberOf(record, index, c.analog))
		}
		mappings = append(mappings, mapping)
	}
	return mappings
}

// numberOf gives a channel's number, marked as one where it is also a name.
func numberOf(record *comtrade.Record, index int, analog bool) string {
	number := strconv.Itoa(index + 1)
	if names, _ := channelNames(record, analog); slices.Contains(names, number) {
		return "#" + number
	}
	return number
}

// matchByName gives the surest pairs first. Where two channels fit a binary input equally, it chooses neither.
func matchByName(inputs []RecordInput, candidates []*candidate) []*candidate {
	type pair struct {
		input int
		*candidate
		score float64
	}
	var pairs []pair
	for i, input := range inputs {
		address, label := wordsOf(strings.TrimPrefix(input.Name, "%")), wordsOf(input.Label)
		if input.quantity != comtrade.Other {
			label = label.telling()
		}
		var own []pair
		for _, c := range candidates {
			if c.suits(input) {
				if score := c.score(input, address, label); score > 0 {
					own = append(own, pair{i, c, score})
				}
			}
		}
		slices.SortStableFunc(own, func(a, b pair) int { return cmp.Compare(b.score, a.score) })
		if input.quantity == comtrade.Other && len(own) > 1 {
			if own = own[:2]; own[0].score == own[1].score {
				continue
			}
			own = own[:1]
		}
		pairs = append(pairs, own...)
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(b.score, a.score) })
	chosen := make([]*candidate, len(inputs))
	for _, p := range pairs {
		if chosen[p.input] == nil && !p.taken {
			chosen[p.input], p.taken = p.candidate, true
		}
	}
	return chosen
}

// matchByKind takes the first set, or for one phase the first residual. A program's only current
// gets the highest set instead if that is far higher, since it carries the fault.
func matchByKind(input RecordInput, candidates []*candidate, alone bool) *candidate {
	const farHigher = 3
	fitting := slices.DeleteFunc(slices.Clone(candidates), func(c *candidate) bool { return !c.suits(input) })
	if input.Channels == 1 && len(fitting) > 1 {
		fitting = slices.DeleteFunc(fitting, func(c *candidate) bool { return !c.residual })
	}
	if len(fitting) == 0 {
		return nil
	}
	highest := slices.MaxFunc(fitting, func(a, b *candidate) int { return cmp.Compare(a.peak, b.peak) })
	if alone && input.quantity == comtrade.Current && highest.peak > farHigher*fitting[0].peak {
		return highest
	}
	return fitting[0]
}
