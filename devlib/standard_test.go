package devlib_test

import (
	"os"
	"testing"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
)

// With BAYLOGIC_UPDATE set, this rewrites the stored code from the drawing.
func TestStandardCodeIsWhatItsDrawingCompilesTo(t *testing.T) {
	for _, name := range []string{"feeder-relay", "transformer-backup"} {
		library, err := devlib.Builtin(name)
		if err != nil {
			t.Fatal(err)
		}
		standard := library.Standard
		drawing, err := diagram.Parse([]byte(standard.Drawing))
		if err != nil {
			t.Fatal(err)
		}
		result := compiler.Compile(drawing, func(string) (*devlib.Library, error) { return standard.Library, nil })
		if len(result.Problems) > 0 {
			t.Fatalf("%s: %v", name, result.Problems)
		}
		for ending, text := range map[string][2]string{".rpn": {standard.Code, result.Code}, ".bay.json": {standard.Drawing, string(drawing.Marshal())}} {
			if stored, fresh := text[0], text[1]; os.Getenv("BAYLOGIC_UPDATE") != "" {
				if err := os.WriteFile("builtin/"+name+ending, []byte(fresh), 0o644); err != nil {
					t.Fatal(err)
				}
			} else if stored != fresh {
				t.Errorf("%s%s is out of date: run BAYLOGIC_UPDATE=1 go test ./devlib", name, ending)
			}
		}
		for _, page := range drawing.Pages {
			for _, node := range page.Nodes {
				address, err := library.ParseAddress(node.Read + node.Write)
				if err == nil && (address.Area.Role == devlib.RoleStatus || address.Area.Role == devlib.RoleControl) && address.Cell().Label == "" {
					t.Errorf("%s: %s has no label", name, address)
				}
			}
		}
	}
}
