package device

import (
	"cmp"
	"fmt"
	"math"
	"time"

	"baylogic/internal/comtrade"
	"baylogic/internal/link"
)

const recordEvery = 50 * time.Millisecond

// recorder cuts records from a tape. It counts in the tape's frames.
type recorder struct {
	turn turn // guards the rest
	tape *tape
	// name is the program's, for the record's heading.
	name string
	// next is the first frame not yet looked at, and unbroken the first since which none is missing.
	next, unbroken uint64
	// open holds the records that still lack samples, the oldest first.
	open []capture
}

// capture is a record in the making, of the frames from first to last.
type capture struct {
	first, trigger, last uint64
}

func (d *Device) keepRecording() {
	ticker := time.NewTicker(recordEvery)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			d.recorder.turn.take()
			d.followTape()
			d.recorder.turn.give()
		case <-d.closing:
			return
		}
	}
}

// changeTape turns to a run's tape, or with nil to none, once the scanner has left the last one.
func (d *Device) changeTape(next *tape, name, cause string) {
	r := &d.recorder
	r.turn.take()
	defer r.turn.give()
	d.followTape()
	if r.tape != next {
		d.cutRecords(cause)
		r.tape, r.next, r.unbroken = next, 0, 0
	}
	r.name = name
}

// The functions below need the recorder's turn.

func (d *Device) followTape() {
	r, t := &d.recorder, d.recorder.tape
	if t == nil {
		return
	}
	for end := t.frames.added.Load(); r.next < end; r.next++ {
		f := t.frames.at(r.next)
		if f.missed > 0 {
			d.cutRecords("an overflow")
			d.note(link.Event{Kind: link.EventOverflow, Text: fmt.Sprintf("the recorder fell behind, and missed %d scans with any trigger in them", f.missed)})
			r.unbroken = r.next
		}
		if f.trigger > 0 {
			r.trigger()
		}
		if len(r.open) > 0 && r.open[0].last == r.next {
			d.storeRecord(r.open[0], "")
			r.open = r.open[1:]
		}
		needed := r.next - min(r.next, t.before)
		if len(r.open) > 0 {
			needed = min(needed, r.open[0].first)
		}
		t.frames.taken.Store(needed)
	}
}

// trigger makes the open record longer. Where that is at its limit, a new one overlaps it.
func (r *recorder) trigger() {
	t, last := r.tape, r.next+r.tape.after
	if n := len(r.open); n > 0 && r.next-r.open[n-1].trigger <= t.extension {
		r.open[n-1].last = last
		return
	}
	r.open = append(r.open, capture{first: max(r.unbroken, r.next-min(r.next, t.before)), trigger: r.next, last: last})
}

func (d *Device) cutRecords(cause string) {
	for _, c := range d.recorder.open {
		c.last = d.recorder.next - 1
		d.storeRecord(c, cause)
	}
	d.recorder.open = nil
}

func (d *Device) storeRecord(c capture, cut string) {
	t := d.recorder.tape
	timeOf := func(n uint64) time.Time { return d.calendar.at(t.frames.at(n).at).Truncate(time.Microsecond) }
	info := link.RecordInfo{
		Cause: t.triggers[t.frames.at(c.trigger).trigger-1], Start: timeOf(c.first), Trigger: timeOf(c.trigger), End: timeOf(c.last), Cut: cut,
	}
	text := fmt.Sprintf("%d ms", info.End.Sub(info.Start).Round(time.Millisecond).Milliseconds())
	record := t.record(c)
	record.Station, record.Device = cmp.Or(d.recorder.name, "Baylogic"), d.library.Name
	dateRecord(record, info)
	if cut != "" {
		text += ", cut short by " + cut
		record.Header = "The record was cut short by " + cut + "."
	}
	if err := d.shelf.add(&info, record); err != nil {
		d.storageAlarm("cannot write a record: " + err.Error())
		d.note(link.Event{Kind: link.EventOverflow, Label: info.Cause, Text: "a record could not be written, and is lost"})
		return
	}
	d.note(link.Event{Kind: link.EventRecord, Label: info.Cause, Text: fmt.Sprintf("record %d: %s", info.Number, text), Record: &info})
}

func (t *tape) record(c capture) *comtrade.Record {
	count := int(c.last-c.first) + 1
	record := &comtrade.Record{Frequency: float64(t.frequency)}
	record.SetRate(t.rate, count)
	for _, track := range t.analog {
		record.Analog = append(record.Analog, comtrade.Analog{
			Name: track.name, Phase: track.phase, Circuit: track.circuit, Unit: track.unit,
			A: 1, Primary: 1, Secondary: 1, Values: make([]float32, count),
		})
	}
	for _, track := range t.binary {
		record.Status = append(record.Status, comtrade.Status{Name: track.name, Circuit: track.circuit, States: comtrade.NewBits(count)})
	}
	for sample := range count {
		words := t.samples(c.first + uint64(sample))
		for i := range record.Analog {
			record.Analog[i].Values[sample] = math.Float32frombits(words[i])
		}
		for i := range record.Status {
			record.Status[i].States.Set(sample, words[len(t.analog)+i/32]>>(i%32)&1 != 0)
		}
	}
	return record
}

// dateRecord writes local time, as recorders do, with its offset from UTC.
func dateRecord(record *comtrade.Record, info link.RecordInfo) {
	_, seconds := info.Trigger.Local().Zone()
	offset := time.Duration(seconds) * time.Second
	record.Start, record.Trigger = info.Start.Add(offset), info.Trigger.Add(offset)
	minutes := int(offset.Abs().Minutes())
	code := fmt.Sprint(minutes / 60)
	if minutes%60 != 0 {
		code += fmt.Sprintf("h%02d", minutes%60)
	}
	if offset < 0 {
		code = "-" + code
	} else if offset > 0 {
		code = "+" + code
	}
	record.TimeCode, record.LocalCode = code, code
}
