package comtrade

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// config is a record whose configuration is read, with what only the reading of its samples needs.
type config struct {
	*Record
	rest []line
	// rawMax is the largest sample that each analog channel declares.
	rawMax []float64
	// laterLayout says that the channel lines have the fields that came in 1999.
	laterLayout bool
	declared    int
	// stampsRule says that the number of rates is 0.
	stampsRule bool
	// stampUnit is in seconds.
	stampUnit float64
}

func parseConfig(text string, record *Record) (*config, error) {
	above, counts, below, err := splitLines(text)
	if err != nil {
		return nil, err
	}
	c := &config{Record: record, rest: below}
	c.readStation(above)
	if err := c.readChannels(counts); err != nil {
		return nil, err
	}
	if len(c.rest) == 0 {
		return nil, errors.New("the configuration ends before its sample rates: the file is cut short")
	}
	if err := c.readRates(); err != nil {
		return nil, err
	}
	c.readDates()
	c.readEnd()
	return c, nil
}

// take removes and gives the lines that come next for as long as they are wanted.
func (c *config) take(wanted func(line) bool) []line {
	count := 0
	for count < len(c.rest) && wanted(c.rest[count]) {
		count++
	}
	taken := c.rest[:count]
	c.rest = c.rest[count:]
	return taken
}

var yearField = regexp.MustCompile(`^(?i:(?:IEEE|IEC|C37).*\D)?((?:199|20[0-9])\d)$`)

func (c *config) readStation(above []line) {
	c.Revision = 1991
	if len(above) == 0 {
		return
	}
	if len(above) > 1 {
		c.warnf("line %d comes before the station's line, and is skipped", above[0].number)
	}
	first := above[len(above)-1]
	fields := first.fields
	if len(fields) > 2 {
		year := len(fields) - 1
		for year >= 2 && !yearField.MatchString(fields[year]) {
			year--
		}
		if year >= 2 {
			c.Revision, _ = strconv.Atoi(yearField.FindStringSubmatch(fields[year])[1])
			fields = fields[:year]
		} else {
			c.warnf("line %d: %q is no year of a revision, so the record is read as one of 1991", first.number, line{fields: fields[2:]})
			fields = fields[:2]
		}
	}
	c.Station = fields[0]
	if len(fields) > 1 {
		c.Station, c.Device = strings.Join(fields[:len(fields)-1], ","), fields[len(fields)-1]
	}
}

var (
	hertzSuffix = regexp.MustCompile(`(?i)\s*hz$`)
	dateLike    = regexp.MustCompile(`[/:]|^\d+[.-]\w+[.-]\d+`)
)

func isDate(l line) bool {
	return dateLike.MatchString(l.field(0)) || strings.Contains(l.field(1), ":")
}

func formatOf(l line) (Format, bool) {
	format := Format(strings.ToUpper(strings.NewReplacer(" ", "", "_", "", "-", "").Replace(l.field(0))))
	if format == "BINARY16" {
		format = Binary
	}
	return format, slices.Contains([]Format{ASCII, Binary, Binary32, Float32}, format)
}

func (c *config) readRates() error {
	first := c.rest[0]
	singles := c.take(func(l line) bool {
		_, isFormat := formatOf(l)
		return len(l.fields) == 1 && !isDate(l) && !isFormat
	})
	lines := c.take(func(l line) bool {
		return len(l.fields) > 1 && !isDate(l) && (l.field(0) == "" || isNumber(l.field(0)))
	})
	const mostRatesAlone = 10
	count := float64(len(lines))
	if len(singles) == 1 {
		// Either the line frequency or the number of rates was left blank.
		if alone, ok := parseNumber(singles[0].field(0)); ok && (alone == count || alone < mostRatesAlone) {
			singles = []line{{number: first.number}, singles[0]}
		}
	}
	if len(singles) > 0 {
		frequency, ok := parseNumber(hertzSuffix.ReplaceAllString(singles[0].field(0), ""))
		if c.Frequency = max(frequency, 0); !ok || frequency < 0 {
			c.warnf("line %d: the line frequency %q is unreadable, and is taken as unknown", singles[0].number, singles[0])
		}
	}
	if len(singles) > 1 {
		stated, ok := parseNumber(singles[1].field(0))
		if c.stampsRule = ok && stated == 0; stated != count && !c.stampsRule {
			c.warnf("line %d: %q sample rates are declared, and %d follow", singles[1].number, singles[1], len(lines))
		}
	}
	if len(singles) == 0 || len(singles) > 2 {
		return first.errorf("the line frequency, the number of rates and the rates should begin here, each on its line, and %q does not fit", first)
	}
	for _, l := range lines {
		hertz, _ := parseNumber(l.field(0))
		end, ok := parseNumber(l.field(1))
		if !ok || len(l.fields) > 2 || hertz < 0 || end < 0 || hertz > 1e9 || hertz > 0 && hertz < 1e-6 {
			return l.errorf("%q should be a rate in Hz, with a decimal point, and the number of its last sample", l)
		}
		c.Rates = append(c.Rates, Rate{hertz, int(min(end, math.MaxInt32))})
		c.declared = max(c.declared, c.Rates[len(c.Rates)-1].End)
	}
	return nil
}

// readEnd reads the format and the lines that later revisions added, whichever of them are there.
func (c *config) readEnd() {
	if len(c.rest) > 0 {
		format, known := formatOf(c.rest[0])
		if known {
			c.Format = format
		}
		c.rest = c.rest[1:]
	}
	if len(c.rest) > 0 && len(c.rest[0].fields) == 1 {
		factor, _ := parseNumber(c.rest[0].field(0))
		if factor < 1e-12 || factor > 1e12 {
			c.warnf("line %d: the time stamps' multiplier %q is unusable, and is taken as 1", c.rest[0].number, c.rest[0])
			factor = 1
		}
		c.stampUnit, c.rest = c.stampUnit*factor, c.rest[1:]
	} else if len(c.rest) > 0 && (c.Revision < 2013 || len(c.rest) == 3) {
		if factor, _ := parseNumber(c.rest[0].field(0) + "." + c.rest[0].field(1)); factor >= 1e-12 && factor <= 1e12 {
			c.warnf("line %d: the time stamps' multiplier %q is read as %g", c.rest[0].number, c.rest[0], factor)
			c.stampUnit, c.rest = c.stampUnit*factor, c.rest[1:]
		}
	}
	if len(c.rest) > 0 {
		c.TimeCode, c.LocalCode = c.rest[0].field(0), cmp.Or(c.rest[0].field(1), c.rest[0].field(0))
	}
	if len(c.rest) > 1 {
		c.TimeQuality, c.LeapSecond = c.rest[1].field(0), c.rest[1].field(1)
	}
}

func (c *config) channelCounts() string {
	return fmt.Sprintf("%d analog and %d status channels", len(c.Analog), len(c.Status))
}
