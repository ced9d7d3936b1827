package records

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"
	"time"
	"unicode"

	"baylogic/internal/comtrade"
	"baylogic/storage"
)

const maxStemBytes = 150

// FileStem names a record's files with letters, digits, '-' and '_' alone. It ends with the revision,
// which also keeps it from being one of the names that Windows reserves.
func FileStem(entry storage.Record, revision int) string {
	name := entry.Name
	if entry.DeviceID != "" {
		name = entry.DeviceName + " " + strings.NewReplacer("-", "", ":", "").Replace(entry.Trigger) + " " + name
	}
	words := strings.FieldsFunc(name, func(r rune) bool { return r != '-' && !unicode.In(r, unicode.L, unicode.M, unicode.Nd) })
	stem := strings.Join(words, "_")
	stem = strings.Trim(strings.ToValidUTF8(stem[:min(len(stem), maxStemBytes)], ""), "-_")
	return fmt.Sprintf("%s_%d", cmp.Or(stem, "record"), revision)
}

// WriteArchive writes a record's files as one zip file. The samples keep their format if the revision has it.
func WriteArchive(out io.Writer, stem string, record *comtrade.Record, revision int) error {
	layout := comtrade.Layout{Revision: revision, Format: record.Format}
	if revision < 2013 && layout.Format != comtrade.ASCII {
		layout.Format = comtrade.Binary
	}
	archive := zip.NewWriter(out)
	create := func(extension string) (io.Writer, error) {
		return archive.CreateHeader(&zip.FileHeader{Name: stem + extension, Method: zip.Deflate, Modified: time.Now()})
	}
	var cfg bytes.Buffer
	dat, err := create(".dat")
	if err == nil {
		err = comtrade.Write(&cfg, dat, record, layout)
	}
	if err != nil {
		return err
	}
	for _, text := range [][2]string{{".cfg", cfg.String()}, {".hdr", record.Header}, {".inf", record.Info}} {
		if text[1] == "" {
			continue
		}
		file, err := create(text[0])
		if err == nil {
			_, err = io.WriteString(file, strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n").Replace(text[1]))
		}
		if err != nil {
			return err
		}
	}
	return archive.Close()
}
