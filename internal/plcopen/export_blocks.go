package plcopen

import (
	"cmp"
	"slices"
	"strings"

	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/layout"
)

// widened states the conversion that we make in silence, since strict tools do not.
func (p *pageWriter) widened(from outlet, want devlib.Type) outlet {
	if from.typ == devlib.Int && want == devlib.Real {
		return p.through("DINT_TO_REAL", from, want)
	}
	return from
}

var bitwiseNames = map[string]string{"ANDB": "AND", "ORB": "OR", "XORB": "XOR", "NOTB": "NOT"}

// standardName gives the name of a library's block in IEC 61131-3, or else its own with a note.
func (p *pageWriter) standardName(block *devlib.Block) string {
	for standard, ours := range standardBlocks {
		if ours == block.Name {
			return standard
		}
	}
	if blocksInText[block.Name] != nil {
		p.defineInText(block)
	} else if block.Instances > 0 {
		p.warn(nil, "foreign_block", "name", block.Name)
	}
	if strings.Contains(block.Name, "_TO_") {
		return strings.ReplaceAll(block.Name, "INT", "DINT")
	}
	return cmp.Or(bitwiseNames[block.Name], block.Name)
}

func (p *pageWriter) writeBlock(n *diagram.Node) {
	if _, done := p.outlets[pinKey{node: n.ID}]; done {
		return
	}
	p.outlets[pinKey{node: n.ID}] = outlet{}
	var block *devlib.Block
	var typeName string
	user := p.definitions[fold(n.Block)]
	if user != nil {
		block, typeName = &user.Block, user.Name
	} else {
		block, _ = p.library.Block(fold(n.Block))
		typeName = p.standardName(block)
	}
	variable := func(pin devlib.Pin) *element {
		e := tag("variable", "formalParameter", pin.Name)
		if user != nil {
			e = tag("variable", "formalParameter", user.pinNames[fold(pin.Name)])
		}
		if negates(n, pin.Name) {
			e.set("negated", "true")
		}
		return e
	}
	pins := slices.Concat(block.InputPins(cmp.Or(n.Inputs, max(2, block.MinInputs))), block.Parameters)
	corner, inputs, outputs := p.place(n).plus(0, -pinInset), tag("inputVariables"), tag("outputVariables")
	var common devlib.Type
	for _, pin := range pins {
		if pin.Generic() {
			common = max(common, p.typeOf(n, pin.Name, false))
		}
	}
	for i, pin := range pins {
		offset := float64(pinInset + i*pinPitch)
		from := p.widened(p.arriving(n, pin, corner.plus(0, offset)), pin.TypeGiven(common))
		inputs.add(variable(pin).add(inlet(from, corner, offset)))
	}
	number := p.instanceNumbers[pinKey{page: p.index, node: n.ID}]
	width, _, _ := layout.Size(p.project, p.library, n)
	e := p.numbered(p.put("block", corner, width, float64(pinInset+max(len(pins), len(block.Outputs))*pinPitch-pinPitch/2)))
	if e.set("typeName", typeName).add(inputs, tag("inOutVariables"), outputs); block.Instances > 0 {
		name := identifier(n.ID, typeName)
		if number != "" {
			name = typeName + "_" + number
		}
		e.set("instanceName", p.localName(name))
		p.declare("localVars", instanceElement(e.attr("instanceName"), typeName))
	}
	for i, pin := range block.Outputs {
		offset, v := float64(pinInset+i*pinPitch), variable(pin)
		outputs.add(v.add(outPoint(width, offset)))
		from := outlet{e.attr("localId"), v.attr("formalParameter"), corner.plus(width, offset), p.typeOf(n, pin.Name, true)}
		p.outlets[pinKey{node: n.ID, pin: fold(pin.Name)}] = from
		if named := fold(block.Name + "[" + number + "]." + pin.Name); p.readByName[named] {
			p.storeLater(p.standIn(named, named, from.typ), func() outlet {
				return p.source("inVariable", e.attr("instanceName")+"."+pin.Name, from.at.plus(boxWidth, 30), from.typ)
			})
		}
	}
}
