package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"strings"

	"baylogic/storage"
)

// The outcomes of an audit entry.
const (
	outcomeDone    = "done"
	outcomeRefused = "refused" // by the server or the device: nothing changed
	outcomeUnsent  = "unsent"  // the device could not be reached
	outcomeUnknown = "unknown" // it may have been done
)

// maxAuditText cuts free text, some of which comes from callers who are not signed in.
const maxAuditText = 2000

type auditChange = storage.AuditChange

// auditEntry is what only a handler knows of its request. Every field may be left out.
type auditEntry struct {
	User    string // where nobody is signed in yet: the account that was tried
	Device  string // a name, where the path has no device
	Detail  string
	Changes []auditChange
}

// auditTrail follows one request through its handler.
type auditTrail struct {
	known   storage.AuditEntry // what the request itself says
	written []int64
	// told says that the handler gave the outcome, as failure, since its status does not.
	told    bool
	failure error
}

type auditTrailKey struct{}

func trailOf(ctx context.Context) *auditTrail {
	trail, _ := ctx.Value(auditTrailKey{}).(*auditTrail)
	return trail
}

// audit puts on the disk what a handler is about to do. If it fails, the handler must not do it.
func (s *Server) audit(ctx context.Context, entry auditEntry) error {
	trail := trailOf(ctx)
	if trail == nil {
		return errors.New("this route is not among the audited ones")
	}
	stored := trail.known
	stored.User = clip(cmp.Or(entry.User, stored.User))
	stored.Detail, stored.Changes = clip(entry.Detail), entry.Changes
	stored.DeviceName = cmp.Or(stored.DeviceName, entry.Device)
	id, err := s.store.AddAudit(context.WithoutCancel(ctx), stored)
	if err != nil {
		s.auditFailed(stored, err)
		return refuse(http.StatusServiceUnavailable, "audit_not_written", fmt.Sprintf("nothing was done, since the audit log cannot be written: %v", err))
	}
	trail.written = append(trail.written, id)
	return nil
}

// auditOutcome is for a handler whose status is sent before it knows the outcome.
func auditOutcome(ctx context.Context, failure error) {
	if trail := trailOf(ctx); trail != nil {
		trail.told, trail.failure = true, failure
	}
}

// closeTrail adds the outcome. A request that ended before its handler audited it gets its entry here.
func (s *Server) closeTrail(ctx context.Context, trail *auditTrail) {
	entry := trail.known
	entry.Outcome, entry.Cause = outcomeOf(trail.failure)
	s.metrics.audited.WithLabelValues(entry.Action, entry.Outcome).Inc()
	if entry.Outcome == outcomeDone || entry.Outcome == outcomeUnknown {
		s.overview.sightings.Delete(entry.DeviceID) // what the device last said may no longer be so
	}
	var err error
	if len(trail.written) == 0 {
		_, err = s.store.AddAudit(ctx, entry)
	}
	for _, id := range trail.written {
		err = errors.Join(err, s.store.AddAuditOutcome(ctx, id, entry.Outcome, entry.Cause))
	}
	if err != nil {
		s.auditFailed(entry, err)
	}
}

func outcomeOf(err error) (outcome, cause string) {
	if err == nil {
		return outcomeDone, ""
	}
	cause = clip(err.Error())
	failure, expected := errors.AsType[*apiError](err)
	switch {
	case !expected || failure.Code == "cancelled":
		return outcomeUnknown, cause
	case failure.Code == "device_unreachable":
		return outcomeUnsent, cause
	case failure.Status < http.StatusInternalServerError || failure.Status == http.StatusServiceUnavailable:
		return outcomeRefused, cause
	}
	return outcomeUnknown, cause
}

func (s *Server) auditFailed(entry storage.AuditEntry, err error) {
	s.metrics.auditFailures.Inc()
	slog.Error("the audit log cannot be written", "user", entry.User, "action", entry.Action, "device", entry.DeviceName, "outcome", entry.Outcome, "cause", err)
}

// auditedDevice gives nothing for an id that is not listed.
func (s *Server) auditedDevice(ctx context.Context, id string) (listedID, name string) {
	listed, err := s.store.Device(context.WithoutCancel(ctx), id)
	if err != nil {
		return "", ""
	}
	return listed.ID, listed.Name
}

func clip(text string) string {
	if len(text) <= maxAuditText {
		return text
	}
	return strings.ToValidUTF8(text[:maxAuditText], "") + "…"
}
