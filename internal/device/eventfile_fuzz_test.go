package device

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"baylogic/internal/link"
)

func FuzzEventFile(f *testing.F) {
	first, last := appendLine(nil, link.Event{Seq: 1}), appendLine(nil, link.Event{Seq: 1 << 40})
	for _, seed := range [][]byte{first, first[:12], []byte("00000000 \n\n"), {0, 0xff}} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, noise []byte) {
		file := eventFile{path: filepath.Join(t.TempDir(), eventsName)}
		must(t, os.WriteFile(file.path, slices.Concat(first, noise, []byte("\n"), last), 0o600))
		events, damaged, err := file.load()
		if err != nil || len(events) != 2 || events[0].Seq != 1 || events[1].Seq != 1<<40 || damaged == 0 {
			t.Errorf("got %+v, %d damaged, %v", events, damaged, err)
		}
	})
}
