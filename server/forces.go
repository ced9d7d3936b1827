package server

import (
	"context"
	"slices"
	"strings"

	"baylogic/devlib"
	"baylogic/internal/fleet"
	"baylogic/internal/link"
	"baylogic/internal/observe"
	"baylogic/vm"
)

type modeChange struct {
	Mode string `json:"mode" enum:"normal,test,test-blocked"`
}

type forceRelease struct {
	Names []string `json:"names" maxItems:"10000" doc:"With no name, every force is released"`
}

type readings = body[[]link.Reading]

func init() { routeSets = append(routeSets, (*Server).forceRoutes) }

func (s *Server) forceRoutes() {
	route(s, "PUT /devices/{id}/mode", "changeMode", "Change the test mode, and list the forces that this released", s.changeMode, forEngineers)
	route(s, "PATCH /devices/{id}/forces", "force", "Force cells in test mode, all or none, and read them back", s.force, forEngineers)
	route(s, "POST /devices/{id}/forces/release", "release", "Release forces, and read the cells back", s.release, forEngineers)
}

// testWork is a change of the mode or the forces, which first audits what it replaces.
type testWork func(device *fleet.Device, client *link.Client, before link.Status) ([]link.Reading, error)

func (s *Server) changeTest(ctx context.Context, id string, work testWork) (*readings, error) {
	return ask(ctx, s, id, func(device *fleet.Device, client *link.Client) ([]link.Reading, error) {
		before, err := client.Status(ctx)
		if err != nil {
			return nil, err
		}
		// Now, and not at the next regular status: a serial line may be let go as soon as this returns.
		defer device.ReadStatus(context.WithoutCancel(ctx), client)
		result, err := work(device, client, before)
		return append([]link.Reading{}, result...), err
	})
}

func (s *Server) changeMode(ctx context.Context, in *bodyByID[modeChange]) (*readings, error) {
	return s.changeTest(ctx, in.ID, func(_ *fleet.Device, client *link.Client, before link.Status) ([]link.Reading, error) {
		changes := []auditChange{{Name: "mode", Old: before.Mode, New: in.Body.Mode}}
		if in.Body.Mode == link.ModeNormal {
			changes = append(changes, each(before.Forces, releaseChange)...)
		}
		if err := s.audit(ctx, auditEntry{Changes: changes}); err != nil {
			return nil, err
		}
		return client.SetMode(ctx, in.Body.Mode)
	})
}

func (s *Server) force(ctx context.Context, in *bodyByID[valueChange]) (*readings, error) {
	values := in.Body.Values
	return s.changeTest(ctx, in.ID, func(device *fleet.Device, client *link.Client, _ link.Status) ([]link.Reading, error) {
		changes := each(values, func(a link.Assignment) auditChange { return auditChange{Name: a.Name, New: a.Value} })
		// A name that cannot be read cannot be forced either, and that refusal is the one to give.
		old, _ := client.Read(ctx, each(values, func(a link.Assignment) string { return a.Name }))
		for i := range min(len(old), len(changes)) {
			changes[i].Old = old[i].Value
		}
		if err := s.audit(ctx, auditEntry{Changes: changes}); err != nil {
			return nil, err
		}
		forced, err := client.Force(ctx, in.Body.Program, values)
		if link.Refused(err, link.CodeBadValue) {
			if running, _ := device.Running(ctx, client); running != nil {
				err = placeRefusal(ctx, err, device, client, values, func(p *vm.Program, name, text string) (vm.Ref, devlib.Value, error) {
					return observe.ParseForce(p, running.Package.Identities, name, text)
				})
			}
		}
		return forced, err
	})
}

func (s *Server) release(ctx context.Context, in *bodyByID[forceRelease]) (*readings, error) {
	return s.changeTest(ctx, in.ID, func(_ *fleet.Device, client *link.Client, before link.Status) ([]link.Reading, error) {
		changes := each(before.Forces, releaseChange)
		if len(in.Body.Names) > 0 {
			changes = releaseChanges(before.Forces, in.Body.Names)
		}
		if err := s.audit(ctx, auditEntry{Changes: changes}); err != nil {
			return nil, err
		}
		return client.Release(ctx, in.Body.Names)
	})
}

const releasedValue = "released"

func releaseChange(f link.Force) auditChange {
	return auditChange{Name: f.Name, Old: f.Value, New: releasedValue}
}

// releaseChanges lists the forces that the names stand for, and as it was given a name that stands for none.
func releaseChanges(forces []link.Force, names []string) (changes []auditChange) {
	for _, name := range names {
		address, count := strings.TrimPrefix(name, "%"), len(changes)
		for _, f := range forces {
			word, _, _ := strings.Cut(f.Name, ".")
			if strings.EqualFold(address, f.Name) || strings.EqualFold(address, word) || strings.EqualFold(name, f.Label) {
				changes = append(changes, releaseChange(f))
			}
		}
		if len(changes) == count {
			changes = append(changes, auditChange{Name: name, New: releasedValue})
		}
	}
	return slices.Compact(changes)
}
