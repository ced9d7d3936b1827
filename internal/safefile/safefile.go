// Package safefile keeps a small file whole through a kill, a power cut, a full disk or damage.
//
// The file is kept twice, each copy with a format version and a checksum. A save writes and syncs
// both under new names before it renames either, so the folder always holds the old content or the new.
package safefile

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
)

const (
	// CopySuffix marks the second copy.
	CopySuffix = ".copy"
	newSuffix  = ".new"
	heading    = "baylogic format %d\n"
)

var (
	// ErrDamaged means that neither copy can be read.
	ErrDamaged = errors.New("no good copy is left")
	// ErrUnsure means that a save took effect, but might not last through a power cut.
	ErrUnsure = errors.New("saved, but not safely")
)

// File is a stored file of one format. It is not safe for concurrent use.
type File struct {
	Path   string
	Format int
}

// Save replaces the content. After any error but ErrUnsure, the old content stands.
func (f File) Save(content []byte) error {
	data := append(fmt.Appendf(make([]byte, 0, len(content)+64), heading, f.Format), content...)
	sum := sha256.Sum256(data)
	data = append(data, sum[:]...)

	second := f.Path + CopySuffix
	written := make(chan error, 1)
	go func() { written <- writeSynced(second+newSuffix, data) }()
	err := writeSynced(f.Path+newSuffix, data)
	if secondErr := <-written; err == nil {
		err = secondErr
	}
	if err == nil {
		err = os.Rename(f.Path+newSuffix, f.Path)
	}
	if err != nil {
		os.Remove(f.Path + newSuffix)
		os.Remove(second + newSuffix)
		return err
	}
	if err := errors.Join(os.Rename(second+newSuffix, second), syncFolder(filepath.Dir(f.Path))); err != nil {
		return fmt.Errorf("%w: %w", ErrUnsure, err)
	}
	return nil
}

// Load gives the content, and fs.ErrNotExist where none was ever saved. Where one copy is bad it
// gives the other, tries to mend the bad one, and says so in the notice.
func (f File) Load() (content []byte, notice string, err error) {
	second := f.Path + CopySuffix
	content, firstErr := f.read(f.Path)
	spare, secondErr := f.read(second)
	var newer newerError
	switch {
	case errors.As(firstErr, &newer) || errors.As(secondErr, &newer):
		return nil, "", newer
	case errors.Is(firstErr, fs.ErrNotExist) && errors.Is(secondErr, fs.ErrNotExist):
		return nil, "", fs.ErrNotExist
	case firstErr != nil && secondErr != nil:
		return nil, "", fmt.Errorf("%s, and %s: %w", describe(f.Path, firstErr), describe(second, secondErr), ErrDamaged)
	case firstErr != nil:
		content, notice = spare, describe(f.Path, firstErr)+"; the last good copy is used"
	case secondErr != nil && !errors.Is(secondErr, fs.ErrNotExist):
		notice = describe(second, secondErr) + "; the last good copy is used"
	case secondErr == nil && bytes.Equal(content, spare):
		return content, "", nil
	}
	// With no notice so far, a save was cut off between its two renames.
	if err := f.Save(content); err != nil {
		if notice != "" {
			notice += "; "
		}
		notice += fmt.Sprintf("only one good copy of %s is left: %v", f.Path, err)
	}
	return content, notice, nil
}

// Remove deletes both copies, and what a save that was cut off has left.
func (f File) Remove() {
	for _, suffix := range []string{newSuffix, CopySuffix + newSuffix, CopySuffix, ""} {
		os.Remove(f.Path + suffix)
	}
}

// Replace gives a plain file, which has no twin and no checksum, its new content whole or not at all.
func Replace(path string, data []byte) error {
	return putInPlace(path, writeSynced(path+newSuffix, data))
}

// ReplaceBy is Replace for content that fill writes into an empty file, which it is given by name.
func ReplaceBy(path string, fill func(empty string) error) error {
	file, err := os.OpenFile(path+newSuffix, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	if err = fill(file.Name()); err == nil {
		err = file.Sync()
	}
	return putInPlace(path, errors.Join(err, file.Close()))
}

// putInPlace renames the new file, or removes it if writing it ended with err.
func putInPlace(path string, err error) error {
	if err == nil {
		err = os.Rename(path+newSuffix, path)
	}
	if err != nil {
		os.Remove(path + newSuffix)
		return err
	}
	return syncFolder(filepath.Dir(path))
}

func describe(path string, err error) string {
	if errors.Is(err, fs.ErrNotExist) {
		return path + " is missing"
	}
	return err.Error()
}

type newerError struct{ error }

func (f File) read(path string) ([]byte, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	end := len(data) - sha256.Size
	if end < 0 || sha256.Sum256(data[:end]) != [sha256.Size]byte(data[end:]) {
		return nil, fmt.Errorf("%s is damaged (its checksum does not match)", path)
	}
	line, content, _ := bytes.Cut(data[:end], []byte("\n"))
	var format int
	if _, err := fmt.Sscanf(string(line)+"\n", heading, &format); err != nil {
		return nil, fmt.Errorf("%s is damaged (it names no format)", path)
	}
	if format > f.Format {
		return nil, newerError{fmt.Errorf("%s has format %d, and this version of Baylogic knows formats up to %d; use a newer version", path, format, f.Format)}
	}
	return content, nil
}

func writeSynced(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	return errors.Join(err, file.Close())
}

// MakeFolder creates a folder and its parents so that they last through a power cut.
func MakeFolder(path string) error {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil
	}
	path = filepath.Clean(path)
	parent := filepath.Dir(path)
	if parent != path {
		if err := MakeFolder(parent); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(path, 0o700); err != nil {
		return err
	}
	return syncFolder(parent)
}

func syncFolder(path string) error {
	if runtime.GOOS == "windows" {
		return nil // a folder opened by os.Open cannot be synced there
	}
	folder, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}
