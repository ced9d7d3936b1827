package server

import (
	"encoding/json"
	"strings"
	"testing"

	"baylogic/internal/device/devicetest"
	"baylogic/internal/devicekey"
)

func TestADevicesKeyIsAskedForKeptAndNeverShown(t *testing.T) {
	t.Setenv(devicekey.Variable, "")
	r, address := newRig(t), devicetest.Start(t).Address
	r.call("POST", "/devices", deviceEntry{"Relay", address, " "}).fails(422, "device_key_missing")
	path := "/devices/" + decode[device](r.call("POST", "/devices", deviceEntry{"Relay", address, "a guess"}).is(201)).ID
	if failure := r.call("GET", path+"/status", nil).fails(503, "device_unreachable"); !strings.Contains(failure.Message, "key is wrong") {
		t.Errorf("%+v", failure)
	}

	shown := string(decode[json.RawMessage](r.call("PUT", path, deviceEntry{"Relay", address, devicetest.KeyText}).is(200)))
	r.call("GET", path+"/status", nil).is(200)
	equal(t, decode[device](r.call("PUT", path, deviceEntry{"Renamed", address, ""}).is(200)).HasKey, true)
	r.call("GET", path+"/status", nil).is(200)

	for _, list := range []string{"/devices", "/audit"} {
		shown += string(get[json.RawMessage](r, list))
	}
	if strings.Contains(shown, devicetest.KeyText) || strings.Contains(shown, devicetest.Key.Stored()) {
		t.Errorf("the key is in %s", shown)
	}
}

func TestAnEntryWithNoKeyUsesTheServers(t *testing.T) {
	t.Setenv(devicekey.Variable, devicetest.KeyText)
	r := newRig(t)
	added := decode[device](r.call("POST", "/devices", deviceEntry{"Relay", devicetest.Start(t).Address, ""}).is(201))
	r.call("GET", "/devices/"+added.ID+"/status", nil).is(200)
}
