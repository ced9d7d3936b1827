package server

import (
	"context"

	"baylogic/internal/comtrade"
	"baylogic/internal/records"
	"baylogic/internal/textfile"
)

type recordDetail struct {
	Summary        recordSummary  `json:"summary"`
	Station        string         `json:"station"`
	Device         string         `json:"device"`
	Revision       int            `json:"revision"`
	Format         string         `json:"format"`
	Header         string         `json:"header"`
	Encoding       string         `json:"encoding" doc:"In which the text was read"`
	Encodings      []string       `json:"encodings" doc:"The usual ones to choose from"`
	Start          string         `json:"start"`
	TimeCode       string         `json:"timeCode"`
	TriggerSeconds *float64       `json:"triggerSeconds,omitempty" doc:"Absent where the trigger is not within the record"`
	Frequency      float64        `json:"frequency" doc:"0 if the record states none"`
	Samples        int            `json:"samples"`
	Rates          []float64      `json:"rates"`
	Untimed        bool           `json:"untimed" doc:"The times only count the samples"`
	Gaps           []recordGap    `json:"gaps"`
	Analogs        []recordAnalog `json:"analogs"`
	Groups         [][]int        `json:"groups" doc:"The analog channels, from 0, of phases A, B and C"`
	Statuses       []string       `json:"statuses"`
	Warnings       []string       `json:"warnings"`
}

type recordGap struct {
	Sample int     `json:"sample" doc:"The first after the gap, from 0"`
	Hidden float64 `json:"hidden" doc:"The seconds that the times leave out there"`
}

type recordAnalog struct {
	Name        string  `json:"name"`
	Circuit     string  `json:"circuit"`
	Unit        string  `json:"unit"`
	Voltage     bool    `json:"voltage"`
	Skew        float64 `json:"skew" doc:"Microseconds"`
	Primary     float64 `json:"primary"`
	Secondary   float64 `json:"secondary"`
	OnSecondary bool    `json:"onSecondary"`
}

func (s *Server) describeRecord(ctx context.Context, id string, record *comtrade.Record) (*body[recordDetail], error) {
	entry, err := s.store.Record(ctx, id)
	if err != nil {
		return nil, recordError(err)
	}
	detail := recordDetail{
		Summary:   recordSummary(entry),
		Station:   record.Station,
		Device:    record.Device,
		Revision:  record.Revision,
		Format:    string(record.Format),
		Header:    record.Header,
		Encoding:  record.Encoding,
		Encodings: textfile.Encodings,
		Start:     records.Clock(record.Start),
		TimeCode:  record.TimeCode,
		Frequency: record.Frequency,
		Samples:   record.Samples(),
		Rates:     each(record.Rates, func(rate comtrade.Rate) float64 { return rate.Hertz }),
		Untimed:   record.Untimed,
		Gaps:      each(record.Gaps, func(gap comtrade.Gap) recordGap { return recordGap{gap.Sample, gap.Hidden} }),
		Analogs: each(record.Analog, func(c comtrade.Analog) recordAnalog {
			return recordAnalog{c.Name, c.Circuit, c.Unit, c.Quantity() == comtrade.Voltage, c.Skew, c.Primary, c.Secondary, c.OnSecondary}
		}),
		Groups:   each(record.Groups(), func(group comtrade.Group) []int { return group.Phases[:] }),
		Statuses: each(record.Status, func(c comtrade.Status) string { return c.Name }),
		Warnings: append([]string{}, record.Warnings...),
	}
	if seconds, ok := records.TriggerSeconds(record); ok {
		detail.TriggerSeconds = &seconds
	}
	return reply(detail)
}
