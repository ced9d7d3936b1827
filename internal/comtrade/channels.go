package comtrade

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

func (c *config) readChannels(counts []string) error {
	analog, _ := strconv.Atoi(counts[2])
	status, _ := strconv.Atoi(counts[4])
	if strings.EqualFold(counts[3], "D") {
		analog, status = status, analog
	}
	lines := c.take(func(l line) bool { return len(l.fields) > 1 && !isDecimalComma(l) })
	// A status channel with nothing but its number looks like the line frequency.
	if len(lines) < min(analog, maxChannels)+min(status, maxChannels) && len(lines) >= analog {
		all := lines[:len(lines)+len(c.rest)]
		if end := analog + min(status, maxChannels); end+2 < len(all) && len(all[end].fields) == 1 && len(all[end+1].fields) == 1 {
			lines, c.rest = all[:end], all[end:]
		}
	}
	switch {
	case len(lines) > maxChannels:
		return fmt.Errorf("the record has %d channels, and the limit is %d", len(lines), maxChannels)
	case len(lines) == 0:
		return errors.New("the configuration lists no channel")
	}
	listed := 0
	for listed < len(lines) && looksAnalog(lines[listed]) {
		listed++
	}
	if analog > len(lines) || analog+status != len(lines) || analog < listed {
		c.warnf("%d analog and %d status channels are declared, and %d and %d are listed: the list is followed", analog, status, listed, len(lines)-listed)
		analog = listed
	}
	for _, l := range lines[:analog] {
		if err := c.readAnalog(l); err != nil {
			return err
		}
	}
	for _, l := range lines[analog:] {
		c.readStatus(l)
	}
	if len(c.rest) > 0 && isDecimalComma(c.rest[0]) {
		c.rest[0].fields = []string{strings.Join(c.rest[0].fields, ".")}
	}
	return nil
}

// isDecimalComma knows a line frequency written as 50,00.
func isDecimalComma(l line) bool {
	return len(l.fields) == 2 && (l.field(0) == "50" || l.field(0) == "60") && strings.Trim(l.field(1), "0") == ""
}

func looksAnalog(l line) bool {
	return len(l.fields) >= 7 && unitField(l) >= 0
}

func sideOf(field string) (secondary, known bool) {
	switch strings.ToUpper(field) {
	case "S", "SEC", "SECONDARY":
		return true, true
	case "P", "PRI", "PRIMARY":
		return false, true
	}
	return false, false
}

// The numbers after the unit are a, b, skew, min and max, and from 1999 on the two sides of the ratio.
const earlyNumbers, laterNumbers = 5, 7

// unitField finds the unit, which is field 4 unless a name has commas. It gives -1 where the numbers after
// it cannot be told apart, as when they have decimal commas or a field is lost.
func unitField(l line) int {
	const usual, mostCommas = 4, 8
	for unit := usual; unit+1 < len(l.fields) && unit <= usual+mostCommas; unit++ {
		numbers, whole := numbersOf(l.fields[unit+1:])
		if len(numbers) == 0 || len(numbers) > 1 && numbers[1] != "" && !isNumber(numbers[1]) {
			continue
		}
		numeric := isNumber(l.field(unit))
		if unit == usual && (whole || !numeric) && (isNumber(numbers[0]) || numbers[0] == "" && whole) ||
			unit > usual && whole && isNumber(numbers[0]) && !numeric && (l.field(unit) != "" || !isNumber(l.field(unit-1))) {
			return unit
		}
	}
	return -1
}

// numbersOf gives those of the fields after a unit that are its numbers, if they can be, and whether none is lacking.
func numbersOf(fields []string) (numbers []string, whole bool) {
	side := slices.IndexFunc(fields, func(field string) bool { _, known := sideOf(field); return known })
	switch {
	case side > laterNumbers:
		return nil, false
	case side >= earlyNumbers:
		return fields[:side], side == laterNumbers
	case len(fields) <= earlyNumbers:
		return fields, len(fields) == earlyNumbers
	}
	low, _ := parseNumber(fields[3])
	high, _ := parseNumber(fields[4])
	negative := slices.ContainsFunc(fields[earlyNumbers:], func(ratio string) bool { return strings.HasPrefix(ratio, "-") })
	if low >= high || negative || len(fields) > laterNumbers+1 || len(fields) > laterNumbers && low >= 0 {
		return nil, false
	}
	return fields[:min(len(fields), laterNumbers)], len(fields) == laterNumbers
}

func (c *config) readAnalog(l line) error {
	unit := unitField(l)
	if unit < 0 {
		return l.errorf("analog channel %d should read index,name,phase,circuit,unit,a,b,skew,min,max,… with decimal points in its numbers, and reads %q", len(c.Analog)+1, l)
	}
	number := func(offset int, otherwise float64) float64 {
		if value, ok := parseNumber(l.field(unit + offset)); ok {
			return value
		}
		return otherwise
	}
	channel := Analog{
		Name: strings.Join(l.fields[1:unit-2], ","), Phase: l.field(unit - 2), Circuit: l.field(unit - 1), Unit: l.field(unit),
		A: number(1, 1), B: number(2, 0), Skew: number(3, 0), Primary: number(6, 1), Secondary: number(7, 1),
	}
	channel.OnSecondary, _ = sideOf(l.field(unit + 8))
	if unit > 4 {
		c.warnf("line %d has too many commas: the channel's name is taken to be %q", l.number, line{fields: []string{channel.Name}})
	}
	if l.field(unit+1) == "" {
		c.warnf("line %d: the multiplier is missing, and is taken as 1", l.number)
	}
	c.laterLayout = c.laterLayout || len(l.fields) > unit+6
	c.Analog, c.rawMax = append(c.Analog, channel), append(c.rawMax, number(5, math.Inf(-1)))
	return nil
}

func (c *config) readStatus(l line) {
	last := len(l.fields) - 1
	channel := Status{Name: l.field(1), Normal: last > 1 && l.fields[last] == "1"}
	switch {
	case last >= 4:
		channel.Name, channel.Phase, channel.Circuit = strings.Join(l.fields[1:last-2], ","), l.fields[last-2], l.fields[last-1]
	case last == 3 && c.Revision == 1991 && !c.laterLayout && l.fields[2] != "":
		channel.Name += "," + l.fields[2]
	case last == 3, last == 2 && !isNumber(l.fields[2]):
		channel.Phase = l.fields[2]
	}
	c.Status = append(c.Status, channel)
}
