package link

import "testing"

func FuzzAddress(f *testing.F) {
	for _, seed := range []string{"tcp://bay1:7100/", "TCP://[::1]:07100", "tcp://:1", "tcp://a:0", "serial:COM3", "serial:/dev/ttyS0?baud=9600", "serial:?baud=1"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		address, err := ParseAddress(text)
		if err != nil {
			return
		}
		if again, err := ParseAddress(address.String()); err != nil || again != address {
			t.Errorf("%q is stored as %q, which reads as %+v, %v", text, address, again, err)
		}
	})
}
