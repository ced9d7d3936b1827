// Package accounts knows who may use the server: users and their roles, passwords, logins and
// API tokens.
package accounts

import "slices"

// Role says what a user may do. Each role may do all that the ones before it may.
type Role string

// The roles, the weakest first.
const (
	Viewer        Role = "viewer"
	Operator      Role = "operator"
	Engineer      Role = "engineer"
	Administrator Role = "administrator"
)

var roles = []Role{Viewer, Operator, Engineer, Administrator}

// Covers reports whether the role may do what the other may. An unknown role covers nothing, and
// is covered by none.
func (r Role) Covers(other Role) bool {
	needed := slices.Index(roles, other)
	return needed >= 0 && slices.Index(roles, r) >= needed
}

func weaker(a, b Role) Role {
	if slices.Index(roles, b) < slices.Index(roles, a) {
		return b
	}
	return a
}
