// Package web holds the built browser app.
package web

import (
	"embed"
	"io/fs"
)

//go:embed all:dist
var built embed.FS

// App gives the app's files. It has no index.html where the binary was built without the app.
func App() fs.FS {
	app, err := fs.Sub(built, "dist")
	if err != nil {
		panic(err) // fs.Sub fails only on a malformed path
	}
	return app
}
