package comtrade

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

// instant matches a date and a time of day, with the separators that recorders use.
var instant = regexp.MustCompile(`^(\d{1,4}) *[/.-] *(\d{1,2}|[A-Za-z]{3}) *[/.-] *(\d{1,4})[, T]+(\d{1,2}) *[:.] *(\d{1,2})(?: *[:.] *(\d{1,2})(?:[.,:](\d*))?)? *(?i:([AP])M|Z)?$`)

func (c *config) readDates() {
	c.stampUnit = 1e-6
	count := 0
	lines := c.take(func(l line) bool {
		_, isFormat := formatOf(l)
		count++
		return count <= 2 && !isFormat
	})
	if len(lines) < 2 {
		c.warnf("the time of the first sample or of the trigger is missing")
	}
	var matches [2][]string
	for i, l := range lines {
		matches[i] = instant.FindStringSubmatch(strings.Join(l.fields, ","))
		if matches[i] != nil && len(matches[i][7]) >= 9 {
			c.stampUnit = 1e-9
		}
	}
	monthFirst := c.Revision == 1991
	read := func(monthFirst bool) (times [2]time.Time, good int) {
		for i, match := range matches {
			if times[i] = parseInstant(match, monthFirst); !times[i].IsZero() {
				good++
			}
		}
		return times, good
	}
	times, good := read(monthFirst)
	orders := map[bool]string{true: "month/day/year", false: "day/month/year"}
	if swapped, better := read(!monthFirst); better > good {
		c.warnf("line %d: the dates are read as %s, though revision %d has %s", lines[0].number, orders[!monthFirst], c.Revision, orders[monthFirst])
		times = swapped
	} else if monthFirst && c.laterLayout && better == good && !swapped[0].Equal(times[0]) {
		c.warnf("line %d: the dates are read as %s, as in 1991, but the channels have the layout of 1999", lines[0].number, orders[true])
	}
	for i, l := range lines {
		if times[i].IsZero() {
			c.warnf("line %d: %q is no date and time, so the time of the %s is unknown", l.number, l, [2]string{"first sample", "trigger"}[i])
		}
	}
	c.Start, c.Trigger = times[0], times[1]
}

// parseInstant gives the zero time for a date that does not exist.
func parseInstant(match []string, monthFirst bool) time.Time {
	if match == nil {
		return time.Time{}
	}
	number := func(i int) int { n, _ := strconv.Atoi(match[i]); return n }
	day, month, year := number(1), number(2), number(3)
	hour, minute, second := number(4), number(5), number(6)
	named, err := time.Parse("Jan", match[2])
	if err == nil {
		month = int(named.Month())
	}
	switch {
	case len(match[1]) == 4:
		day, year = year, day
	case monthFirst && err != nil:
		day, month = month, day
	}
	const firstShortYear = 70
	switch {
	case year < firstShortYear:
		year += 2000
	case year < 100:
		year += 1900
	}
	if match[8] != "" && hour <= 12 {
		if hour %= 12; strings.EqualFold(match[8], "P") {
			hour += 12
		}
	}
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if date.Day() != day || int(date.Month()) != month || year < 1000 || hour > 23 || minute > 59 || second > 60 {
		return time.Time{}
	}
	nanoseconds, _ := strconv.Atoi((match[7] + "000000000")[:9])
	return time.Date(year, time.Month(month), day, hour, minute, second, nanoseconds, time.UTC)
}
