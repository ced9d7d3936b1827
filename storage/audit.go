package storage

import (
	"context"
	"database/sql"
	"encoding/json"
	"strings"
	"time"
)

// AuditEntry is something that a user did or tried. The database refuses to change or remove one.
type AuditEntry struct {
	// ID and Time are given when it is added.
	ID   int64
	Time time.Time
	// Origin says where the request came from.
	User, Origin, Action string
	DeviceID, DeviceName string
	Detail               string
	Changes              []AuditChange
	// Outcome is "" until one is added. Cause says why it was no success.
	Outcome, Cause string
}

// AuditChange is one value of an AuditEntry.
type AuditChange struct {
	Name string `json:"name"`
	Old  string `json:"old"`
	New  string `json:"new"`
}

// AddAudit appends an entry, with its outcome if it has one, and gives its ID.
func (s *Store) AddAudit(ctx context.Context, e AuditEntry) (id int64, err error) {
	changes, err := json.Marshal(append([]AuditChange{}, e.Changes...))
	if err != nil {
		return 0, err
	}
	texts := []string{e.User, e.Origin, e.Action, e.DeviceName, e.Detail}
	for _, change := range e.Changes {
		texts = append(texts, change.Name, change.Old, change.New)
	}
	err = s.transact(ctx, func(tx *sql.Tx) error {
		err := tx.QueryRowContext(ctx, `INSERT INTO audit_entries (time, user_name, origin, action, device_id, device_name, detail, changes, folded)
			VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?) RETURNING id`, time.Now().UnixMicro(), e.User, e.Origin, e.Action, e.DeviceID, e.DeviceName,
			e.Detail, string(changes), strings.ToLower(strings.Join(texts, "\n"))).Scan(&id)
		if err != nil || e.Outcome == "" {
			return err
		}
		return addOutcome(ctx, tx, id, e.Outcome, e.Cause)
	})
	return id, err
}

// AddAuditOutcome says what came of an entry. It can be said only once.
func (s *Store) AddAuditOutcome(ctx context.Context, id int64, outcome, cause string) error {
	return s.transact(ctx, func(tx *sql.Tx) error { return addOutcome(ctx, tx, id, outcome, cause) })
}

func addOutcome(ctx context.Context, tx *sql.Tx, id int64, outcome, cause string) error {
	_, err := tx.ExecContext(ctx, `INSERT INTO audit_outcomes (entry_id, outcome, cause, folded) VALUES (?, ?, ?, ?)`,
		id, outcome, cause, strings.ToLower(cause))
	return err
}

// AuditFilter picks audit entries. A field that is left out picks all.
type AuditFilter struct {
	User, Action, DeviceID string
	// Outcomes may hold "", for the entries that have none.
	Outcomes []string
	// From is the first time that is picked, and To the first that is not.
	From, To time.Time
	// Text is words that must all occur, in any letter case.
	Text string
	// UpTo leaves out the entries that were added after the one with this ID.
	UpTo int64
}

func (f AuditFilter) source() (clause string, args []any) {
	var c conditions
	c.add(f.User != "", `e.user_name = ?`, f.User)
	c.add(f.Action != "", `e.action = ?`, f.Action)
	c.add(f.DeviceID != "", `e.device_id = ?`, f.DeviceID)
	c.oneOf(`coalesce(o.outcome, '')`, f.Outcomes)
	c.between(`e.time`, f.From, f.To)
	c.add(f.UpTo > 0, `e.id <= ?`, f.UpTo)
	c.holdsWords(`e.folded || char(10) || coalesce(o.folded, '')`, f.Text)
	return ` FROM audit_entries e LEFT JOIN audit_outcomes o ON o.entry_id = e.id` + c.where(), c.args
}

// CountAudit counts the entries that a filter picks.
func (s *Store) CountAudit(ctx context.Context, filter AuditFilter) (count int, err error) {
	clause, args := filter.source()
	err = s.db.QueryRowContext(ctx, `SELECT count(*)`+clause, args...).Scan(&count)
	return count, err
}

// Audit gives a stretch of the entries that a filter picks, the last added first, whatever the clock
// did meanwhile. A limit of -1 is none.
func (s *Store) Audit(ctx context.Context, filter AuditFilter, offset, limit int) ([]AuditEntry, error) {
	clause, args := filter.source()
	return queryAll(ctx, s.db, func(rows *sql.Rows, e *AuditEntry) error {
		var microseconds int64
		var changes []byte
		err := rows.Scan(&e.ID, &microseconds, &e.User, &e.Origin, &e.Action, &e.DeviceID, &e.DeviceName, &e.Detail, &changes, &e.Outcome, &e.Cause)
		if err != nil {
			return err
		}
		e.Time = time.UnixMicro(microseconds).UTC()
		return json.Unmarshal(changes, &e.Changes)
	}, `SELECT e.id, e.time, e.user_name, e.origin, e.action, e.device_id, e.device_name, e.detail, e.changes, coalesce(o.outcome, ''), coalesce(o.cause, '')`+
		clause+` ORDER BY e.id DESC LIMIT ? OFFSET ?`, append(args, limit, offset)...)
}

// AuditActions lists the actions that occur in the audit log.
func (s *Store) AuditActions(ctx context.Context) ([]string, error) {
	return queryAll(ctx, s.db, func(rows *sql.Rows, action *string) error { return rows.Scan(action) },
		`SELECT DISTINCT action FROM audit_entries ORDER BY action`)
}
