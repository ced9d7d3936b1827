package workbench

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAKeyFileIsReadAsEditorsSaveIt(t *testing.T) {
	const key = "my-own-key_0123456789"
	for content, want := range map[string]string{
		key:                     key,
		"\uFEFF" + key + "\r\n": key,
		"\xFF\xFE" + strings.Join(strings.Split(key, ""), "\x00") + "\x00": key,
		"":            "",
		"short\n":     "",
		key + " more": "",
	} {
		path := filepath.Join(t.TempDir(), "access.key")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		if got, err := accessKey(path); got != want || (err == nil) != (want != "") {
			t.Errorf("%q gives %q, %v", content, got, err)
		}
	}
}
