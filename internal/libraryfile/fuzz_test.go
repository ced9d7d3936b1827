package libraryfile

import (
	"bytes"
	"strings"
	"testing"
)

func FuzzRead(f *testing.F) {
	f.Add("format: 1\nname: ours\nversion: 2\ntasks:\n  - {name: fast, rate: 1200}\n")
	f.Add("format: 1\nname: \"a: b\"\nareas:\n  - name: BI\n    size: 4\n")
	f.Add("format: 1\nname: &a x\nversion: *a\n")
	f.Add("format: 1\ntasks: [[[[")
	f.Add("format: 1\ntasks: ! ")
	f.Fuzz(func(t *testing.T, text string) {
		file, _, err := Read([]byte(text))
		if err != nil {
			return
		}
		if again, _, err := Read(file.Marshal()); err != nil || !bytes.Equal(again.Marshal(), file.Marshal()) {
			t.Errorf("%q does not read back: %v", file.Marshal(), err)
		}
	})
}

func TestALibraryOver1MiBIsRefused(t *testing.T) {
	if _, _, err := Read(bytes.Repeat([]byte("#"), 1<<20+1)); err == nil || !strings.Contains(err.Error(), "limit of 1024 KiB") {
		t.Errorf("got %v", err)
	}
}
