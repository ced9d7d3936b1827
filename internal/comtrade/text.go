package comtrade

import (
	"bytes"
	"fmt"
	"io"
	"math"
)

const (
	missingText     = 99999
	missingText1991 = 999999
	rowsToLearnFrom = 64
	// spareRows is room for rows that a lost line end has run together.
	spareRows = 64
)

// tally counts a kind of flaw, so that thousands of them make one warning.
type tally struct{ count, firstLine int }

func (t *tally) add(line int) {
	if t.count++; t.count == 1 {
		t.firstLine = line
	}
}

type textReader struct {
	*samples
	rows *textRows
	// wanted is the number of fields that the channels need, and width the most that a sound row has.
	wanted, width, spare             int
	skipped, damaged, values, states tally
}

func (s *samples) readText(data *io.SectionReader, head []byte) error {
	r := &textReader{samples: s, wanted: 2 + len(s.Analog) + len(s.Status), spare: spareRows}
	wrap := r.findWrap(newTextRows(data, head, 1))
	if err := r.findWidth(newTextRows(data, head, wrap)); err != nil {
		return err
	}
	counter, count := newTextRows(data, head, wrap), 0
	for counter.next() != nil {
		count++
	}
	if err := counter.err(); err != nil {
		return err
	}
	if int64(count-spareRows)*int64(r.wanted) > data.Size() {
		return fmt.Errorf("the data does not fit its configuration: most lines are too short for %s", s.channelCounts())
	}
	if err := s.allocate(count + spareRows); err != nil {
		return err
	}
	r.rows = newTextRows(data, head, wrap)
	r.readRows(count)
	r.report(r.skipped, "lines that are no samples are skipped")
	r.report(r.damaged, "rows with too few or too many fields are taken as missing")
	r.report(r.values, "values that are no numbers are taken as missing")
	r.report(r.states, "states that are neither 0 nor 1 are taken as 1, or as unchanged if they are no numbers")
	return r.rows.err()
}

func (r *textReader) report(flaw tally, text string) {
	if flaw.count > 0 {
		r.warnf("%s: %d, the first on line %d of the data", text, flaw.count, flaw.firstLine)
	}
}

// findWrap gives the number of lines over which the recorder breaks each row.
func (r *textReader) findWrap(lines *textRows) int {
	var first []float64
	fields, wrap := 0, 0
	for line := lines.next(); line != nil; line = lines.next() {
		if fields == 0 {
			number, _, _ := nextNumber(line)
			if first = append(first, number); len(first) == 2 {
				break
			}
		}
		if fields, wrap = fields+countFields(bytes.Trim(line, ",")), wrap+1; fields > r.wanted {
			return 1
		}
		fields %= r.wanted
	}
	if len(first) == 2 && first[1] == first[0]+1 {
		return wrap
	}
	return 1
}

// findWidth checks the first rows against the channels. With a column too few or too many, each could land on another's.
func (r *textReader) findWidth(rows *textRows) error {
	widths, seen, shifted := map[int]int{}, 0, 0
	for row := rows.next(); row != nil && seen < rowsToLearnFrom; row = rows.next() {
		if _, _, ok := nextNumber(row); !ok {
			continue
		}
		width := max(filledFields(row), min(countFields(row), r.wanted))
		if rows.unended && width < r.wanted {
			continue
		}
		if widths[width]++; widths[width] > widths[r.width] || width == r.wanted && widths[width] == widths[r.width] {
			r.width = width
		}
		seen++
		for i := range r.wanted {
			var value float64
			if value, row, _ = nextNumber(row); i >= 2+len(r.Analog) && value != 0 && value != 1 {
				shifted++
				break
			}
		}
	}
	switch {
	case seen == 0:
		r.width = r.wanted
	case r.width < r.wanted, r.width > r.wanted && (shifted > 0 || len(r.Status) == 0 && r.width > r.wanted+1):
		return fmt.Errorf("the data does not fit its configuration: its rows have %d fields, and a number, a time stamp, %s make %d", r.width, r.channelCounts(), r.wanted)
	case r.width > r.wanted:
		r.warnf("rows have %d fields and the configuration accounts for %d: the last are left out", r.width, r.wanted)
	}
	return rows.err()
}

func (r *textReader) readRows(lines int) {
	pending := 0
	for ; lines > 0; lines-- {
		row := r.rows.next()
		if row == nil {
			break
		}
		fields := countFields(row)
		number, rest, ok := nextNumber(row)
		if !ok && (fields < r.wanted || !goesOnInNumbers(rest)) {
			r.skipped.add(r.rows.line)
			continue
		}
		brokenOff := r.rows.unended && len(r.Status) > 0 && filledFields(row) < r.wanted
		if brokenOff || fields < r.wanted || fields > r.width && filledFields(row) > r.width {
			r.damaged.add(r.rows.line)
			pending++
			continue
		}
		if pending > 0 {
			r.addMissingRows(pending, number)
			pending = 0
		}
		if r.rows.unended && r.count+1 < r.declared && len(r.Status) == 0 && fields == r.wanted {
			r.warnf("the data breaks off in its last value, which is taken as missing")
			rest = rest[:bytes.LastIndexByte(rest, ',')+1]
		}
		r.addRow(number, rest)
	}
}

// goesOnInNumbers tells a row with a damaged sample number from a heading.
func goesOnInNumbers(row []byte) bool {
	_, row, stamp := nextNumber(row)
	value, _, _ := nextNumber(row)
	return stamp && !math.IsNaN(value)
}

// addMissingRows keeps the place of damaged lines. The next sample number tells best how many rows they were.
func (r *textReader) addMissingRows(lines int, next float64) {
	rows := lines
	if between := next - r.lastNumber - 1; r.count > 0 && between >= 0 && between <= float64(lines+r.spare) {
		rows = int(between)
	}
	r.spare -= rows - lines
	for left := rows; left > 0; left-- {
		at := r.beginRow(next-float64(left), math.NaN())
		for i := range r.Analog {
			r.Analog[i].store(at, math.NaN())
		}
		for _, channel := range r.Status {
			channel.States.Set(at, at > 0 && channel.States.At(at-1))
		}
	}
}

func (r *textReader) addRow(number float64, row []byte) {
	stamp, row, _ := nextNumber(row)
	if stamp == missingStamp || math.Abs(stamp) > 1e18 {
		stamp = math.NaN()
	}
	at := r.beginRow(number, stamp)
	early := r.Revision == 1991
	for i := range r.Analog {
		sample, rest, ok := nextNumber(row)
		if row = rest; !ok {
			r.values.add(r.rows.line)
		}
		if sample == missingText && !early || sample == missingText1991 && (early || sample > r.rawMax[i]) {
			sample = math.NaN()
		}
		r.Analog[i].store(at, sample)
	}
	for i := range r.Status {
		states := r.Status[i].States
		if len(row) > 1 && row[1] == ',' && row[0]&^1 == '0' {
			states[at>>6] |= uint64(row[0]&1) << (at & 63)
			row = row[2:]
			continue
		}
		var state float64
		if state, row, _ = nextNumber(row); state != 0 && state != 1 {
			r.states.add(r.rows.line)
		}
		if math.IsNaN(state) {
			states.Set(at, at > 0 && states.At(at-1))
		} else {
			states.Set(at, state != 0)
		}
	}
}
