package table

import (
	"regexp"
	"strings"
)

// CSV cannot say that a field is text, so an apostrophe goes before what a spreadsheet would compute or convert.
// Apostrophes that stand there already get one more, which lets a reader take off exactly what was put on.
const (
	// Where lists are split at semicolons or tabs, a cell also begins after each of those.
	cellStart   = `((?:^|[;\t\r\n])[ "]*)`
	formula     = `('*[=+\-@＝＋－＠])`
	convertible = `('*(?:[.(]?\d[\d.,:/ %eE+\-)]*|(?i:true|false)))$`
)

var (
	bareFormula, guardedFormula         = regexp.MustCompile(cellStart + formula), regexp.MustCompile(cellStart + `'` + formula)
	bareConvertible, guardedConvertible = regexp.MustCompile(`^` + convertible), regexp.MustCompile(`^'` + convertible)
)

func guard(text string) string {
	if bareConvertible.MatchString(text) {
		return "'" + text
	}
	return bareFormula.ReplaceAllString(text, "$1'$2")
}

func unguardAll(fields []string) []string {
	for i, field := range fields {
		switch {
		case !strings.Contains(field, "'"):
		case guardedConvertible.MatchString(field):
			fields[i] = field[1:]
		default:
			fields[i] = guardedFormula.ReplaceAllString(field, "$1$2")
		}
	}
	return fields
}
