package table

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"baylogic/internal/suggest"
)

var (
	fraction = regexp.MustCompile(`^[+-]?[\d.,]*\d([.,])\d+ ?\pL{0,2}$`)
	// displayed is a number as a workbook's format renders it, which is always in the English way.
	displayed = regexp.MustCompile(`^([+-]?[\d,]*\.?\d+(?:E[+-]\d+)?)\.?\s*([\pL°][\pL/]*)?$`)
)

// Strict is a table whose numbers must mean what their author saw.
type Strict struct {
	*Table
	// points and commas say that some field has that mark where it can only begin a fraction.
	points, commas bool
}

// ParseStrict is ParseSheet for such a table.
func ParseStrict(data []byte, sheet string, keys ...string) (*Strict, error) {
	t, err := parse(data, sheet, keys, true)
	if err != nil {
		return nil, err
	}
	s := &Strict{Table: t}
	for _, row := range t.Rows {
		for _, field := range row.Fields {
			if match := fraction.FindStringSubmatch(field); match != nil && hasSureMark(field, match[1]) {
				s.points, s.commas = s.points || match[1] == ".", s.commas || match[1] == ","
			}
		}
	}
	return s, nil
}

// hasSureMark reports whether a number's last mark can only be the decimal one.
func hasSureMark(field, mark string) bool {
	return strings.Count(field, mark) == 1 && (!oneGroup.MatchString(field) || pointGroups.MatchString(field) || commaGroups.MatchString(field))
}

// Quantity gives a field as Number does, with the unit that a cell's format adds to it. It refuses a cell that shows
// another number than it holds, and a mark before three digits unless the table proves what that mark means.
func (s *Strict) Quantity(row Row, column int) (string, error) {
	field, shown := row.Field(column), Row{Fields: s.shown[row.Line]}.Field(column)
	// A workbook may hold 1.500 as text, typed by someone who means a thousand and a half.
	doubtful := shown == field && oneGroup.MatchString(field) && (s.commas || strings.HasSuffix(field, "0"))
	if held, err := strconv.ParseFloat(field, 64); err == nil && s.shown != nil && !doubtful {
		return asShown(field, held, shown)
	}
	field = strings.ReplaceAll(field, "\u2212", "-")
	if !oneGroup.MatchString(field) || pointGroups.MatchString(field) || commaGroups.MatchString(field) {
		return s.Number(field)
	}
	proved := s.commas && !s.points
	if !strings.Contains(field, ",") {
		proved = !s.commas && (s.points || s.separator == ',')
	}
	if !proved {
		return "", fmt.Errorf("%q could be a fraction or a thousand: write it with no mark between thousands, or with a fourth decimal", suggest.Clip(field))
	}
	return strings.Replace(field, ",", ".", 1), nil
}

func asShown(field string, held float64, shown string) (string, error) {
	if shown == field || shown == "TRUE" || shown == "FALSE" {
		return shown, nil
	}
	if match := displayed.FindStringSubmatch(shown); match != nil {
		// The allowance is for the last bits of a formula's result.
		seen, err := strconv.ParseFloat(strings.ReplaceAll(match[1], ",", ""), 64)
		if err == nil && math.Abs(seen-held) <= 1e-9*math.Abs(held) {
			return strconv.FormatFloat(held, 'g', 15, 64) + match[2], nil
		}
	}
	return "", fmt.Errorf("the cell shows %q and holds %s: give it the format General, and type the value again", suggest.Clip(shown), suggest.Clip(field))
}
