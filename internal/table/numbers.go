package table

import (
	"fmt"
	"regexp"
	"strings"
)

var (
	commaDecimal = regexp.MustCompile(`^[+-]?[\d.]*,\d+`)
	// oneGroup could be a fraction or a thousand, whichever its mark.
	oneGroup    = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}[.,]\d{3}(\D|$)`)
	pointGroups = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})([^\d.,]|$)`)
	commaGroups = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}((,\d{3})+\.\d+|(,\d{3}){2,})([^\d.,]|$)`)
	blankGroups = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}([ \x{a0}\x{202f}']\d{3})+(\D|$)`)
	blankUnit   = regexp.MustCompile(`^([+-]?[\d.]+)[ \x{a0}\x{202f}]+(\pL+)$`)
	groupBlanks = strings.NewReplacer(" ", "", "\u00a0", "", "\u202f", "", "'", "")
)

// findDecimalComma reports whether some field can only be read with a decimal comma.
func (t *Table) findDecimalComma() bool {
	for _, row := range t.Rows {
		for _, field := range row.Fields {
			if strings.Contains(field, ",") && commaDecimal.MatchString(field) && !commaGroups.MatchString(field) &&
				(t.separator == ';' || !oneGroup.MatchString(field)) {
				return true
			}
		}
	}
	return false
}

// Number rewrites a field that begins with a number into the plain form: a decimal point, no marks between
// thousands, and no blank before a unit. Other text is left alone. A number that reads two ways is refused.
func (t *Table) Number(field string) (string, error) {
	field = strings.ReplaceAll(field, "\u2212", "-")
	if !strings.ContainsAny(field, ", \u00a0\u202f'") && (!t.decimalComma || !strings.Contains(field, ".")) {
		return field, nil
	}
	if blankGroups.MatchString(field) {
		field = groupBlanks.Replace(field)
	}
	switch {
	case pointGroups.MatchString(field):
		field = strings.ReplaceAll(field, ".", "")
	case commaGroups.MatchString(field):
		field = strings.ReplaceAll(field, ",", "")
	case oneGroup.MatchString(field) && strings.Contains(field, ",") != t.decimalComma:
		return "", fmt.Errorf("%q could be a fraction or a thousand: write it with no mark between thousands", field)
	}
	if commaDecimal.MatchString(field) {
		field = strings.Replace(field, ",", ".", 1)
	}
	return blankUnit.ReplaceAllString(field, "$1$2"), nil
}
