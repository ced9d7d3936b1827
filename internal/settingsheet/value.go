package settingsheet

import (
	"errors"
	"fmt"
	"math/big"
	"regexp"
	"strings"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/internal/suggest"
	"baylogic/internal/table"
)

var (
	quantity = regexp.MustCompile(`^([+-]?(?:\d{1,40}\.?\d{0,40}|\.\d{1,40})(?:[eE][+-]?\d{1,2})?)\s*([\pL°%][\pL/]*)?$`)

	types = map[string]devlib.Type{"BOOL": devlib.Bool, "INT": devlib.Int, "REAL": devlib.Real, "TIME": devlib.Time}
	// timeUnits gives the suffix of a literal.
	timeUnits = map[string]string{
		"us": "us", "µs": "us", "μs": "us", "ms": "ms", "msec": "ms", "毫秒": "ms", "s": "s", "sec": "s", "秒": "s", "min": "m", "分钟": "m", "h": "h",
	}
	truthWords = map[string]string{"ON": "1", "OFF": "0", "YES": "1", "NO": "0", "WAHR": "1", "FALSCH": "0", "投入": "1", "退出": "0"}
)

// valueOf gives a row's value as the device prints it.
func (r *reader) valueOf(row table.Row, s *link.Setting, old string) (string, error) {
	text, err := r.table.Quantity(row, r.value)
	if err == nil {
		text, err = literal(text, strings.Trim(row.Field(r.unit), "-–—/"), s)
	}
	if err != nil {
		return "", err
	}
	pin := devlib.Pin{Types: []devlib.Type{types[s.Type]}, Choices: s.Choices}
	value, err := pin.Parse(text)
	switch {
	case err != nil:
		return "", err
	case len(s.Choices) > 0:
		return pin.Literal(value), nil
	case value.String() == old:
		// A time is printed cut to microseconds, and may then be off its step.
		return old, nil
	}
	limit := func(text string) *devlib.Value {
		if value, err := pin.Parse(text); err == nil {
			return &value
		}
		return nil
	}
	limits := devlib.Limits{Min: limit(s.Min), Max: limit(s.Max), Step: limit(s.Step)}
	if limits.Step != nil && limits.Step.Bits == 0 {
		limits.Step = nil
	}
	if value.Type == devlib.Time {
		return value.Literal(), limits.Check(value)
	}
	return value.String(), limits.Check(value)
}

// literal joins a field and the row's unit. Only times are converted: kA for A may as well mean primary for secondary.
func literal(text, columnUnit string, s *link.Setting) (string, error) {
	number, unit := text, ""
	match := quantity.FindStringSubmatch(text)
	if match != nil {
		number, unit = match[1], match[2]
	}
	if s.Type == "TIME" {
		if match == nil {
			return text, nil
		}
		return timeLiteral(number, unit, columnUnit)
	}
	for _, given := range []string{unit, columnUnit} {
		switch {
		case given == "" || sameUnit(given, s.Unit):
		case s.Unit == "":
			return "", fmt.Errorf("the sheet gives it in %q, and the setting has no unit", suggest.Clip(given))
		default:
			return "", fmt.Errorf("the sheet gives it in %q, and the device takes %q: convert the value, and write that unit", suggest.Clip(given), s.Unit)
		}
	}
	if truth, known := truthWords[strings.ToUpper(text)]; known && s.Type == "BOOL" {
		return truth, nil
	}
	// A column that is formatted with decimals makes 5.00 of a count.
	if exact, ok := new(big.Rat), match != nil; ok && s.Type != "REAL" {
		if _, ok = exact.SetString(number); ok && exact.IsInt() {
			return exact.RatString(), nil
		}
	}
	return number, nil
}

func timeLiteral(number, unit, columnUnit string) (string, error) {
	if unit == "" {
		unit = columnUnit
	}
	suffix, known := timeUnits[strings.ToLower(unit)]
	exact, isNumber := new(big.Rat).SetString(number)
	switch {
	case unit == "":
		return "", errors.New("a time needs its unit: write ms or s after the number, or in the column Unit")
	case !known || !isNumber:
		return "", fmt.Errorf("%q is no unit of time: write us, ms, s, min or h", suggest.Clip(unit))
	}
	return exact.FloatString(12) + suffix, nil
}

// sameUnit lets letter case pass, except where it tells milli from mega.
func sameUnit(given, want string) bool {
	return strings.EqualFold(given, want) && (len(want) == 1 || given[0] == want[0] || !strings.EqualFold(want[:1], "m"))
}
