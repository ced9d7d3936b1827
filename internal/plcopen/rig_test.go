package plcopen

import (
	"fmt"
	"regexp"
	"strings"
	"time"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/vm"
)

type failer interface{ Fatalf(string, ...any) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func importText(text, pou string) (*diagram.Project, []Note, error) {
	file, err := Parse([]byte(text))
	if err != nil {
		return nil, nil, err
	}
	return file.Import(pou, devlib.Builtin)
}

func imported(t failer, text string) *diagram.Project {
	project, _, err := importText(text, "")
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return project
}

func exportedText(t failer, project *diagram.Project) string {
	text, _, err := Export(project, devlib.Builtin, time.Unix(0, 0))
	if err != nil {
		t.Fatalf("%v", err)
	}
	return string(text)
}

func stripped(text string) string {
	return regexp.MustCompile(`(?s)<addData>.*</addData>`).ReplaceAllString(text, "")
}

// trace gives the watched values after each 20 ms, for which bit i of a pattern drives input i.
func trace(project *diagram.Project, inputs, watch []string, patterns []int) (rows []string) {
	program := compiler.Compile(project, devlib.Builtin).Program
	machine := vm.NewMachine(program)
	for scan, pattern := range patterns {
		for i, name := range inputs {
			machine.Set(must(program.Lookup(name)), devlib.BoolValue(pattern>>i&1 == 1))
		}
		for machine.Next() <= time.Duration(scan)*20*time.Millisecond {
			machine.Scan()
		}
		var row []string
		for _, name := range watch {
			row = append(row, machine.Get(must(program.Lookup(name))).String())
		}
		rows = append(rows, strings.Join(row, ","))
	}
	return rows
}

// pouText takes variables as "list:name:TYPE".
func pouText(name, kind, variables string, body ...string) string {
	face := ""
	for field := range strings.FieldsSeq(variables) {
		parts := strings.Split(field, ":")
		face += fmt.Sprintf(`<%sVars><variable name=%q><type><derived name=%q/></type></variable></%[1]sVars>`, parts[0], parts[1], parts[2])
	}
	return fmt.Sprintf("<pou name=%q pouType=%q><interface>%s</interface><body><FBD>\n%s</FBD></body></pou>", name, kind, face, strings.Join(body, "\n"))
}

func fileText(pous ...string) string {
	return "<project><types><pous>" + strings.Join(pous, "") + "</pous></types></project>"
}

// from wires an input to a localId, or gives it an expression.
func from(source any) string {
	if id, wired := source.(int); wired {
		return fmt.Sprintf(`<connectionPointIn><connection refLocalId="%d"/></connectionPointIn>`, id)
	}
	return fmt.Sprintf("<connectionPointIn><expression>%s</expression></connectionPointIn>", source)
}

func box(kind string, id int, name string, source any, attrs string) string {
	return fmt.Sprintf(`<%sVariable localId="%d" %s>%s<expression>%s</expression></%[1]sVariable>`, kind, id, attrs, from(source), name)
}

func call(id int, typeName, instance string, pins ...any) string {
	text := fmt.Sprintf(`<block localId="%d" typeName=%q instanceName=%q><inputVariables>`, id, typeName, instance)
	for i := 0; i < len(pins); i += 2 {
		text += fmt.Sprintf(`<variable formalParameter=%q>%s</variable>`, pins[i], from(pins[i+1]))
	}
	return text + "</inputVariables></block>"
}
