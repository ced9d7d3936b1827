package devlib

import (
	"strconv"
	"strings"
)

// Reference gives the name by which projects and code mean this library and no other version of it,
// such as bay-relay@3. That of a built-in library is its bare name.
func (l *Library) Reference() string {
	if l.builtin {
		return l.Name
	}
	return l.versioned()
}

// Matches reports whether a reference is the library's name, either bare or with this very version.
func (l *Library) Matches(reference string) bool {
	return strings.EqualFold(reference, l.Name) || strings.EqualFold(reference, l.versioned())
}

func (l *Library) versioned() string { return l.Name + "@" + strconv.Itoa(l.Version) }

// Marshal writes the library as a file that stands alone: it holds all that the library inherits.
func (l *Library) Marshal() []byte { return l.file.Marshal() }
