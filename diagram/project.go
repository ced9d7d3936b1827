// Package diagram holds a project as the user drew it: pages of nodes and wires, with parameters and
// settings. It knows the shape of the file and nothing of its meaning, so a drawing that does not
// compile is still read and written whole.
package diagram

// Format is the version of the project file that this package reads and writes.
const Format = 1

// Project is the content of a .bay.json file.
type Project struct {
	Format  int    `json:"format"`
	Name    string `json:"name"`
	Library string `json:"library"`
	// Frequency is the nominal frequency in Hz; 0 stands for 50.
	Frequency int `json:"frequency,omitempty"`
	// Parameters gives cells their values, by address.
	Parameters map[string]string `json:"parameters,omitempty"`
	Settings   []Setting         `json:"settings,omitempty"`
	Signals    []Signal          `json:"signals,omitempty"`
	// Events names the signals whose changes a device logs. Nil stands for the default, and an empty list for none.
	Events    []string   `json:"events,omitzero"`
	Recorder  *Recorder  `json:"recorder,omitempty"`
	Pages     []Page     `json:"pages"`
	Sequences []Sequence `json:"sequences,omitempty"`
}

// Setting opens a pin, a parameter or a shared cell to the user of the device.
type Setting struct {
	// Target is a name such as TON[0].PT or PA0.
	Target string `json:"target"`
	Label  string `json:"label,omitempty"`
	Unit   string `json:"unit,omitempty"`
	Min    string `json:"min,omitempty"`
	Max    string `json:"max,omitempty"`
	Step   string `json:"step,omitempty"`
}

// Signal names an address.
type Signal struct {
	Address     string `json:"address"`
	Label       string `json:"label,omitempty"`
	Description string `json:"description,omitempty"`
}

// Page is one sheet of the drawing, scanned by one task. With a Block it is a definition, and has no task.
type Page struct {
	Name  string          `json:"name"`
	Task  string          `json:"task"`
	Block *BlockInterface `json:"block,omitempty"`
	Nodes []Node          `json:"nodes"`
	Wires []Wire          `json:"wires"`
}

// Node has exactly one of Read, Write, Block, Connector, Continuation and Comment.
type Node struct {
	// ID is the node's identity for life.
	ID    string `json:"id"`
	Read  string `json:"read,omitempty"`
	Write string `json:"write,omitempty"`
	Block string `json:"block,omitempty"`
	// Connector names the value that is wired to it, and Continuation gives the value of that name.
	Connector    string `json:"connector,omitempty"`
	Continuation string `json:"continuation,omitempty"`
	// Comment is text in a box of Width and Height; 0 leaves the size to the text.
	Comment *string `json:"comment,omitempty"`
	Width   float64 `json:"width,omitempty"`
	Height  float64 `json:"height,omitempty"`
	// Inputs is the count on a block with a free number of inputs; 0 stands for 2.
	Inputs int `json:"inputs,omitempty"`
	// Instance is nil where the compiler is to pick a free one.
	Instance *int `json:"instance,omitempty"`
	// Negate names the BOOL pins that carry a bubble.
	Negate []string `json:"negate,omitempty"`
	// Values holds the literals of parameters and of inputs with no wire, by pin.
	Values map[string]string `json:"values,omitempty"`
	X      float64           `json:"x"`
	Y      float64           `json:"y"`
}

// Wire joins an output to an input. An end is "node.PIN", or the bare id of a signal.
type Wire struct {
	From string `json:"from"`
	To   string `json:"to"`
	// Feedback makes the wire carry what its source gave in the previous scan.
	Feedback bool `json:"feedback,omitempty"`
}
