package diagram

// BlockInterface makes a page the body of a user-defined block, which has the page's name.
//
// Inside the body a node reads or writes a variable by its name, and a pin's value may name a parameter.
type BlockInterface struct {
	Description string          `json:"description,omitempty"`
	Inputs      []BlockVariable `json:"inputs,omitempty"`
	Outputs     []BlockVariable `json:"outputs,omitempty"`
	Parameters  []BlockVariable `json:"parameters,omitempty"`
	// Locals keep their values from scan to scan, in each instance apart.
	Locals []BlockVariable `json:"locals,omitempty"`
}

// BlockVariable is a pin or a local variable of a user-defined block.
type BlockVariable struct {
	Name string `json:"name"`
	// Type is BOOL, INT, REAL or TIME; an input may also be 1P or 3P.
	Type string `json:"type"`
	// Default is what an input or a parameter takes when left open, and the first value of the others.
	Default string `json:"default,omitempty"`
	Summary string `json:"summary,omitempty"`
}
