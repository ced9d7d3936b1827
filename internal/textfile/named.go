package textfile

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
)

// Encodings are the names to offer where a guess can be overridden. Any IANA or WHATWG name is accepted.
var Encodings = []string{"utf-8", "gb18030", "windows-1251", "ibm866", "koi8-r", "windows-1252", "ibm850", "windows-1250", "big5", "shift_jis"}

// Encoding finds an encoding by name.
func Encoding(name string) (encoding.Encoding, error) {
	folded := strings.ToLower(strings.TrimSpace(name))
	if folded == "cp936" {
		folded = "gbk"
	}
	for _, spelling := range []string{folded, strings.ReplaceAll(folded, "-", ""), strings.ReplaceAll(folded, "_", "-")} {
		if found, err := htmlindex.Get(spelling); err == nil && found != encoding.Replacement {
			return found, nil
		}
		if found, err := ianaindex.IANA.Encoding(spelling); err == nil && found != nil {
			return found, nil
		}
	}
	return nil, fmt.Errorf("the encoding %q is not known: use one such as %s", name, strings.Join(Encodings, ", "))
}

// DecodeAs is Decode for text that must be read whatever its damage: a stray byte becomes U+FFFD.
// With no name the encoding is detected. It also gives the name of the encoding that it used.
func DecodeAs(data []byte, name string) (text, used string, err error) {
	source := unicode.UTF8
	if name != "" {
		if source, err = Encoding(name); err != nil {
			return "", "", err
		}
	} else if detected := detect(data); detected != nil && strayByteLine(data) == 0 {
		source = detected
	}
	if data, err = source.NewDecoder().Bytes(data); err != nil {
		return "", "", err
	}
	if used, err = ianaindex.IANA.Name(source); err != nil {
		used = fmt.Sprint(source)
	}
	text = strings.NewReplacer("\x00", "", "\x1a", "", "\uFEFF", "").Replace(strings.ToValidUTF8(string(data), "\uFFFD"))
	return lineEnds.Replace(text), strings.ToLower(used), nil
}
