package storage

import (
	"slices"
	"strings"
	"testing"
	"time"
)

func TestTheDatabaseRefusesToChangeTheAudit(t *testing.T) {
	s := storeWith(t, "download")
	for _, statement := range []string{
		`UPDATE audit_entries SET user_name = 'bob'`,
		`DELETE FROM audit_entries`,
		`INSERT OR REPLACE INTO audit_entries VALUES (1, 0, 'bob', '', '', '', '', '', '[]', '')`,
		`UPDATE audit_outcomes SET outcome = 'refused'`,
		`DELETE FROM audit_outcomes`,
		`INSERT OR REPLACE INTO audit_outcomes VALUES (1, 'refused', '', '')`,
	} {
		if _, err := s.db.Exec(statement); err == nil || !strings.Contains(err.Error(), "append-only") {
			t.Errorf("%s: %v", statement, err)
		}
	}
	wantContent(t, s.path, "download", "download:done")
}

func TestAuditFilters(t *testing.T) {
	s := storeWith(t, "login")
	for _, e := range []AuditEntry{
		{User: "bob", Action: "set", DeviceID: "a", DeviceName: "Ввод 1", Changes: []AuditChange{{"TON[0].PT", "100ms", "5%"}}, Outcome: "refused", Cause: "Out of range"},
		{User: "ann", Action: "set", DeviceID: "b", Detail: "group 2"},
	} {
		_, err := s.AddAudit(t.Context(), e)
		succeeds(t, err)
	}
	for _, c := range []struct {
		filter AuditFilter
		want   []int64
	}{
		{AuditFilter{}, []int64{3, 2, 1}},
		{AuditFilter{User: "ann", Action: "set"}, []int64{3}},
		{AuditFilter{DeviceID: "a"}, []int64{2}},
		{AuditFilter{Outcomes: []string{"", "done"}}, []int64{3, 1}},
		{AuditFilter{Text: "ВВОД ton[0] 100MS range"}, []int64{2}},
		{AuditFilter{Text: "%"}, []int64{2}},
		{AuditFilter{Text: "' OR ''='"}, nil},
		{AuditFilter{UpTo: 2, From: time.Unix(1, 0)}, []int64{2, 1}},
		{AuditFilter{To: time.Unix(1, 0)}, nil},
	} {
		entries, err := s.Audit(t.Context(), c.filter, 0, -1)
		succeeds(t, err)
		var got []int64
		for _, e := range entries {
			got = append(got, e.ID)
		}
		if count, _ := s.CountAudit(t.Context(), c.filter); !slices.Equal(got, c.want) || count != len(c.want) {
			t.Errorf("%+v picks %v and counts %d, want %v", c.filter, got, count, c.want)
		}
	}
}
