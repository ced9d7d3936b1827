package link

import (
	"compress/flate"
	"crypto/sha256"
	"reflect"
	"slices"
	"testing"
)

// The checksum is made to fit, since no fuzzer would get past it.
func FuzzUnpack(f *testing.F) {
	packed, err := incompressible(10).Pack(false)
	must(f, err)
	sections, err := inflate(packed[packageHead:], maxUnpacked)
	must(f, err)
	f.Add(sections)
	f.Add(sections[:len(sections)-1])
	f.Add([]byte{0xFF, 0xFF, 0xFF, 0xFF})
	f.Fuzz(func(t *testing.T, sections []byte) {
		body := deflate(nil, flate.BestSpeed, sections)
		sum := sha256.Sum256(body)
		opened, err := Unpack(slices.Concat([]byte{packageFormat}, sum[:], body))
		if err != nil {
			return
		}
		packed, err := opened.Pack(false)
		must(t, err)
		if again, err := Unpack(packed); err != nil || !reflect.DeepEqual(again, opened) {
			t.Fatalf("%+v came back as %+v, %v", opened, again, err)
		}
	})
}
