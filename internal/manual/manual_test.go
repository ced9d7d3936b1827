package manual

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"baylogic/devlib"
)

func TestBlockReferenceIsCurrent(t *testing.T) {
	const path = "../../docs/blocks.md"
	library, err := devlib.Builtin(devlib.DefaultName)
	if err != nil {
		t.Fatal(err)
	}
	want := BlockReference(library)
	if os.Getenv("BAYLOGIC_UPDATE") != "" {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if got, _ := os.ReadFile(path); string(got) != want {
		t.Error("docs/blocks.md differs from the library: run make docs")
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	link := regexp.MustCompile(`\]\(([^):#]+)[)#]`)
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range link.FindAllStringSubmatch(string(text), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), match[1])); err != nil {
				t.Errorf("%s links to %s, which is missing", page, match[1])
			}
		}
	}
}
