package server

import (
	"context"
	"net/http"

	"baylogic/internal/decompile"
	"baylogic/internal/fleet"
	"baylogic/internal/link"
)

type deviceProgram struct {
	Checksum   string   `json:"checksum"`
	Name       string   `json:"name"`
	Code       string   `json:"code"`
	Document   document `json:"document,omitempty" doc:"Absent only beside undrawable"`
	FromCode   bool     `json:"fromCode,omitempty" doc:"The device holds hand-written code, and the document was drawn from it"`
	Undrawable string   `json:"undrawable,omitempty" doc:"Why the code has no faithful drawing"`
}

func init() { routeSets = append(routeSets, (*Server).uploadRoutes) }

func (s *Server) uploadRoutes() {
	route(s, "GET /devices/{id}/program", "upload", "Fetch the running program with its drawing", s.upload, forViewers)
}

func (s *Server) upload(ctx context.Context, in *byID) (*body[deviceProgram], error) {
	return ask(ctx, s, in.ID, func(device *fleet.Device, client *link.Client) (deviceProgram, error) {
		running, err := device.Running(ctx, client)
		if err != nil {
			return deviceProgram{}, err
		}
		if running == nil {
			return deviceProgram{}, refuse(http.StatusNotFound, "no_program", "the device holds no program")
		}
		held := running.Package
		uploaded := deviceProgram{Checksum: running.Program.Checksum(), Name: held.Name, Code: held.Code, FromCode: !held.Drawing}
		if held.Drawing {
			// The file is as it was downloaded, which need not be in UTF-8.
			drawing, err := document(held.Source).parse()
			if err != nil {
				return deviceProgram{}, err
			}
			uploaded.Document = drawing.Marshal()
		} else if drawing, err := decompile.Project(held.Name, running.Program); err != nil {
			uploaded.Undrawable = err.Error()
		} else {
			uploaded.Document = drawing.Marshal()
		}
		return uploaded, nil
	})
}
