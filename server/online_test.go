package server

import (
	"slices"
	"testing"

	"baylogic/internal/device/devicetest"
	"baylogic/internal/link"
)

func change(program string, pairs ...string) valueChange {
	c := valueChange{Program: program}
	for pair := range slices.Chunk(pairs, 2) {
		c.Values = append(c.Values, link.Assignment{Name: pair[0], Value: pair[1]})
	}
	return c
}

func (r *rig) delay(path string) string {
	r.t.Helper()
	settings := get[link.Settings](r, path+"/settings").Settings
	return settings[slices.IndexFunc(settings, func(s link.Setting) bool { return s.Name == "TON[0].PT" })].Value
}

func TestADownloadReportsThreeStepsAndCanBeUploaded(t *testing.T) {
	r := newRig(t)
	running, path := r.withDevice()
	events := r.download(path, object{"document": goodDrawing})
	steps := slices.Compact(each(events, func(e downloadEvent) link.Step { return e.Step }))
	equal(t, steps, []link.Step{link.Sending, link.Sent, link.Accepted, link.Running, ""})

	checksum := decode[compilation](r.call("POST", "/compile", object{"document": goodDrawing})).Checksum
	equal(t, events[len(events)-1].Installed.Program, checksum)
	equal(t, get[link.Status](r, path+"/status").Program, checksum)

	// A second server has never seen the download, and must fetch the drawing from the device.
	other := newRig(t)
	id := decode[device](other.call("POST", "/devices", deviceEntry{"Relay", running.Address, devicetest.KeyText}).is(201)).ID
	uploaded := get[deviceProgram](other, "/devices/"+id+"/program")
	equal(t, uploaded.Checksum, checksum)
	sameDrawing(t, uploaded.Document, goodDrawing)

	r.call("POST", path+"/download", object{"document": brokenDrawing}).fails(422, "does_not_compile")
	equal(t, get[link.Status](r, path+"/status").Program, checksum)
}

func TestSettingsChangeAllOrNone(t *testing.T) {
	r := newRig(t)
	_, path := r.withDevice()
	program := r.install(path, goodDrawing)
	readBack := decode[[]link.Reading](r.call("PATCH", path+"/settings", change(program, "TON[0].PT", "1.5s")).is(200))
	equal(t, readBack[0].Value, "1500ms")

	refusal := r.call("PATCH", path+"/settings", change(program, "TON[0].PT", "1s", "TON[9].PT", "1s")).fails(422, "device_refused")
	if len(refusal.Fields) != 1 || refusal.Fields["TON[9].PT"] == "" {
		t.Errorf("the refusal is misplaced: %+v", refusal)
	}
	r.call("PATCH", path+"/settings", change(program, "TON[0].PT", "11s")).fails(422, "device_refused")
	r.call("PATCH", path+"/settings", change("another", "TON[0].PT", "1s")).fails(409, "program_changed")
	r.call("PATCH", path+"/settings", change(program)).fails(422, "invalid_request")
	equal(t, r.delay(path), "1500ms")
}

func TestADownloadKeepsSiteSettingsUnlessTold(t *testing.T) {
	r := newRig(t)
	_, path := r.withDevice()
	r.call("PATCH", path+"/settings", change(r.install(path, goodDrawing), "TON[0].PT", "5s")).is(200)
	preview := func(drawing any) []siteSetting {
		return decode[[]siteSetting](r.call("POST", path+"/download/preview", object{"document": drawing}).is(200))
	}
	equal(t, preview(timer("5s", "10s")), []siteSetting{})
	equal(t, preview(timer("300ms", "10s")), []siteSetting{{Name: "TON[0].PT", Label: "Trip delay", Site: "5000ms", Project: "300ms"}})
	kept := r.install(path, timer("300ms", "10s"))
	equal(t, r.delay(path), "5000ms")

	narrower := timer("400ms", "1s")
	if preview(narrower)[0].Forbidden == "" {
		t.Error("the preview does not say that the site's value is out of range")
	}
	events := r.download(path, object{"document": narrower})
	equal(t, events[len(events)-2].Step, link.Sent)
	equal(t, events[len(events)-1].Error.Args["reason"], link.CodeSettingConflict)
	equal(t, get[link.Status](r, path+"/status").Program, kept)

	r.download(path, object{"document": narrower, "projectSettings": true})
	equal(t, r.delay(path), "400ms")
}

func TestOnlyInputsCanBeDriven(t *testing.T) {
	r := newRig(t)
	_, path := r.withDevice()
	program := r.install(path, goodDrawing)
	equal(t, get[inputList](r, path+"/inputs"), inputList{program, []input{{"BI0.0", "Start", "BOOL"}}, []inputChannel{}, 50})
	equal(t, decode[[]link.Reading](r.call("PATCH", path+"/inputs", change(program, "Start", "1")).is(200))[0].Value, "1")
	if refusal := r.call("PATCH", path+"/inputs", change(program, "BO0.0", "1")).fails(422, "device_refused"); refusal.Fields["BO0.0"] == "" {
		t.Errorf("the refusal is not placed: %+v", refusal)
	}
	r.call("POST", path+"/reset", nil).is(204)
}

func TestACommandGivenWhileTheLinkIsDownIsNeverSentLater(t *testing.T) {
	r := newRig(t)
	running, path := r.withDevice()
	program := r.install(path, goodDrawing)
	socket := r.follow(path, subscription{Connect: true})
	socket.awaitLink("up")
	running.Stop()
	socket.awaitLink("down")

	r.call("PATCH", path+"/settings", change(program, "TON[0].PT", "1s")).fails(503, "device_unreachable")
	r.call("POST", path+"/download", object{"document": timer("1s", "10s")}).fails(503, "device_unreachable")
	r.call("POST", path+"/reset", nil).fails(503, "device_unreachable")

	running.Restart()
	socket.awaitLink("up")
	equal(t, get[link.Status](r, path+"/status").Program, program)
	equal(t, r.delay(path), "200ms")
}
