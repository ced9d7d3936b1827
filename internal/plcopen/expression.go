package plcopen

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"baylogic/devlib"
)

const deepestExpression = 64

var (
	expressionToken = regexp.MustCompile(`(?s)\(\*.*?\*\)|'[^']*'|(?:\w+#)+[+-]?[\w.]+|\d[\d_]*(?:\.[\d_]+)?[eE][+-]?\d+|[%\pL\pN_][%\pL\pN_.]*|<=|>=|<>|\*\*|\S`)
	operators       = map[string]struct {
		function string
		binding  int
	}{
		"OR": {"OR", 1}, "XOR": {"XOR", 2}, "AND": {"AND", 3}, "&": {"AND", 3}, "=": {"EQ", 4}, "<>": {"NE", 4},
		"<": {"LT", 5}, ">": {"GT", 5}, "<=": {"LE", 5}, ">=": {"GE", 5}, "+": {"ADD", 6}, "-": {"SUB", 6},
		"*": {"MUL", 7}, "/": {"DIV", 7}, "MOD": {"MOD", 7},
	}
)

// expression turns the Structured Text of a variable box into blocks.
type expression struct {
	*builder
	tokens []string
	depth  int
	err    error
}

// evaluate gives an open value for empty text.
func (b *builder) evaluate(text string) value {
	if literal, err := parseLiteral(text); err == nil && devlib.LooksLikeLiteral(text) {
		return b.checked(literal, text)
	}
	e := &expression{builder: b}
	for _, token := range expressionToken.FindAllString(text, mostBodyElements) {
		if !strings.HasPrefix(token, "(*") {
			e.tokens = append(e.tokens, token)
		}
	}
	if len(e.tokens) == 0 {
		return value{}
	}
	result := e.binary(0)
	if e.expect(""); len(text) >= mostBodyElements {
		e.err = errors.New("it is too long")
	}
	if e.err != nil {
		b.fail(b.at, "bad_expression", "text", text, "cause", e.err.Error())
		return b.unknown()
	}
	return result.plain()
}

func (b *builder) checked(literal value, text string) value {
	if literal.typ.wide && literal.literal.Bits < 0 {
		b.warn(b.at, "narrowed", "name", text, "type", literal.typ.name, "to", "INT")
	}
	return literal
}

func (e *expression) peek() string {
	if len(e.tokens) == 0 || e.err != nil {
		return ""
	}
	return e.tokens[0]
}

func (e *expression) next() string {
	token := e.peek()
	if token != "" {
		e.tokens = e.tokens[1:]
	}
	return token
}

func (e *expression) expect(want string) {
	if got := e.next(); got != want {
		e.stop(fmt.Errorf("%.40q is not understood here", got))
	}
}

func (e *expression) stop(err error) value {
	if e.err == nil {
		e.err = err
	}
	return e.unknown()
}

func (e *expression) binary(weakest int) value {
	left := e.unary()
	for operator := operators[fold(e.peek())]; operator.binding > weakest; operator = operators[fold(e.peek())] {
		e.next()
		left = e.call(operator.function, left, e.binary(operator.binding))
	}
	return left
}

func (e *expression) call(name string, arguments ...value) value {
	symbol := e.functionSymbol(name)
	switch {
	case symbol == nil || e.file.byName[name] != nil:
		return e.stop(fmt.Errorf("%.40s is no standard function", name))
	case len(arguments) < len(symbol.InputPins(symbol.MinInputs)) || symbol.MaxInputs == 0 && len(arguments) > len(symbol.Inputs):
		return e.stop(fmt.Errorf("%s cannot have %d inputs", name, len(arguments)))
	}
	return e.function(name, arguments, e.guard)
}

func (e *expression) unary() value {
	if e.depth++; e.depth > deepestExpression {
		return e.stop(fmt.Errorf("it is nested more than %d deep", deepestExpression))
	}
	defer func() { e.depth-- }()
	switch token := e.next(); {
	case token == "":
		return e.stop(errors.New("it ends too early"))
	case token == "(":
		inner := e.binary(0)
		e.expect(")")
		return inner
	case token == "+":
		return e.unary()
	case token == "-":
		operand := e.unary()
		if operand.node == nil && operand.typ == numberType {
			return number(-int(operand.literal.Int()))
		}
		return e.call("SUB", zero(operand.typ), operand)
	case fold(token) == "NOT":
		return e.call("NOT", e.unary())
	case token[0] == '\'' && len(token) > 2 && e.own:
		return value{word: strings.Trim(token, "'"), typ: dataType{name: "STRING"}}
	case token[0] == '\'':
		return e.stop(errors.New("it is a STRING"))
	case devlib.LooksLikeLiteral(token):
		literal, err := parseLiteral(token)
		if err != nil {
			return e.stop(err)
		}
		return e.checked(literal, token)
	case e.peek() == "(":
		var arguments []value
		for separator := e.next(); separator != ")" && e.err == nil; separator = e.next() {
			if arguments = append(arguments, e.binary(0)); e.peek() != "," && e.peek() != ")" {
				e.expect(")")
			}
		}
		return e.call(fold(token), arguments...)
	default:
		return e.named(token)
	}
}

// named reads a variable, a bit of one, or the output of an instance.
func (b *builder) named(name string) value {
	owner, member, _ := strings.Cut(name, ".")
	if _, isInstance := b.instances[fold(owner)]; isInstance || b.callers[fold(owner)] != nil {
		return b.instanceOutput(owner, member)
	}
	v, bit := b.lookUp(name)
	switch {
	case v == nil:
		return b.unknown()
	case bit < 0:
		return b.read(v)
	}
	return b.apply("NE", boolType, b.apply("ANDB", intType, b.read(v), number(1<<bit)), number(0))
}

// splitBit parts "word.3" or "word.%X3"; the bit is -1 for any other name.
func splitBit(name string) (whole string, bit int) {
	if dot := strings.LastIndexByte(name, '.'); dot > 0 && name[0] != '%' {
		if bit, err := strconv.ParseUint(strings.TrimPrefix(fold(name[dot+1:]), "%X"), 10, 5); err == nil {
			return name[:dot], int(bit)
		}
	}
	return name, -1
}
