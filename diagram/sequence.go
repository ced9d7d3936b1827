package diagram

// Sequence is a test for the simulator: states of the inputs, one after another. It is no part of the program.
type Sequence struct {
	Name   string          `json:"name"`
	States []SequenceState `json:"states,omitempty"`
}

// SequenceState ends after its Duration or by its Until signal, whichever comes first.
type SequenceState struct {
	Name string `json:"name"`
	// Inputs gives values by name, such as "I3P0.A": "5@-30". An input that is left out stays as it is.
	Inputs   map[string]string `json:"inputs,omitempty"`
	Duration string            `json:"duration,omitempty"`
	// Until names a BOOL that ends the state when it is TRUE or, with Drops, when it is FALSE.
	Until string `json:"until,omitempty"`
	Drops bool   `json:"drops,omitempty"`
}
