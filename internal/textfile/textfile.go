// Package textfile turns the bytes of a text file, as editors and spreadsheets save it, into UTF-8.
package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var (
	utf16Little = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	utf16Big    = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	lineEnds    = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")
)

// ReadFile reads a file, and refuses one of more than maxBytes without reading it all.
func ReadFile(path string, maxBytes int) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, int64(maxBytes)+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxBytes {
		return nil, fmt.Errorf("%s: the file is larger than the limit of %d MiB", path, maxBytes>>20)
	}
	return data, nil
}

// Decode gives the text with \n for every line end, and with no byte-order mark or end-of-file padding.
// Unicode is recognised for certain; a legacy code page is a best guess.
func Decode(data []byte) (string, error) {
	if line := strayByteLine(data); line > 0 {
		return "", fmt.Errorf("line %d: a byte is damaged, or in another encoding than the rest, which is UTF-8", line)
	}
	if source := detect(data); source != nil {
		var err error
		if data, err = source.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
	}
	text := strings.TrimRight(strings.TrimLeft(string(data), "\uFEFF"), "\x00\x1a")
	if strings.ContainsRune(text, 0) {
		return "", errors.New("this is not a text file")
	}
	if strings.ContainsRune(text, '\r') {
		text = lineEnds.Replace(text)
	}
	return text, nil
}

// strayByteLine finds the first fault in text that is otherwise UTF-8, which a code page would garble throughout.
func strayByteLine(data []byte) int {
	if utf8.Valid(data) || bytes.IndexByte(data[:min(len(data), 512)], 0) >= 0 {
		return 0
	}
	sound, stray, first := 0, 0, 0
	for offset := 0; offset < len(data); {
		r, size := utf8.DecodeRune(data[offset:])
		if size > 1 {
			sound++
		} else if r == utf8.RuneError {
			if stray++; stray == 1 {
				first = offset
			}
		}
		offset += size
	}
	if sound < 4*stray {
		return 0
	}
	return 1 + bytes.Count(data[:first], []byte("\n"))
}

// detect gives nil for UTF-8.
func detect(data []byte) encoding.Encoding {
	if wide := Wide(data); wide != nil || utf8.Valid(data) {
		return wide
	}
	return guessCodePage(data)
}

// Wide gives the encoding of a file that begins with data if that is UTF-16 or UTF-32, and else nil.
func Wide(data []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")), bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff")):
		return utf32.UTF32(utf32.BigEndian, utf32.ExpectBOM)
	case bytes.HasPrefix(data, []byte("\xff\xfe")), zeroAtEverySecond(data, 1):
		return utf16Little
	case bytes.HasPrefix(data, []byte("\xfe\xff")), zeroAtEverySecond(data, 0):
		return utf16Big
	}
	return nil
}

// zeroAtEverySecond recognises UTF-16 with no mark, by the high bytes of its ASCII characters.
func zeroAtEverySecond(data []byte, parity int) bool {
	head := data[:min(len(data), 512)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	return zeros[parity]*4 > len(head) && zeros[1-parity]*8 < zeros[parity]
}
