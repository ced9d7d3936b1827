package comtrade

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"baylogic/internal/suggest"
)

// line is a line of a configuration that is not blank: trimmed fields, with no empty ones at the end.
type line struct {
	number int
	fields []string
}

func (l line) field(i int) string {
	if i < len(l.fields) {
		return l.fields[i]
	}
	return ""
}

func (l line) String() string { return suggest.Clip(strings.Join(l.fields, ",")) }

func (l line) errorf(format string, args ...any) error {
	return fmt.Errorf("line %d: %w", l.number, fmt.Errorf(format, args...))
}

// countsLine is the second line, such as 8,4A,4D. It shows the separator and where the configuration begins.
var countsLine = regexp.MustCompile(`(?i)^[\s"]*\d*[ "]*([,;\t])[\s"]*(\d+) *([AD]?)(?:[ "]*[,;\t][\s"]*(\d+) *([AD]?))?[\s",;]*$`)

// splitLines gives the lines above the channel counts, the counts, and the lines below them.
func splitLines(text string) (above []line, counts []string, below []line, err error) {
	rows := strings.Split(text, "\n")
	at := -1
	for i, row := range rows[:min(len(rows), 100)] {
		// A first line can be all numbers too, so counts with no letters are only a fallback.
		if match := countsLine.FindStringSubmatch(row); match != nil && match[3]+match[5] != "" {
			at, counts = i, match
			break
		} else if match != nil && match[4] != "" && i > 0 && i < 4 && at < 0 {
			at, counts = i, match
		}
	}
	if at < 0 {
		return nil, nil, nil, errors.New("this is no COMTRADE configuration: line 2 should count the channels, as in 8,4A,4D")
	}
	for i, row := range rows {
		fields := splitFields(row, counts[1])
		switch {
		case len(fields) == 0, marker.MatchString(row):
		case i < at:
			above = append(above, line{i + 1, fields})
		case i > at:
			below = append(below, line{i + 1, fields})
		}
	}
	return above, counts, below, nil
}

func splitFields(row, separator string) []string {
	fields := strings.Split(row, separator)
	// The format has no quoting, but a spreadsheet adds it.
	if strings.Contains(row, `"`) {
		reader := csv.NewReader(strings.NewReader(strings.TrimSpace(row)))
		reader.Comma = rune(separator[0])
		if unquoted, err := reader.Read(); err == nil {
			fields = unquoted
		}
	}
	for i := range fields {
		fields[i] = strings.TrimSpace(fields[i])
	}
	for len(fields) > 0 && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	return fields
}

var numberSpellings = strings.NewReplacer(",", ".", "D", "e", "d", "e", "\u2212", "-")

// parseNumber reads a finite decimal number, also with a decimal comma or Fortran's exponent.
func parseNumber(text string) (float64, bool) {
	if strings.ContainsAny(text, "xX_") {
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		value, err = strconv.ParseFloat(numberSpellings.Replace(text), 64)
	}
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, false
	}
	return value, true
}

func isNumber(text string) bool {
	_, ok := parseNumber(text)
	return ok
}
