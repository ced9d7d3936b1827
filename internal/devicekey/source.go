package devicekey

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"baylogic/internal/safefile"
	"baylogic/internal/textfile"
)

// Variable is the environment variable that holds a key's text.
const Variable = "BAYLOGIC_DEVICE_KEY"

const maxFileBytes = 1 << 20

// FromEnvironment gives the key in Variable, or no key.
func FromEnvironment() Key { return New(os.Getenv(Variable)) }

// Given gives the key in the file, or where that is "" the environment's, which may be no key.
func Given(file string) (Key, error) {
	if file == "" {
		return FromEnvironment(), nil
	}
	data, err := textfile.ReadFile(file, maxFileBytes)
	if err != nil {
		return Key{}, fmt.Errorf("cannot read the key file: %w", err)
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return Key{}, fmt.Errorf("cannot read the key file: %s: %w", file, err)
	}
	key := New(text)
	if key.IsZero() {
		return Key{}, fmt.Errorf("the key file %s is empty; write the key into it", file)
	}
	return key, nil
}

// Path is where the device with that folder keeps a key of its own making.
func Path(folder string) string { return filepath.Join(folder, "device.key") }

// ForDevice gives the key that is Given, or else the one in the device's folder, and where it came from.
// It gives no key where there is neither.
func ForDevice(file, folder string) (key Key, source string, err error) {
	if key, err = Given(file); file != "" {
		return key, file, err
	} else if !key.IsZero() {
		return key, Variable, nil
	}
	if key, err = Given(Path(folder)); errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	return key, Path(folder), err
}

// Make draws a key and keeps it in the folder, for its owner alone to read. The caller must hold the folder's lock.
func Make(folder string) (Key, error) {
	text := rand.Text()
	if err := safefile.Replace(Path(folder), []byte(text+"\n")); err != nil {
		return Key{}, fmt.Errorf("cannot keep the device's new key: %w", err)
	}
	return New(text), nil
}
