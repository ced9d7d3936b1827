package workbench

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"baylogic/internal/textfile"
)

// A key must be long enough not to be guessed, and stand in a link as it is.
var keyForm = regexp.MustCompile(`^[A-Za-z0-9_-]{20,200}$`)

// accessKey reads the key, and makes one at the first start.
func accessKey(path string) (string, error) {
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		key := rand.Text()
		return key, writePrivate(path, key+"\n")
	}
	if err != nil {
		return "", err
	}
	text, err := textfile.Decode(content)
	key := strings.TrimSpace(text)
	if err != nil || !keyForm.MatchString(key) {
		return "", fmt.Errorf("%s: an access key is 20 to 200 letters, digits, '-' or '_'; delete the file to get a new one", path)
	}
	return key, nil
}

// writePrivate leaves either no file or a whole one, which only its owner can read.
func writePrivate(path, content string) error {
	file, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".*")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	_, err = file.WriteString(content)
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
