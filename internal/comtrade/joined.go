package comtrade

import (
	"bytes"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"baylogic/internal/textfile"
)

// marker begins a section of a .cff file. Recorders vary its dashes, colon, blanks and letter case.
var marker = regexp.MustCompile(`(?i)^[\s\x{FEFF}"]*-+[\s\pZ]*file[\s\pZ]*type[\s\pZ:]*(CFG|INF|HDR|DAT)\b[\s\pZ:]*(ASCII|BINARY32|BINARY|FLOAT32)?[\s\pZ:]*(\d*)`)

func looksJoined(file File) bool {
	head, err := headOf(file.Data, 256)
	return err == nil && marker.Match(head)
}

// splitJoined finds the sections of a .cff file. It works on bytes, since the last section may not be text.
func splitJoined(file File, record *Record) (parts, error) {
	head, err := headOf(file.Data, 3*maxTextBytes)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Name, err)
	}
	if textfile.Wide(head) != nil {
		if int64(len(head)) < file.Data.Size() {
			return nil, fmt.Errorf("%s: the limit for a file in UTF-16 is %d MiB: save it as UTF-8", file.Name, len(head)>>20)
		}
		text, _, err := textfile.DecodeAs(head, "")
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file.Name, err)
		}
		head = []byte(text)
		file = Bytes(file.Name, head)
	}
	found := parts{}
	section := func(from, to int64) File { return File{file.Name, io.NewSectionReader(file.Data, from, to-from)} }
	// The configuration keeps the lines above it, so that messages count lines as an editor does.
	kind, from, at, end := "cfg", int64(0), int64(0), lineEnd(head)
	for line := range bytes.SplitAfterSeq(head, []byte{end}) {
		begins := at
		at += int64(len(line))
		match := marker.FindSubmatch(line[:min(len(line), 256)])
		if match == nil {
			continue
		}
		next := strings.ToLower(string(match[1]))
		if next == "cfg" && len(found) == 0 {
			continue
		}
		found[kind] = section(from, begins)
		kind, from = next, at
		if kind == "dat" {
			found[kind] = section(from, from+dataLength(match, file.Data.Size()-from, record))
			return found, nil
		}
	}
	return nil, fmt.Errorf(`%s: the line "--- file type: DAT … ---" is missing, so this is no whole .cff file`, file.Name)
}

// dataLength trusts a marker's byte count only to cut off a line end: no row is lost to a wrong count.
func dataLength(match [][]byte, left int64, record *Record) int64 {
	const longestEnding = 4
	count, err := strconv.ParseInt(string(match[3]), 10, 64)
	switch {
	case err != nil, len(match[2]) == 0, bytes.EqualFold(match[2], []byte(ASCII)):
	case count <= left && left-count <= longestEnding:
		return count
	default:
		record.warnf("the data section is declared to have %d bytes, and has %d", count, left)
	}
	return left
}

// lineEnd gives the byte that ends the first line of text.
func lineEnd(text []byte) byte {
	first := bytes.IndexByte(text, '\n')
	if first < 0 {
		first = len(text)
	}
	if bytes.IndexByte(bytes.Trim(text[:first], "\r \x1a"), '\r') >= 0 {
		return '\r'
	}
	return '\n'
}
