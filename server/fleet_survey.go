package server

import (
	"context"

	"baylogic/internal/fleet"
	"baylogic/internal/link"
)

// siteValue is a setting whose value on the device is not the one that its program came with.
type siteValue struct {
	Name    string `json:"name"`
	Label   string `json:"label"`
	Unit    string `json:"unit"`
	Group   int    `json:"group,omitempty" doc:"Absent where all groups have this value"`
	Site    string `json:"site"`
	Project string `json:"project"`
}

type deviceSurvey struct {
	SiteSettings []siteValue `json:"siteSettings"`
}

func (s *Server) surveyDevice(ctx context.Context, in *byID) (*body[deviceSurvey], error) {
	listed, err := s.store.Device(ctx, in.ID)
	if err != nil {
		return nil, deviceError(err)
	}
	return ask(ctx, s, in.ID, func(_ *fleet.Device, client *link.Client) (deviceSurvey, error) {
		status, err := client.Status(ctx)
		if err != nil {
			return deviceSurvey{}, err
		}
		s.overview.note(listed, status)
		var settings link.Settings
		if status.SiteSettings > 0 {
			settings, err = client.Settings(ctx)
		}
		return deviceSurvey{siteValues(settings.Settings)}, err
	})
}

func siteValues(settings []link.Setting) []siteValue {
	values := []siteValue{}
	for _, setting := range settings {
		for group := min(1, len(setting.Groups)); group <= len(setting.Groups); group++ {
			if site := setting.In(group); site != setting.Project {
				values = append(values, siteValue{setting.Name, setting.Label, setting.Unit, group, site, setting.Project})
			}
		}
	}
	return values
}
