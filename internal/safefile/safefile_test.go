package safefile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func saved(t *testing.T, contents ...string) File {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "变电站", "Süd")
	must(t, MakeFolder(folder))
	f := File{Path: filepath.Join(folder, "state"), Format: 1}
	for _, content := range contents {
		must(t, f.Save([]byte(content)))
	}
	return f
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expect(t *testing.T, f File, want, wantNotice string) {
	t.Helper()
	content, notice, err := f.Load()
	if err != nil || string(content) != want || !strings.Contains(notice, wantNotice) || wantNotice == "" && notice != "" {
		t.Fatalf("Load = %q, %q, %v; want %q and the notice %q", content, notice, err, want, wantNotice)
	}
}

func TestNeverSaved(t *testing.T) {
	if _, _, err := saved(t).Load(); !errors.Is(err, fs.ErrNotExist) {
		t.Fatal(err)
	}
}

func TestAnyDamageToOneCopyLosesNothing(t *testing.T) {
	for _, suffix := range []string{"", CopySuffix} {
		f := saved(t, "old", "new\n")
		good, err := os.ReadFile(f.Path)
		must(t, err)
		for i := range good {
			flipped := append([]byte(nil), good...)
			flipped[i] ^= 2
			for _, bad := range [][]byte{flipped, good[:i]} {
				must(t, os.WriteFile(f.Path+suffix, bad, 0o600))
				expect(t, f, "new\n", "state"+suffix+" is damaged")
				expect(t, f, "new\n", "")
			}
		}
	}
}

func TestBothCopiesBad(t *testing.T) {
	f := saved(t, "content")
	must(t, os.Remove(f.Path))
	must(t, os.WriteFile(f.Path+CopySuffix, nil, 0o600))
	if _, _, err := f.Load(); !errors.Is(err, ErrDamaged) || errors.Is(err, fs.ErrNotExist) {
		t.Fatal(err)
	}
}

func TestSaveCutOffBetweenItsRenames(t *testing.T) {
	f := saved(t, "old")
	must(t, os.Rename(saved(t, "new").Path, f.Path))
	must(t, os.WriteFile(f.Path+CopySuffix+newSuffix, []byte("half"), 0o600))
	expect(t, f, "new", "")
	must(t, os.Remove(f.Path))
	expect(t, f, "new", "state is missing")
}

func TestFailedSaveKeepsTheOldContent(t *testing.T) {
	for _, suffix := range []string{"", CopySuffix} {
		f := saved(t, "old")
		must(t, os.Mkdir(f.Path+suffix+newSuffix, 0o700))
		if err := f.Save([]byte("new")); err == nil || errors.Is(err, ErrUnsure) {
			t.Fatal(err)
		}
		expect(t, f, "old", "")
	}
}

func TestNewerFormatIsRefusedAndLeftAlone(t *testing.T) {
	f := saved(t)
	newer := File{Path: f.Path, Format: 2}
	must(t, newer.Save([]byte("future")))
	if _, _, err := f.Load(); err == nil || !strings.Contains(err.Error(), "has format 2") {
		t.Fatal(err)
	}
	expect(t, newer, "future", "")
}
