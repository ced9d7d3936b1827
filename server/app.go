package server

import (
	"io"
	"io/fs"
	"net/http"
	"strings"
)

const notBuiltPage = `<!doctype html>
<html lang="en"><meta charset="utf-8"><title>Baylogic</title>
<h1>Baylogic</h1>
<p>This binary was built without the browser app. Build it with <code>make build</code> and start it again.
The API works: see <a href="` + openAPIPath + `">its description</a>.</p>
`

// appFiles serves the browser app.
type appFiles struct {
	files fs.FS
}

func (a appFiles) has(path string) bool {
	if path == "/" {
		return true
	}
	info, err := fs.Stat(a.files, strings.TrimPrefix(path, "/"))
	return err == nil && !info.IsDir()
}

func (a appFiles) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	path := r.URL.Path
	if !isRead(r) || !a.has(path) {
		refuse(http.StatusNotFound, "not_found", "there is no such route").write(w)
		return
	}
	if path == "/" && !a.has("/index.html") {
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = io.WriteString(w, notBuiltPage)
		return
	}
	// The name of a file under /assets holds a hash of its content.
	if strings.HasPrefix(path, "/assets/") {
		w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
	}
	http.FileServerFS(a.files).ServeHTTP(w, r)
}

func isRead(r *http.Request) bool {
	return r.Method == http.MethodGet || r.Method == http.MethodHead
}
