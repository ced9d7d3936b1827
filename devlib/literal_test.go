package devlib

import (
	"math"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func TestLiterals(t *testing.T) {
	for text, want := range map[string]Value{
		"true": BoolValue(true), "-3": IntValue(-3), "16#ff": IntValue(255), "16#FFFFFFFF": IntValue(-1), "2#1_01": IntValue(5),
		"-2e3": RealValue(-2000), "-0.0": {Type: Real}, "1.5s": TimeValue(1500 * time.Millisecond),
		"T#1m30s": TimeValue(90 * time.Second), "0.833ms": TimeValue(833000), "t#-2h": TimeValue(-2 * time.Hour),
	} {
		if got, err := ParseLiteral(text); err != nil || got != want {
			t.Errorf("%s: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "NaN", "inf", "1e39", "2147483648", "16#100000000", "2#2", "1s1m", "T#300000d", "0x10", "1,5", "5 ms", strings.Repeat("1", 200)} {
		if got, err := ParseLiteral(text); err == nil {
			t.Errorf("%q is read as %v", text, got)
		}
	}
}

func TestPrintedForms(t *testing.T) {
	for want, value := range map[string]Value{
		"1": BoolValue(true), "0.1": RealValue(0.1), "5": RealValue(5), "0": RealValue(float32(math.Copysign(0, -1))), "1e+20": RealValue(1e20),
		"200ms": TimeValue(200 * time.Millisecond), "1.666ms": TimeValue(1666666), "-0.5ms": TimeValue(-500999), "0ms": TimeValue(-999),
	} {
		if got := value.String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWhateverIsPrintedReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, value := range []Value{
			BoolValue(rapid.Bool().Draw(t, "bool")), IntValue(rapid.Int32().Draw(t, "int")),
			RealValue(rapid.Float32().Draw(t, "real")), {Time, rapid.Int64().Draw(t, "time")},
		} {
			if back, err := ParseLiteral(value.Literal()); err != nil || back != value {
				t.Fatalf("the literal %s reads back as %v, %v", value.Literal(), back, err)
			}
			if back, err := ParseValue(value.String(), value.Type); err != nil || back.String() != value.String() || value.Type != Time && back != value {
				t.Fatalf("%s reads back as %v, %v", value, back, err)
			}
		}
	})
}

func TestAddresses(t *testing.T) {
	for text, want := range map[string]string{
		"i3p0": "I3P0 3P", "I3.0": "I3.0 BOOL", "bi1.31": "BI1.31 BOOL", "BI1": "BI1 INT", "AI63": "AI63 REAL", "VAR32767": "VAR32767 ",
		"I3P4": "out of range", "BI": "out of range", "BI0.": "bits run", "BI0.-1": "bits run", "AI0.0": "names a bit", "GOOT0": "did you mean GOOUT",
	} {
		address, err := generic(t).ParseAddress(text)
		if err != nil && !strings.Contains(err.Error(), want) || err == nil && address.String()+" "+address.Type().String() != want {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}
