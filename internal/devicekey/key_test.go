package devicekey

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func fileWith(t testing.TB, content string) string {
	path := filepath.Join(t.TempDir(), "bay.key")
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestKeyFilesAsEditorsSaveThem(t *testing.T) {
	want := New("k é")
	for _, content := range []string{"k é", "k e\u0301", "k é\n", "\uFEFF k é\r\n\r\n", "\xff\xfek\x00 \x00\xe9\x00\r\x00\n\x00"} {
		if got, err := Given(fileWith(t, content)); err != nil || got != want {
			t.Errorf("%q gives another key: %v", content, err)
		}
	}
	if New("K é") == want || FromStored(want.Stored()) != want || !FromStored("2:"+want.Stored()[2:]).IsZero() {
		t.Error("keys are mixed up")
	}
	if shown := fmt.Sprintf("%v %x %#v", want, want, want); strings.ContainsAny(shown, "0123456789") {
		t.Errorf("printed as %s", shown)
	}
}

func TestBadKeyFileIsNamedAndNotPassedOver(t *testing.T) {
	t.Setenv(Variable, "would do")
	for file, cause := range map[string]string{
		fileWith(t, " \n"): "is empty",
		fileWith(t, strings.Repeat("k", maxFileBytes+1)): "limit",
		filepath.Join(t.TempDir(), "none"):               "cannot read",
	} {
		if _, _, err := ForDevice(file, t.TempDir()); err == nil || !strings.Contains(err.Error(), cause) || !strings.Contains(err.Error(), file) {
			t.Errorf("%s: %v", cause, err)
		}
	}
}

func TestFileThenEnvironmentThenFolder(t *testing.T) {
	folder, file := t.TempDir(), fileWith(t, "in a file")
	expect := func(given string, want Key, wantSource string) {
		t.Helper()
		if got, source, err := ForDevice(given, folder); err != nil || got != want || source != wantSource {
			t.Fatalf("another key, or from %s and not %s: %v", source, wantSource, err)
		}
	}
	t.Setenv(Variable, "")
	expect("", Key{}, Path(folder))
	made, err := Make(folder)
	if another, _ := Make(t.TempDir()); err != nil || made == another {
		t.Fatal("no key of its own:", err)
	}
	if info, err := os.Stat(Path(folder)); err != nil || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Fatal(info, err)
	}
	expect("", made, Path(folder))
	t.Setenv(Variable, "in the environment")
	expect("", New("in the environment"), Variable)
	expect(file, New("in a file"), file)
}

func FuzzKeyFile(f *testing.F) {
	for _, seed := range []string{"key\n", "\xff\xfek", "\x00", "\xc3"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		if key, err := Given(fileWith(t, content)); key.IsZero() == (err == nil) {
			t.Fatalf("a file must give a key or an error, and gave %v", err)
		}
	})
}
