package plcopen

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"slices"
	"strconv"
	"strings"
	"time"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/vm"
)

// exporter is the state of one export.
type exporter struct {
	report
	project  *diagram.Project
	library  *devlib.Library
	compiled *compiler.Result
	machine  *vm.Machine
	types    map[pinKey]devlib.Type
	networks map[int][]compiler.Network

	// names is one scope for POUs and the variables of programs, any of which may be global.
	names     names
	variables []*exported
	byKey     map[string]*exported
	labels    map[devlib.Address]string
	// words holds the words that the drawing uses whole; their bits are then parts of that variable.
	words map[devlib.Address]bool
	// readByName holds the outputs that signals read, and continued the connectors that other pages read.
	readByName      map[string]bool
	instanceNumbers map[pinKey]string
	continued       map[string]bool
	definitions     map[string]*exportedBlock
	inText          []*element
}

type pinKey struct {
	page      int
	node, pin string
	output    bool
}

// Export writes a project that compiles as PLCopen XML: a program for each task, and a function block for each
// user-defined block. The notes name what other tools will miss.
func Export(project *diagram.Project, libraries devlib.Resolver, now time.Time) ([]byte, []Note, error) {
	x := &exporter{
		project: project, compiled: compiler.Compile(project, libraries), types: map[pinKey]devlib.Type{}, networks: map[int][]compiler.Network{},
		names: reservedNames(), byKey: map[string]*exported{}, labels: map[devlib.Address]string{}, words: map[devlib.Address]bool{},
		readByName: map[string]bool{}, instanceNumbers: map[pinKey]string{}, continued: map[string]bool{}, definitions: map[string]*exportedBlock{},
	}
	if reportErrors(&x.report, x.compiled); len(x.errors) > 0 {
		return nil, nil, Refusal(x.errors)
	}
	var err error
	if x.library, err = libraries(project.Library); err != nil {
		return nil, nil, err
	}
	x.survey()
	var functionBlocks, programs []*pouWriter
	for index, page := range project.Pages {
		if page.Block != nil {
			functionBlocks = append(functionBlocks, x.writeDefinition(index))
		}
	}
	resource := tag("resource", "name", "Resource")
	for _, task := range x.library.Tasks {
		if program := x.writeProgram(task, len(programs) == 0); program != nil {
			programs = append(programs, program)
			resource.add(tag("task", "name", identifier(task.Name, "task"), "interval", formatLiteral(devlib.TimeValue(task.Period())), "priority", strconv.Itoa(min(max(task.Priority, 0), 65535))).
				add(tag("pouInstance", "name", x.names.unique(program.name+"_instance"), "typeName", program.name)))
		}
	}
	x.declareUnused(programs[0])
	pous := tag("pous").add(x.inText...)
	for _, w := range slices.Concat(functionBlocks, programs) {
		pous.add(w.element())
	}
	configuration := tag("configuration", "name", "Device").add(resource.add(paragraph("documentation", deviceText(project))), x.globalList())
	root := tag("project", "xmlns", "http://www.plcopen.org/xml/tc6_0201", "xmlns:xhtml", "http://www.w3.org/1999/xhtml").add(
		tag("fileHeader", "companyName", productName, "productName", productName, "productVersion", storedVersion, "creationDateTime", now.UTC().Format(time.RFC3339)),
		tag("contentHeader", "name", cmp.Or(project.Name, "Project")).add(tag("coordinateInfo").add(grid("fbd"), grid("ld"), grid("sfc"))),
		tag("types").add(tag("dataTypes"), pous),
		tag("instances").add(tag("configurations").add(configuration)),
	)
	if err := storeProject(root, project); err != nil {
		return nil, nil, err
	}
	out := bytes.NewBufferString(xml.Header)
	root.write(out, "")
	return out.Bytes(), x.warnings, nil
}

func grid(language string) *element { return tag(language).add(tag("scaling", "x", "10", "y", "10")) }

func paragraph(name, text string) *element { return tag(name).add(tag("xhtml:p").saying(text)) }

// survey gathers what must be known of the whole drawing before any page is written.
func (x *exporter) survey() {
	x.machine = vm.NewMachine(x.compiled.Program)
	for _, pin := range x.compiled.Pins {
		if pin.Within == "" {
			x.types[pinKey{pin.Page, pin.Node, fold(pin.Pin), pin.Output}] = pin.Type
		}
	}
	for i, statement := range x.compiled.Program.Statements() {
		_, index, _ := strings.Cut(statement.Text, "[")
		if number, runs := strings.CutSuffix(index, "]"); runs && x.compiled.Origins[i].Within == "" {
			x.instanceNumbers[pinKey{page: x.compiled.Origins[i].Page, node: x.compiled.Origins[i].Node}] = number
		}
	}
	for _, network := range x.compiled.Networks {
		x.networks[network.Page] = append(x.networks[network.Page], network)
	}
	for _, signal := range x.project.Signals {
		if address, err := x.library.ParseAddress(signal.Address); err == nil {
			x.labels[address] = strings.TrimSpace(signal.Label)
		}
	}
	for name := range x.project.Parameters {
		if strings.HasPrefix(fold(name), vm.StandardPrefix) {
			x.warn(nil, "standard_values")
		}
	}
	for _, block := range x.library.Blocks {
		if block.Instances > 0 && len(block.Name) > 1 {
			x.names.unique(block.Name)
		}
	}
	for _, page := range x.project.Pages {
		if page.Block != nil {
			x.definitions[fold(page.Name)] = x.describeDefinition(page)
		}
		own := map[string]bool{}
		for _, n := range page.Nodes {
			if address, err := x.library.ParseAddress(n.Read + n.Write); err == nil && address.Bit < 0 && !declaresPin(page.Block, n.Read+n.Write) {
				x.words[address] = true
			}
			if x.readByName[fold(n.Read)] = true; n.Connector != "" && page.Block == nil {
				own[fold(n.Connector)] = true
			}
		}
		for _, n := range page.Nodes {
			if n.Continuation != "" && page.Block == nil && !own[fold(n.Continuation)] {
				x.continued[fold(n.Continuation)] = true
			}
		}
	}
}

// writeProgram gives nil for a task with no pages, unless the file would then have no program at all.
func (x *exporter) writeProgram(task *devlib.Task, first bool) *pouWriter {
	var pages []int
	for index, page := range x.project.Pages {
		if page.Block == nil && fold(page.Task) == fold(task.Name) {
			pages = append(pages, index)
		}
	}
	if len(pages) == 0 && (!first || task != x.library.Tasks[len(x.library.Tasks)-1]) {
		return nil
	}
	name := x.project.Name
	if slices.ContainsFunc(x.project.Pages, func(p diagram.Page) bool { return p.Block == nil && fold(p.Task) != fold(task.Name) }) {
		name += "_" + task.Name
	}
	w := x.newPOU(identifier(name, "Logic"), "program", x.names)
	for _, index := range pages {
		w.writePage(index)
	}
	return w
}
