package plcopen

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"baylogic/devlib"
)

// exported is a variable of the programs. It becomes a global if more than one POU uses it, or a function block does.
type exported struct {
	name, list, summary string
	first               devlib.Value
	users               []*pouWriter
}

// retainList stands for the localVars that are retained.
const retainList = "retain"

var notInIdentifier = regexp.MustCompile(`[^A-Za-z0-9]+`)

// identifier gives a name of IEC 61131-3 for text, or for the fallback where too little of the text would be left.
func identifier(text, fallback string) string {
	name := strings.Trim(notInIdentifier.ReplaceAllString(text, "_"), "_")
	switch {
	case name == "" || len(name)*2 < len(text):
		return notInIdentifier.ReplaceAllString(fallback, "_")
	case name[0] <= '9':
		return "_" + name
	}
	return name
}

func reservedNames() names {
	reserved := names{}
	for _, word := range strings.Fields(`TRUE FALSE AND OR XOR NOT MOD EN ENO IF THEN ELSE ELSIF CASE OF FOR TO BY DO WHILE REPEAT UNTIL EXIT
		RETURN VAR AT ON WITH TASK TYPE STRUCT ARRAY STRING DATE DT TOD STEP ACTION FROM PROGRAM FUNCTION RESOURCE RETAIN CONSTANT R_TRIG F_TRIG`) {
		reserved[word] = 1
	}
	for name := range elementaryTypes {
		reserved[name] = 1
	}
	return reserved
}

func typeElement(typ devlib.Type) *element {
	if typ.IsChannel() {
		return tag("type").add(tag("derived", "name", ownTypes[typ].name))
	}
	return tag("type").add(tag(ownTypes[typ].name))
}

func variableElement(name string, first devlib.Value, summary string) *element {
	e := tag("variable", "name", name).add(typeElement(first.Type))
	if first.Bits != 0 {
		e.add(tag("initialValue").add(tag("simpleValue", "value", formatLiteral(first))))
	}
	if summary != "" {
		e.add(paragraph("documentation", summary))
	}
	return e
}

func (v *exported) global() bool { return len(v.users) > 1 || v.users[0].kind != "program" }

// use gives the name of the variable with that key, which describe fills in at its first use.
func (w *pouWriter) use(key string, describe func() exported) string {
	v := w.byKey[key]
	if v == nil {
		v = new(describe())
		// A global must not meet a pin of a function block that uses it.
		for wanted := v.name; ; {
			if v.name = w.names.unique(wanted); w.kind == "program" || !w.anyBlockDeclares(v.name) {
				break
			}
		}
		w.byKey[key], w.variables = v, append(w.variables, v)
	}
	if !slices.Contains(v.users, w) {
		v.users = append(v.users, w)
	}
	return v.name
}

func (x *exporter) anyBlockDeclares(name string) bool {
	for _, block := range x.definitions {
		if block.scope[fold(name)] > 0 {
			return true
		}
	}
	return false
}

// cell gives the expression for an address.
func (w *pouWriter) cell(address devlib.Address) string {
	if address.Bit >= 0 && w.words[address.Whole()] {
		return w.cell(address.Whole()) + "." + strconv.Itoa(address.Bit)
	}
	return w.use(address.String(), func() exported {
		v := exported{name: identifier(w.labels[address], address.String()), list: "localVars", summary: address.String()}
		if v.first.Type = address.Type(); w.labels[address] != "" {
			v.summary += ": " + w.labels[address]
		}
		if ref, err := w.compiled.Program.Lookup("%" + address.String()); err == nil && !address.Type().IsChannel() {
			v.first = w.machine.Get(ref)
		}
		switch {
		case !address.Writable():
			v.list = "inputVars"
		case address.Area.Retained:
			v.list = retainList
		case address.Area.Role != devlib.RoleScratch:
			v.list = "outputVars"
		}
		return v
	})
}

// standIn gives a variable for a value that has no address: a connector between pages, or an output read by name.
func (w *pouWriter) standIn(key, name string, typ devlib.Type) string {
	return w.use(key, func() exported {
		return exported{name: identifier(name, "link"), list: "localVars", first: devlib.Value{Type: typ}}
	})
}

// declareUnused declares the labelled cells that no page uses.
func (x *exporter) declareUnused(program *pouWriter) {
	for _, v := range x.variables {
		if text, _, _ := strings.Cut(v.summary, ":"); strings.Contains(text, ".") {
			address, _ := x.library.ParseAddress(text)
			delete(x.labels, address.Whole())
		}
	}
	for _, signal := range x.project.Signals {
		address, _ := x.library.ParseAddress(signal.Address)
		if _, err := x.compiled.Program.Lookup("%" + address.String()); err == nil && x.labels[address] != "" && x.byKey[address.String()] == nil {
			program.cell(address)
		}
	}
}

func (x *exporter) globalList() *element {
	list := tag("globalVars")
	for _, v := range x.variables {
		if v.global() {
			list.add(variableElement(v.name, v.first, v.summary))
		}
	}
	if len(list.children) == 0 {
		return nil
	}
	return list
}
