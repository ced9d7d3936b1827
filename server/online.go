package server

import (
	"context"
	"errors"

	"baylogic/devlib"
	"baylogic/internal/fleet"
	"baylogic/internal/link"
	"baylogic/vm"
)

type inputList struct {
	Program   string         `json:"program"`
	Inputs    []input        `json:"inputs"`
	Channels  []inputChannel `json:"channels"`
	Frequency int            `json:"frequency" doc:"Nominal, in Hz"`
}

type input struct {
	Name  string   `json:"name"`
	Label string   `json:"label"`
	Type  typeName `json:"type"`
}

type inputChannel struct {
	Name   string `json:"name"`
	Label  string `json:"label"`
	Phases int    `json:"phases"`
}

type valueChange struct {
	Program string            `json:"program,omitempty" doc:"Refuse unless the program with this checksum is running"`
	Values  []link.Assignment `json:"values" minItems:"1"`
}

func init() { routeSets = append(routeSets, (*Server).onlineRoutes) }

func (s *Server) onlineRoutes() {
	route(s, "GET /devices/{id}/status", "getStatus", "Ask a device how it is", s.getStatus, forViewers)
	route(s, "GET /devices/{id}/inputs", "listInputs", "List the inputs that the running program reads", s.listInputs, forViewers)
	route(s, "PATCH /devices/{id}/inputs", "driveInputs", "Drive simulated inputs, all or none, and read them back", s.driveInputs, forEngineers)
	route(s, "POST /devices/{id}/reset", "reset", "Clear latched alarms and lamps", s.reset, forOperators)
}

// ask runs work on a device's link and replies with what it gives.
func ask[T any](ctx context.Context, s *Server, id string, work func(*fleet.Device, *link.Client) (T, error)) (*body[T], error) {
	var answer body[T]
	device, err := s.fleet.Device(ctx, id)
	if err == nil {
		err = device.Use(ctx, func(client *link.Client) (err error) {
			answer.Body, err = work(device, client)
			return err
		})
	}
	return &answer, deviceError(err)
}

func (s *Server) getStatus(ctx context.Context, in *byID) (*body[link.Status], error) {
	return ask(ctx, s, in.ID, func(_ *fleet.Device, client *link.Client) (link.Status, error) {
		status, err := client.Status(ctx)
		return withLists(status), err
	})
}

func withLists(status link.Status) link.Status {
	status.Alarms = append([]link.Alarm{}, status.Alarms...)
	return status
}

func (s *Server) listInputs(ctx context.Context, in *byID) (*body[inputList], error) {
	return ask(ctx, s, in.ID, func(device *fleet.Device, client *link.Client) (inputList, error) {
		running, err := device.Running(ctx, client)
		if running == nil {
			return inputList{Inputs: []input{}, Channels: []inputChannel{}}, err
		}
		return inputsOf(running.Program), nil
	})
}

func inputsOf(program *vm.Program) inputList {
	return inputList{
		Program: program.Checksum(), Frequency: program.Frequency(),
		Inputs: each(program.Inputs(), func(ref vm.Ref) input {
			return input{Name: ref.Name, Label: program.Label(ref.Name), Type: ref.Type.String()}
		}),
		Channels: each(program.Channels(), func(c vm.Channel) inputChannel {
			return inputChannel{Name: c.Name, Label: program.Label(c.Name), Phases: c.Phases}
		}),
	}
}

func (s *Server) driveInputs(ctx context.Context, in *bodyByID[valueChange]) (*body[[]link.Reading], error) {
	return ask(ctx, s, in.ID, func(device *fleet.Device, client *link.Client) ([]link.Reading, error) {
		changes := each(in.Body.Values, func(a link.Assignment) auditChange { return auditChange{Name: a.Name, New: a.Value} })
		// A name that cannot be read has no old value, and the device refuses it below.
		old, _ := client.Read(ctx, each(changes, func(c auditChange) string { return c.Name }))
		for i := range min(len(old), len(changes)) {
			changes[i].Old = old[i].Value
		}
		if err := s.audit(ctx, auditEntry{Changes: changes}); err != nil {
			return nil, err
		}
		readings, err := client.Drive(ctx, in.Body.Program, in.Body.Values)
		return readings, placeRefusal(ctx, err, device, client, in.Body.Values, (*vm.Program).ParseInput)
	})
}

func (s *Server) reset(ctx context.Context, in *byID) (*struct{}, error) {
	_, err := ask(ctx, s, in.ID, func(device *fleet.Device, client *link.Client) (struct{}, error) {
		defer device.RefreshStatus()
		if err := s.audit(ctx, auditEntry{}); err != nil {
			return struct{}{}, err
		}
		return struct{}{}, client.Reset(ctx)
	})
	return &struct{}{}, err
}

type valueParser func(program *vm.Program, name, text string) (vm.Ref, devlib.Value, error)

// placeRefusal adds to a device's refusal which of the values are at fault, by repeating its checks.
func placeRefusal(ctx context.Context, err error, device *fleet.Device, client *link.Client, values []link.Assignment, parse valueParser) error {
	refusal, ok := errors.AsType[*apiError](deviceError(err))
	if !ok || !link.Refused(err, link.CodeBadValue) {
		return err
	}
	// The refusal stands whether or not the program can be fetched.
	if running, _ := device.Running(ctx, client); running != nil {
		refusal.Fields = map[string]string{}
		for _, value := range values {
			if _, _, err := parse(running.Program, value.Name, value.Value); err != nil {
				refusal.Fields[value.Name] = err.Error()
			}
		}
	}
	return refusal
}
