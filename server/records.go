package server

import (
	"context"
	"errors"
	"mime"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"baylogic/internal/records"
	"baylogic/storage"
)

type recordSummary struct {
	ID         string    `json:"id"`
	Name       string    `json:"name"`
	DeviceID   string    `json:"deviceId" doc:"Empty for an upload"`
	DeviceName string    `json:"deviceName"`
	DeviceKey  string    `json:"deviceKey" doc:"What tells the record from all others of its device"`
	Encoding   string    `json:"encoding" doc:"Chosen for its text; empty where it is detected"`
	Trigger    string    `json:"trigger" doc:"On the recorder's clock; empty if unknown"`
	Seconds    float64   `json:"seconds"`
	Analogs    int       `json:"analogs"`
	Statuses   int       `json:"statuses"`
	Warnings   int       `json:"warnings"`
	Bytes      int64     `json:"bytes"`
	AddedAt    time.Time `json:"addedAt"`
}

type recordEncoding struct {
	Encoding string `json:"encoding" maxLength:"50" doc:"Empty to detect it"`
}

type recordExport struct {
	ID       string `path:"id"`
	Revision int    `query:"revision" enum:"2013,1999" default:"2013"`
}

const (
	samplesType = "application/octet-stream"
	archiveType = "application/zip"
)

func init() { routeSets = append(routeSets, (*Server).recordRoutes) }

func (s *Server) recordRoutes() {
	route(s, "GET /records", "listRecords", "List the disturbance records, the last added first", s.listRecords, forViewers)
	route(s, "POST /records", "uploadRecord", "Add one COMTRADE record", s.uploadRecord, creates, forOperators)
	describeUpload(s.api.OpenAPI().Paths[apiPrefix+"/records"])
	route(s, "GET /records/{id}", "getRecord", "Describe a record and its channels", s.getRecord, forViewers)
	route(s, "DELETE /records/{id}", "deleteRecord", "Delete a record", s.deleteRecord, forEngineers)
	route(s, "PUT /records/{id}/encoding", "setRecordEncoding", "Choose the encoding of a record's text", s.setRecordEncoding, forOperators)
	route(s, "GET /records/{id}/samples", "getRecordSamples", "Fetch a record's samples as arrays", s.getRecordSamples, s.givesBytes(samplesType), forViewers)
	route(s, "GET /records/{id}/comtrade", "exportRecord", "Fetch a record as zipped COMTRADE files", s.exportRecord, s.givesBytes(archiveType), forViewers)
}

func (s *Server) givesBytes(mediaType string) func(*huma.Operation) {
	return func(op *huma.Operation) {
		op.Responses = map[string]*huma.Response{
			"200":     {Description: "OK", Content: map[string]*huma.MediaType{mediaType: {Schema: &huma.Schema{Type: "string", Format: "binary"}}}},
			"default": {Description: "Error", Content: map[string]*huma.MediaType{"application/json": {Schema: schemaOf[apiError](s.api)}}},
		}
	}
}

func (s *Server) listRecords(ctx context.Context, _ *struct{}) (*body[[]recordSummary], error) {
	entries, err := s.store.Records(ctx)
	if err != nil {
		return nil, err
	}
	return reply(each(entries, func(entry storage.Record) recordSummary { return recordSummary(entry) }))
}

func (s *Server) getRecord(ctx context.Context, in *byID) (*body[recordDetail], error) {
	record, err := records.Open(ctx, s.store, in.ID)
	if err != nil {
		return nil, recordError(err)
	}
	return s.describeRecord(ctx, in.ID, record)
}

func (s *Server) setRecordEncoding(ctx context.Context, in *bodyByID[recordEncoding]) (*body[recordDetail], error) {
	record, err := records.SetEncoding(ctx, s.store, in.ID, in.Body.Encoding)
	if err != nil {
		return nil, recordError(err)
	}
	return s.describeRecord(ctx, in.ID, record)
}

func (s *Server) deleteRecord(ctx context.Context, in *byID) (*struct{}, error) {
	return &struct{}{}, recordError(s.store.DeleteRecord(ctx, in.ID))
}

func (s *Server) getRecordSamples(ctx context.Context, in *byID) (*huma.StreamResponse, error) {
	record, err := records.Open(ctx, s.store, in.ID)
	if err != nil {
		return nil, recordError(err)
	}
	return &huma.StreamResponse{Body: func(stream huma.Context) {
		stream.SetHeader("Content-Type", samplesType)
		abortOn(records.WriteSamples(stream.BodyWriter(), record))
	}}, nil
}

func (s *Server) exportRecord(ctx context.Context, in *recordExport) (*huma.StreamResponse, error) {
	entry, err := s.store.Record(ctx, in.ID)
	if err != nil {
		return nil, recordError(err)
	}
	record, err := records.Open(ctx, s.store, in.ID)
	if err != nil {
		return nil, recordError(err)
	}
	stem := records.FileStem(entry, in.Revision)
	return &huma.StreamResponse{Body: func(stream huma.Context) {
		stream.SetHeader("Content-Type", archiveType)
		stream.SetHeader("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": stem + ".zip"}))
		abortOn(records.WriteArchive(stream.BodyWriter(), stem, record, in.Revision))
	}}, nil
}

// abortOn breaks the connection, so that half an answer is not taken for a whole one.
func abortOn(err error) {
	if err != nil {
		panic(http.ErrAbortHandler)
	}
}

func recordError(err error) error {
	if _, ok := errors.AsType[*records.UnreadableError](err); ok {
		return refuse(http.StatusUnprocessableEntity, "invalid_record", err.Error())
	}
	switch {
	case errors.Is(err, storage.ErrNotFound):
		return refuse(http.StatusNotFound, "record_not_found", "there is no such record")
	case errors.Is(err, storage.ErrRecordsFull):
		return refuse(http.StatusConflict, "records_full", err.Error())
	}
	return err
}
