package plcopen

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"baylogic/compiler"
	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/vm"
)

// An export holds the whole project file in addData, with a digest of that and of the XML's logic.
// While the digest fits, the project comes back as it was; after an edit, the XML counts.
const (
	productName   = "Baylogic"
	storedName    = "urn:baylogic:project"
	storedVersion = "1"
	// parameterList names the inputVars of a function block that are the parameters of a user-defined block.
	parameterList = "Parameters"
)

func digest(root *element, project string) string {
	hash := sha256.New()
	root.child("types").canonical(hash)
	root.child("instances").canonical(hash)
	_, _ = io.WriteString(hash, project)
	return hex.EncodeToString(hash.Sum(nil))
}

// canonical writes what does not depend on how a tool spaces, quotes and orders things.
func (e *element) canonical(out io.Writer) {
	if e == nil || e.name == "addData" {
		return
	}
	var attrs []string
	for _, a := range e.attrs {
		if a.Name.Local != "xmlns" && a.Name.Space != "xmlns" {
			attrs = append(attrs, a.Name.Local+"="+a.Value)
		}
	}
	slices.Sort(attrs)
	_, _ = io.WriteString(out, "\x01"+strings.TrimPrefix(e.name, "xhtml:")+"\x00"+strings.Join(attrs, "\x00")+"\x02"+strings.TrimSpace(legal(e.text)))
	for _, child := range e.children {
		child.canonical(out)
	}
	_, _ = io.WriteString(out, "\x03")
}

func storeProject(root *element, project *diagram.Project) error {
	compact, err := json.Marshal(json.RawMessage(project.Marshal()))
	text := strings.NewReplacer("\uFFFE", `\ufffe`, "\uFFFF", `\uffff`, "\uFEFF", `\ufeff`).Replace(string(compact))
	stored := tag("drawing", "xmlns", storedName, "version", storedVersion, "digest", digest(root, text)).saying(text)
	root.add(tag("addData").add(tag("data", "name", storedName, "handleUnknown", "preserve").add(stored)))
	return err
}

func (f *File) storedData() *element {
	for _, data := range f.root.child("addData").all("data") {
		if data.attr("name") == storedName && data.child("drawing").attr("version") == storedVersion {
			return data.child("drawing")
		}
	}
	return nil
}

func (f *File) storedProject() (project *diagram.Project, intact bool) {
	stored := f.storedData()
	project, err := diagram.Parse([]byte(stored.content()))
	return project, err == nil && stored.attr("digest") == digest(f.root, stored.content())
}

func deviceText(project *diagram.Project) string {
	return fmt.Sprintf("%s at %d Hz", project.Library, cmp.Or(project.Frequency, 50))
}

// readDevice takes the library and the frequency from the documentation of an export's resource.
func (im *importer) readDevice(whole bool) {
	if whole {
		im.project.Name = cmp.Or(im.file.root.child("contentHeader").attr("name"), im.project.Name)
	}
	text := im.file.root.child("instances", "configurations", "configuration", "resource", "documentation").content()
	if library, frequency, found := strings.Cut(strings.TrimSuffix(text, " Hz"), " at "); found {
		im.project.Library = library
		if hertz, _ := strconv.Atoi(frequency); hertz != 50 {
			im.project.Frequency = hertz
		}
	}
}

// restoreExtras puts back what the XML has no place for, where it still fits the edited logic.
func (im *importer) restoreExtras(stored *diagram.Project, libraries devlib.Resolver) {
	project := im.project
	project.Sequences = stored.Sequences
	descriptions := map[string]string{}
	for _, signal := range stored.Signals {
		descriptions[fold(signal.Address)] = signal.Description
	}
	for i, signal := range project.Signals {
		project.Signals[i].Description = cmp.Or(signal.Description, descriptions[signal.Address])
	}
	for name, text := range stored.Parameters {
		if strings.HasPrefix(fold(name), vm.StandardPrefix) {
			project.Parameters[name] = text
		}
	}
	fits := func(name string) bool {
		compiles := compiler.Compile(project, libraries).Program != nil
		if !compiles && name != "" {
			im.notes.warn(nil, "extra_lost", "name", name)
		}
		return compiles
	}
	if project.Events = stored.Events; !fits("events") {
		project.Events = nil
	}
	if project.Recorder = stored.Recorder; !fits("recorder") {
		project.Recorder = nil
	}
	// Halving finds the few settings that fail in a few runs of the compiler.
	var restore func([]diagram.Setting)
	restore = func(settings []diagram.Setting) {
		kept, name := project.Settings, ""
		if len(settings) == 1 {
			name = settings[0].Target
		}
		if project.Settings = slices.Concat(kept, settings); len(settings) > 0 && !fits(name) {
			if project.Settings = kept; len(settings) > 1 {
				restore(settings[:len(settings)/2])
				restore(settings[len(settings)/2:])
			}
		}
	}
	restore(stored.Settings)
}
