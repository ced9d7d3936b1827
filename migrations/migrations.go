// Package migrations holds the database's schema as ordered SQL files. A file that has been
// released never changes: the next change gets the next number.
package migrations

import "embed"

// Files are the migrations, in the form that goose reads.
//
//go:embed *.sql
var Files embed.FS
