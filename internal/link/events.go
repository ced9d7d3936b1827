package link

import (
	"compress/flate"
	"context"
	"errors"
	"fmt"
	"time"
)

// The kinds of events. A tool must keep one of a kind that it does not know.
const (
	EventSignal   = "signal"
	EventRecord   = "record"
	EventSetting  = "setting"
	EventDownload = "download"
	EventReset    = "reset"
	EventMode     = "mode"
	EventForce    = "force"
	EventRelease  = "release"
	EventStart    = "start"
	EventStop     = "stop"
	EventAlarm    = "alarm"
	EventClock    = "clock"
	EventOverflow = "overflow"
)

// Event is an entry of a device's log. Boot and Seq together tell it from every other event of any device.
type Event struct {
	// Seq counts from 1 through the life of the device's folder.
	Seq int64 `json:"seq"`
	// Time is that of the event's scan on the device's clock, cut to the microsecond.
	Time time.Time `json:"time"`
	Kind string    `json:"kind"`
	// Signal is an address or a pin, and Value what it became.
	Signal string `json:"signal,omitempty"`
	Label  string `json:"label,omitempty"`
	Value  string `json:"value,omitempty"`
	Text   string `json:"text,omitempty"`
	// User is who made a change, as the tool named them, and Old the value that Value replaced.
	User string `json:"user,omitempty"`
	Old  string `json:"old,omitempty"`
	// Record is set on the event that announces one.
	Record *RecordInfo `json:"record,omitempty"`
	// Boot is drawn at random each time the device starts.
	Boot string `json:"boot"`
}

// Account is the event's text with its user, for a list that has no place for the user.
func (e Event) Account() string {
	if e.User == "" {
		return e.Text
	}
	return fmt.Sprintf("%s, by %s", e.Text, e.User)
}

// EventsRequest asks for the events after a cursor; after "" come the oldest.
type EventsRequest struct {
	After string `json:"after,omitempty"`
	Limit int    `json:"limit"`
}

// EventPage is a stretch of the log. Where events after the cursor were overwritten, the first says so.
type EventPage struct {
	Events []Event `json:"events,omitempty"`
	// Next is the cursor to ask with next. More says that there are later events already.
	Next string `json:"next"`
	More bool   `json:"more,omitempty"`
	// LastRecord is the key of the newest record, or "".
	LastRecord string `json:"lastRecord,omitempty"`
	// Serial says that the device answers on a serial line, though the tool may reach that over TCP.
	Serial bool `json:"serial,omitempty"`
}

// RecordInfo describes a disturbance record that a device holds.
type RecordInfo struct {
	// Number counts from 1 through the life of the device's folder. Key is unique among all devices.
	Number int64  `json:"number"`
	Key    string `json:"key"`
	// Cause is the label, or else the name, of the first trigger.
	Cause string `json:"cause"`
	// Start and End are the times of the first and the last sample.
	Start   time.Time `json:"start"`
	Trigger time.Time `json:"trigger"`
	End     time.Time `json:"end"`
	// Cut says what ended the record early, if anything did.
	Cut string `json:"cut,omitempty"`
}

type recordRequest struct {
	Key string `json:"key"`
}

// Events gives the next page of the log after a cursor.
func (c *Client) Events(ctx context.Context, after string) (page EventPage, err error) {
	request := EventsRequest{After: after, Limit: 2000}
	if c.serial {
		request.Limit = 200
	}
	err = c.ask(ctx, &call{lane: bulkLane}, opEvents, request, &page)
	if err == nil && page.More && page.Next == after {
		err = c.down(errors.New("the device's log does not move on"))
	}
	return page, err
}

// Records lists the records that the device holds, the oldest first.
func (c *Client) Records(ctx context.Context) (records []RecordInfo, err error) {
	err = c.ask(ctx, &call{lane: bulkLane}, opRecords, nil, &records)
	return records, err
}

// Record gives a record as a COMTRADE .cff file. One that is gone is refused with CodeNoRecord.
func (c *Client) Record(ctx context.Context, key string) ([]byte, error) {
	var packed raw
	if err := c.ask(ctx, &call{lane: bulkLane}, opRecord, recordRequest{key}, &packed); err != nil {
		return nil, err
	}
	return inflate(packed, maxUnpacked)
}

func (d *dispatcher) events(request EventsRequest) (any, error) {
	page := d.device.Events(request)
	page.Serial = d.serial
	return page, nil
}

func (d *dispatcher) record(request recordRequest) (any, error) {
	file, err := d.device.Record(request.Key)
	if err != nil {
		return nil, err
	}
	return raw(deflate(nil, flate.BestSpeed, file)), nil
}
