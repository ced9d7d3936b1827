package devlib

import (
	"errors"
	"fmt"
	"math"
	"strconv"
)

// Limits are the values that a setting may take. A nil limit does not apply.
type Limits struct {
	Min, Max *Value
	// Step counts from Min, or from 0 where there is no Min.
	Step *Value
}

// ParseLimits reads the limits of a setting of type t; an empty text is no limit.
func ParseLimits(t Type, minText, maxText, stepText string) (Limits, error) {
	var limits Limits
	for _, part := range []struct {
		name, text string
		into       **Value
	}{{"minimum", minText, &limits.Min}, {"maximum", maxText, &limits.Max}, {"step", stepText, &limits.Step}} {
		if part.text == "" {
			continue
		}
		value, err := ParseValue(part.text, t)
		if err != nil {
			return Limits{}, fmt.Errorf("its %s: %w", part.name, err)
		}
		*part.into = &value
	}
	if limits.Min != nil && limits.Max != nil && limits.Max.Less(*limits.Min) {
		return Limits{}, fmt.Errorf("its minimum, %s, is above its maximum, %s", limits.Min, limits.Max)
	}
	if limits.Step != nil && !(Value{Type: t}).Less(*limits.Step) {
		return Limits{}, errors.New("its step must be above 0")
	}
	return limits, nil
}

// Check says why a value is not allowed, if it is not.
func (l Limits) Check(value Value) error {
	base := Value{Type: value.Type}
	if l.Min != nil {
		base = *l.Min
	}
	switch {
	case l.Min != nil && value.Less(*l.Min):
		return fmt.Errorf("%s is out of range: the minimum is %s", value, l.Min)
	case l.Max != nil && l.Max.Less(value):
		return fmt.Errorf("%s is out of range: the maximum is %s", value, l.Max)
	case l.Step != nil && !onStep(value, base, *l.Step):
		return fmt.Errorf("%s is not on a step of %s from %s", value, l.Step, base)
	}
	return nil
}

func onStep(value, base, step Value) bool {
	if value.Type != Real {
		return (value.Bits%step.Bits-base.Bits%step.Bits)%step.Bits == 0
	}
	// The decimals that the user typed are on the step; their binary32 forms seldom are.
	typed := func(v Value) float64 {
		number, _ := strconv.ParseFloat(v.String(), 64)
		return number
	}
	steps := (typed(value) - typed(base)) / typed(step)
	return math.Abs(steps-math.Round(steps)) < 1e-6
}
