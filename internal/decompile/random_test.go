package decompile

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"baylogic/devlib"
)

var (
	literals = map[devlib.Type][]string{
		devlib.Bool: {"TRUE", "FALSE"},
		devlib.Int:  {"0", "1", "-1", "6", "16777217", "-2147483648"},
		devlib.Real: {"0.0", "1.5", "-2.0", "3e38"},
		devlib.Time: {"0ms", "1ms", "3ms", "25ms"},
	}
	// Few cells, so that reads and writes meet. The two tasks share O2 bit by bit.
	writable = map[string]map[devlib.Type][]string{
		"fast": {devlib.Bool: {"O0.0", "O0.31", "O2.0", "BO0.0", "VAR0"}, devlib.Int: {"O0", "VAR1"}, devlib.Real: {"AO0", "VAR4"}, devlib.Time: {"VAR2"}},
		"slow": {devlib.Bool: {"O1.0", "O1.1", "O2.1"}, devlib.Int: {"O1"}, devlib.Real: {"AO1"}, devlib.Time: {"VAR3"}},
	}
	readOnly = map[devlib.Type][]string{
		devlib.Bool: {"BI0.0", "BI0.1", "ALM0.0", "O0.1", "TON[9].Q"}, devlib.Int: {"BI0", "O2", "CTU[9].CV"},
		devlib.Real: {"AI0", "PA0"}, devlib.Time: {"PA1", "TON[9].ET"},
	}
	// Each form is the types of the inputs, then the operator. A small letter is an input that may be DFLT.
	forms = map[devlib.Type][]string{
		devlib.Bool: {"B NOT", "BB AND(2)", "BBB XOR(3)", "II GT", "RI LE", "TT GE", "BB EQ", "BBB SEL", "Bt TON[]", "Bt TOF[]", "Bb SR[]", "B PN[]", "Bbi CTU[]"},
		devlib.Int:  {"II ADD(2)", "II DIV", "II XORB(2)", "BII SEL", "III MAX(3)"},
		devlib.Real: {"RI MUL(2)", "IR DIV", "BIR SEL", "R SQRT", "I SQRT"},
		devlib.Time: {"TT ADD(2)", "BTT SEL"},
	}
	typeOf = map[rune]devlib.Type{'B': devlib.Bool, 'I': devlib.Int, 'R': devlib.Real, 'T': devlib.Time}
)

// author writes random programs that are well typed.
type author struct {
	*rapid.T
	task       string
	parameters []string
	instances  int
	outputs    []string
}

func pick[T any](t *rapid.T, from []T) T { return rapid.SampledFrom(from).Draw(t, "") }

func (a *author) chance(in int) bool { return rapid.IntRange(1, in).Draw(a.T, "") == 1 }

func (a *author) expression(want devlib.Type, depth int) string {
	var code string
	switch {
	case depth > 0 && !a.chance(4):
		code = a.call(pick(a.T, forms[want]), depth)
	case want == devlib.Bool && a.outputs != nil && a.chance(5):
		code = pick(a.T, a.outputs)
	default:
		code = pick(a.T, pick(a.T, [][]string{literals[want], readOnly[want], writable[a.task][want], writable["fast"][want], writable["slow"][want]}))
	}
	for a.chance(3) {
		target := want
		if want == devlib.Int && a.chance(4) {
			target = devlib.Real
		}
		code += " =" + pick(a.T, writable[a.task][target])
	}
	return code
}

func (a *author) call(form string, depth int) string {
	inputs, operator, _ := strings.Cut(form, " ")
	if strings.HasSuffix(operator, "[]") {
		a.instances++
		operator = strings.Replace(operator, "[]", fmt.Sprintf("[%d]", 10+a.instances), 1)
	}
	var words []string
	for _, letter := range inputs {
		typ := typeOf[[]rune(strings.ToUpper(string(letter)))[0]]
		if letter < 'a' {
			words = append(words, a.expression(typ, depth-1))
			continue
		}
		// A listed value counts only under DFLT.
		if a.chance(2) {
			pin := map[rune]string{'t': "PT", 'b': "R", 'i': "PV"}[letter]
			a.parameters = append(a.parameters, operator+"."+pin+" = "+pick(a.T, literals[typ]))
		}
		if a.chance(2) {
			words = append(words, "DFLT")
		} else {
			words = append(words, a.expression(typ, 0))
		}
	}
	if strings.HasSuffix(operator, "]") && !strings.HasPrefix(operator, "SR") {
		a.outputs = append(a.outputs, operator+".Q")
		if a.chance(2) {
			operator += " " + operator + ".Q XOR(2) =" + pick(a.T, writable[a.task][devlib.Bool])
		}
	}
	return strings.Join(append(words, operator), " ")
}

func (a *author) program() string {
	types := []devlib.Type{devlib.Bool, devlib.Bool, devlib.Int, devlib.Real, devlib.Time}
	// VAR4 has its type from a write, which need not be its last.
	lines := []string{"TASK fast AI0 =VAR4 END"}
	musts := []string{"Bt TON[9]", "Bbi CTU[9]"}
	for more := rapid.IntRange(1, 6).Draw(a.T, "equations"); more > 0 || len(musts) > 0; more-- {
		a.task = pick(a.T, []string{"fast", "fast", "slow"})
		var body string
		if len(musts) > 0 && (more <= 0 || a.chance(3)) {
			body, musts = a.call(musts[0], 2), musts[1:]
		} else {
			body = a.expression(pick(a.T, types), 3)
		}
		for a.chance(4) {
			body += " " + a.expression(pick(a.T, types), 2)
		}
		lines = append(lines, "TASK "+a.task+" "+body+" END")
	}
	head := "LIBRARY generic-ied PARAMETERS VAR0 = TRUE VAR1 = 3 VAR2 = 2ms VAR3 = 0ms PA0 = 2.5 PA1 = 2ms O0.1 = TRUE"
	return strings.Join(slices.Concat([]string{head}, a.parameters, lines), "\n")
}

func TestDrawingsOfRandomProgramsGiveTheSameTraces(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a := &author{T: t}
		code := a.program()
		t.Log(code)
		watched := append(strings.Fields("O0 O1 O2 BO0 AO0 AO1 VAR0 VAR1 VAR2 VAR3 VAR4 ALM0.0 TON[9].ET CTU[9].CV"), a.outputs...)
		written, _, drawn := roundTrip(t, code)
		compareTraces(t, written, drawn, watched, func() (string, string) {
			if a.chance(4) {
				return "AI0", pick(t, literals[devlib.Real])
			}
			return "BI0", pick(t, []string{"0", "1", "2", "3"})
		})
	})
}
