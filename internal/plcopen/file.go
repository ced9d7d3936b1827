// Package plcopen reads and writes function block diagrams as PLCopen TC6 XML.
//
// A body in that format is a list of statements, in which a read sees the latest write. Import runs the list once
// on symbols, which leaves a graph with one write for each variable, and then orders the networks of that graph so
// that every read gets the value that it had in the source. Export numbers blocks and writes to the same end.
package plcopen

import (
	"slices"
	"strings"
)

// File is a PLCopen project that has been read.
type File struct {
	root   *element
	units  []*unit
	byName map[string]*unit
	// globals and dataTypes go by their names in capitals; a global also by "LIST.NAME".
	globals   map[string]declaration
	dataTypes map[string]*element
}

// POU describes a program, a function block, a function, or an action as "POU.ACTION".
type POU struct {
	Name     string `json:"name"`
	Kind     string `json:"kind"`
	Language string `json:"language"`
	Blocks   int    `json:"blocks"`
}

type unit struct {
	POU
	// pou holds the interface, also for an action.
	pou    *element
	bodies []*element
}

// declaration is a variable with the list that it stands in.
type declaration struct{ variable, list *element }

func fold(name string) string { return strings.ToUpper(strings.TrimSpace(name)) }

// Parse reads a file. It does not ask for validity against the schema, which real files lack.
func Parse(data []byte) (*File, error) {
	root, err := parseXML(data)
	if err != nil {
		return nil, err
	}
	f := &File{root: root, byName: map[string]*unit{}, globals: map[string]declaration{}, dataTypes: map[string]*element{}}
	for _, pou := range root.find("pou") {
		if f.byName[fold(pou.attr("name"))] != nil {
			var r report
			r.fail(pou, "declared_twice", "name", pou.attr("name"))
			return nil, Refusal(r.errors)
		}
		f.addUnit(pou.attr("name"), pou.attr("pouType"), pou, pou)
		for _, action := range pou.child("actions").all("action") {
			f.addUnit(pou.attr("name")+"."+action.attr("name"), "action", pou, action)
		}
	}
	for _, list := range root.find("globalVars") {
		for _, v := range list.all("variable") {
			f.globals[fold(v.attr("name"))] = declaration{v, list}
			f.globals[fold(list.attr("name")+"."+v.attr("name"))] = declaration{v, list}
		}
	}
	for _, declared := range root.find("dataType") {
		f.dataTypes[fold(declared.attr("name"))] = declared
	}
	return f, nil
}

func (f *File) addUnit(name, kind string, pou, owner *element) {
	u := &unit{POU: POU{Name: name, Kind: kind}, pou: pou}
	for _, body := range owner.all("body") {
		for _, code := range body.children {
			switch {
			case code.name == "FBD":
				u.bodies, u.Blocks = append(u.bodies, code), u.Blocks+len(code.all("block"))
			case slices.Contains([]string{"ST", "IL", "LD", "SFC"}, code.name):
				u.Language = code.name
			case len(code.find("CFC")) > 0:
				u.Language = "CFC"
			}
		}
	}
	if u.Language == "" {
		if u.Language = "FBD"; len(u.bodies) == 0 {
			u.Language = "?"
		}
	}
	f.units, f.byName[fold(name)] = append(f.units, u), u
}

// POUs lists what the file holds, in its order.
func (f *File) POUs() []POU {
	listed := make([]POU, len(f.units))
	for i, u := range f.units {
		listed[i] = u.POU
	}
	return listed
}

// mainUnits gives the bodies in FBD that no other uses, and of those the programs if there are any.
func (f *File) mainUnits() (found []*unit) {
	used := map[string]bool{}
	for _, u := range f.units {
		for _, body := range u.bodies {
			for _, block := range body.all("block") {
				if name := fold(block.attr("typeName")); name != fold(u.Name) {
					used[name] = true
				}
			}
		}
	}
	var programs []*unit
	for _, u := range f.units {
		if u.Language == "FBD" && !used[fold(u.Name)] {
			if found = append(found, u); u.Kind == "program" {
				programs = append(programs, u)
			}
		}
	}
	if len(programs) > 0 {
		return programs
	}
	return found
}

func (f *File) listUnits(keep func(*unit) bool) string {
	const mostListed = 50
	var names []string
	for _, u := range f.units {
		if keep(u) {
			names = append(names, u.Name+" ("+u.Language+")")
		}
	}
	if len(names) > mostListed {
		names = append(names[:mostListed], "…")
	}
	return strings.Join(names, ", ")
}
