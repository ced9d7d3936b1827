package server

import (
	"cmp"
	"context"
	"slices"
	"strconv"
	"time"

	"baylogic/internal/table"
	"baylogic/storage"
)

type auditRecord struct {
	ID         int64         `json:"id"`
	Time       time.Time     `json:"time"`
	User       string        `json:"user" doc:"Empty for a login under a name that no user has"`
	Origin     string        `json:"origin" doc:"The network address that the request came from, and the name of its API token"`
	Action     string        `json:"action" doc:"The id of the route's operation, or restore"`
	DeviceID   string        `json:"deviceId"`
	DeviceName string        `json:"deviceName" doc:"As it was called then"`
	Detail     string        `json:"detail"`
	Changes    []auditChange `json:"changes"`
	Outcome    string        `json:"outcome" enum:"done,refused,unsent,unknown" doc:"Also unknown while the request is under way"`
	Cause      string        `json:"cause"`
}

type auditList struct {
	Total   int           `json:"total" doc:"How many entries the filter picks"`
	Entries []auditRecord `json:"entries"`
	Actions []string      `json:"actions" doc:"Every action in the log, whatever the filter"`
}

type auditQuery struct {
	User    string    `query:"user" maxLength:"200"`
	Action  string    `query:"action" maxLength:"200"`
	Device  string    `query:"device" maxLength:"200"`
	Outcome string    `query:"outcome" enum:"done,refused,unsent,unknown"`
	From    time.Time `query:"from"`
	To      time.Time `query:"to" doc:"The first time that is left out"`
	Text    string    `query:"text" maxLength:"200" doc:"Words that must all occur, in any letter case"`
	UpTo    int64     `query:"upTo" doc:"Leave out entries with a higher id, so that pages do not shift"`

	Offset  int `query:"offset" minimum:"0" doc:"For the list"`
	Limit   int `query:"limit" minimum:"1" maximum:"1000" default:"100" doc:"For the list"`
	Minutes int `query:"utcOffset" minimum:"-1440" maximum:"1440" doc:"For the export: write times this many minutes ahead of UTC"`

	Format table.Format `query:"format" enum:"csv,xlsx" default:"csv" doc:"For the export"`
}

func (q auditQuery) stored() storage.AuditFilter {
	filter := storage.AuditFilter{User: q.User, Action: q.Action, DeviceID: q.Device, From: q.From, To: q.To, Text: q.Text, UpTo: q.UpTo}
	if q.Outcome == outcomeUnknown {
		filter.Outcomes = []string{outcomeUnknown, ""}
	} else if q.Outcome != "" {
		filter.Outcomes = []string{q.Outcome}
	}
	return filter
}

func init() { routeSets = append(routeSets, (*Server).auditRoutes) }

func (s *Server) auditRoutes() {
	route(s, "GET /audit", "listAudit", "Search the audit log, the latest first", s.listAudit, forViewers)
	route(s, "GET /audit/export", "exportAudit", "Give the audit log as CSV or xlsx, a row for each value, the earliest first", s.exportAudit, forViewers)
}

func (s *Server) listAudit(ctx context.Context, in *auditQuery) (*body[auditList], error) {
	entries, err := s.store.Audit(ctx, in.stored(), in.Offset, in.Limit)
	if err != nil {
		return nil, err
	}
	list := auditList{Entries: each(entries, describeAudit)}
	if list.Total, err = s.store.CountAudit(ctx, in.stored()); err != nil {
		return nil, err
	}
	list.Actions, err = s.store.AuditActions(ctx)
	return &body[auditList]{list}, err
}

func describeAudit(e storage.AuditEntry) auditRecord {
	return auditRecord{e.ID, e.Time, e.User, e.Origin, e.Action, e.DeviceID, e.DeviceName, e.Detail, e.Changes, cmp.Or(e.Outcome, outcomeUnknown), e.Cause}
}

func (s *Server) exportAudit(ctx context.Context, in *auditQuery) (*tableDownload, error) {
	entries, err := s.store.Audit(ctx, in.stored(), 0, -1)
	if err != nil {
		return nil, err
	}
	zone := time.FixedZone("", in.Minutes*60)
	sheet := table.Sheet{
		Name:    "audit",
		Header:  []string{"entry", "time", "user", "from", "action", "device", "detail", "name", "old", "new", "outcome", "cause"},
		Numeric: []string{"entry", "old", "new"},
	}
	for _, e := range slices.Backward(each(entries, describeAudit)) {
		if len(e.Changes) == 0 {
			e.Changes = []auditChange{{}}
		}
		for _, c := range e.Changes {
			sheet.Rows = append(sheet.Rows, []string{
				strconv.FormatInt(e.ID, 10), e.Time.In(zone).Format("2006-01-02T15:04:05.000Z07:00"),
				e.User, e.Origin, e.Action, e.DeviceName, e.Detail, c.Name, c.Old, c.New, e.Outcome, e.Cause,
			})
		}
	}
	return tableFile(in.Format, sheet)
}
