package table

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"baylogic/internal/suggest"
)

const (
	maxUnpackedBytes = 64 << 20
	maxParts         = 2000
	maxNesting       = 64
	// maxCellUnits is a spreadsheet's own limit to the text of a cell, in UTF-16 code units.
	maxCellUnits = 32767
)

func damaged(cause error) error { return fmt.Errorf("the workbook is damaged: %w", cause) }

// checkArchive refuses what would unpack to too much, and what excelize would read as if it were empty.
func checkArchive(data []byte) error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return damaged(err)
	}
	if len(archive.File) > maxParts {
		return fmt.Errorf("the workbook has more than the limit of %d parts", maxParts)
	}
	var unpacked uint64
	var parts []*zip.File
	for _, part := range archive.File {
		// A part that gives more than it has declared fails when it is read.
		if unpacked += min(part.UncompressedSize64, maxUnpackedBytes+1); unpacked > maxUnpackedBytes {
			return fmt.Errorf("the workbook unpacks to more than the limit of %d MiB", maxUnpackedBytes>>20)
		}
		name := strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))
		if strings.HasSuffix(name, ".xml") && (path.Dir(name) == "xl/worksheets" || path.Dir(name) == "xl") {
			parts = append(parts, part)
		}
	}
	if len(parts) == 0 {
		return ErrOtherFormat
	}
	for _, part := range parts {
		if err := checkPart(part); err != nil {
			return err
		}
	}
	return nil
}

// storedCell is what has been seen of a cell or a shared text.
type storedCell struct {
	name, kind     string
	formula, value bool
	bytes          int
}

func checkPart(part *zip.File) error {
	content, err := part.Open()
	if err != nil {
		return damaged(err)
	}
	defer content.Close()
	decoder := xml.NewDecoder(content)
	var cell storedCell
	var within string
	for depth := 0; depth <= maxNesting; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return damaged(fmt.Errorf("%q: %w", part.Name, err))
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth, within = depth+1, token.Name.Local
			if within == "c" || within == "si" {
				cell = storedCell{name: attribute(token, "r"), kind: attribute(token, "t")}
			}
			cell.formula = cell.formula || within == "f"
		case xml.CharData:
			if within == "v" || within == "t" {
				cell.value, cell.bytes = true, cell.bytes+len(token)
			}
			if cell.bytes > 4*maxCellUnits {
				return fmt.Errorf("a cell has more than the limit of %d characters", maxCellUnits)
			}
		case xml.EndElement:
			depth, within = depth-1, ""
			// Only a formula that gives text can have an empty result.
			if token.Name.Local == "c" && cell.formula && !cell.value && cell.kind != "str" {
				return fmt.Errorf("the formula in cell %s has no stored result: open the workbook in a spreadsheet and save it again", suggest.Clip(cell.name))
			}
		}
	}
	return fmt.Errorf("the workbook is nested deeper than the limit of %d", maxNesting)
}

func attribute(element xml.StartElement, name string) string {
	for _, attr := range element.Attr {
		if attr.Name.Local == name {
			return attr.Value
		}
	}
	return ""
}
