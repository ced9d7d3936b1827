package server

import (
	"context"
	"fmt"
	"strings"

	"baylogic/internal/fleet"
	"baylogic/internal/link"
)

// auditChangeover records a download or a rollback that is about to be sent. Where the caller expects no program
// in particular, it holds the device to the one that the entry names as the old.
func (s *Server) auditChangeover(ctx context.Context, c *link.InstallOptions, before link.Status, name, checksum string) error {
	if c.Expect == nil {
		c.Expect = &before.Program
	}
	var choices []string
	if c.Cold {
		choices = append(choices, "cold start")
	}
	if c.ProjectSettings {
		choices = append(choices, "with the project's settings")
	}
	describe := func(name, checksum string) string { return strings.TrimSpace(name + " " + checksum) }
	return s.audit(ctx, auditEntry{
		Detail:  strings.Join(choices, "; "),
		Changes: []auditChange{{Name: "program", Old: describe(before.Name, before.Program), New: describe(name, checksum)}},
	})
}

// auditSettingsMoved adds the settings that a changeover moved, which only the device's answer tells.
// The change is made by then, so a log that cannot be written is reported in the server's own.
func (s *Server) auditSettingsMoved(ctx context.Context, installed link.Installed) {
	var changes []auditChange
	for _, d := range installed.Differences {
		change := auditChange{Name: d.Name, Old: d.Site, New: d.Project}
		if d.Outcome == link.Restored {
			change.Old, change.New = d.Was, d.Site
		}
		if d.Group != 0 {
			change.Name = fmt.Sprintf("%s (group %d)", d.Name, d.Group)
		}
		if d.Outcome != link.Kept {
			changes = append(changes, change)
		}
	}
	if changes != nil {
		_ = s.audit(ctx, auditEntry{Detail: "site settings", Changes: changes})
	}
}

func init() { routeSets = append(routeSets, (*Server).rollbackRoutes) }

func (s *Server) rollbackRoutes() {
	route(s, "POST /devices/{id}/rollback", "rollback", "Go back to the device's previous program, as an online change", s.rollback, forEngineers)
}

func (s *Server) rollback(ctx context.Context, in *bodyByID[link.RollbackOptions]) (*body[link.Installed], error) {
	return ask(ctx, s, in.ID, func(device *fleet.Device, client *link.Client) (link.Installed, error) {
		before, err := client.Status(ctx)
		if err == nil {
			err = s.auditChangeover(ctx, &in.Body.InstallOptions, before, before.PreviousName, before.Previous)
		}
		if err != nil {
			return link.Installed{}, err
		}
		installed, err := device.Rollback(ctx, in.Body)
		s.auditSettingsMoved(ctx, installed)
		return installed, err
	})
}
