package comtrade

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"math"
	"strconv"
	"strings"
	"time"
)

// Layout is the form in which a record is written.
type Layout struct {
	// Revision is 2013 or 1999.
	Revision int
	Format   Format
}

type writer struct {
	*Record
	layout Layout
	scales []scale
	// tick is the unit of the time stamps in seconds, and multiplier the same as the configuration gives it.
	tick, multiplier float64
	// earliest is the least time stamp in seconds: below 0 if the recorder's clock stepped back.
	earliest   float64
	dateLayout string
}

// Write writes a record as a .cfg and a .dat file, in UTF-8. The first is whole before the second begins.
func Write(cfg, dat io.Writer, record *Record, layout Layout) error {
	w, err := newWriter(record, layout)
	if err != nil {
		return err
	}
	if _, err := io.WriteString(cfg, w.config()); err != nil {
		return err
	}
	return w.writeRows(dat)
}

// WriteCFF writes a record as one .cff file, of the revision 2013.
func WriteCFF(out io.Writer, record *Record, format Format) error {
	w, err := newWriter(record, Layout{2013, format})
	if err != nil {
		return err
	}
	data := "DAT ASCII"
	if format != ASCII {
		data = fmt.Sprintf("DAT %s: %d", format, record.Samples()*record.rowSize(format))
	}
	const section = "--- file type: %s ---\r\n%s"
	if _, err := fmt.Fprintf(out, strings.Repeat(section, 4), "CFG", w.config(), "INF", notes(record.Info), "HDR", notes(record.Header), data, ""); err != nil {
		return err
	}
	return w.writeRows(out)
}

// notes keeps free text from beginning a section.
func notes(text string) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		if marker.MatchString(line) {
			out.WriteString("; ")
		}
		out.WriteString(strings.TrimRight(line, "\r\n") + "\r\n")
	}
	return out.String()
}

func (r *Record) checkWritable(layout Layout) error {
	switch {
	case layout.Revision != 1999 && layout.Revision != 2013:
		return fmt.Errorf("revision %d cannot be written: use 2013 or 1999", layout.Revision)
	case layout.Format != ASCII && layout.Format != Binary && (layout.Format.width() != 4 || layout.Revision != 2013):
		return fmt.Errorf("revision %d has no format %q", layout.Revision, layout.Format)
	case len(r.Analog)+len(r.Status) == 0:
		return errors.New("the record has no channel")
	case len(r.Rates) > 0 && r.Rates[len(r.Rates)-1].End != r.Samples():
		return errors.New("the record's rates do not end with its samples")
	}
	for _, channel := range r.Analog {
		if len(channel.Values) != r.Samples() {
			return fmt.Errorf("channel %q has %d samples, and the record has %d", channel.Name, len(channel.Values), r.Samples())
		}
	}
	for _, channel := range r.Status {
		if 64*len(channel.States) < r.Samples() {
			return fmt.Errorf("channel %q has fewer samples than the record's %d", channel.Name, r.Samples())
		}
	}
	return nil
}

func newWriter(record *Record, layout Layout) (*writer, error) {
	if err := record.checkWritable(layout); err != nil {
		return nil, err
	}
	w := &writer{Record: record, layout: layout, tick: 1e-6, multiplier: 1, dateLayout: "02/01/2006,15:04:05.000000"}
	for i := range record.Analog {
		w.scales = append(w.scales, chooseScale(&record.Analog[i], layout.Format))
	}
	latest, shortest := 0.0, math.Inf(1)
	for i, at := range w.stamps() {
		w.earliest, latest = min(w.earliest, at), max(latest, at)
		if i > 0 {
			shortest = min(shortest, record.Times[i]-record.Times[i-1])
		}
	}
	// Whole microseconds suit every reader, unless they overflow or are too coarse for the rate.
	exponent := int(max(math.Ceil(math.Log10((latest-w.earliest)*1e6/(missingStamp-1))), min(math.Floor(math.Log10(shortest*1e5)), 0), -6))
	w.tick, w.multiplier = math.Pow10(exponent-6), math.Pow10(exponent)
	if layout.Revision == 2013 && (record.Start.Nanosecond()%1000 != 0 || record.Trigger.Nanosecond()%1000 != 0) {
		w.dateLayout, w.multiplier = w.dateLayout+"000", math.Pow10(exponent+3)
	}
	return w, nil
}

// stamps gives each sample's time on the recorder's clock, so that gaps are still there when it is read again.
func (w *writer) stamps() iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		gaps, hidden := w.Gaps, 0.0
		for i, at := range w.Times {
			for ; len(gaps) > 0 && gaps[0].Sample <= i; gaps = gaps[1:] {
				if hidden += gaps[0].Hidden; gaps[0].Hidden == 0 && len(w.Rates) > 0 && i > 0 {
					// Of a gap whose length is not known, one lost sample is certain.
					hidden += at - w.Times[i-1]
				}
			}
			if !yield(i, at+hidden) {
				return
			}
		}
	}
}

// plainField keeps a name in its field: the format has no way to quote.
var plainField = strings.NewReplacer(",", ";", "\r", " ", "\n", " ", "\x00", "", "\x1a", "", `"`, "'")

func (w *writer) config() string {
	var out strings.Builder
	put := func(fields ...any) {
		for i, field := range fields {
			if i > 0 {
				out.WriteByte(',')
			}
			switch field := field.(type) {
			case float64:
				out.WriteString(numberText(field))
			case time.Time:
				out.WriteString(dateText(field, w.dateLayout))
			default:
				out.WriteString(plainField.Replace(fmt.Sprint(field)))
			}
		}
		out.WriteString("\r\n")
	}
	put(strings.TrimLeft(w.Station, "- "), w.Device, w.layout.Revision)
	put(len(w.Analog)+len(w.Status), fmt.Sprint(len(w.Analog), "A"), fmt.Sprint(len(w.Status), "D"))
	for i, c := range w.Analog {
		scale, side := w.scales[i], "P"
		if c.OnSecondary {
			side = "S"
		}
		put(i+1, c.Name, c.Phase, c.Circuit, c.Unit, scale.a, scale.b, c.Skew, -scale.limit, scale.limit, cmp.Or(c.Primary, 1), cmp.Or(c.Secondary, 1), side)
	}
	for i, c := range w.Status {
		put(i+1, c.Name, c.Phase, c.Circuit, map[bool]int{true: 1}[c.Normal])
	}
	put(w.Frequency)
	put(len(w.Rates))
	for _, rate := range w.Rates {
		put(rate.Hertz, rate.End)
	}
	if len(w.Rates) == 0 {
		put(0, w.Samples())
	}
	put(w.Start)
	put(w.Trigger)
	put(w.layout.Format)
	put(w.multiplier)
	if w.layout.Revision == 2013 {
		put(cmp.Or(w.TimeCode, "0"), cmp.Or(w.LocalCode, w.TimeCode, "0"))
		// F and 3 say that nothing is known of the clock's quality and of leap seconds.
		put(cmp.Or(w.TimeQuality, "F"), cmp.Or(w.LeapSecond, "3"))
	}
	return out.String()
}

// numberText keeps to the 32 characters that a field may have.
func numberText(value float64) string {
	if text := strconv.FormatFloat(value, 'f', -1, 64); len(text) <= 32 {
		return text
	}
	return strconv.FormatFloat(value, 'E', -1, 64)
}

// dateText writes a time that is not known as zeros, and does not make one up.
func dateText(t time.Time, layout string) string {
	if t.IsZero() {
		return "00/00/0000" + t.Format(layout)[len("00/00/0000"):]
	}
	return t.Format(layout)
}
