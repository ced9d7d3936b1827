package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"

	"baylogic/internal/records"
	"baylogic/storage"
)

const (
	maxUploadBytes = 128 << 20
	maxUploadFiles = 8
)

// recordUpload reads its own form: huma's reader has no limit of size.
type recordUpload struct {
	Encoding string `query:"encoding" maxLength:"50" doc:"Of the text; detected if absent"`
	request  *http.Request
}

func (u *recordUpload) Resolve(ctx huma.Context) []error {
	request, w := humachi.Unwrap(ctx)
	request.Body = http.MaxBytesReader(w, request.Body, maxUploadBytes)
	u.request = request
	return nil
}

// describeUpload tells of the form on a copy of the operation: huma would read a body that it knew of.
func describeUpload(path *huma.PathItem) {
	op := *path.Post
	path.Post = &op
	files := &huma.Schema{
		Type:        "array",
		Items:       &huma.Schema{Type: "string", Format: "binary"},
		Description: "One .cff file, or a .cfg and a .dat file with any .hdr and .inf",
	}
	op.RequestBody = &huma.RequestBody{Required: true, Content: map[string]*huma.MediaType{
		"multipart/form-data": {Schema: &huma.Schema{Type: "object", Properties: map[string]*huma.Schema{"files": files}}},
	}}
}

func (s *Server) uploadRecord(ctx context.Context, in *recordUpload) (*body[recordSummary], error) {
	files, err := filesOf(in.request)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, refuse(http.StatusRequestEntityTooLarge, "record_too_large", fmt.Sprintf("a record's files may together have up to %d MiB", maxUploadBytes>>20))
	}
	if err != nil {
		return nil, refuse(http.StatusUnprocessableEntity, "invalid_request", err.Error())
	}
	entry, err := records.Upload(ctx, s.store, files, in.Encoding)
	return &body[recordSummary]{recordSummary(entry)}, recordError(err)
}

func filesOf(request *http.Request) (files []storage.RecordFile, err error) {
	if request.ContentLength > maxUploadBytes {
		return nil, &http.MaxBytesError{Limit: maxUploadBytes}
	}
	form, err := request.MultipartReader()
	if err != nil {
		return nil, err
	}
	for {
		part, err := form.NextPart()
		switch {
		case err == io.EOF: //nolint:errorlint // a wrapped EOF is a form that was cut short
			return files, nil
		case err != nil:
			return nil, err
		case len(files) == maxUploadFiles:
			return nil, fmt.Errorf("a record has at most %d files", maxUploadFiles)
		case part.FileName() == "" || len(part.FileName()) > 4*maxNameBytes:
			return nil, errors.New("each part of the form must be a file with a name of usual length")
		}
		content, err := io.ReadAll(part)
		if err != nil {
			return nil, err
		}
		files = append(files, storage.RecordFile{Name: strings.ToValidUTF8(part.FileName(), "_"), Content: content})
	}
}
