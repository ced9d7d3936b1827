package textfile

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"
)

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		text  string
		saved encoding.Encoding
	}{
		{"BI0.0,断路器合位\n", unicode.UTF8BOM},
		{"BI0.0,断路器合位\n", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		{"BI0.0,断路器合位\n", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
		{"BI0.0,断路器合位\n", simplifiedchinese.GBK},
		{"BI0.0,Выключатель включен\n", charmap.Windows1251},
		{"BI0.0,Выключатель включен\n", charmap.CodePage866},
		{"BI0.0,Überstrom Auslösung 20 °C\n", charmap.Windows1252},
		{"BI0.0,Disjoncteur fermé\n", charmap.Windows1252},
	} {
		data, _ := c.saved.NewEncoder().Bytes([]byte(strings.ReplaceAll(c.text, "\n", "\r\n")))
		if got, err := Decode(data); err != nil || got != c.text {
			t.Errorf("%v: got %q, %v", c.saved, got, err)
		}
	}
}

func TestOneDamagedByteDoesNotGarbleTheRest(t *testing.T) {
	if text, err := Decode([]byte("断路器合位\nFerm\xe9\n")); err == nil || !strings.HasPrefix(err.Error(), "line 2") {
		t.Errorf("got %q, %v", text, err)
	}
}

func TestBinaryAndOversizedFilesAreRefused(t *testing.T) {
	if _, err := Decode([]byte("PK\x03\x04\x14\x00\x00\x00\x08\x00abcdefghijklmnop")); err == nil {
		t.Error("an archive is taken for text")
	}
	path := filepath.Join(t.TempDir(), "big")
	if err := os.WriteFile(path, make([]byte, 1<<20+1), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := ReadFile(path, 1<<20); err == nil || !strings.Contains(err.Error(), "limit of 1 MiB") {
		t.Errorf("got %v", err)
	}
}
