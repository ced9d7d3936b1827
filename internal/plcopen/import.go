package plcopen

import (
	"cmp"
	"slices"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/layout"
)

const importTask = "slow"

// importer is the state of one import.
type importer struct {
	file    *File
	library *devlib.Library
	// own is set for a file that Export wrote, whatever was done to it since.
	own     bool
	notes   report
	project *diagram.Project
	cells

	built           map[*unit]bool
	definitions     map[definitionKey]*definition
	definitionPages []diagram.Page
	wrappers        map[string]string
	blockNames      names
	nesting         []*unit
}

// Import makes a project that compiles from the named POU, or with no name from the file's main one, and lists
// what it mended. Where anything cannot be carried over, the error is a Refusal that names it all.
func (f *File) Import(pou string, libraries devlib.Resolver) (*diagram.Project, []Note, error) {
	stored, intact := f.storedProject()
	im := &importer{
		file: f, own: stored != nil || f.root.child("fileHeader").attr("productName") == productName,
		project: &diagram.Project{Format: diagram.Format, Library: devlib.DefaultName, Parameters: map[string]string{}},
		cells:   cells{map[devlib.Address]bool{}, map[devlib.Address]bool{}, map[string]int{}, map[*element]string{}, names{}},
		built:   map[*unit]bool{}, definitions: map[definitionKey]*definition{}, wrappers: map[string]string{}, blockNames: names{},
	}
	units, whole := im.choose(pou)
	if intact && whole {
		return stored, nil, nil
	}
	if len(im.notes.errors) > 0 {
		return nil, nil, Refusal(im.notes.errors)
	}
	im.project.Name = units[0].Name
	if im.own {
		im.readDevice(whole)
	}
	var err error
	if im.library, err = libraries(im.project.Library); err != nil {
		return nil, nil, err
	}
	im.draw(units)
	if len(im.notes.errors) == 0 {
		im.finish(libraries)
	}
	if len(im.notes.errors) > 0 {
		slices.SortStableFunc(im.notes.errors, func(a, b Note) int { return a.Line - b.Line })
		return nil, nil, Refusal(im.notes.errors)
	}
	if stored != nil && whole {
		im.notes.warn(nil, "edited")
		im.restoreExtras(stored, libraries)
	}
	slices.SortStableFunc(im.notes.warnings, func(a, b Note) int { return a.Line - b.Line })
	return im.project, im.notes.warnings, nil
}

// MainPOU gives the POU that Import takes when it is given no name, or "" where there is no single one.
// It reports whole where the file is an export of ours, all of whose programs are then taken.
func (f *File) MainPOU() (name string, whole bool) {
	if units := f.mainUnits(); len(units) == 1 {
		name = units[0].Name
	}
	return name, f.storedData() != nil || f.root.child("fileHeader").attr("productName") == productName
}

// choose gives the POUs to import, and whether they are all the programs of an export.
func (im *importer) choose(name string) (units []*unit, whole bool) {
	f := im.file
	all := func(*unit) bool { return true }
	units, chosen := f.mainUnits(), f.byName[fold(name)]
	switch {
	case name != "" && chosen == nil:
		im.notes.fail(nil, "unknown_pou", "name", name, "list", f.listUnits(all))
	case name != "" && chosen.Language != "FBD":
		im.notes.fail(chosen.pou, "language", "name", chosen.Name, "language", chosen.Language)
	case name != "":
		return []*unit{chosen}, im.own && len(units) == 1 && units[0] == chosen
	case len(units) == 1 || im.own && len(units) > 1:
		return units, im.own
	case slices.ContainsFunc(f.units, func(u *unit) bool { return u.Language == "FBD" }):
		im.notes.fail(nil, "choose_pou", "list", f.listUnits(func(u *unit) bool { return u.Language == "FBD" }))
	default:
		im.notes.fail(nil, "no_fbd", "list", f.listUnits(all))
	}
	return nil, false
}

func (im *importer) draw(units []*unit) {
	for _, block := range im.library.Blocks {
		im.blockNames.unique(block.Name)
	}
	var programs []*builder
	for _, u := range units {
		programs = append(programs, im.build(u, false, false))
	}
	im.placeVariables(programs)
	if len(im.notes.errors) > 0 {
		return
	}
	for _, b := range programs {
		page := b.page(im.spareCell)
		page.Task = im.taskOf(b.unit)
		im.project.Pages = append(im.project.Pages, page)
	}
	im.project.Pages = append(im.project.Pages, im.definitionPages...)
	left := im.file.listUnits(func(u *unit) bool { return !im.built[u] && (!im.own || blocksInText[fold(u.Name)] == nil) })
	if left != "" {
		im.notes.warn(nil, "not_imported", "list", left)
	}
}

// taskOf keeps the task of an export. Any other POU goes on the slow one, with a note if it ran at another rate.
func (im *importer) taskOf(u *unit) string {
	slow, _ := im.library.Task(importTask)
	slow = cmp.Or(slow, im.library.Tasks[len(im.library.Tasks)-1])
	for _, task := range im.file.root.find("task") {
		if !slices.ContainsFunc(task.children, func(e *element) bool { return fold(e.attr("typeName")) == fold(u.Name) }) {
			continue
		}
		ours := slow
		for _, candidate := range im.library.Tasks {
			if im.own && identifier(candidate.Name, "task") == task.attr("name") {
				ours = candidate
			}
		}
		if interval, err := parseLiteral(task.attr("interval")); err == nil && interval.literal.Duration() != ours.Period() {
			im.notes.warn(task, "task", "interval", task.attr("interval"), "task", ours.Name)
		}
		return ours.Name
	}
	return slow.Name
}

// finish lays the pages out, and has the compiler judge them.
func (im *importer) finish(libraries devlib.Resolver) {
	im.numberInstances()
	for page := range im.project.Pages {
		if err := layout.Tidy(im.project, page, im.library); err != nil {
			im.notes.warn(nil, "compiler", "cause", err.Error())
		}
	}
	reportErrors(&im.notes, compiler.Compile(im.project, libraries))
}

func reportErrors(notes *report, compiled *compiler.Result) {
	for _, problem := range compiled.Problems {
		if problem.Severity == compiler.Error {
			notes.fail(nil, "compiler", "cause", problem.String())
		}
	}
}

// numberInstances states every number, as the editor does, so that later edits move none.
func (im *importer) numberInstances() {
	type instance struct {
		scope, block string
		number       int
	}
	taken, next := map[instance]bool{}, map[instance]int{}
	for _, stated := range []bool{true, false} {
		for _, page := range im.project.Pages {
			for i := range page.Nodes {
				n, key := &page.Nodes[i], instance{block: page.Nodes[i].Block}
				if page.Block != nil {
					key.scope = page.Name
				}
				if block, err := im.library.Block(n.Block); n.Block == "" || (n.Instance != nil) != stated || err == nil && block.Instances == 0 {
					continue
				}
				if !stated {
					for taken[instance{key.scope, key.block, next[key]}] {
						next[key]++
					}
					n.Instance = new(next[key])
				}
				if key.number = *n.Instance; taken[key] {
					n.Instance = nil
				}
				taken[key] = true
			}
		}
	}
}
