package collector

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"baylogic/internal/comtrade"
	"baylogic/internal/fleet"
	"baylogic/internal/link"
	"baylogic/internal/records"
	"baylogic/storage"
)

// reader collects from one device.
type reader struct {
	store    *storage.Store
	deviceID string
	source   atomic.Pointer[Source]

	// turn is held for a step, and guards the rest.
	turn chan struct{}
	// wanted holds what the device listed and is yet to be fetched. lastListed was then its newest record.
	wanted     []link.RecordInfo
	lastListed string
}

type progress struct{ more, serial bool }

func (r *reader) setState(state State, cause string) {
	r.source.Store(&Source{state, cause, r.source.Load().ReadAt})
}

func (r *reader) keepReading(ctx context.Context, device *fleet.Device, client *link.Client, shared bool) error {
	for {
		progress, err := r.step(ctx, client)
		switch {
		case err != nil:
			return err
		case progress.serial && !shared:
			device.TreatAsSerial()
			return fleet.ErrNotHeld
		case !progress.more && !pause(ctx, pollEvery):
			return ctx.Err()
		}
	}
}

// step stores one page of events and one record at most, so that on a slow line neither keeps the other waiting.
func (r *reader) step(ctx context.Context, client *link.Client) (progress, error) {
	select {
	case r.turn <- struct{}{}:
		defer func() { <-r.turn }()
	case <-ctx.Done():
		return progress{}, ctx.Err()
	}
	cursor, err := r.store.EventCursor(ctx, r.deviceID)
	if err != nil {
		return progress{}, err
	}
	page, err := client.Events(ctx, cursor)
	if err == nil && page.LastRecord != r.lastListed {
		err = r.listRecords(ctx, client, page.LastRecord)
	}
	if err == nil && page.Next != cursor {
		err = r.storeEvents(ctx, page)
	}
	if err == nil && len(r.wanted) > 0 {
		err = r.fetchRecord(ctx, client, page.Next)
	}
	if err != nil {
		return progress{}, err
	}
	if r.setState(Live, ""); !page.More {
		r.source.Store(&Source{State: Live, ReadAt: time.Now()})
	}
	return progress{page.More || len(r.wanted) > 0, page.Serial}, nil
}

func (r *reader) listRecords(ctx context.Context, client *link.Client, last string) error {
	listed, err := client.Records(ctx)
	if err != nil {
		return err
	}
	var wanted []link.RecordInfo
	for _, info := range listed {
		collected, err := r.store.HasCollected(ctx, r.deviceID, info.Key)
		if err != nil {
			return err
		}
		if !collected {
			wanted = append(wanted, info)
		}
	}
	r.wanted, r.lastListed = wanted, last
	return nil
}

func (r *reader) storeEvents(ctx context.Context, page link.EventPage) error {
	var events []storage.Event
	for _, e := range page.Events {
		event := storage.Event{Boot: e.Boot, Seq: e.Seq, Time: e.Time, Kind: e.Kind, Signal: e.Signal, Label: e.Label, Value: e.Value, Text: e.Account()}
		info := e.Record
		if info == nil {
			events = append(events, event)
			continue
		}
		event.RecordKey, event.RecordStart, event.RecordEnd = info.Key, info.Start, info.End
		events = append(events, event)
		collected, err := r.store.HasCollected(ctx, r.deviceID, info.Key)
		if err != nil {
			return err
		}
		if !collected && !slices.ContainsFunc(r.wanted, func(other link.RecordInfo) bool { return other.Key == info.Key }) {
			events = append(events, lostRecord(*info, "the device no longer holds it"))
		}
	}
	return r.store.AddEvents(ctx, r.deviceID, events, page.Next)
}

// lostRecord is an event of the server's own. The record's key stands for the boot, which makes it unique.
func lostRecord(info link.RecordInfo, cause string) storage.Event {
	return storage.Event{
		Boot: info.Key, Time: info.End, Kind: link.EventOverflow, Label: info.Cause,
		Text: fmt.Sprintf("record %d could not be collected: %s", info.Number, cause),
	}
}

// fetchRecord takes the oldest that is wanted, which the device would overwrite first.
func (r *reader) fetchRecord(ctx context.Context, client *link.Client, cursor string) error {
	info := r.wanted[0]
	file, err := client.Record(ctx, info.Key)
	if err != nil && !link.Refused(err, link.CodeNoRecord) {
		return err
	}
	var record *comtrade.Record
	if err == nil {
		record, err = comtrade.Read([]comtrade.File{comtrade.Bytes("record.cff", file)}, comtrade.Options{})
	}
	if err == nil {
		err = records.Collect(ctx, r.store, r.deviceID, info.Key, info.Cause, record)
	} else {
		err = r.store.AddEvents(ctx, r.deviceID, []storage.Event{lostRecord(info, err.Error())}, cursor)
	}
	if err == nil {
		r.wanted = r.wanted[1:]
	}
	return err
}
