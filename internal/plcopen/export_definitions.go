package plcopen

import (
	"slices"
	"strings"

	"baylogic/devlib"
	"baylogic/diagram"
)

// exportedBlock is a user-defined block under the names that it has in the file.
type exportedBlock struct {
	devlib.Block
	pinNames map[string]string
	scope    names
}

func pinLists(face *diagram.BlockInterface) [][]diagram.BlockVariable {
	return [][]diagram.BlockVariable{face.Inputs, face.Parameters, face.Outputs, face.Locals}
}

func declaresPin(face *diagram.BlockInterface, name string) bool {
	return face != nil && slices.ContainsFunc(slices.Concat(pinLists(face)...), func(v diagram.BlockVariable) bool { return fold(v.Name) == fold(name) })
}

func pinOf(v diagram.BlockVariable) devlib.Pin {
	pin := devlib.Pin{Name: v.Name}
	for typ := range ownTypes {
		if typ.String() == fold(v.Type) {
			pin.Types, pin.Default = []devlib.Type{typ}, &devlib.Value{Type: typ}
		}
	}
	if first, err := pin.Parse(v.Default); err == nil {
		pin.Default = &first
	}
	return pin
}

func (x *exporter) describeDefinition(page diagram.Page) *exportedBlock {
	block := &exportedBlock{pinNames: map[string]string{}, scope: reservedNames()}
	block.Name, block.Instances = x.names.unique(identifier(page.Name, "Block")), 1
	for i, pins := range []*[]devlib.Pin{&block.Inputs, &block.Parameters, &block.Outputs, new([]devlib.Pin)} {
		for _, v := range pinLists(page.Block)[i] {
			*pins, block.pinNames[fold(v.Name)] = append(*pins, pinOf(v)), block.scope.unique(identifier(v.Name, "Pin"))
		}
	}
	return block
}

func (x *exporter) writeDefinition(index int) *pouWriter {
	page := x.project.Pages[index]
	block := x.definitions[fold(page.Name)]
	w := x.newPOU("", "functionBlock", block.scope)
	w.name, w.pinNames, w.summary = block.Name, block.pinNames, page.Block.Description
	for i, list := range []string{"inputVars", parameterList, "outputVars", "localVars"} {
		for _, v := range pinLists(page.Block)[i] {
			w.declare(list, variableElement(block.pinNames[fold(v.Name)], *pinOf(v).Default, v.Summary))
		}
	}
	w.writePage(index)
	return w
}

// blocksInText holds our function blocks that a few lines of IEC 61131-3 define for other tools.
var blocksInText = map[string]*struct{ instances, code string }{
	"PN":  {"Rise R_TRIG Fall R_TRIG Seen SR", "Rise(CLK := CLK);\nFall(CLK := NOT CLK);\nSeen(S1 := CLK);\nQ := Rise.Q OR Fall.Q AND Seen.Q1;"},
	"TDW": {"PickUp TON DropOff TOF", "PickUp(IN := IN, PT := PT);\nDropOff(IN := PickUp.Q, PT := PW);\nQ := DropOff.Q;"},
}

func (x *exporter) defineInText(block *devlib.Block) {
	if slices.ContainsFunc(x.inText, func(pou *element) bool { return pou.attr("name") == block.Name }) {
		return
	}
	list := func(name string, pins []devlib.Pin) *element {
		e := tag(name)
		for _, pin := range pins {
			e.add(variableElement(pin.Name, devlib.Value{Type: pin.Types[0]}, pin.Summary))
		}
		return e
	}
	text, locals := blocksInText[block.Name], tag("localVars")
	for pair := range slices.Chunk(strings.Fields(text.instances), 2) {
		locals.add(instanceElement(pair[0], pair[1]))
	}
	x.inText = append(x.inText, tag("pou", "name", block.Name, "pouType", "functionBlock").add(
		tag("interface").add(list("inputVars", block.Inputs), list("outputVars", block.Outputs), locals), tag("body").add(paragraph("ST", text.code))))
}

func instanceElement(name, typeName string) *element {
	return tag("variable", "name", name).add(tag("type").add(tag("derived", "name", typeName)))
}
