package manual

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestEveryLimitNamesATestThatExists(t *testing.T) {
	page, err := os.ReadFile("../../docs/limits.md")
	if err != nil {
		t.Fatal(err)
	}
	row := regexp.MustCompile("^\\| [^|]+ \\| [^|]+ \\| [^|]+ \\| `([^` ]+)` `([^`]+)` \\|$")
	limits := 0
	for line := range strings.SplitSeq(string(page), "\n") {
		if !strings.HasPrefix(line, "|") || strings.HasPrefix(line, "| What |") || strings.HasPrefix(line, "| --- |") || strings.HasPrefix(line, "| **") {
			continue
		}
		limits++
		if match := row.FindStringSubmatch(line); match == nil {
			t.Errorf("this row names no test: %s", line)
		} else if !hasTest(match[1], match[2]) {
			t.Errorf("%s has no test %s", match[1], match[2])
		}
	}
	if limits == 0 {
		t.Error("the page has no table")
	}
}

func hasTest(folder, name string) bool {
	pattern, declaration := "*_test.go", "\nfunc "+name+"("
	if strings.HasPrefix(folder, "web/") {
		pattern, declaration = "*.test.ts", "\ntest(\""+name+`"`
	}
	paths, _ := filepath.Glob(filepath.Join("../..", folder, pattern))
	for _, path := range paths {
		if source, _ := os.ReadFile(path); strings.Contains(string(source), declaration) {
			return true
		}
	}
	return false
}
