package link

import (
	"bytes"
	"compress/flate"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
)

const (
	packageFormat = 1
	packageHead   = 1 + sha256.Size
	// maxUnpacked bounds the code and the source together.
	maxUnpacked = 64 << 20
)

// Package is what a download carries and an upload gives back.
type Package struct {
	// Name is for people: the project's name, or the file's.
	Name string `json:"name"`
	// Source is the file that the program came from, byte for byte: a project where Drawing is set, else intermediate code.
	Source  []byte `json:"-"`
	Drawing bool   `json:"drawing,omitempty"`
	Code    string `json:"-"`
	// Identities ties block instances to the nodes that own them; nil for hand-written code.
	Identities map[string]string `json:"identities"`
}

// SourceDigest is what Status.Source holds for a package with this source.
func SourceDigest(source []byte) string {
	sum := sha256.Sum256(source)
	return hex.EncodeToString(sum[:8])
}

// Pack gives the package as it travels and as a device stores it. A thorough packing is smaller and slower.
func (p Package) Pack(thorough bool) ([]byte, error) {
	head, err := json.Marshal(p)
	if err != nil {
		return nil, err
	}
	var parts [][]byte
	size := 0
	for _, section := range [][]byte{head, []byte(p.Code), p.Source} {
		parts = append(parts, binary.LittleEndian.AppendUint32(nil, uint32(len(section))), section)
		size += 4 + len(section)
	}
	if size > maxUnpacked {
		return nil, Refuse(CodeLimit, "the program and its source take %d bytes; a device takes at most %d MiB", size, maxUnpacked>>20)
	}
	level := flate.BestSpeed
	if thorough {
		level = flate.DefaultCompression
	}
	packed := deflate(make([]byte, packageHead), level, parts...)
	if len(packed) > maxBody {
		return nil, Refuse(CodeLimit, "the compressed program takes %d bytes; a device takes at most %d MiB", len(packed), maxBody>>20)
	}
	packed[0] = packageFormat
	sum := sha256.Sum256(packed[packageHead:])
	copy(packed[1:], sum[:])
	return packed, nil
}

func checkPacked(packed []byte) error {
	if len(packed) < packageHead {
		return errors.New("the package is cut short")
	}
	if packed[0] != packageFormat {
		return fmt.Errorf("the package has format %d and this version of Baylogic knows format %d; update it", packed[0], packageFormat)
	}
	if sum := sha256.Sum256(packed[packageHead:]); !bytes.Equal(sum[:], packed[1:packageHead]) {
		return errors.New("the package is damaged: its checksum does not match")
	}
	return nil
}

// Unpack checks and opens what Pack made.
func Unpack(packed []byte) (Package, error) {
	if err := checkPacked(packed); err != nil {
		return Package{}, err
	}
	data, err := inflate(packed[packageHead:], maxUnpacked)
	if err != nil {
		return Package{}, fmt.Errorf("the package cannot be opened: %w", err)
	}
	var sections [3][]byte
	for i := range sections {
		if len(data) < 4 || uint64(binary.LittleEndian.Uint32(data)) > uint64(len(data)-4) {
			return Package{}, errors.New("the package is cut short")
		}
		end := 4 + int(binary.LittleEndian.Uint32(data))
		sections[i], data = data[4:end], data[end:]
	}
	p := Package{Code: string(sections[1]), Source: sections[2]}
	if err := json.Unmarshal(sections[0], &p); err != nil {
		return Package{}, fmt.Errorf("the package cannot be opened: %w", err)
	}
	return p, nil
}
