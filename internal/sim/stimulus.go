package sim

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"baylogic/devlib"
	"baylogic/internal/suggest"
	"baylogic/internal/table"
	"baylogic/vm"
)

const timeColumn = "ms"

// Stimulus is a table of changes to a program's inputs. It is a Source for one run.
type Stimulus struct {
	// Warnings name what was accepted but looks like a slip.
	Warnings []string

	changes []change
}

type change struct {
	at    time.Duration
	ref   *vm.Ref
	value devlib.Value
}

// ParseStimulus reads a table with the column "ms" and a column for each cell or setting that it drives.
func ParseStimulus(data []byte, program *vm.Program) (*Stimulus, error) {
	rows, err := table.Parse(data, timeColumn)
	if err != nil {
		return nil, err
	}
	clock := rows.Column(timeColumn)
	columns, err := findColumns(rows.Header, clock, program)
	if err != nil {
		return nil, err
	}
	s := &Stimulus{}
	if len(rows.Sheets) > 1 {
		s.Warnings = []string{fmt.Sprintf("warning: %d sheets hold a stimulus; only %q is used", len(rows.Sheets), rows.Sheet)}
	}
	var latest time.Duration
	inOrder := true
	for _, row := range rows.Rows {
		// With no blank after it, "#" begins a spreadsheet's error, such as #N/A.
		if strings.HasPrefix(row.Fields[0], "# ") {
			continue
		}
		at, err := parseTime(rows, row.Field(clock))
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", row.Line, err)
		}
		if at < latest && inOrder {
			inOrder = false
			s.Warnings = append(s.Warnings, fmt.Sprintf("line %d: warning: its time is before that of a row above it; rows are applied in the order of their times", row.Line))
		}
		latest = max(latest, at)
		for i, field := range row.Fields {
			if field == "" || i == clock || columns[i] == nil && isRemark(rows.Header.Fields[i]) {
				continue
			}
			if err := s.add(rows, columns[i], at, field); err != nil {
				return nil, fmt.Errorf("line %d, column %d: %w", row.Line, i+1, err)
			}
		}
	}
	slices.SortStableFunc(s.changes, func(a, b change) int { return cmp.Compare(a.at, b.at) })
	return s, nil
}

// isRemark knows a few headings only: any other unknown one may be a misspelt input.
func isRemark(heading string) bool {
	return slices.Contains([]string{"remark", "comment", "note", "description", "备注", "说明"}, strings.TrimSuffix(strings.ToLower(heading), "s"))
}

// findColumns gives nil for the time column, for remarks, and for a column with no name.
func findColumns(header table.Row, clock int, program *vm.Program) ([]*vm.Stimulus, error) {
	columns := make([]*vm.Stimulus, len(header.Fields))
	seen := map[string]bool{}
	for i, name := range header.Fields {
		if i == clock || name == "" {
			continue
		}
		column, err := program.Stimulus(name)
		if err != nil && isRemark(name) {
			continue
		}
		if err == nil && seen[column.Name] {
			err = fmt.Errorf("%s has two columns", column.Name)
		}
		if err != nil {
			return nil, fmt.Errorf("line %d, column %d: %w", header.Line, i+1, err)
		}
		columns[i], seen[column.Name] = &column, true
	}
	return columns, nil
}

func (s *Stimulus) add(rows *table.Table, column *vm.Stimulus, at time.Duration, field string) error {
	switch {
	case column == nil:
		return errors.New("the column has a value but no name")
	case column.FirstOnly && at > 0:
		return fmt.Errorf("%s is written by the program, so a stimulus can only give it its first value, at time 0", column.Name)
	}
	// A phasor is two numbers.
	numbers := strings.SplitN(field, "@", 2)
	for i, number := range numbers {
		text, err := rows.Number(strings.TrimSpace(number))
		if err != nil {
			return err
		}
		// A spreadsheet writes the decimals of its column format after a whole number too.
		if whole, decimals, cut := strings.Cut(text, "."); cut && whole != "" && strings.Trim(decimals, "0") == "" {
			text = whole
		}
		numbers[i] = text
	}
	value, err := column.Parse(strings.Join(numbers, "@"))
	if err != nil {
		return err
	}
	s.changes = append(s.changes, change{at, &column.Ref, value})
	return nil
}

func parseTime(rows *table.Table, field string) (time.Duration, error) {
	text, err := rows.Number(field)
	if err != nil {
		return 0, err
	}
	const longest = 1e12
	if ms, err := strconv.ParseFloat(text, 64); err == nil && ms >= 0 && ms <= longest {
		whole, fraction := math.Modf(ms)
		return time.Duration(whole)*time.Millisecond + time.Duration(math.Round(fraction*1e6)), nil
	}
	if value, err := devlib.ParseValue(text, devlib.Time); err == nil && value.Duration() >= 0 {
		return value.Duration(), nil
	}
	return 0, fmt.Errorf("the time %q is not a number of milliseconds from 0 up", suggest.Clip(field))
}

// Feed applies the rows that are due.
func (s *Stimulus) Feed(machine *vm.Machine, now time.Duration) {
	for len(s.changes) > 0 && s.changes[0].at <= now {
		machine.Set(*s.changes[0].ref, s.changes[0].value)
		s.changes = s.changes[1:]
	}
}
