package devlib

import "testing"

func FuzzLiteral(f *testing.F) {
	for _, seed := range []string{"true", "-2147483648", "16#FFFF_FFFF", "2#102", "1.5e-40", "-0.0", "4e38", "T#1m30.5s", "0.833ms", "-106751d", "1s1m", ""} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		value, err := ParseLiteral(text)
		if err != nil {
			return
		}
		if again, err := ParseLiteral(value.Literal()); err != nil || again != value {
			t.Errorf("%q is written %q, which reads as %v, %v", text, value.Literal(), again, err)
		}
	})
}

func FuzzValue(f *testing.F) {
	for _, seed := range []string{"1", "16777217", "200ms", "5@-30", "57.7∠120°", "-1@0", "@"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, want := range []Type{Bool, Int, Real, Time, Phasor} {
			value, err := ParseValue(text, want)
			if err != nil {
				continue
			}
			if again, err := ParseValue(value.Literal(), want); value.Type != want || err != nil || again != value {
				t.Errorf("the %s %q is written %q, which reads as %v, %v", want, text, value.Literal(), again, err)
			}
		}
	})
}

func FuzzAddress(f *testing.F) {
	library, err := Builtin(DefaultName)
	if err != nil {
		f.Fatal(err)
	}
	for _, seed := range []string{"BI1.31", " ai0", "I3P0", "BO0.32", "PA99999999999999999999", "AI0.1", "."} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		address, err := library.ParseAddress(text)
		if err != nil {
			return
		}
		area := address.Area
		if again, _ := library.ParseAddress(address.String()); again != address || address.Index >= area.First+area.Size || address.Bit >= WordBits {
			t.Errorf("%q reads as %s, and that as %v", text, address, again)
		}
	})
}
