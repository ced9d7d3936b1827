package device

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"baylogic/internal/link"
)

const (
	eventCapacity = 10_000
	largestPage   = 5000
	// journalEvery bounds what a kill can lose, and syncEvery what a power cut can.
	journalEvery = 10 * time.Millisecond
	syncEvery    = 250 * time.Millisecond
	// noticeableStep is how far the system's clock must move against the device's to be logged.
	noticeableStep = time.Second
)

// journal is the event log. The scanner reaches it only through the eventPipe.
type journal struct {
	boot string
	// turn guards the rest, and the reading end of the pipe.
	turn turn
	file eventFile
	ring []link.Event // the latest events, the oldest first
	// unwritten counts the last events of the ring that are not in the file. After a failure the file is left alone until the next sync.
	unwritten int
	failed    bool
}

func (d *Device) openJournal() error {
	j := &d.journal
	events, damaged, err := j.file.load()
	if errors.Is(err, errNewerFormat) {
		return err
	}
	j.ring = events[max(0, len(events)-eventCapacity):]
	if err != nil {
		d.storageAlarm("cannot read the event log, and a new one begins: " + err.Error())
	}
	if damaged > 0 {
		d.storageAlarm(fmt.Sprintf("%s is damaged: %d of its lines are lost", j.file.path, damaged))
	}
	return nil
}

func (j *journal) add(at time.Time, event link.Event) {
	event.Seq, event.Boot, event.Time = 1, j.boot, at.Truncate(time.Microsecond)
	if len(j.ring) > 0 {
		event.Seq = j.ring[len(j.ring)-1].Seq + 1
	}
	j.ring = append(j.ring[max(0, len(j.ring)+1-eventCapacity):], event)
	j.unwritten = min(j.unwritten+1, len(j.ring))
}

// note logs events that belong to no scan of their own, at the time of the latest.
func (d *Device) note(events ...link.Event) {
	d.journal.turn.take()
	defer d.journal.turn.give()
	d.writeEvents(events)
}

// flushEvents returns once what the scans so far have logged would outlast a kill.
func (d *Device) flushEvents() { d.note() }

// writeEvents needs the turn.
func (d *Device) writeEvents(notes []link.Event) {
	j, pipe := &d.journal, d.scanner.events
	latest := time.Duration(pipe.scanned.Load())
	for range pipe.length() {
		entry, _ := pipe.take()
		latest = max(latest, entry.at)
		for _, event := range entry.events() {
			j.add(d.calendar.at(entry.at), event)
		}
	}
	for _, event := range slices.Concat(d.alarms.takeUnlogged(), notes) {
		j.add(d.calendar.at(latest), event)
	}
	if j.unwritten == 0 || j.failed {
		return
	}
	err := j.file.write(j.ring[len(j.ring)-j.unwritten:], j.ring)
	if j.failed = err != nil; j.failed {
		d.storageAlarm("cannot write the event log: " + err.Error())
	} else {
		j.unwritten = 0
	}
}

func (d *Device) keepJournal() {
	writes, syncs := time.NewTicker(journalEvery), time.NewTicker(syncEvery)
	defer writes.Stop()
	defer syncs.Stop()
	var watcher selfWatcher
	for {
		select {
		case <-writes.C:
			d.flushEvents()
		case <-syncs.C:
			d.syncEvents(watcher.look(d)...)
		case <-d.closing:
			return
		}
	}
}

func (d *Device) syncEvents(notes ...link.Event) {
	d.journal.turn.take()
	defer d.journal.turn.give()
	d.journal.failed = false
	d.writeEvents(notes)
	if err := d.journal.file.sync(); err != nil {
		d.storageAlarm("cannot write the event log: " + err.Error())
	}
}

func (d *Device) closeJournal() error {
	d.syncEvents(link.Event{Kind: link.EventStop, Text: "the device was stopped"})
	d.journal.turn.take()
	defer d.journal.turn.give()
	d.journal.failed = true // so that a late call does not open the file again
	return d.journal.file.close()
}

// selfWatcher finds what is worth an event in the device's own timing.
type selfWatcher struct {
	stalled bool
	offset  time.Duration // of the system's clock from the device's, as last logged
}

func (w *selfWatcher) look(d *Device) (events []link.Event) {
	alarm, stalled := d.scanner.meter.stallAlarm()
	if stalled && !w.stalled {
		events = append(events, link.Event{Kind: link.EventAlarm, Text: alarm.Message})
	}
	w.stalled = stalled

	before, system, after := d.scanner.clock.Now(), d.systemTime(), d.scanner.clock.Now()
	offset := d.calendar.since(system) - before
	if (offset-w.offset).Abs() >= noticeableStep && after-before < noticeableStep/2 {
		w.offset = offset
		events = append(events, link.Event{Kind: link.EventClock, Text: fmt.Sprintf(
			"the system's clock was set, and is %+.3f s from the device's; events keep the device's until it restarts", offset.Seconds())})
	}
	return events
}

// Events gives a page of the log. What it gives is in the file first.
func (d *Device) Events(request link.EventsRequest) link.EventPage {
	j := &d.journal
	j.turn.take()
	defer j.turn.give()
	d.writeEvents(nil)
	page := j.page(request.After, min(max(request.Limit, 1), largestPage))
	page.LastRecord = d.shelf.lastKey()
	return page
}

// page starts from the oldest event where the cursor's is not in the log: it was overwritten, or the folder was replaced.
func (j *journal) page(cursor string, limit int) (page link.EventPage) {
	var log, boot string
	var seq int64
	if _, err := fmt.Sscan(strings.ReplaceAll(cursor, ".", " "), &log, &boot, &seq); err != nil || log != j.file.heading.Log {
		seq = 0
	}
	first, found := slices.BinarySearchFunc(j.ring, seq, func(e link.Event, seq int64) int { return cmp.Compare(e.Seq, seq) })
	if found && j.ring[first].Boot == boot {
		first++
	} else {
		first = 0
		// The log always holds the start.
		if oldest := j.ring[0]; oldest.Seq-1 > seq {
			page.Events = []link.Event{{
				Seq: oldest.Seq - 1, Boot: oldest.Boot, Time: oldest.Time, Kind: link.EventOverflow,
				Text: fmt.Sprintf("the log is full: %d earlier events were overwritten", oldest.Seq-1-seq),
			}}
		}
	}
	end := min(first+limit, len(j.ring))
	page.Events, page.More = append(page.Events, j.ring[first:end]...), end < len(j.ring)
	last := j.ring[end-1]
	page.Next = fmt.Sprintf("%s.%s.%d", j.file.heading.Log, last.Boot, last.Seq)
	return page
}
