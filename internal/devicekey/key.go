// Package devicekey makes, finds and keeps the key that guards a device.
package devicekey

import (
	"crypto/pbkdf2"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/unicode/norm"
)

const (
	// Both ends must stretch a text alike, so these are part of the link protocol.
	salt   = "baylogic device key 1"
	rounds = 100_000

	storedPrefix = "1:"
)

// Key is the secret that a device shares with its tools. The zero Key is no key.
type Key struct{ secret [sha256.Size]byte }

// New stretches a text into a key, which slows down guessing. White space around the text does not
// count, nor how a keyboard composes its accents, and a blank text gives no key.
func New(text string) (key Key) {
	if text = strings.TrimSpace(text); text == "" {
		return key
	}
	secret, err := pbkdf2.Key(sha256.New, norm.NFC.String(text), []byte(salt), rounds, len(key.secret))
	if err != nil {
		panic(err) // only for a size or salt that is out of bounds
	}
	copy(key.secret[:], secret)
	return key
}

// IsZero reports whether there is no key.
func (k Key) IsZero() bool { return k == Key{} }

// Secret gives the bytes that a handshake proves.
func (k Key) Secret() []byte { return k.secret[:] }

// Format keeps the secret out of logs and messages, whatever the verb.
func (Key) Format(out fmt.State, _ rune) { _, _ = io.WriteString(out, "(device key)") }

// Stored is the form for a database. It opens the device, but does not give away the text. No key is "".
func (k Key) Stored() string {
	if k.IsZero() {
		return ""
	}
	return storedPrefix + hex.EncodeToString(k.secret[:])
}

// FromStored undoes Stored. Anything else gives no key.
func FromStored(stored string) (key Key) {
	digits, known := strings.CutPrefix(stored, storedPrefix)
	if secret, err := hex.DecodeString(digits); known && err == nil && len(secret) == len(key.secret) {
		copy(key.secret[:], secret)
	}
	return key
}
