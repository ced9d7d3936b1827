package server

import (
	"context"
	"sync"
	"time"

	"baylogic/internal/collector"
	"baylogic/internal/fleet"
	"baylogic/internal/link"
	"baylogic/storage"
)

// glanceTimeout keeps one silent device from holding up the list.
const glanceTimeout = 2 * time.Second

// The states of a device in the overview.
const (
	stateUp         = "up"
	stateDown       = "down"
	stateConnecting = "connecting"
	stateUnwatched  = "unwatched"
)

type fleetDevice struct {
	ID      string           `json:"id"`
	Name    string           `json:"name"`
	Address string           `json:"address"`
	State   string           `json:"state" enum:"up,down,connecting,unwatched" doc:"A device on a serial line is unwatched until somebody connects to it"`
	Cause   string           `json:"cause,omitempty" doc:"Why it is down"`
	Status  *link.Status     `json:"status,omitempty" doc:"Unless the state is up, this is what the device said at readAt"`
	ReadAt  time.Time        `json:"readAt,omitzero" required:"false"`
	Match   *projectMatch    `json:"match,omitempty" doc:"Absent where no project has the device's program or its name"`
	Test    *fleet.TestState `json:"test,omitempty" doc:"Where there is no status: the test mode that the device was last heard to be in"`
}

// overview is what the device list remembers between requests.
type overview struct {
	// sightings holds each device's last sighting by its id.
	sightings sync.Map
	projects  projectPrints
}

type sighting struct {
	address string
	status  link.Status
	time    time.Time
}

func (o *overview) note(listed storage.Device, status link.Status) {
	o.sightings.Store(listed.ID, sighting{listed.Address, withLists(status), time.Now()})
}

func init() { routeSets = append(routeSets, (*Server).fleetRoutes) }

func (s *Server) fleetRoutes() {
	route(s, "GET /fleet", "listFleet", "Tell how every device stands; this opens no serial port", s.listFleet, forViewers)
	route(s, "GET /devices/{id}/survey", "surveyDevice", "Connect to a device and list its site settings; the fleet then shows its status", s.surveyDevice, forViewers)
}

func (s *Server) listFleet(ctx context.Context, _ *struct{}) (*body[[]fleetDevice], error) {
	devices, err := s.glanceAtAll(ctx)
	if err != nil {
		return nil, err
	}
	projects, err := s.printProjects(ctx)
	if err != nil {
		return nil, err
	}
	for i, d := range devices {
		if d.Status != nil {
			devices[i].Match = matchProject(projects, *d.Status)
		}
	}
	return reply(devices)
}

func (s *Server) glanceAtAll(ctx context.Context) ([]fleetDevice, error) {
	listed, err := s.store.Devices(ctx)
	if err != nil {
		return nil, err
	}
	brief, cancel := context.WithTimeout(ctx, glanceTimeout)
	defer cancel()
	devices := make([]fleetDevice, len(listed))
	var glances sync.WaitGroup
	for i, entry := range listed {
		glances.Go(func() { devices[i] = s.glanceAt(brief, entry) })
	}
	glances.Wait()
	return devices, ctx.Err()
}

func (s *Server) glanceAt(ctx context.Context, listed storage.Device) fleetDevice {
	var state fleet.State
	if device, err := s.fleet.Device(ctx, listed.ID); err != nil {
		state = fleet.State{Link: fleet.Down, Cause: err.Error()}
	} else {
		state = device.Glance(ctx)
	}
	d := fleetDevice{ID: listed.ID, Name: listed.Name, Address: listed.Address, State: stateConnecting}
	switch source := s.collector.Source(listed.ID); {
	case state.Link == fleet.Up:
		d.State = stateUp
		s.overview.note(listed, *state.Status)
	case state.Link == fleet.Down:
		d.State, d.Cause = stateDown, state.Cause
	case state.Link == fleet.Idle && source.State == collector.Failing:
		d.State, d.Cause = stateDown, source.Cause
	case state.Link == fleet.Idle && source.State == collector.Waiting:
		d.State = stateUnwatched
	}
	last, _ := s.overview.sightings.Load(listed.ID)
	seen, known := last.(sighting)
	switch {
	case d.State == stateUp:
		d.Status, d.ReadAt = new(withLists(*state.Status)), time.Now()
	case known && seen.address == listed.Address && (state.Test == nil || state.Test.Mode == seen.status.Mode):
		d.Status, d.ReadAt = &seen.status, seen.time
	default:
		d.Test = state.Test
	}
	return d
}
