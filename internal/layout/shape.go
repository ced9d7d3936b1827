package layout

import (
	"cmp"
	"math"
	"strings"
	"unicode/utf16"

	"baylogic/devlib"
	"baylogic/diagram"
)

// These are the canvas's measures. testdata/shapes.json holds the two equal.
const (
	pinPitch                        = 20
	signalWidth, signalHeight       = 140, 28
	connectorWidth, connectorHeight = 120, 20
	headerHeight, footerHeight      = 28, 14
	instanceHeight                  = 14
	parameterWidth, parameterHeight = 120, 12
	parameterGap                    = 4
	titleLetter, pinLetter          = 7.5, 6
	commentWidth, commentLine       = 200, 15
	commentPadding                  = 7
	commentLetter, wideLetter       = 6.5, 11
	firstWideLetter                 = '\u2e80'
)

// shape is a node as it is drawn. Its x is its left edge, and its y the height of its first pin.
type shape struct {
	width, height float64
	// rise is how far the body reaches above y, and caption the room for the instance's name above that.
	rise, caption   float64
	inputs, outputs []string
	userDefined     bool
}

// Size gives a node's size as the canvas draws it, and how far it reaches above its y.
func Size(project *diagram.Project, library *devlib.Library, node *diagram.Node) (width, height, rise float64) {
	s := newSymbols(project, library).shapeOf(node)
	return s.width, s.height, s.rise
}

// symbols finds a block among the project's definitions or in its library.
type symbols struct {
	library     *devlib.Library
	definitions map[string]*diagram.BlockInterface
}

func newSymbols(project *diagram.Project, library *devlib.Library) symbols {
	s := symbols{library, map[string]*diagram.BlockInterface{}}
	for _, page := range project.Pages {
		if page.Block != nil {
			s.definitions[nameKey(page.Name)] = cmp.Or(s.definitions[nameKey(page.Name)], page.Block)
		}
	}
	return s
}

func (s symbols) shapeOf(n *diagram.Node) shape {
	switch {
	case n.Block != "":
		return s.blockShape(n)
	case n.Comment != nil:
		return commentShape(n)
	case n.Connector != "" || n.Continuation != "":
		return shape{width: connectorWidth, height: connectorHeight, rise: connectorHeight / 2}
	}
	return shape{width: signalWidth, height: signalHeight, rise: signalHeight / 2}
}

func (s symbols) blockShape(n *diagram.Node) shape {
	drawn := shape{rise: headerHeight}
	parameters, namesPins, hasState := 0, true, false
	if block, err := s.library.Block(strings.TrimSpace(n.Block)); err == nil {
		count := max(block.MinInputs, min(cmp.Or(n.Inputs, 2), block.MaxInputs))
		drawn.inputs, drawn.outputs = pinNames(block.InputPins(count)), pinNames(block.Outputs)
		parameters, hasState = len(block.Parameters), block.Instances > 0
		namesPins = hasState || len(block.Inputs) > 1 || len(block.Outputs) > 1
	} else if defined := s.definitions[nameKey(n.Block)]; defined != nil {
		drawn.inputs, drawn.outputs = variableNames(defined.Inputs), variableNames(defined.Outputs)
		parameters, hasState, drawn.userDefined = len(defined.Parameters), true, true
	}
	width := max(60, letters(n.Block)*titleLetter+12)
	if namesPins {
		width = max(width, (longest(drawn.inputs)+longest(drawn.outputs))*pinLetter+24)
	}
	if hasState {
		width, drawn.caption = max(width, 80), instanceHeight
	}
	drawn.height = headerHeight + float64(max(1, len(drawn.inputs), len(drawn.outputs))-1)*pinPitch + footerHeight
	if parameters > 0 {
		width = max(width, parameterWidth)
		drawn.height += float64(parameters)*parameterHeight + parameterGap
	}
	drawn.width = math.Ceil(width/(2*grid)) * 2 * grid
	return drawn
}

func commentShape(n *diagram.Node) shape {
	width := cmp.Or(n.Width, commentWidth)
	room, lines := max(wideLetter, width-2*commentPadding), 0.0
	for paragraph := range strings.SplitSeq(*n.Comment, "\n") {
		length := 0.0
		for _, letter := range paragraph {
			if letter < firstWideLetter {
				length += commentLetter
			} else {
				length += wideLetter
			}
		}
		lines += max(1, math.Ceil(length/room))
	}
	return shape{width: width, height: cmp.Or(max(0, n.Height), ceilToGrid(lines*commentLine+2*commentPadding))}
}

func pinNames(pins []devlib.Pin) (names []string) {
	for _, pin := range pins {
		names = append(names, pin.Name)
	}
	return names
}

func variableNames(variables []diagram.BlockVariable) (names []string) {
	for _, variable := range variables {
		names = append(names, variable.Name)
	}
	return names
}

// letters counts as a browser does.
func letters(text string) float64 { return float64(len(utf16.Encode([]rune(text)))) }

func longest(names []string) (most float64) {
	for _, name := range names {
		most = max(most, letters(name))
	}
	return most
}
