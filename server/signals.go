package server

import (
	"context"
	"errors"
	"net/http"

	"baylogic/diagram"
	"baylogic/internal/signals"
	"baylogic/internal/table"
)

type signalFile struct {
	Sheet   string `query:"sheet" maxLength:"200" doc:"Of a workbook; chosen by its headings if absent"`
	RawBody []byte `contentType:"application/octet-stream"`
}

type signalExport struct {
	Format   table.Format     `json:"format" enum:"csv,xlsx"`
	Language string           `json:"language,omitempty" doc:"zh gives Chinese headings"`
	Signals  []diagram.Signal `json:"signals" maxItems:"100000"`
}

func init() { routeSets = append(routeSets, (*Server).signalRoutes) }

func (s *Server) signalRoutes() {
	route(s, "POST /signals/read", "readSignals", "Give the rows of a signal list in CSV or xlsx; nothing is stored", readSignals, largeBody, forViewers)
	route(s, "POST /signals/export", "exportSignals", "Give signals as CSV or xlsx", exportSignals, largeBody, forViewers)
}

func readSignals(_ context.Context, in *signalFile) (*body[*signals.List], error) {
	list, err := signals.Read(in.RawBody, in.Sheet)
	code := "bad_table"
	switch {
	case err == nil:
		return reply(list)
	case errors.Is(err, table.ErrNoHeader):
		code = "no_address_column"
	case errors.Is(err, signals.ErrNoText):
		code = "no_text_column"
	case errors.Is(err, table.ErrOtherFormat):
		code = "table_format"
	}
	return nil, refuse(http.StatusUnprocessableEntity, code, err.Error())
}

func exportSignals(_ context.Context, in *body[signalExport]) (*tableDownload, error) {
	return tableFile(in.Body.Format, signals.Sheet(in.Body.Signals, in.Body.Language))
}
