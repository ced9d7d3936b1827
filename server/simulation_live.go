package server

import (
	"context"
	"reflect"

	"github.com/danielgtaylor/huma/v2"

	"baylogic/internal/fleet"
	"baylogic/internal/link"
	"baylogic/internal/simulation"
)

// simulationMessage follows the values that it dates.
type simulationMessage struct {
	Type  string                `json:"type" enum:"simulation"`
	State simulation.State      `json:"state"`
	Log   []simulation.LogEntry `json:"log,omitzero" doc:"The whole log, oldest first; absent where it has not changed"`
}

func init() { routeSets = append(routeSets, (*Server).simulationLiveRoutes) }

func (s *Server) simulationLiveRoutes() {
	route(s, "GET /simulations/{id}/live", "liveSimulation", "Follow a simulation as a device is followed; its time passes only meanwhile",
		s.liveSimulation, s.streams(schemaOf[simulationMessage](s.api)), forViewers)
}

func (s *Server) liveSimulation(_ context.Context, in *byID) (*huma.StreamResponse, error) {
	return s.stream(func() follower {
		// A browser cannot read why a WebSocket was refused, so it is told over the socket.
		found, err := s.simulations.Find(in.ID)
		if err != nil {
			return endedFollower{}
		}
		return &simulationFollower{Viewer: found.View()}
	}), nil
}

type simulationFollower struct {
	*simulation.Viewer
	told link.Status
}

func (f *simulationFollower) Subscribe(_ bool, program string, names []string) {
	f.Viewer.Subscribe(program, names)
}

func (f *simulationFollower) messages(heartbeat bool) ([]any, bool) {
	news := f.Take()
	if news.Ended {
		return endedFollower{}.messages(heartbeat)
	}
	changed := !reflect.DeepEqual(news.Status, f.told)
	f.told = news.Status
	messages := messagesOf(fleet.News{
		State: fleet.State{Link: fleet.Up, Status: &news.Status}, StateChanged: changed,
		Program: news.Status.Program, Values: news.Values, Pulsed: news.Pulsed, Refused: news.Refused,
	}, heartbeat)
	return append(messages, simulationMessage{Type: "simulation", State: news.State, Log: news.Log}), false
}

// endedFollower says at once that there is nothing to follow.
type endedFollower struct{}

func (endedFollower) Subscribe(bool, string, []string) {}
func (endedFollower) Close()                           {}

func (endedFollower) Wake() <-chan struct{} {
	now := make(chan struct{})
	close(now)
	return now
}

func (endedFollower) messages(bool) ([]any, bool) {
	return []any{deviceMessage{Type: "device", Link: fleet.Removed}}, true
}
