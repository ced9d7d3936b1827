package server

import (
	"context"
	"errors"
	"net/http"

	"baylogic/diagram"
	"baylogic/internal/link"
	"baylogic/internal/simulation"
)

type startedSimulation struct {
	ID string `json:"id"`
}

type simulationControl struct {
	Action string   `json:"action,omitempty" enum:"run,pause,step,restart,unload,reset" doc:"unload restarts with no sequence or record; reset clears latched alarms and lamps"`
	Speed  *float64 `json:"speed,omitempty" minimum:"0" maximum:"1000" doc:"Simulated seconds to a real one; 0 is as fast as it goes"`
}

type sequencePlay struct {
	Sequence diagram.Sequence `json:"sequence"`
}

func init() { routeSets = append(routeSets, (*Server).simulationRoutes) }

func (s *Server) simulationRoutes() {
	route(s, "POST /simulations", "startSimulation", "Simulate a project file, paused at time 0; it ends 10 s after its live stream", s.startSimulation, takesDocument, creates, forViewers)
	route(s, "DELETE /simulations/{id}", "endSimulation", "End a simulation", s.endSimulation, forViewers)
	route(s, "PUT /simulations/{id}/program", "editSimulation", "Continue with an edited project file", s.editSimulation, takesDocument, forViewers)
	route(s, "POST /simulations/{id}/control", "controlSimulation", "Run, pause, step or restart, or set the speed", s.controlSimulation, forViewers)
	route(s, "GET /simulations/{id}/settings", "listSimulatedSettings", "Read the simulated settings", s.listSimulatedSettings, forViewers)
	route(s, "PATCH /simulations/{id}/settings", "changeSimulatedSettings", "Change simulated settings, all or none", s.writeSimulation((*simulation.Simulation).Set), forViewers)
	route(s, "GET /simulations/{id}/inputs", "listSimulatedInputs", "List the inputs that the simulated program reads", s.listSimulatedInputs, forViewers)
	route(s, "PATCH /simulations/{id}/inputs", "driveSimulatedInputs", "Drive inputs, all or none", s.writeSimulation((*simulation.Simulation).Drive), forViewers)
	route(s, "POST /simulations/{id}/pulse", "pulseSimulatedInputs", "Drive inputs until every task has seen them once", s.writeSimulation((*simulation.Simulation).Pulse), forViewers)
	route(s, "PUT /simulations/{id}/sequence", "playSequence", "Restart with a sequence of states", s.playSequence, forViewers)
}

// simulate runs work on a simulation and replies with what it gives.
func simulate[T any](s *Server, id string, work func(*simulation.Simulation) (T, error)) (*body[T], error) {
	var answer body[T]
	found, err := s.simulations.Find(id)
	if err == nil {
		answer.Body, err = work(found)
	}
	return &answer, simulationError(err)
}

// steer is simulate for work that gives nothing.
func (s *Server) steer(id string, work func(*simulation.Simulation) error) (*struct{}, error) {
	_, err := simulate(s, id, func(found *simulation.Simulation) (struct{}, error) { return struct{}{}, work(found) })
	return &struct{}{}, err
}

func simulationError(err error) error {
	bad, refused := errors.AsType[simulation.BadValues](err)
	switch {
	case errors.Is(err, simulation.ErrNotFound):
		return refuse(http.StatusNotFound, "simulation_ended", err.Error())
	case errors.Is(err, simulation.ErrTooMany):
		return refuse(http.StatusTooManyRequests, "too_many_simulations", err.Error())
	case errors.Is(err, simulation.ErrProgramChanged):
		return refuse(http.StatusConflict, "simulation_changed", err.Error())
	case refused:
		refusal := refuse(http.StatusUnprocessableEntity, "simulation_refused", err.Error())
		refusal.Fields = bad
		return refusal
	}
	return err
}

func (s *Server) startSimulation(_ context.Context, in *body[documentRequest]) (*body[startedSimulation], error) {
	built, err := s.build(in.Body.Document)
	if err != nil {
		return nil, err
	}
	id, err := s.simulations.Start(simulation.Drawing{Program: built.Program, Package: built.Package})
	return &body[startedSimulation]{startedSimulation{id}}, simulationError(err)
}

func (s *Server) endSimulation(_ context.Context, in *byID) (*struct{}, error) {
	s.simulations.End(in.ID)
	return &struct{}{}, nil
}

func (s *Server) editSimulation(_ context.Context, in *bodyByID[documentRequest]) (*struct{}, error) {
	return s.steer(in.ID, func(found *simulation.Simulation) error {
		built, err := s.build(in.Body.Document)
		if err == nil {
			found.TakeOver(simulation.Drawing{Program: built.Program, Package: built.Package})
		}
		return err
	})
}

func (s *Server) controlSimulation(_ context.Context, in *bodyByID[simulationControl]) (*struct{}, error) {
	return s.steer(in.ID, func(found *simulation.Simulation) error {
		if in.Body.Speed != nil {
			found.SetSpeed(*in.Body.Speed)
		}
		switch action := in.Body.Action; action {
		case "run", "pause":
			found.Run(action == "run")
		case "step":
			found.Step()
		case "restart":
			found.Restart()
		case "unload":
			found.Unload()
		case "reset":
			found.Reset()
		}
		return nil
	})
}

func (s *Server) listSimulatedSettings(_ context.Context, in *byID) (*body[link.Settings], error) {
	return simulate(s, in.ID, func(found *simulation.Simulation) (link.Settings, error) { return found.Settings(), nil })
}

func (s *Server) listSimulatedInputs(_ context.Context, in *byID) (*body[inputList], error) {
	return simulate(s, in.ID, func(found *simulation.Simulation) (inputList, error) { return inputsOf(found.Program()), nil })
}

type simulationWrite func(*simulation.Simulation, string, []link.Assignment) ([]link.Reading, error)

func (s *Server) writeSimulation(write simulationWrite) func(context.Context, *bodyByID[valueChange]) (*body[[]link.Reading], error) {
	return func(_ context.Context, in *bodyByID[valueChange]) (*body[[]link.Reading], error) {
		return simulate(s, in.ID, func(found *simulation.Simulation) ([]link.Reading, error) {
			return write(found, in.Body.Program, in.Body.Values)
		})
	}
}

func (s *Server) playSequence(_ context.Context, in *bodyByID[sequencePlay]) (*struct{}, error) {
	return s.steer(in.ID, func(found *simulation.Simulation) error {
		if err := found.PlaySequence(in.Body.Sequence); err != nil {
			return refuse(http.StatusUnprocessableEntity, "invalid_sequence", err.Error())
		}
		return nil
	})
}
