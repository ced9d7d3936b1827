package layout

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
)

func libraryOf(t testing.TB, project *diagram.Project) *devlib.Library {
	t.Helper()
	library, err := devlib.Builtin(project.Library)
	if err != nil {
		t.Fatal(err)
	}
	return library
}

func tidyAll(t testing.TB, project *diagram.Project) {
	t.Helper()
	for page := range project.Pages {
		if err := Tidy(project, page, libraryOf(t, project)); err != nil {
			t.Fatal(err)
		}
	}
}

func parse(t *testing.T, nodes, wires string) *diagram.Project {
	t.Helper()
	page := diagram.Page{Name: "Page", Task: "fast"}
	if err := json.Unmarshal([]byte(nodes), &page.Nodes); err != nil {
		t.Fatal(err)
	}
	for wire := range strings.FieldsSeq(wires) {
		from, to, _ := strings.Cut(wire, ">")
		page.Wires = append(page.Wires, diagram.Wire{From: from, To: to})
	}
	return &diagram.Project{Format: 1, Library: "generic-ied", Pages: []diagram.Page{page}}
}

func byID(project *diagram.Project) map[string]diagram.Node {
	nodes := map[string]diagram.Node{}
	for _, n := range project.Pages[0].Nodes {
		nodes[n.ID] = n
	}
	return nodes
}

// meaning is the code and, since a drawing with errors has none, the order of networks and blocks.
func meaning(project *diagram.Project) (text string, compiles bool) {
	result := compiler.Compile(project, devlib.Builtin)
	lines := []string{result.Code}
	for _, network := range result.Networks {
		lines = append(lines, fmt.Sprint(network.Page, slices.Sorted(slices.Values(network.Nodes)), network.Blocks))
	}
	return strings.Join(lines, "\n"), result.Code != ""
}

func checkTidy(t *testing.T, name string, project *diagram.Project) (compiles bool) {
	t.Helper()
	before, compiles := meaning(project)
	tidyAll(t, project)
	if after, _ := meaning(project); after != before {
		t.Fatalf("%s: the meaning changed from\n%s\nto\n%s", name, before, after)
	}
	library := libraryOf(t, project)
	for _, page := range project.Pages {
		var boxes []box
		for _, n := range page.Nodes {
			width, height, rise := Size(project, library, &n)
			own := box{n.X, n.Y - rise, n.X + width, n.Y - rise + height}
			overlaps := func(b box) bool {
				return b.left < own.right && own.left < b.right && b.top < own.bottom && own.top < b.bottom
			}
			if n.Height == 0 && slices.ContainsFunc(boxes, overlaps) || math.Mod(n.X, grid) != 0 || math.Mod(n.Y, grid) != 0 {
				t.Fatalf("%s: %s lies on another node or off the grid\n%s", name, n.ID, project.Marshal())
			}
			if n.Height == 0 {
				boxes = append(boxes, own)
			}
		}
	}
	return compiles
}

func TestTidyNeverChangesTheCodeOfRandomDrawings(t *testing.T) {
	const drawings = 800
	compiled := 0
	for seed := range uint64(drawings) {
		project := randomProject(seed, 3+int(seed%47))
		if checkTidy(t, fmt.Sprint("seed ", seed), project) {
			compiled++
		}
	}
	if compiled < drawings*9/10 {
		t.Errorf("only %d of the drawings compile", compiled)
	}
}

func TestTidyKeepsTheOrderOfADrawingWithErrors(t *testing.T) {
	for seed := range uint64(200) {
		project := randomProject(seed, 25)
		page := &project.Pages[0]
		page.Wires = append(page.Wires[len(page.Wires)/3:], diagram.Wire{From: "nowhere.Q", To: "n3"})
		checkTidy(t, fmt.Sprint("seed ", seed), project)
	}
}

func TestTidyKeepsTheExamplesAndSettles(t *testing.T) {
	paths, _ := filepath.Glob("../../examples/*.bay.json")
	if len(paths) == 0 {
		t.Fatal("no examples")
	}
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		project, err := diagram.Parse(text)
		if err != nil || !checkTidy(t, path, project) {
			t.Fatalf("%s does not compile: %v", path, err)
		}
		once := string(project.Marshal())
		if tidyAll(t, project); string(project.Marshal()) != once {
			t.Errorf("%s changes when it is tidied again", path)
		}
	}
}

