package server

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"time"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humachi"
	"github.com/gorilla/websocket"

	"baylogic/internal/fleet"
)

const (
	heartbeatInterval = time.Second
	// A browser that neither reads nor answers pings for this long is dropped, which frees its device.
	writeTimeout = 15 * time.Second
	pongTimeout  = 15 * time.Second

	maxSubscribedNames = 10_000
)

var upgrader = websocket.Upgrader{
	Error: func(w http.ResponseWriter, _ *http.Request, status int, reason error) {
		refuse(status, "invalid_request", reason.Error()).write(w)
	},
}

func init() { routeSets = append(routeSets, (*Server).liveRoutes) }

func (s *Server) liveRoutes() {
	route(s, "GET /devices/{id}/live", "live", "Follow a device's state and values over a WebSocket", s.live, s.streams(), forViewers)
}

// streams describes a live stream, which may send more kinds of message than a device's.
func (s *Server) streams(more ...*huma.Schema) func(*huma.Operation) {
	return func(op *huma.Operation) {
		op.DefaultStatus = http.StatusSwitchingProtocols
		messages := append([]*huma.Schema{schemaOf[subscription](s.api), schemaOf[deviceMessage](s.api), schemaOf[valuesMessage](s.api)}, more...)
		op.Responses = map[string]*huma.Response{"101": {
			Description: "The client sends the first kind of message, and the server the others.",
			Content:     map[string]*huma.MediaType{"application/json": {Schema: &huma.Schema{OneOf: messages}}},
		}}
	}
}

func (s *Server) live(ctx context.Context, in *byID) (*huma.StreamResponse, error) {
	device, err := s.fleet.Device(ctx, in.ID)
	if err != nil {
		return nil, deviceError(err)
	}
	return s.stream(func() follower { return deviceFollower{device.View()} }), nil
}

// follower is what a live stream shows: a device or a simulation.
type follower interface {
	Subscribe(connect bool, program string, names []string)
	Wake() <-chan struct{}
	// messages gives the news, and whether what is followed is gone.
	messages(heartbeat bool) (messages []any, gone bool)
	Close()
}

type deviceFollower struct{ *fleet.Viewer }

func (f deviceFollower) messages(heartbeat bool) ([]any, bool) {
	news := f.Take()
	return messagesOf(news, heartbeat), news.State.Link == fleet.Removed
}

func (s *Server) stream(follow func() follower) *huma.StreamResponse {
	return &huma.StreamResponse{Body: func(stream huma.Context) {
		r, w := humachi.Unwrap(stream)
		conn, err := upgrader.Upgrade(w, r, nil)
		if err != nil {
			return // the upgrader has answered
		}
		defer closeWithLogin(r.Context(), conn)()
		viewer := follow()
		readEnded := make(chan struct{})
		go func() {
			defer close(readEnded)
			defer viewer.Close()
			readSubscriptions(conn, viewer)
		}()
		s.writeNews(conn, viewer, readEnded)
		conn.Close()
		<-readEnded
	}}
}

func readSubscriptions(conn *websocket.Conn, viewer follower) {
	conn.SetReadLimit(maxBodyBytes)
	alive := func(string) error { return conn.SetReadDeadline(time.Now().Add(pongTimeout)) }
	conn.SetPongHandler(alive)
	for alive("") == nil {
		_, message, err := conn.ReadMessage()
		if err != nil {
			return
		}
		var wanted subscription
		switch {
		case json.Unmarshal(message, &wanted) != nil:
			sayClosing(conn, websocket.CloseUnsupportedData, "a message must be a subscription in JSON")
			return
		case len(wanted.Names) > maxSubscribedNames || checkNames(wanted.Names) != nil:
			sayClosing(conn, websocket.ClosePolicyViolation, fmt.Sprintf("at most %d names, of 1 to %d bytes each", maxSubscribedNames, maxNameBytes))
			return
		}
		viewer.Subscribe(wanted.Connect, wanted.Program, wanted.Names)
	}
}

func (s *Server) writeNews(conn *websocket.Conn, viewer follower, readEnded <-chan struct{}) {
	heartbeats := time.NewTicker(heartbeatInterval)
	defer heartbeats.Stop()
	for {
		heartbeat := false
		select {
		case <-viewer.Wake():
		case <-heartbeats.C:
			heartbeat = true
		case <-readEnded:
			return
		case <-s.stopping:
			sayClosing(conn, websocket.CloseGoingAway, "the server is shutting down")
			return
		}
		_ = conn.SetWriteDeadline(time.Now().Add(writeTimeout))
		if heartbeat && conn.WriteMessage(websocket.PingMessage, nil) != nil {
			return
		}
		messages, gone := viewer.messages(heartbeat)
		for _, message := range messages {
			if conn.WriteJSON(message) != nil {
				return
			}
		}
		if gone {
			sayClosing(conn, websocket.CloseNormalClosure, "the device or simulation is gone")
			return
		}
	}
}

func sayClosing(conn *websocket.Conn, code int, reason string) {
	_ = conn.WriteControl(websocket.CloseMessage, websocket.FormatCloseMessage(code, reason), time.Now().Add(time.Second))
}
