// Package manual writes the pages of the manual that come from a library.
package manual

import (
	"fmt"
	"strings"

	"baylogic/devlib"
)

// BlockReference gives a Markdown table of each group of the library's blocks.
func BlockReference(library *devlib.Library) string {
	var page strings.Builder
	fmt.Fprintf(&page, "# Block reference\n\nThe blocks of `%s`. Inputs are in stack order, `=` gives a default, and the first output goes on the stack.\n", library.Name)
	page.WriteString("The exact rules are in [the language](language.md). `make docs` writes this page from the library.\n")
	group := ""
	for _, block := range library.Blocks {
		if block.Group != group {
			group = block.Group
			fmt.Fprintf(&page, "\n## %s\n\n| Block | Inputs | Outputs | Does |\n| --- | --- | --- | --- |\n", group)
		}
		inputs := describePins(block.Inputs)
		if block.MaxInputs > 0 {
			repeated := block.Inputs[len(block.Inputs)-1].Name
			inputs = strings.Replace(inputs, "`"+repeated+"`", fmt.Sprintf("%d to %d of `%s%d`…", block.MinInputs, block.MaxInputs, repeated, block.FirstInput), 1)
		}
		if len(block.Parameters) > 0 {
			inputs += "<br>Parameters:<br>" + describePins(block.Parameters)
		}
		fmt.Fprintf(&page, "| `%s` | %s | %s | %s |\n", block.Name, inputs, describePins(block.Outputs), block.Summary)
	}
	return page.String()
}

func describePins(pins []devlib.Pin) string {
	lines := make([]string, len(pins))
	for i, pin := range pins {
		kinds := pin.Choices
		if len(kinds) == 0 {
			for _, t := range pin.Types {
				kinds = append(kinds, t.String())
			}
		}
		lines[i] = "`" + pin.Name + "` " + strings.Join(kinds, "/")
		if pin.Default != nil {
			lines[i] += " = " + pin.Literal(*pin.Default)
		}
		if pin.Summary != "" {
			lines[i] += ": " + pin.Summary
		}
	}
	return strings.Join(lines, "<br>")
}
