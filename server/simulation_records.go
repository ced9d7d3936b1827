package server

import (
	"context"
	"net/http"
	"strings"

	"baylogic/internal/comtrade"
	"baylogic/internal/records"
	"baylogic/internal/sim"
	"baylogic/internal/simulation"
)

type recordMatch struct {
	Inputs   []matchedInput `json:"inputs"`
	Analog   []string       `json:"analog" doc:"The record's analog channels, each with its unit"`
	Status   []string       `json:"status"`
	Warnings []string       `json:"warnings" doc:"From reading the record"`
}

type matchedInput struct {
	Name     string   `json:"name"`
	Label    string   `json:"label"`
	Analog   bool     `json:"analog" doc:"It takes analog channels, and else a status channel"`
	Channels []string `json:"channels" doc:"For each phase a channel's number from 1, such as #3; empty where none matches"`
}

type matchRequest struct {
	ID     string `path:"id"`
	Record string `query:"record" required:"true"`
}

type recordPlay struct {
	Record   string        `json:"record"`
	Mappings []sim.Mapping `json:"mappings" minItems:"1" maxItems:"2000"`
}

func init() { routeSets = append(routeSets, (*Server).simulationRecordRoutes) }

func (s *Server) simulationRecordRoutes() {
	route(s, "GET /simulations/{id}/record-match", "matchRecord", "Propose a record's channels for the simulated program's inputs", s.matchRecord, forViewers)
	route(s, "PUT /simulations/{id}/record", "playRecord", "Restart with a record", s.playRecord, forViewers)
}

func (s *Server) matchRecord(ctx context.Context, in *matchRequest) (*body[recordMatch], error) {
	return simulate(s, in.ID, func(found *simulation.Simulation) (recordMatch, error) {
		record, err := records.Open(ctx, s.store, in.Record)
		if err != nil {
			return recordMatch{}, recordError(err)
		}
		program := found.Program()
		matched := map[string][]string{}
		for _, mapping := range sim.MatchRecord(record, program) {
			matched[mapping.Input] = each(mapping.Channels, func(number string) string { return "#" + strings.TrimPrefix(number, "#") })
		}
		return recordMatch{
			Inputs: each(sim.RecordInputs(program), func(input sim.RecordInput) matchedInput {
				channels := make([]string, input.Channels)
				copy(channels, matched[input.Name])
				return matchedInput{Name: input.Name, Label: input.Label, Analog: input.Analog, Channels: channels}
			}),
			Analog:   each(record.Analog, func(a comtrade.Analog) string { return strings.TrimSuffix(a.Name+" ["+a.Unit+"]", " []") }),
			Status:   each(record.Status, func(status comtrade.Status) string { return status.Name }),
			Warnings: append([]string{}, record.Warnings...),
		}, nil
	})
}

func (s *Server) playRecord(ctx context.Context, in *bodyByID[recordPlay]) (*struct{}, error) {
	return s.steer(in.ID, func(found *simulation.Simulation) error {
		entry, err := s.store.Record(ctx, in.Body.Record)
		if err != nil {
			return recordError(err)
		}
		record, err := records.Open(ctx, s.store, entry.ID)
		if err != nil {
			return recordError(err)
		}
		if err := found.PlayRecord(entry.Name, record, in.Body.Mappings); err != nil {
			return refuse(http.StatusUnprocessableEntity, "cannot_play_record", err.Error())
		}
		return nil
	})
}
