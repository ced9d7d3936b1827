package devlib

import (
	"fmt"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"time"

	"baylogic/internal/suggest"
)

const longestLiteral = 128

var (
	decimalInteger = regexp.MustCompile(`^[+-]?\d+(_\d+)*$`)
	basedInteger   = regexp.MustCompile(`^(2|8|16)#([0-9A-F]+(?:_[0-9A-F]+)*)$`)
	realNumber     = regexp.MustCompile(`^[+-]?(\d+(_\d+)*(\.\d*)?|\.\d+)(E[+-]?\d+)?$`)
	duration       = regexp.MustCompile(`^(?:T#|TIME#)?([+-]?)((?:(?:\d+(?:_\d+)*(?:\.\d+)?|\.\d+)(?:MS|US|NS|D|H|M|S)_?)+)$`)
	durationPart   = regexp.MustCompile(`([\d.]+)([A-Z]+)`)

	timeUnits = map[string]time.Duration{
		"D": 24 * time.Hour, "H": time.Hour, "M": time.Minute, "S": time.Second,
		"MS": time.Millisecond, "US": time.Microsecond, "NS": time.Nanosecond,
	}
	examples = map[Type]string{
		Bool: "0, 1, TRUE or FALSE",
		Int:  "a whole number such as 12 or 16#FF",
		Real: "a number such as 1.5",
		Time: "a number and its unit, such as 200ms or 1.5s",
	}
)

// LooksLikeLiteral reports whether text is meant as a literal, well formed or not, as against a name.
func LooksLikeLiteral(text string) bool {
	if text == "" {
		return false
	}
	return strings.IndexByte("0123456789+-.", text[0]) >= 0 || strings.Index(text, "#") > 0 ||
		strings.EqualFold(text, "TRUE") || strings.EqualFold(text, "FALSE")
}

// ParseLiteral reads a literal of the language; its form gives its type.
func ParseLiteral(text string) (Value, error) {
	value, known, err := parseLiteral(text, NoType)
	if !known {
		return Value{}, fmt.Errorf("%q is not a value: write one such as TRUE, 12, 1.5 or 200ms", suggest.Clip(text))
	}
	return value, err
}

// ParseValue reads a value of a known type, as a literal or as commands print it.
func ParseValue(text string, want Type) (Value, error) {
	if want == Phasor {
		return parsePhasor(text)
	}
	if examples[want] == "" {
		return Value{}, fmt.Errorf("an analog channel cannot be given the value %q", suggest.Clip(text))
	}
	value, known, err := parseLiteral(text, want)
	if err != nil {
		return Value{}, err
	}
	if !known || !want.Takes(value.Type) {
		return Value{}, fmt.Errorf("%q is no %s: write %s", suggest.Clip(text), want, examples[want])
	}
	return value.As(want), nil
}

// parseLiteral reports known when text has the form of a literal, even if its value is out of range.
func parseLiteral(text string, want Type) (value Value, known bool, err error) {
	if len(text) > longestLiteral {
		return Value{}, false, nil
	}
	upper := strings.ToUpper(strings.TrimSpace(text))
	digits := strings.ReplaceAll(upper, "_", "")
	switch {
	case upper == "TRUE", want == Bool && upper == "1":
		return BoolValue(true), true, nil
	case upper == "FALSE", want == Bool && upper == "0":
		return BoolValue(false), true, nil
	case want != Real && decimalInteger.MatchString(upper):
		number, err := strconv.ParseInt(digits, 10, 32)
		return IntValue(int32(number)), true, outOfRange(err, text, "an INT, -2147483648 to 2147483647")
	case realNumber.MatchString(upper):
		number, err := strconv.ParseFloat(digits, 32)
		return RealValue(float32(number)), true, outOfRange(err, text, "a REAL, about ±3.4e38")
	case basedInteger.MatchString(upper):
		baseText, digits, _ := strings.Cut(digits, "#")
		base, _ := strconv.Atoi(baseText)
		pattern, err := strconv.ParseUint(digits, base, 32)
		return IntValue(int32(pattern)), true, outOfRange(err, text, "32 bits in base "+baseText)
	}
	if match := duration.FindStringSubmatch(upper); match != nil {
		value, err := parseDuration(text, match[1] == "-", strings.ReplaceAll(match[2], "_", ""))
		return value, true, err
	}
	return Value{}, false, nil
}

func outOfRange(cause error, text, limit string) error {
	if cause == nil {
		return nil
	}
	return fmt.Errorf("%s is outside the range of %s", text, limit)
}

// parseDuration adds in exact fractions, so that 0.833ms is 833000 ns and not one less.
func parseDuration(text string, negative bool, parts string) (Value, error) {
	total := new(big.Rat)
	var previous time.Duration
	for _, part := range durationPart.FindAllStringSubmatch(parts, -1) {
		unit := timeUnits[part[2]]
		amount, ok := new(big.Rat).SetString(part[1])
		if !ok || previous != 0 && unit >= previous {
			return Value{}, fmt.Errorf("%s is no TIME: give each unit once, the largest first, as in T#1m30s", text)
		}
		previous = unit
		total.Add(total, amount.Mul(amount, big.NewRat(int64(unit), 1)))
	}
	nanoseconds := new(big.Int).Quo(total.Num(), total.Denom())
	if negative {
		nanoseconds.Neg(nanoseconds)
	}
	if !nanoseconds.IsInt64() {
		return Value{}, fmt.Errorf("%s is outside the range of a TIME, about ±292 years", text)
	}
	return Value{Time, nanoseconds.Int64()}, nil
}
