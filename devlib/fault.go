package devlib

import "fmt"

const mostFaults = 200

// Fault is something wrong with a library's file.
type Fault struct {
	// Path is the field that causes it, such as "areas[2].cells[0].access".
	Path    string
	Line    int
	Message string
	// Warning marks what leaves the library fit for use.
	Warning bool
}

func (f Fault) Error() string { return fmt.Sprintf("line %d: %s", f.Line, f.Message) }

func newFault(path, format string, args ...any) Fault {
	return Fault{Path: path, Message: fmt.Sprintf(format, args...)}
}

// require records a fault unless ok.
func (r *fileReader) require(ok bool, path, format string, args ...any) bool {
	if !ok {
		r.record(newFault(path, format, args...))
	}
	return ok
}

func (r *fileReader) record(fault Fault) {
	if len(r.faults) < mostFaults {
		fault.Line = r.source.Line(fault.Path)
		r.faults = append(r.faults, fault)
	}
}
