package storage

import (
	"strings"
	"time"
)

// conditions builds the WHERE clause of a filter. Columns are the program's text and values the user's.
type conditions struct {
	clause string
	args   []any
}

func (c *conditions) where() string { return ` WHERE TRUE` + c.clause }

func (c *conditions) add(wanted bool, condition string, values ...any) {
	if wanted {
		c.clause, c.args = c.clause+` AND `+condition, append(c.args, values...)
	}
}

func (c *conditions) oneOf(column string, choices []string) {
	var values []any
	for _, choice := range choices {
		values = append(values, choice)
	}
	c.add(len(values) > 0, column+` IN (`+strings.TrimSuffix(strings.Repeat(`?,`, len(values)), `,`)+`)`, values...)
}

func (c *conditions) between(microseconds string, from, to time.Time) {
	c.add(!from.IsZero(), microseconds+` >= ?`, from.UnixMicro())
	c.add(!to.IsZero(), microseconds+` < ?`, to.UnixMicro())
}

func (c *conditions) holdsWords(folded, text string) {
	for word := range strings.FieldsSeq(strings.ToLower(text)) {
		c.add(true, `instr(`+folded+`, ?) > 0`, word)
	}
}
