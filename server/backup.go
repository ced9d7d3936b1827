package server

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"
)

const backupType = "application/vnd.sqlite3"

func init() { routeSets = append(routeSets, (*Server).backupRoutes) }

func (s *Server) backupRoutes() {
	route(s, "POST /backup", "backup", "Give the whole database as it is at one instant, with the devices' keys", s.backup, s.givesBytes(backupType))
}

func (s *Server) backup(ctx context.Context, _ *struct{}) (*huma.StreamResponse, error) {
	name := "baylogic-" + time.Now().Format("20060102-150405") + ".db"
	if err := s.audit(ctx, auditEntry{Detail: name}); err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "baylogic-backup-")
	if err != nil {
		return nil, err
	}
	path := filepath.Join(folder, name)
	if err := s.store.Backup(ctx, path); err != nil {
		os.RemoveAll(folder)
		return nil, err
	}
	return &huma.StreamResponse{Body: func(stream huma.Context) {
		defer os.RemoveAll(folder)
		r, w := humachi.Unwrap(stream)
		// Closing a connection with an unread body resets it, which would cut the file short.
		_, _ = io.CopyN(io.Discard, r.Body, maxBodyBytes)
		w.Header().Set("Content-Type", backupType)
		w.Header().Set("Content-Disposition", fmt.Sprintf(`attachment; filename="%s"`, name))
		http.ServeFile(w, r, path)
	}}, nil
}
