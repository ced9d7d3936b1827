package textfile

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"a\r\nb\r\x1a", "\xef\xbb\xbf馈线", "\xff\xfea\x00\x00\xd8", "\x00a\x00b\x00", "\xff\xfe\x00\x00a\x00\x00\x00", "\xc0\xa1\xcf\xdf", "馈线一号间隔\xff"} {
		f.Add([]byte(seed))
	}
	clean := func(text string) bool { return utf8.ValidString(text) && !strings.ContainsAny(text, "\r\x00") }
	f.Fuzz(func(t *testing.T, data []byte) {
		if text, err := Decode(data); err == nil && !clean(text) {
			t.Errorf("Decode gives %q", text)
		}
		if text, _, err := DecodeAs(data, ""); err == nil && !clean(text) {
			t.Errorf("DecodeAs gives %q", text)
		}
	})
}
