package comtrade

import (
	"math"
	"time"
)

// Description is a record without its samples. A time or a range that is not known is null.
type Description struct {
	Revision  int     `json:"revision"`
	Station   string  `json:"station"`
	Device    string  `json:"device"`
	Format    Format  `json:"format"`
	Encoding  string  `json:"encoding"`
	Frequency float64 `json:"frequency"`
	Samples   int     `json:"samples"`
	// Start and Trigger are the recorder's clock, with no zone.
	Start    *string `json:"start"`
	Trigger  *string `json:"trigger"`
	TimeCode string  `json:"timeCode,omitempty"`
	// Duration is the time of the last sample, in seconds.
	Duration float64             `json:"duration"`
	Rates    []RateDescription   `json:"rates"`
	Gaps     []GapDescription    `json:"gaps"`
	Analog   []AnalogDescription `json:"analog"`
	Status   []StatusDescription `json:"status"`
	Warnings []string            `json:"warnings"`
}

// RateDescription is a Rate.
type RateDescription struct {
	Hertz float64 `json:"hertz"`
	End   int     `json:"end"`
}

// GapDescription is a Gap.
type GapDescription struct {
	Sample int     `json:"sample"`
	Hidden float64 `json:"hidden"`
}

// AnalogDescription sums up an analog channel.
type AnalogDescription struct {
	Name    string   `json:"name"`
	Phase   string   `json:"phase"`
	Unit    string   `json:"unit"`
	Min     *float64 `json:"min"`
	Max     *float64 `json:"max"`
	Missing int      `json:"missing"`
}

// StatusDescription sums up a status channel.
type StatusDescription struct {
	Name    string `json:"name"`
	Changes int    `json:"changes"`
}

// Describe sums up a record that was read.
func (r *Record) Describe() Description {
	d := Description{
		Revision: r.Revision, Station: r.Station, Device: r.Device, Format: r.Format, Encoding: r.Encoding,
		Frequency: r.Frequency, Samples: r.Samples(), Start: clockText(r.Start), Trigger: clockText(r.Trigger),
		TimeCode: r.TimeCode, Duration: r.Duration().Seconds(), Rates: []RateDescription{}, Gaps: []GapDescription{},
		Analog: []AnalogDescription{}, Status: []StatusDescription{}, Warnings: append([]string{}, r.Warnings...),
	}
	for _, rate := range r.Rates {
		d.Rates = append(d.Rates, RateDescription(rate))
	}
	for _, gap := range r.Gaps {
		d.Gaps = append(d.Gaps, GapDescription(gap))
	}
	for _, c := range r.Analog {
		d.Analog = append(d.Analog, AnalogDescription{c.Name, c.Phase, c.Unit, known(c.Min), known(c.Max), c.Missing})
	}
	for _, c := range r.Status {
		d.Status = append(d.Status, StatusDescription{c.Name, c.States.Changes(r.Samples())})
	}
	return d
}

func known(value float64) *float64 {
	switch {
	case math.IsNaN(value):
		return nil
	case value == 0:
		return new(0.0)
	}
	return &value
}

func clockText(t time.Time) *string {
	switch {
	case t.IsZero():
		return nil
	case t.Nanosecond()%1000 != 0:
		return new(t.Format("2006-01-02T15:04:05.000000000"))
	}
	return new(t.Format("2006-01-02T15:04:05.000000"))
}
