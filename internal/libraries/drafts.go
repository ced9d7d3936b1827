package libraries

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"baylogic/devlib"
	"baylogic/internal/libraryfile"
	"baylogic/internal/suggest"
	"baylogic/storage"
	"baylogic/vm"
)

const longestName = 48

// Refusal is a request that cannot be met, under a stable code.
type Refusal struct {
	Code, Name, Message string
}

func (r *Refusal) Error() string { return r.Message }

func refuse(code, name, format string) error {
	name = suggest.Clip(name)
	return &Refusal{code, name, fmt.Sprintf(format, name)}
}

func unreadable(cause error) error {
	return &Refusal{Code: "invalid_library", Message: cause.Error()}
}

// Draft is the next version of a library, with its faults. Its file has the version that it would be published as.
type Draft struct {
	Tag    string
	File   *libraryfile.LibraryFile
	Faults []devlib.Fault
	// library is nil where there are more than warnings.
	library *devlib.Library
}

// Check adds to devlib's checks that the standard functions still run.
func Check(data []byte) (*devlib.Library, []devlib.Fault, error) {
	library, faults, err := devlib.Check(data)
	if err != nil {
		return nil, nil, unreadable(err)
	}
	if library == nil {
		return nil, faults, nil
	}
	_, err = vm.Load("LIBRARY "+library.Name, func(string) (*devlib.Library, error) { return library, nil })
	if findings, refused := errors.AsType[vm.Findings](err); refused {
		return nil, append(faults, devlib.Fault{Path: "standard", Message: findings[0].Message}), nil
	}
	return library, faults, err
}

// FileOf gives all that a library holds, in the shape that is edited.
func FileOf(library *devlib.Library) (*libraryfile.LibraryFile, error) {
	file, _, err := libraryfile.Read(library.Marshal())
	return file, err
}

// Start makes a draft as a copy of a library. Only a version of the same library may lead to a name that is in use.
func (c *Catalog) Start(ctx context.Context, name string, from *devlib.Library) (*Draft, error) {
	latest, err := c.store.LatestLibraryVersion(ctx, name)
	if err != nil {
		return nil, err
	}
	if latest > 0 && name != from.Name {
		return nil, refuse("library_name_taken", name, "there is already a library called %s")
	}
	file, err := FileOf(from)
	if err != nil {
		return nil, err
	}
	file.Name = name
	return c.Save(ctx, file, "")
}

// Draft gives the stored draft of a library.
func (c *Catalog) Draft(ctx context.Context, name string) (*Draft, error) {
	stored, err := c.store.LibraryDraft(ctx, name)
	if err != nil {
		return nil, err
	}
	file, _, err := libraryfile.Read(stored.File)
	if err != nil {
		return nil, err
	}
	return c.checked(ctx, file, stored.Tag)
}

func (c *Catalog) checked(ctx context.Context, file *libraryfile.LibraryFile, tag string) (*Draft, error) {
	latest, err := c.store.LatestLibraryVersion(ctx, file.Name)
	if err != nil {
		return nil, err
	}
	file.Version = latest + 1
	draft := &Draft{Tag: tag, File: file}
	draft.library, draft.Faults, err = Check(file.Marshal())
	return draft, err
}

// Save stores a draft, whatever its faults, in place of the one that has the tag. The first has no tag.
func (c *Catalog) Save(ctx context.Context, file *libraryfile.LibraryFile, tag string) (*Draft, error) {
	draft, err := c.checked(ctx, file, tag)
	if err == nil {
		err = checkName(file.Name, draft.Faults)
	}
	if err != nil {
		return nil, err
	}
	draft.Tag, err = c.store.SaveLibraryDraft(ctx, storage.LibraryDraft{Name: file.Name, Tag: tag, File: file.Marshal()})
	if tag == "" && errors.Is(err, storage.ErrLibraryConflict) {
		return nil, refuse("library_has_draft", file.Name, "%s already has a draft: publish or discard that first")
	}
	return draft, err
}

func checkName(name string, faults []devlib.Fault) error {
	if isBuiltin(name) {
		return refuse("library_name_builtin", name, "%s is a built-in library: give yours another name")
	}
	if len(name) > longestName || slices.ContainsFunc(faults, func(f devlib.Fault) bool { return f.Path == "name" }) {
		return refuse("library_name_invalid", name, "%q is no name for a library: use a letter, then up to 47 letters, digits, dots and hyphens")
	}
	return nil
}

// Publish turns the draft that has the tag into the library's next version.
func (c *Catalog) Publish(ctx context.Context, name, tag string) (*devlib.Library, error) {
	draft, err := c.Draft(ctx, name)
	switch {
	case err != nil:
		return nil, err
	case draft.Tag != tag:
		return nil, storage.ErrLibraryConflict
	case draft.library == nil:
		return nil, refuse("library_has_faults", name, "the draft of %s has errors, so it cannot be published")
	}
	return draft.library, c.publish(ctx, draft.library, tag)
}

// publish stores what the library inherits too, so that not even a newer Baylogic changes the version.
func (c *Catalog) publish(ctx context.Context, l *devlib.Library, tag string) error {
	file := l.Marshal()
	if _, err := devlib.Parse(file); err != nil {
		return unreadable(err)
	}
	return c.store.PublishLibrary(ctx, storage.LibraryVersion{Name: l.Name, Version: l.Version, Description: l.Description, File: file}, tag)
}

// Outcome is what became of an imported file.
type Outcome string

// The outcomes of an import.
const (
	Published Outcome = "published" // under the version that it names, which a device with the same file has too
	Known     Outcome = "known"     // that version is here already, and is the same
	Differs   Outcome = "differs"   // that version is here already and is not the same, so the file is the draft
	Faulty    Outcome = "faulty"    // it is the draft, where its errors can be mended
)

// Import takes in a library's file, and gives its name and the version that it names.
func (c *Catalog) Import(ctx context.Context, data []byte) (name string, version int, outcome Outcome, err error) {
	library, faults, err := Check(data)
	if err != nil {
		return "", 0, "", err
	}
	file, err := standingAlone(data)
	if err == nil {
		err = checkName(file.Name, faults)
	}
	if err != nil {
		return "", 0, "", err
	}
	name, version, outcome = file.Name, file.Version, Faulty
	if library != nil {
		if err := c.publish(ctx, library, ""); !errors.Is(err, storage.ErrLibraryConflict) {
			return name, version, Published, err
		}
		if stored, err := c.store.LibraryFile(ctx, name, version); err != nil || bytes.Equal(stored, library.Marshal()) {
			return name, version, Known, err
		}
		outcome = Differs
	}
	_, err = c.Save(ctx, file, "")
	return name, version, outcome, err
}

func standingAlone(data []byte) (*libraryfile.LibraryFile, error) {
	file, _, err := libraryfile.Read(data)
	if err != nil || file.Extends == "" {
		return file, err
	}
	extended, err := devlib.Builtin(file.Extends)
	if err != nil {
		return nil, err
	}
	base, err := FileOf(extended)
	if err == nil {
		file.Inherit(base)
	}
	return file, err
}
