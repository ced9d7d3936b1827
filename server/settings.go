package server

import (
	"cmp"
	"context"
	"fmt"
	"net/http"
	"slices"
	"strconv"

	"baylogic/internal/fleet"
	"baylogic/internal/link"
	"baylogic/vm"
)

func init() { routeSets = append(routeSets, (*Server).settingRoutes) }

func (s *Server) settingRoutes() {
	route(s, "GET /devices/{id}/settings", "listSettings", "Read the running program's settings, in all groups", s.listSettings, forViewers)
	route(s, "PATCH /devices/{id}/settings", "changeSettings", "Change settings, all or none, and read them back", s.changeSettings, forOperators)
	route(s, "POST /devices/{id}/settings/copy", "copyGroup", "Replace one setting group with a copy of another", s.copyGroup, forOperators)
	route(s, "POST /devices/{id}/settings/switch", "switchGroup", "Put a setting group into force, in one scan", s.switchGroup, forOperators)
}

func (s *Server) listSettings(ctx context.Context, in *byID) (*body[link.Settings], error) {
	return ask(ctx, s, in.ID, func(_ *fleet.Device, client *link.Client) (link.Settings, error) {
		list, err := client.Settings(ctx)
		list.Settings = append([]link.Setting{}, list.Settings...)
		return list, err
	})
}

func (s *Server) changeSettings(ctx context.Context, in *bodyByID[link.SettingChange]) (*body[[]link.Reading], error) {
	change := &in.Body
	return ask(ctx, s, in.ID, func(device *fleet.Device, client *link.Client) ([]link.Reading, error) {
		changed, err := s.auditedChange(ctx, device, client, link.SettingsRequest{Set: change}, func(preview link.SettingsChanged) auditEntry {
			entry := auditEntry{Changes: each(change.Values, func(a link.Assignment) auditChange { return auditChange{Name: a.Name, New: a.Value} })}
			if group := cmp.Or(preview.Group, change.Group); group != 0 {
				entry.Detail = fmt.Sprintf("setting group %d", group)
			}
			if preview.Values != nil {
				entry.Changes, change.Active = auditedValues(preview), preview.Active
				change.Old = append(change.Old, each(preview.Values, func(v link.Changed) link.Assignment { return link.Assignment{Name: v.Name, Value: v.Old} })...)
			}
			return entry
		})
		return changed.Readings(), placeRefusal(ctx, err, device, client, change.Values, (*vm.Program).ParseSetting)
	})
}

func (s *Server) copyGroup(ctx context.Context, in *bodyByID[link.GroupCopy]) (*body[link.SettingsChanged], error) {
	return ask(ctx, s, in.ID, func(device *fleet.Device, client *link.Client) (link.SettingsChanged, error) {
		return s.auditedChange(ctx, device, client, link.SettingsRequest{Copy: &in.Body}, func(preview link.SettingsChanged) auditEntry {
			in.Body.Revision = preview.Revision
			return auditEntry{Detail: fmt.Sprintf("setting group %d to group %d", in.Body.From, in.Body.To), Changes: auditedValues(preview)}
		})
	})
}

func (s *Server) switchGroup(ctx context.Context, in *bodyByID[link.GroupSwitch]) (*body[link.SettingsChanged], error) {
	return ask(ctx, s, in.ID, func(device *fleet.Device, client *link.Client) (link.SettingsChanged, error) {
		return s.auditedChange(ctx, device, client, link.SettingsRequest{Switch: &in.Body}, func(preview link.SettingsChanged) auditEntry {
			in.Body.Revision = preview.Revision
			group := auditChange{Name: "active group", New: strconv.Itoa(in.Body.Group)}
			if preview.Active != 0 {
				group.Old = strconv.Itoa(preview.Active)
			}
			return auditEntry{Changes: slices.Insert(auditedValues(preview), 0, group)}
		})
	})
}

// auditedChange asks the device what a change would do, audits that, and then makes it. Besides wording the entry, pin
// ties the request to the preview, so that the audited old values are those replaced. A refusal has an empty preview.
func (s *Server) auditedChange(ctx context.Context, device *fleet.Device, client *link.Client, request link.SettingsRequest,
	pin func(preview link.SettingsChanged) auditEntry,
) (link.SettingsChanged, error) {
	defer device.RefreshStatus()
	trial := request
	trial.Preview = true
	changed, err := client.ChangeSettings(ctx, trial)
	if err = cmp.Or(s.audit(ctx, pin(changed)), err); err == nil {
		changed, err = client.ChangeSettings(ctx, request)
	}
	if link.Refused(err, link.CodeSettingChanged) {
		err = refuse(http.StatusConflict, "setting_changed", err.Error())
	}
	return changed, err
}

func auditedValues(changed link.SettingsChanged) []auditChange {
	return each(changed.Values, func(v link.Changed) auditChange { return auditChange{Name: v.Name, Old: v.Old, New: v.Value} })
}