func TestAChainIsStraightAndCrossedWiresAreUntangled(t *testing.T) {
	project := parse(t, `[{"id":"a","read":"BI0.0","y":90},{"id":"b","read":"BI0.1"},{"id":"and","block":"AND","x":7,"y":300},
		{"id":"ton","block":"TON","x":-50},{"id":"out","write":"BO0.0","y":33}]`, "a>and.IN1 b>and.IN2 and.OUT>ton.IN ton.Q>out")
	tidyAll(t, project)
	n := byID(project)
	if n["a"].Y >= n["b"].Y || n["and"].Y != n["ton"].Y || n["ton"].Y != n["out"].Y ||
		!slices.IsSorted([]float64{n["a"].X, n["and"].X, n["ton"].X, n["out"].X}) {
		t.Errorf("%s", project.Marshal())
	}
}

func TestAContinuationStartsANewLine(t *testing.T) {
	project := parse(t, `[{"id":"a","read":"BI0.0"},{"id":"edge","block":"P","x":200},{"id":"to","connector":"Next","x":400},
		{"id":"from","continuation":"next","y":100},{"id":"not","block":"NOT","x":200,"y":100},{"id":"out","write":"BO0.0","x":400,"y":100}]`,
		"a>edge.CLK edge.Q>to from>not.IN not.OUT>out")
	checkTidy(t, "connector", project)
	if n := byID(project); n["from"].X != n["a"].X || n["from"].Y <= n["a"].Y {
		t.Errorf("%s", project.Marshal())
	}
}

func TestCommentsStayWithTheirNetworks(t *testing.T) {
	project := parse(t, `[{"id":"a","read":"BI0.0"},{"id":"b","write":"BO0.0","x":900},
		{"id":"heading","comment":"Second","y":440},{"id":"c","read":"BI0.1","y":500},{"id":"d","write":"BO0.1","x":200,"y":500},
		{"id":"frame","comment":"Third","x":-20,"y":850,"width":2000,"height":400},
		{"id":"e","read":"BI0.2","y":900},{"id":"f","write":"BO0.2","x":700,"y":1100}]`, "a>b c>d e>f")
	checkTidy(t, "comments", project)
	n := byID(project)
	frame := n["frame"]
	if !slices.IsSorted([]float64{n["a"].Y, n["heading"].Y, n["c"].Y, frame.Y, n["e"].Y, frame.Y + frame.Height - signalHeight/2}) ||
		!slices.IsSorted([]float64{frame.X, n["e"].X, n["f"].X + signalWidth, frame.X + frame.Width, n["f"].X + 2*signalWidth}) {
		t.Errorf("%s", project.Marshal())
	}
}

func TestTooLargeAPageIsLeftAlone(t *testing.T) {
	project := &diagram.Project{Library: "generic-ied", Pages: []diagram.Page{{Nodes: make([]diagram.Node, MostNodes+1)}}}
	if err := Tidy(project, 0, libraryOf(t, project)); err == nil || project.Pages[0].Nodes[0].X != 0 {
		t.Errorf("got %v", err)
	}
}

// The app's tests hold the canvas to the same file.
func TestSizesAreThoseOfTheCanvas(t *testing.T) {
	var file struct {
		Pages []diagram.Page
		Cases []struct {
			Node diagram.Node
			Size [3]float64
		}
	}
	text, _ := os.ReadFile("testdata/shapes.json")
	if err := json.Unmarshal(text, &file); err != nil || len(file.Cases) == 0 {
		t.Fatal(err)
	}
	project := &diagram.Project{Library: "generic-ied", Pages: file.Pages}
	for _, c := range file.Cases {
		if width, height, rise := Size(project, libraryOf(t, project), &c.Node); [3]float64{width, height, rise} != c.Size {
			t.Errorf("%+v is %v by %v with a rise of %v, want %v", c.Node, width, height, rise, c.Size)
		}
	}
}

func BenchmarkTidy(b *testing.B) {
	for _, size := range []int{1500, MostNodes} {
		b.Run(fmt.Sprint(size, " nodes"), func(b *testing.B) {
			for b.Loop() {
				tidyAll(b, randomProject(2, size))
			}
		})
	}
}
