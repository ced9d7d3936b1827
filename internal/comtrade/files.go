package comtrade

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"baylogic/internal/textfile"
)

// Limits of a record. Memory follows what the files hold, never what they claim.
const (
	// MaxBytes is the largest file.
	MaxBytes     = 512 << 20
	maxTextBytes = 4 << 20
	maxChannels  = 20000
	maxSamples   = 1 << 25
	maxValues    = 1 << 28
)

// File is one file of a record. The extension of its name says which.
type File struct {
	Name string
	Data *io.SectionReader
}

// Options steer reading.
type Options struct {
	// Encoding names that of the text. It is detected if empty.
	Encoding string
}

// Bytes makes a File of what is in memory.
func Bytes(name string, data []byte) File {
	return File{name, io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))}
}

// parts holds a record's files by their extension, in lower case and with no dot.
type parts map[string]File

func kindOf(name string) string { return strings.ToLower(strings.TrimPrefix(filepath.Ext(name), ".")) }

var separateKinds = []string{"cfg", "dat", "hdr", "inf"}

// Open reads the record that a .cff, .cfg or .dat file belongs to.
func Open(path string, options Options) (*Record, error) {
	paths := []string{path}
	if slices.Contains(separateKinds, kindOf(path)) {
		paths = append(paths, siblings(path)...)
	}
	var files []File
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil {
			return nil, err
		}
		if !info.Mode().IsRegular() {
			return nil, fmt.Errorf("%s: this is no ordinary file: name the record's .cfg or .cff file", path)
		}
		file, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer file.Close()
		files = append(files, File{path, io.NewSectionReader(file, 0, info.Size())})
	}
	return Read(files, options)
}

// siblings finds the record's other files in any letter case, and prefers the case of the one given.
func siblings(path string) (found []string) {
	folder, name := filepath.Split(path)
	stem, extension := strings.TrimSuffix(name, filepath.Ext(name)), filepath.Ext(name)
	// A folder that cannot be listed still has its files found by their likely names.
	entries, _ := os.ReadDir(filepath.Join(folder, "."))
	for _, kind := range separateKinds {
		if kind == kindOf(name) {
			continue
		}
		candidates := []string{stem + "." + kind, stem + "." + strings.ToUpper(kind)}
		if extension == strings.ToUpper(extension) {
			slices.Reverse(candidates)
		}
		for _, entry := range entries {
			if strings.EqualFold(entry.Name(), stem+"."+kind) {
				candidates = append(candidates, entry.Name())
			}
		}
		for _, candidate := range candidates {
			if info, err := os.Stat(folder + candidate); err == nil && info.Mode().IsRegular() {
				found = append(found, folder+candidate)
				break
			}
		}
	}
	return found
}

// Read reads one .cff file, or a .cfg and a .dat file with any .hdr and .inf. It keeps no hold on them.
func Read(files []File, options Options) (*Record, error) {
	record := &Record{}
	found, err := sortFiles(files, record)
	if err != nil {
		return nil, err
	}
	cfg := found["cfg"]
	if cfg.Data.Size() > maxTextBytes {
		return nil, fmt.Errorf("%s: the configuration is larger than the limit of %d MiB", cfg.Name, maxTextBytes>>20)
	}
	text, used, err := readText(cfg, options)
	if err != nil {
		return nil, err
	}
	record.Encoding = used
	if before, _, damaged := strings.Cut(text, "\uFFFD"); damaged {
		record.warnf("line %d has bytes that are not %s: if names look wrong, name the encoding", 1+strings.Count(before, "\n"), used)
	}
	config, err := parseConfig(text, record)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", cfg.Name, err)
	}
	dat, has := found["dat"]
	if !has {
		return nil, fmt.Errorf("%s: the samples are missing: they are in a .dat file of the same name, which must come with it", cfg.Name)
	}
	if err := readSamples(config, dat.Data); err != nil {
		return nil, fmt.Errorf("%s: %w", dat.Name, err)
	}
	record.Header, record.Info = readNotes(found["hdr"], options, record), readNotes(found["inf"], options, record)
	return record, nil
}

func sortFiles(files []File, record *Record) (parts, error) {
	found := parts{}
	for _, file := range files {
		if file.Data.Size() > MaxBytes {
			return nil, fmt.Errorf("%s: the file is larger than the limit of %d MiB", file.Name, MaxBytes>>20)
		}
		kind := kindOf(file.Name)
		if other, twice := found[kind]; twice && (kind == "cff" || slices.Contains(separateKinds, kind)) {
			return nil, fmt.Errorf("%s and %s belong to two records: give one at a time", other.Name, file.Name)
		}
		found[kind] = file
	}
	cfg, separate := found["cfg"]
	cff, joined := found["cff"]
	switch {
	case separate && (found["dat"].Data != nil || !joined && !looksJoined(cfg)):
		if dat := found["dat"]; dat.Data != nil && !strings.EqualFold(stemOf(dat), stemOf(cfg)) {
			record.warnf("%s and %s have different names, and may not belong together", cfg.Name, dat.Name)
		}
		return found, nil
	case joined:
		return splitJoined(cff, record)
	case len(files) == 0:
		return nil, errors.New("no file is given")
	case looksJoined(files[0]):
		return splitJoined(files[0], record)
	}
	return nil, fmt.Errorf("%s: a COMTRADE record is one .cff file, or a .cfg and a .dat file of the same name", files[0].Name)
}

func stemOf(file File) string {
	return strings.TrimSuffix(filepath.Base(file.Name), filepath.Ext(file.Name))
}

// headOf gives up to size bytes from the start of data.
func headOf(data *io.SectionReader, size int64) ([]byte, error) {
	head := make([]byte, min(size, data.Size()))
	_, err := io.ReadFull(io.NewSectionReader(data, 0, size), head)
	return head, err
}

func readText(file File, options Options) (text, encoding string, err error) {
	data, err := headOf(file.Data, maxTextBytes)
	if err == nil {
		text, encoding, err = textfile.DecodeAs(data, options.Encoding)
	}
	if err != nil {
		return "", "", fmt.Errorf("%s: %w", file.Name, err)
	}
	return text, encoding, nil
}

func readNotes(file File, options Options, record *Record) string {
	if file.Data == nil {
		return ""
	}
	text, _, err := readText(file, options)
	if err != nil {
		record.warnf("%v", err)
	} else if file.Data.Size() > maxTextBytes {
		record.warnf("%s: only the first %d MiB are kept", file.Name, maxTextBytes>>20)
	}
	return strings.TrimSpace(text)
}
