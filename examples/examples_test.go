package examples

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
)

func TestExamplesCompileCleanlyAndAreAsTheEditorSavesThem(t *testing.T) {
	paths, _ := filepath.Glob("*.bay.json")
	if len(paths) == 0 {
		t.Fatal("no examples")
	}
	for _, path := range paths {
		source, _ := os.ReadFile(path)
		project, err := diagram.Parse(source)
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		if problems := compiler.Compile(project, devlib.Builtin).Problems; len(problems) > 0 {
			t.Errorf("%s: %v", path, problems)
		}
		if !bytes.Equal(project.Marshal(), source) {
			t.Errorf("%s would change on saving", path)
		}
	}
}
