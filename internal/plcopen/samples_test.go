package plcopen

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"baylogic/diagram"
)

func sampleFolder(t *testing.T) string {
	samples := os.Getenv("BAYLOGIC_SAMPLES")
	if samples == "" {
		t.Skip("BAYLOGIC_SAMPLES is not set, so neither files of other tools nor the schema are read")
	}
	return filepath.Join(samples, "plcopen")
}

func TestStandardPOUsOfOtherToolsImportUnlessTheyJump(t *testing.T) {
	var files []struct {
		File string
		POUs []struct {
			Name     string
			Standard bool           `json:"standard_only"`
			Others   map[string]int `json:"other_elements"`
		}
	}
	folder := sampleFolder(t)
	if err := json.Unmarshal(must(os.ReadFile(filepath.Join(folder, "expected.json"))), &files); err != nil || len(files) == 0 {
		t.Fatal("no samples: ", err)
	}
	for _, file := range files {
		for _, pou := range file.POUs {
			_, _, err := importText(string(must(os.ReadFile(filepath.Join(folder, file.File)))), pou.Name)
			if (err == nil) != (pou.Standard && pou.Others["jump"] == 0) {
				t.Errorf("%s, %s: %v", file.File, pou.Name, err)
			}
		}
	}
}

func TestExportsPassTheSchema(t *testing.T) {
	schema := filepath.Join(sampleFolder(t), "tc6_xml_v201.xsd")
	if _, err := exec.LookPath("xmllint"); err != nil {
		t.Skip("xmllint is not installed, so exports are not checked against the schema")
	}
	projects := []*diagram.Project{imported(t, string(must(os.ReadFile("testdata/bay.xml")))), {Format: 1, Library: "generic-ied"}}
	for _, path := range must(filepath.Glob("../../examples/*.bay.json")) {
		projects = append(projects, must(diagram.Parse(must(os.ReadFile(path)))))
	}
	for _, project := range projects {
		text := exportedText(t, project)
		check := exec.CommandContext(t.Context(), "xmllint", "--noout", "--schema", schema, "-")
		check.Stdin = strings.NewReader(text)
		if out, err := check.CombinedOutput(); err != nil {
			t.Errorf("%s: %s", project.Name, out)
		}
		imported(t, stripped(text))
	}
}
