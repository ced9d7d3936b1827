package server

import (
	"context"
	"errors"
	"net/http"
	"strings"

	"baylogic/internal/devicekey"
	"baylogic/internal/fleet"
	"baylogic/internal/link"
	"baylogic/storage"
)

type device struct {
	ID      string `json:"id"`
	Name    string `json:"name"`
	Address string `json:"address"`
	HasKey  bool   `json:"hasKey" doc:"The server has a key for it, which it never shows"`
}

type deviceEntry struct {
	Name    string `json:"name" maxLength:"100"`
	Address string `json:"address" maxLength:"500" doc:"tcp://HOST:PORT or serial:PATH?baud=115200"`
	Key     string `json:"key,omitempty" writeOnly:"true" doc:"The device's key. Left out, an entry keeps its key, and a new one uses the server's BAYLOGIC_DEVICE_KEY"`
}

func init() { routeSets = append(routeSets, (*Server).deviceRoutes) }

func (s *Server) deviceRoutes() {
	route(s, "GET /serial-ports", "listSerialPorts", "List the serial ports of the server's machine", s.listSerialPorts, forEngineers)
	route(s, "GET /devices", "listDevices", "List the devices by name", s.listDevices, forViewers)
	route(s, "POST /devices", "createDevice", "Add a device", s.createDevice, creates, forEngineers)
	route(s, "PUT /devices/{id}", "updateDevice", "Change a device's name, address or key", s.updateDevice, forEngineers)
	route(s, "DELETE /devices/{id}", "deleteDevice", "Take a device off the list; it keeps running", s.deleteDevice, forEngineers)
}

func (s *Server) listSerialPorts(context.Context, *struct{}) (*body[[]string], error) {
	ports, err := link.SerialPorts()
	if err != nil {
		return nil, err
	}
	return reply(append([]string{}, ports...))
}

func (s *Server) listDevices(ctx context.Context, _ *struct{}) (*body[[]device], error) {
	devices, err := s.store.Devices(ctx)
	if err != nil {
		return nil, err
	}
	return reply(each(devices, s.shownDevice))
}

func (s *Server) createDevice(ctx context.Context, in *body[deviceEntry]) (*body[device], error) {
	entry, err := in.Body.checked()
	if err == nil && !s.fleet.HasKey(entry) {
		err = refuse(http.StatusUnprocessableEntity, "device_key_missing", "a device needs its key; it says where that is when it starts").at("key")
	}
	if err == nil {
		err = s.auditListing(ctx, "", entry)
	}
	if err == nil {
		entry, err = s.store.CreateDevice(ctx, entry)
	}
	return &body[device]{s.shownDevice(entry)}, deviceError(err)
}

func (s *Server) updateDevice(ctx context.Context, in *bodyByID[deviceEntry]) (*body[device], error) {
	entry, err := in.Body.checked()
	if err == nil {
		err = s.auditListing(ctx, in.ID, entry)
	}
	if err == nil {
		entry.ID = in.ID
		err = s.fleet.Update(ctx, entry)
	}
	if err == nil {
		entry, err = s.store.Device(ctx, in.ID)
	}
	return &body[device]{s.shownDevice(entry)}, deviceError(err)
}

func (s *Server) deleteDevice(ctx context.Context, in *byID) (*struct{}, error) {
	if err := s.auditListing(ctx, in.ID, storage.Device{}); err != nil {
		return nil, deviceError(err)
	}
	return &struct{}{}, deviceError(s.fleet.Delete(ctx, in.ID))
}

func (s *Server) shownDevice(entry storage.Device) device {
	return device{ID: entry.ID, Name: entry.Name, Address: entry.Address, HasKey: s.fleet.HasKey(entry)}
}

func (e deviceEntry) checked() (storage.Device, error) {
	name := strings.TrimSpace(e.Name)
	if name == "" {
		return storage.Device{}, refuse(http.StatusUnprocessableEntity, "device_name_missing", "a device needs a name").at("name")
	}
	address, err := link.ParseAddress(e.Address)
	if err != nil {
		return storage.Device{}, refuse(http.StatusUnprocessableEntity, "invalid_address", err.Error()).at("address")
	}
	return storage.Device{Name: name, Address: address.String(), Key: devicekey.New(e.Key).Stored()}, nil
}

// deviceError keeps apart the three ways in which a request to a device fails: refused, never
// sent, and sent with no answer.
func deviceError(err error) error {
	if clash, ok := errors.AsType[*storage.DuplicateError](err); ok {
		if clash.SamePort {
			return refuse(http.StatusConflict, "device_address_taken", err.Error()).with("other", clash.Other).at("address")
		}
		return refuse(http.StatusConflict, "device_name_taken", err.Error()).with("other", clash.Other).at("name")
	}
	refusal, refused := errors.AsType[*link.Refusal](err)
	switch {
	case errors.Is(err, storage.ErrNotFound):
		return refuse(http.StatusNotFound, "device_not_found", "there is no such device")
	case errors.Is(err, fleet.ErrBusy):
		return refuse(http.StatusConflict, "device_busy", err.Error())
	case errors.Is(err, link.ErrUnknown):
		return refuse(http.StatusGatewayTimeout, "outcome_unknown", err.Error())
	case errors.Is(err, link.ErrDown):
		return refuse(http.StatusServiceUnavailable, "device_unreachable", err.Error()).with("cause", fleet.Cause(err))
	case refused && refusal.Code == link.CodeProgramChanged:
		return refuse(http.StatusConflict, "program_changed", err.Error())
	case refused:
		return refuse(http.StatusUnprocessableEntity, "device_refused", err.Error()).with("reason", refusal.Code)
	}
	return err
}
