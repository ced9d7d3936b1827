package observe

import (
	"strings"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/vm"
)

// Setting describes a setting that has this value in force.
func Setting(program *vm.Program, s vm.Setting, value devlib.Value) link.Setting {
	limit := func(value *devlib.Value) string {
		if value == nil {
			return ""
		}
		return value.String()
	}
	return link.Setting{
		Name: s.Name, Type: s.Type.String(), Label: s.Label, Unit: s.Unit, Choices: s.Choices, Opened: s.Opened,
		Min: limit(s.Min), Max: limit(s.Max), Step: limit(s.Step),
		Value: s.Format(value), Project: s.Format(s.Initial), Site: value != s.Initial, Link: IsLink(program, s.Ref),
	}
}

// IsLink reports whether a ref is a soft link.
func IsLink(program *vm.Program, ref vm.Ref) bool {
	address, err := program.Library().ParseAddress(strings.TrimPrefix(ref.Name, "%"))
	return err == nil && address.Area.Role == devlib.RoleLink
}

// ArithmeticAlarm is what stands after a program has computed something that has no result.
func ArithmeticAlarm(library *devlib.Library) link.Alarm {
	return link.Alarm{Code: link.AlarmArithmetic, Message: "the program divided by zero or overflowed a REAL (" + library.ArithmeticAlarm.String() + ")"}
}
