package server

import (
	"cmp"
	"context"
	"net/http"

	"baylogic/internal/settingsheet"
	"baylogic/internal/table"
)

type sheetExport struct {
	ID       string       `path:"id"`
	Group    int          `query:"group" minimum:"1" maximum:"8" doc:"The active one if absent"`
	Format   table.Format `query:"format" enum:"csv,xlsx" required:"true"`
	Language string       `query:"language" doc:"zh gives Chinese headings"`
}

type sheetFile struct {
	ID      string `path:"id"`
	Group   int    `query:"group" minimum:"1" maximum:"8" doc:"The active one if absent"`
	Sheet   string `query:"sheet" maxLength:"200" doc:"Of a workbook; chosen by its headings if absent"`
	RawBody []byte `contentType:"application/octet-stream"`
}

func init() { routeSets = append(routeSets, (*Server).settingSheetRoutes) }

func (s *Server) settingSheetRoutes() {
	route(s, "GET /devices/{id}/settings/sheet", "exportSettings", "Give a setting group as CSV or xlsx", s.exportSettings, forViewers)
	route(s, "POST /devices/{id}/settings/sheet/read", "readSettings", "Check a setting sheet against a group; nothing is written", s.readSettings, largeBody, forViewers)
}

func (s *Server) exportSettings(ctx context.Context, in *sheetExport) (*tableDownload, error) {
	list, err := s.listSettings(ctx, &byID{in.ID})
	if err != nil {
		return nil, err
	}
	return tableFile(in.Format, settingsheet.Sheet(list.Body.Settings, cmp.Or(in.Group, list.Body.Active), in.Language))
}

func (s *Server) readSettings(ctx context.Context, in *sheetFile) (*body[*settingsheet.SheetImport], error) {
	list, err := s.listSettings(ctx, &byID{in.ID})
	if err != nil {
		return nil, err
	}
	read, err := settingsheet.Read(in.RawBody, in.Sheet, list.Body.Settings, in.Group)
	if err != nil {
		return nil, refuse(http.StatusUnprocessableEntity, "bad_setting_sheet", err.Error())
	}
	return reply(read)
}
