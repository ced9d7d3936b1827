package server

import (
	"testing"

	"baylogic/internal/device/devicetest"
	"baylogic/internal/link"
)

func TestTheDeviceList(t *testing.T) {
	r := newRig(t)
	added := decode[device](r.call("POST", "/devices", deviceEntry{" Bay 1 ", "SERIAL:COM3", devicetest.KeyText}).is(201))
	equal(t, added, device{added.ID, "Bay 1", "serial:COM3?baud=115200", true})

	for code, c := range map[string]struct {
		entry  deviceEntry
		status int
		field  string
	}{
		"device_name_taken":    {deviceEntry{"bay 1", "serial:COM4", devicetest.KeyText}, 409, "name"},
		"device_address_taken": {deviceEntry{"Bay 2", "serial:COM3?baud=9600", devicetest.KeyText}, 409, "address"},
		"device_name_missing":  {deviceEntry{" ", "serial:COM4", devicetest.KeyText}, 422, "name"},
		"invalid_address":      {deviceEntry{"Bay 2", "tcp://127.0.0.1", devicetest.KeyText}, 422, "address"},
	} {
		if failure := r.call("POST", "/devices", c.entry).fails(c.status, code); failure.Fields[c.field] == "" {
			t.Errorf("%s is not placed at %s: %+v", code, c.field, failure)
		}
	}
	path := "/devices/" + added.ID
	r.call("PUT", path, deviceEntry{"Bay 3", "serial:COM3?baud=9600", devicetest.KeyText}).is(200)
	equal(t, get[[]device](r, "/devices"), []device{{added.ID, "Bay 3", "serial:COM3?baud=9600", true}})

	r.call("DELETE", path, nil).is(204)
	equal(t, get[[]device](r, "/devices"), []device{})
	r.call("PUT", path, deviceEntry{"Bay 3", "serial:COM3", devicetest.KeyText}).fails(404, "device_not_found")
	r.call("DELETE", path, nil).fails(404, "device_not_found")
	r.call("GET", path+"/status", nil).fails(404, "device_not_found")
	if get[[]string](r, "/serial-ports") == nil {
		t.Error("the list of ports is null")
	}
}

func TestRequestsFollowAChangedAddress(t *testing.T) {
	r := newRig(t)
	_, path := r.withDevice()
	r.install(path, goodDrawing)
	r.call("PUT", path, deviceEntry{"Relay", devicetest.Start(t).Address, devicetest.KeyText}).is(200)
	equal(t, get[link.Status](r, path+"/status").Program, "")
	r.call("GET", path+"/program", nil).fails(404, "no_program")
	equal(t, get[inputList](r, path+"/inputs").Inputs, []input{})
	equal(t, get[link.Settings](r, path+"/settings").Settings, []link.Setting{})
}
