package vm

import (
	"strings"
	"testing"
)

// Each row is code, its result as a literal, and "!" where it must raise the arithmetic alarm.
const functionTable = `
TRUE TRUE TRUE XOR(3)                  | TRUE
TRUE TRUE FALSE TRUE TRUE TRUE XOR(6)  | TRUE
TRUE TRUE TRUE TRUE FALSE AND(5)       | FALSE
FALSE FALSE NOT OR(2)                  | TRUE
16#F0 16#3C ANDB(2)                    | 48
1 2 4 ORB(3)                           | 7
-1 5 XORB(2)                           | -6
0 NOTB                                 | -1
1 31 SHL                               | -2147483648
-1 28 SHR                              | 15
1 32 SHL                               | 0
1 1 ROR                                | -2147483648
16#80000001 1 ROL                      | 3
1 1.0 EQ                               | TRUE
TRUE FALSE NE                          | TRUE
TRUE NOT FALSE EQ                      | TRUE
-1.5 -1 LT                             | TRUE
1s 1000ms GE                           | TRUE
1s 1000ms GT                           | FALSE
2 1 LE                                 | FALSE
2147483647 1 ADD(2)                    | -2147483648
2147483647 1 0.0 ADD(3)                | 2147483600.0
16777216.0 1.0 1.0 ADD(3)              | 16777216.0
0.1 0.2 ADD(2)                         | 0.3
3e38 3e38 1.0 ADD(3)                   | 1.0 !
65536 65536 MUL(2)                     | 0
-1.0 0.0 MUL(2)                        | 0.0
3e38 10.0 MUL(2)                       | 0.0 !
-7 2 DIV                               | -3
-2147483648 -1 DIV                     | -2147483648
7 2.0 DIV                              | 3.5
7 0 DIV                                | 0 !
0.0 0.0 DIV                            | 0.0 !
1s 0 DIV                               | 0ms !
1s 4 DIV                               | 250ms
1.5 200ms MUL(2)                       | 300ms
1s 0.2 MUL(2)                          | 200ms
1s 0.1 DIV                             | 10000ms
0.7 REAL_TO_TIME                       | 0.7ms
1s 1500ms SUB                          | -500ms
T#100000d 1000 MUL(2)                  | 0ms !
-7 3 MOD                               | -1
7 0 MOD                                | 0 !
-2.5 ABS                               | 2.5
2 SQRT                                 | 1.4142135
-1.0 SQRT                              | 0.0 !
1 7 3.5 MAX(3)                         | 7.0
2s 1s MIN(2)                           | 1000ms
0 12 10 LIMIT                          | 10
FALSE 1 2.5 SEL                        | 1.0
TRUE 1s 2s SEL                         | 2000ms
2 10 11 12 MUX(3)                      | 12
3 10 11 12 MUX(3)                      | 0 !
5 MOVE                                 | 5
2.5 REAL_TO_INT                        | 2
-2.7 TRUNC                             | -2
3e9 REAL_TO_INT                        | 0 !
1.9ms TIME_TO_INT                      | 1
1.5ms TIME_TO_REAL                     | 1.5
250 INT_TO_TIME                        | 250ms
0.5 REAL_TO_TIME                       | 0.5ms
TRUE BOOL_TO_INT                       | 1
TRUE BOOL_TO_REAL                      | 1.0
16777217 INT_TO_REAL                   | 16777216.0
-4 INT_TO_BOOL                         | TRUE
0.0 REAL_TO_BOOL                       | FALSE
`

func TestFunctions(t *testing.T) {
	for row := range strings.Lines(strings.TrimSpace(functionTable)) {
		code, want, _ := strings.Cut(row, "|")
		r := start(t, "TASK fast "+code+" =VAR0 END")
		r.scan(2)
		got := r.Get(r.ref("VAR0")).Literal()
		if r.Get(r.ref("ALM0.0")).Bool() {
			got += " !"
		}
		if got != strings.TrimSpace(want) {
			t.Errorf("%s gives %s, want%s", strings.TrimSpace(code), got, want)
		}
	}
}

func TestEveryFunctionIsInTheTable(t *testing.T) {
	for _, block := range load(t, "").Library().Blocks {
		if block.Instances == 0 && !strings.Contains(functionTable, " "+block.Name+" ") && !strings.Contains(functionTable, " "+block.Name+"(") {
			t.Errorf("%s has no row", block.Name)
		}
		if functions[block.Name] == nil && functionBlocks[block.Name] == nil {
			t.Errorf("%s has no behaviour", block.Name)
		}
	}
}
