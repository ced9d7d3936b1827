package device

import (
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"baylogic/internal/link"
	"baylogic/internal/observe"
)

// stallLimit is the lateness of a scan that raises an alarm.
const stallLimit = 100 * time.Millisecond

// meter is written by the scanner and read by anyone, so a device that is far behind still tells how it is.
type meter struct {
	scans, overruns                     atomic.Int64
	started, meanScan, maxScan, maxLate atomic.Int64 // nanoseconds
	arithmetic                          atomic.Bool

	// The mean in the making, which is the scanner's own.
	windowEnd, windowBusy time.Duration
	windowScans           int64
}

func (m *meter) record(scans int64, due, late, took, period time.Duration) {
	if late >= period {
		m.overruns.Add(scans)
	}
	m.maxScan.Store(max(m.maxScan.Load(), int64(took)))
	m.maxLate.Store(max(m.maxLate.Load(), int64(late)))

	m.windowBusy += took
	m.windowScans += scans
	if due >= m.windowEnd && m.windowScans > 0 {
		m.meanScan.Store(int64(m.windowBusy) / m.windowScans)
		m.windowEnd, m.windowBusy, m.windowScans = due+time.Second, 0, 0
	}
}

func (m *meter) stallAlarm() (_ link.Alarm, raised bool) {
	late := time.Duration(m.maxLate.Load())
	message := fmt.Sprintf("scanning fell %v behind, and outputs were late by as much", late.Truncate(time.Millisecond))
	return link.Alarm{Code: link.AlarmStall, Message: message}, late >= stallLimit
}

// alarms holds the storage faults that stand until a reset.
type alarms struct {
	mu       sync.Mutex
	messages []string
	unlogged []link.Event
}

func (a *alarms) takeUnlogged() (events []link.Event) {
	a.mu.Lock()
	defer a.mu.Unlock()
	events, a.unlogged = a.unlogged, nil
	return events
}

const maxAlarms = 8

func (d *Device) storageAlarm(message string) {
	d.alarms.mu.Lock()
	isNew := len(d.alarms.messages) < maxAlarms && !slices.Contains(d.alarms.messages, message)
	if isNew {
		d.alarms.messages = append(d.alarms.messages, message)
		d.alarms.unlogged = append(d.alarms.unlogged, link.Event{Kind: link.EventAlarm, Text: message})
	}
	d.alarms.mu.Unlock()
	if isNew {
		d.log.Warn(message)
	}
}

// Status never waits for the scanner or the disk.
func (d *Device) Status() link.Status {
	c, m := d.current.Load(), &d.scanner.meter
	status := link.Status{
		Program: c.run.checksum, Name: c.run.name, Source: c.run.source, Drawing: c.run.drawing, DownloadedAt: c.DownloadedAt,
		Library: d.library.Name, LibraryVersion: d.library.Version,
		Scans: m.scans.Load(), Overruns: m.overruns.Load(),
		UptimeMs: (d.scanner.clock.Now() - time.Duration(m.started.Load())).Milliseconds(),
		PeriodNs: int64(d.scanner.period), ScanNs: m.meanScan.Load(), MaxScanNs: m.maxScan.Load(), MaxLateNs: m.maxLate.Load(),
		Group: c.Group + 1, SiteSettings: c.siteSettings(), Revision: c.Revision, Alarms: []link.Alarm{},
	}
	test := d.testState()
	status.Mode, status.Forces = test.mode, test.forces
	if c.Previous != nil {
		status.Previous, status.PreviousName = c.Previous.Checksum, c.Previous.Name
	}
	if alarm, raised := m.stallAlarm(); raised {
		status.Alarms = append(status.Alarms, alarm)
	}
	if m.arithmetic.Load() {
		status.Alarms = append(status.Alarms, observe.ArithmeticAlarm(d.library))
	}
	d.alarms.mu.Lock()
	defer d.alarms.mu.Unlock()
	for _, message := range d.alarms.messages {
		status.Alarms = append(status.Alarms, link.Alarm{Code: link.AlarmStorage, Message: message})
	}
	return status
}

// Reset clears latched alarms and lamps, the device's own alarms, and the longest scan and delay.
func (d *Device) Reset(user string) error {
	events := []link.Event{{Kind: link.EventReset, User: user, Text: "alarms and lamps were reset"}}
	err := d.onRun(func(r *run) (*job, error) {
		return &job{before: func() {
			r.machine.Reset()
			d.scanner.note(events)
			d.scanner.meter.maxScan.Store(0)
			d.scanner.meter.maxLate.Store(0)
		}}, nil
	})
	if err != nil {
		return err
	}
	d.alarms.mu.Lock()
	d.alarms.messages = nil
	d.alarms.mu.Unlock()
	d.flushEvents()
	d.log.Info("alarms and lamps reset")
	return nil
}
