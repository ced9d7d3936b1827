package server

import (
	"strings"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/vm"
)

type standardFunctions struct {
	Document document      `json:"document" doc:"Their drawing. A project gives values to its settings in parameters, with STD. before the target"`
	Pins     []compiledPin `json:"pins"`
}

// standardOf gives nil where the library has no drawing of standard functions.
func standardOf(l *devlib.Library) (*standardFunctions, error) {
	if l.Standard == nil || l.Standard.Drawing == "" {
		return nil, nil
	}
	source := document(l.Standard.Drawing)
	drawing, err := source.parse()
	if err != nil {
		return nil, err
	}
	result := compiler.Compile(drawing, func(string) (*devlib.Library, error) { return l.Standard.Library, nil })
	pins := each(result.Pins, compiledPinOf)
	for i := range pins {
		// The probes of a drawing that is not what runs would show the values of other wires.
		if pin := &pins[i]; pin.Probe != "" && belowLibrary(result.Code) == belowLibrary(l.Standard.Code) {
			pin.Probe = vm.StandardPrefix + strings.TrimPrefix(pin.Probe, "%")
		} else {
			pin.Probe = ""
		}
	}
	return &standardFunctions{Document: source, Pins: pins}, nil
}

// belowLibrary leaves out the first line of code, which in a copy of a library still names the original.
func belowLibrary(code string) string {
	_, rest, _ := strings.Cut(code, "\n")
	return rest
}
