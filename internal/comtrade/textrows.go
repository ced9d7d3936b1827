package comtrade

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"

	"baylogic/internal/textfile"
)

const longestLine = 1 << 20

// textRows gives the rows of ASCII data, with commas between their fields whatever the file has.
type textRows struct {
	scanner   *bufio.Scanner
	separator byte
	// wrap is the number of lines that a row takes.
	wrap int
	line int
	// unended says that the last line had no line end.
	unended         bool
	joined, scratch []byte
}

func newTextRows(data *io.SectionReader, head []byte, wrap int) *textRows {
	var reader io.Reader = io.NewSectionReader(data, 0, data.Size())
	if wide := textfile.Wide(head); wide != nil {
		reader = wide.NewDecoder().Reader(reader)
		head, _ = wide.NewDecoder().Bytes(head[:len(head)&^3])
	}
	rows := &textRows{scanner: bufio.NewScanner(reader), separator: separatorOf(head), wrap: wrap}
	end := lineEnd(head)
	rows.scanner.Buffer(make([]byte, 64<<10), longestLine)
	rows.scanner.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		if at := bytes.IndexByte(data, end); at >= 0 {
			return at + 1, data[:at], nil
		}
		if atEOF && len(data) > 0 {
			rows.unended = true
			return len(data), data, nil
		}
		return 0, nil, nil
	})
	return rows
}

func separatorOf(head []byte) byte {
	commas := bytes.Count(head, []byte(","))
	switch {
	// Beside semicolons and tabs, commas are decimal ones, and at most one to a field.
	case 2*bytes.Count(head, []byte(";")) > commas:
		return ';'
	case 2*bytes.Count(head, []byte("\t")) > commas && !bytes.Contains(head, []byte(",\t")) && !bytes.Contains(head, []byte("\t,")):
		return '\t'
	case commas == 0:
		return ' '
	}
	return ','
}

func (r *textRows) nextLine() []byte {
	for r.scanner.Scan() {
		r.line++
		line := trimBlanks(bytes.TrimPrefix(r.scanner.Bytes(), []byte("\uFEFF")), r.separator == '\t')
		switch r.separator {
		case ',':
		case ' ':
			r.scratch = r.scratch[:0]
			for field := range bytes.FieldsSeq(line) {
				r.scratch = append(append(r.scratch, field...), ',')
			}
			line = bytes.TrimSuffix(r.scratch, []byte(","))
		default:
			for i, b := range line {
				switch b {
				case ',':
					line[i] = '.'
				case r.separator:
					line[i] = ','
				}
			}
		}
		if !isEmpty(line) {
			return line
		}
	}
	return nil
}

// next gives nil at the end. A row lasts until the next call.
func (r *textRows) next() []byte {
	if r.wrap == 1 {
		return r.nextLine()
	}
	r.joined = r.joined[:0]
	for range r.wrap {
		if line := r.nextLine(); line != nil && len(r.joined) < longestLine {
			r.joined = append(append(r.joined, bytes.Trim(line, ",")...), ',')
		}
	}
	if len(r.joined) == 0 {
		return nil
	}
	return r.joined[:len(r.joined)-1]
}

func (r *textRows) err() error {
	if errors.Is(r.scanner.Err(), bufio.ErrTooLong) {
		return fmt.Errorf("line %d is longer than the limit of %d MiB", r.line+1, longestLine>>20)
	}
	return r.scanner.Err()
}

// trimBlanks removes blanks, quotes and padding.
func trimBlanks(text []byte, keepTabs bool) []byte {
	blank := func(b byte) bool { return b <= ' ' && (b != '\t' || !keepTabs) || b == '"' }
	for len(text) > 0 && blank(text[0]) {
		text = text[1:]
	}
	for len(text) > 0 && blank(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}

func isEmpty(fields []byte) bool {
	for _, b := range fields {
		if b > ' ' && b != ',' && b != '"' {
			return false
		}
	}
	return true
}

func countFields(row []byte) int { return bytes.Count(row, []byte(",")) + 1 }

// filledFields leaves out the empty fields at the end.
func filledFields(row []byte) int {
	for len(row) > 0 && isEmpty(row[len(row)-1:]) {
		row = row[:len(row)-1]
	}
	return countFields(row)
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// nextNumber reads the first field of a row. An empty one is NaN, and so is one that is no number, which is not ok.
func nextNumber(row []byte) (value float64, rest []byte, ok bool) {
	// Plain decimals of up to 15 digits are exact in a float64, and are nearly all there is.
	at, negative := 0, false
	for at < len(row) && row[at] == ' ' {
		at++
	}
	if at < len(row) && (row[at] == '-' || row[at] == '+') {
		negative = row[at] == '-'
		at++
	}
	whole, digits, point := int64(0), 0, -1
	for ; at < len(row); at++ {
		if digit := row[at] - '0'; digit <= 9 {
			whole, digits = whole*10+int64(digit), digits+1
		} else if row[at] == '.' && point < 0 {
			point = digits
		} else {
			break
		}
	}
	if digits > 0 && digits < len(powersOfTen) && (at == len(row) || row[at] == ',') {
		if negative {
			whole = -whole
		}
		if value = float64(whole); point >= 0 {
			value /= powersOfTen[digits-point]
		}
		return value, row[min(at+1, len(row)):], true
	}
	field, rest, _ := bytes.Cut(row, []byte(","))
	if field = trimBlanks(field, false); len(field) == 0 || bytes.EqualFold(field, []byte("nan")) {
		return math.NaN(), rest, true
	}
	if value, ok = parseNumber(string(field)); !ok {
		value = math.NaN()
	}
	return value, rest, ok
}
