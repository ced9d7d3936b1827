package safefile

import (
	"os"
	"path/filepath"
	"testing"
)

func FuzzDamage(f *testing.F) {
	f.Add([]byte("content"), uint(0), []byte("x"))
	f.Add([]byte("baylogic format 9\n"), uint(16), []byte("2"))
	f.Add([]byte{}, uint(50), []byte("more"))
	f.Fuzz(func(t *testing.T, content []byte, at uint, noise []byte) {
		file := File{Path: filepath.Join(t.TempDir(), "state"), Format: 1}
		must(t, file.Save(content))
		data, err := os.ReadFile(file.Path)
		must(t, err)
		at %= uint(len(data) + 1)
		data = append(data, noise[copy(data[at:], noise):]...)
		must(t, os.WriteFile(file.Path, data, 0o600))
		if got, _, err := file.Load(); err != nil || string(got) != string(content) {
			t.Errorf("got %q, %v", got, err)
		}
	})
}
