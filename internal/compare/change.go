package compare

// Effect says what a change does to the device.
type Effect string

// The effects of a change.
const (
	// Meaning is any change that can reach the compiled code.
	Meaning Effect = "meaning"
	Text    Effect = "text"
	Layout  Effect = "layout"
)

// Kind is what happened to a subject.
type Kind string

// The kinds of change.
const (
	Added     Kind = "added"
	Removed   Kind = "removed"
	Changed   Kind = "changed"
	Moved     Kind = "moved"
	Reordered Kind = "reordered"
)

// None stands for the index of a page or a wire that is not there.
const None = -1

// Change is one difference between two drawings.
type Change struct {
	Effect  Effect `json:"effect" enum:"meaning,text,layout"`
	Kind    Kind   `json:"kind" enum:"added,removed,changed,moved,reordered"`
	Subject string `json:"subject" enum:"project,page,definition,variable,block,read,write,connector,continuation,comment,wire,value,negation,setting,parameter,signal,recording,sequence,order,code"`
	Name    string `json:"name" doc:"What the user calls the subject"`
	Field   string `json:"field,omitempty" doc:"The property that changed"`
	Before  string `json:"before,omitempty"`
	After   string `json:"after,omitempty"`
	Page    int    `json:"page" doc:"Index into the comparison's pages, or -1"`
	Node    string `json:"node,omitempty"`
	Wire    *Pair  `json:"wire,omitempty"`
}

// Pair holds the index of one thing in each drawing, or None.
type Pair struct {
	Before int `json:"before"`
	After  int `json:"after"`
}

// Comparison is all that differs between two drawings.
type Comparison struct {
	Changes        []Change `json:"changes"`
	Pages          []Pair   `json:"pages" doc:"The pages of the later drawing, then those that were removed"`
	BeforeChecksum string   `json:"beforeChecksum" doc:"Empty where the drawing does not compile"`
	AfterChecksum  string   `json:"afterChecksum"`
}
