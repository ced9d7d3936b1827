package server

import (
	"encoding/csv"
	"net/url"
	"strings"
	"testing"
	"time"

	"baylogic/internal/device/devicetest"
	"baylogic/internal/link"
	"baylogic/internal/table"
)

func TestEventsAreListedAndExported(t *testing.T) {
	r := newRig(t)
	running, path := r.withDevice()
	r.install(path, goodDrawing)
	r.call("PATCH", path+"/settings", valueChange{Values: []link.Assignment{{Name: "Trip delay", Value: "5s"}}}).is(200)
	r.call("PUT", path, deviceEntry{"=1+1", running.Address, devicetest.KeyText}).is(200)
	r.call("POST", path+"/collect", nil).is(204)

	list := get[eventList](r, "/events?kinds=setting,download&limit=1")
	setting := list.Events[0]
	equal(t, []any{list.Total, len(list.Events), setting.Label, setting.Value, setting.Text}, []any{2, 1, "Trip delay", "5000ms", "was 200ms, by admin"})
	equal(t, get[eventList](r, "/events?kinds=setting,download&from="+url.QueryEscape(setting.Time.Format(time.RFC3339Nano))).Total, 1)
	r.call("GET", "/events?from=yesterday", nil).fails(422, "invalid_request")
	r.call("POST", "/devices/none/collect", nil).fails(404, "device_not_found")

	rows, err := csv.NewReader(strings.NewReader(string(r.call("GET", "/events/export?text=DELAY&utcOffset=-330", nil).is(200).body))).ReadAll()
	must(t, err)
	local := setting.Time.Add(-330*time.Minute).Format("2006-01-02T15:04:05.000") + "-05:30"
	equal(t, rows[1:], [][]string{{local, "'=1+1", "setting", "TON[0].PT", "Trip delay", "5000ms", "was 200ms, by admin"}})

	book, err := table.Parse(r.call("GET", "/events/export?text=DELAY&format=xlsx", nil).is(200).body, "time")
	must(t, err)
	equal(t, []string{book.Sheet, book.Rows[0].Field(1)}, []string{"events", "=1+1"})
}
