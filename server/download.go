package server

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"

	"baylogic/compiler"
	"baylogic/internal/fleet"
	"baylogic/internal/link"
)

const (
	jsonLines        = "application/x-ndjson"
	progressInterval = 50 * time.Millisecond
)

type downloadRequest struct {
	Document document `json:"document" doc:"Exactly this is compiled and sent, whatever is saved"`
	link.InstallOptions
}

type siteSetting struct {
	Name      string `json:"name"`
	Label     string `json:"label"`
	Site      string `json:"site"`
	Project   string `json:"project" doc:"Empty where the project has no such setting"`
	Forbidden string `json:"forbidden,omitempty" doc:"Why the project does not allow the site's value"`
	Group     int    `json:"group,omitempty" doc:"Absent for the active group"`
}

// downloadEvent is one line of the answer. The last has either installed or error.
type downloadEvent struct {
	Step      link.Step       `json:"step,omitempty" enum:"sending,sent,accepted,running"`
	Bytes     int             `json:"bytes,omitempty"`
	Total     int             `json:"total,omitempty"`
	Installed *link.Installed `json:"installed,omitempty"`
	Error     *apiError       `json:"error,omitempty"`
}

func init() { routeSets = append(routeSets, (*Server).downloadRoutes) }

func (s *Server) downloadRoutes() {
	route(s, "POST /devices/{id}/download/preview", "previewDownload", "List the site's settings that differ from a project's", s.previewDownload, takesDocument, forEngineers)
	route(s, "POST /devices/{id}/download", "download", "Compile a project file and have the device run it", s.download, takesDocument, func(op *huma.Operation) {
		op.Responses = map[string]*huma.Response{"200": {
			Description: "An event a line. The last has either installed or error.",
			Content:     map[string]*huma.MediaType{jsonLines: {Schema: schemaOf[downloadEvent](s.api)}},
		}, "default": {
			Description: "Error",
			Content:     map[string]*huma.MediaType{"application/json": {Schema: schemaOf[apiError](s.api)}},
		}}
	}, forEngineers)
}

func (s *Server) previewDownload(ctx context.Context, in *bodyByID[documentRequest]) (*body[[]siteSetting], error) {
	next, err := s.build(in.Body.Document)
	if err != nil {
		return nil, err
	}
	return ask(ctx, s, in.ID, func(device *fleet.Device, client *link.Client) ([]siteSetting, error) {
		differing, err := device.SiteSettings(ctx, client, next)
		return each(differing, func(d fleet.SiteSetting) siteSetting { return siteSetting(d) }), err
	})
}

func (s *Server) download(ctx context.Context, in *bodyByID[downloadRequest]) (*huma.StreamResponse, error) {
	device, err := s.fleet.Device(ctx, in.ID)
	if err != nil {
		return nil, deviceError(err)
	}
	next, err := s.build(in.Body.Document)
	if err != nil {
		return nil, err
	}
	return &huma.StreamResponse{Body: func(stream huma.Context) {
		_, w := humachi.Unwrap(stream)
		events := downloadStream{w: w}
		var installed link.Installed
		err := device.Use(ctx, func(client *link.Client) error {
			before, err := client.Status(ctx)
			if err == nil {
				err = s.auditChangeover(ctx, &in.Body.InstallOptions, before, next.Package.Name, next.Program.Checksum())
			}
			if err == nil {
				installed, err = device.Download(ctx, next, link.DownloadOptions{InstallOptions: in.Body.InstallOptions, Progress: events.progress})
			}
			return err
		})
		s.auditSettingsMoved(ctx, installed)
		auditOutcome(ctx, deviceError(err))
		events.finish(installed, err)
	}}, nil
}

func (s *Server) build(source document) (*fleet.Running, error) {
	drawing, err := source.parse()
	if err != nil {
		return nil, err
	}
	result := compiler.Compile(drawing, s.libraries)
	if result.Program == nil {
		problems := each(result.Problems[:min(len(result.Problems), maxErrorDetails)], compiler.Problem.String)
		return nil, refuse(http.StatusUnprocessableEntity, "does_not_compile", strings.Join(problems, "\n"))
	}
	return &fleet.Running{Package: fleet.PackageOf(drawing, result), Program: result.Program}, nil
}

// downloadStream starts the answer with the first step, so that what fails sooner has its own status.
type downloadStream struct {
	w        http.ResponseWriter
	lastSent time.Time
}

func (d *downloadStream) progress(p link.Progress) {
	if p.Step != link.Sending || time.Since(d.lastSent) >= progressInterval {
		d.send(downloadEvent{Step: p.Step, Bytes: p.Bytes, Total: p.Total})
	}
}

func (d *downloadStream) finish(installed link.Installed, err error) {
	if err == nil {
		d.send(downloadEvent{Installed: &installed})
		return
	}
	failure, ok := errors.AsType[*apiError](deviceError(err))
	if !ok {
		failure = refuse(http.StatusInternalServerError, "internal", err.Error())
	}
	if d.lastSent.IsZero() {
		failure.write(d.w)
	} else {
		d.send(downloadEvent{Error: failure})
	}
}

// send ignores a failed write: that cancels the request's context, which ends the download.
func (d *downloadStream) send(event downloadEvent) {
	d.lastSent = time.Now()
	d.w.Header().Set("Content-Type", jsonLines)
	control := http.NewResponseController(d.w)
	_ = control.SetWriteDeadline(d.lastSent.Add(writeTimeout))
	_ = huma.DefaultJSONFormat.Marshal(d.w, event)
	_ = control.Flush()
}
