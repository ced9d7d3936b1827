package server

import (
	"context"
	"slices"
	"time"

	"baylogic/internal/table"
	"baylogic/storage"
)

type event struct {
	ID         int64     `json:"id" doc:"Rises in the order in which the server stored the events"`
	Time       time.Time `json:"time"`
	DeviceID   string    `json:"deviceId"`
	DeviceName string    `json:"deviceName"`
	Kind       string    `json:"kind" doc:"signal, record, setting, download, reset, mode, force, release, start, stop, alarm, clock or overflow; more may come"`
	Signal     string    `json:"signal"`
	Label      string    `json:"label"`
	Value      string    `json:"value"`
	Text       string    `json:"text"`
	Record     string    `json:"record" doc:"The id of the stored record that covers the event, or empty"`
}

type eventList struct {
	Total  int     `json:"total" doc:"How many events the filter picks"`
	Events []event `json:"events"`
}

type eventQuery struct {
	Device string    `query:"device"`
	Kinds  []string  `query:"kinds" maxItems:"32"`
	From   time.Time `query:"from"`
	To     time.Time `query:"to" doc:"The first time that is left out"`
	Text   string    `query:"text" maxLength:"200" doc:"Words that must all occur, in any letter case"`
	UpTo   int64     `query:"upTo" doc:"Leave out events with a higher id, so that pages do not shift"`

	Offset  int `query:"offset" minimum:"0" doc:"For the list"`
	Limit   int `query:"limit" minimum:"1" maximum:"1000" default:"200" doc:"For the list"`
	Minutes int `query:"utcOffset" minimum:"-1440" maximum:"1440" doc:"For the export: write times this many minutes ahead of UTC"`

	Format table.Format `query:"format" enum:"csv,xlsx" default:"csv" doc:"For the export"`
}

func (f eventQuery) stored() storage.EventFilter {
	return storage.EventFilter{DeviceID: f.Device, Kinds: f.Kinds, From: f.From, To: f.To, Text: f.Text, UpTo: f.UpTo}
}

type eventSources struct {
	Latest  int64         `json:"latest" doc:"The highest id of an event"`
	Records string        `json:"records" doc:"Changes when a record comes or goes"`
	Sources []eventSource `json:"sources"`
}

type eventSource struct {
	ID     string    `json:"id"`
	Name   string    `json:"name"`
	State  string    `json:"state" enum:"starting,live,waiting,failing" doc:"A device on a serial line waits until somebody connects to it"`
	Cause  string    `json:"cause"`
	ReadAt time.Time `json:"readAt,omitzero" required:"false"`
}

func init() { routeSets = append(routeSets, (*Server).eventRoutes) }

func (s *Server) eventRoutes() {
	route(s, "GET /events", "listEvents", "List collected events, the latest first", s.listEvents, forViewers)
	route(s, "GET /events/export", "exportEvents", "Give collected events as CSV or xlsx, the earliest first", s.exportEvents, forViewers)
	route(s, "GET /events/sources", "listEventSources", "Tell how the collecting from each device stands", s.listEventSources, forViewers)
	route(s, "POST /devices/{id}/collect", "collect", "Connect to a device and collect its events and records", s.collect, forOperators)
}

func (s *Server) listEvents(ctx context.Context, in *eventQuery) (*body[eventList], error) {
	total, err := s.store.CountEvents(ctx, in.stored())
	if err != nil {
		return nil, err
	}
	events, err := s.store.Events(ctx, in.stored(), in.Offset, in.Limit)
	if err != nil {
		return nil, err
	}
	return reply(eventList{total, each(events, func(e storage.Event) event {
		return event{e.ID, e.Time, e.DeviceID, e.DeviceName, e.Kind, e.Signal, e.Label, e.Value, e.Text, e.RecordID}
	})})
}

func (s *Server) exportEvents(ctx context.Context, in *eventQuery) (*tableDownload, error) {
	events, err := s.store.Events(ctx, in.stored(), 0, -1)
	if err != nil {
		return nil, err
	}
	slices.Reverse(events)
	zone := time.FixedZone("", in.Minutes*60)
	return tableFile(in.Format, table.Sheet{
		Name:    "events",
		Header:  []string{"time", "device", "kind", "signal", "label", "value", "text"},
		Numeric: []string{"value"},
		Rows: each(events, func(e storage.Event) []string {
			return []string{e.Time.In(zone).Format("2006-01-02T15:04:05.000Z07:00"), e.DeviceName, e.Kind, e.Signal, e.Label, e.Value, e.Text}
		}),
	})
}

func (s *Server) listEventSources(ctx context.Context, _ *struct{}) (*body[eventSources], error) {
	devices, err := s.store.Devices(ctx)
	if err != nil {
		return nil, err
	}
	answer := eventSources{Sources: each(devices, func(d storage.Device) eventSource {
		source := s.collector.Source(d.ID)
		return eventSource{d.ID, d.Name, string(source.State), source.Cause, source.ReadAt}
	})}
	answer.Latest, answer.Records, err = s.store.LatestEvent(ctx)
	return &body[eventSources]{answer}, err
}

func (s *Server) collect(ctx context.Context, in *byID) (*struct{}, error) {
	return &struct{}{}, deviceError(s.collector.Collect(ctx, in.ID))
}
