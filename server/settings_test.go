package server

import (
	"bytes"
	"slices"
	"testing"

	"baylogic/internal/link"
	"baylogic/internal/settingsheet"
)

func TestGroupsAreEditedCopiedSwitchedAndAudited(t *testing.T) {
	r := newRig(t)
	_, path := r.withDevice()
	r.install(path, goodDrawing)
	delay := func(value string) []link.Assignment { return []link.Assignment{{Name: "Trip delay", Value: value}} }

	r.call("PATCH", path+"/settings", link.SettingChange{Group: 2, Values: delay("1s"), Old: delay("200ms")}).is(200)
	r.call("PATCH", path+"/settings", link.SettingChange{Group: 2, Values: delay("2s"), Old: delay("200ms")}).fails(409, "setting_changed")
	r.call("POST", path+"/settings/copy", link.GroupCopy{From: 2, To: 3}).is(200)
	r.call("POST", path+"/settings/switch", link.GroupSwitch{Group: 3, Revision: 1}).fails(409, "setting_changed")
	r.call("POST", path+"/settings/switch", link.GroupSwitch{Group: 9}).fails(422, "invalid_request")
	equal(t, r.delay(path), "200ms")
	r.call("POST", path+"/settings/switch", link.GroupSwitch{Group: 3}).is(200)
	equal(t, r.delay(path), "1000ms")
	preview := decode[[]siteSetting](r.call("POST", path+"/download/preview", object{"document": goodDrawing}).is(200))
	equal(t, each(preview, func(s siteSetting) int { return s.Group }), []int{0, 2})

	log := r.call("GET", "/audit/export?format=csv", nil).is(200).body
	for _, texts := range [][]string{
		{"changeSettings", "setting group 2", "Trip delay,200ms,1000ms", "done"},
		{"changeSettings", "Trip delay,,2s", "refused"},
		{"copyGroup", "setting group 2 to group 3", "TON[0].PT,200ms,1000ms", "done"},
		{"switchGroup", "active group,1,3", "done"},
		{"switchGroup", "TON[0].PT,200ms,1000ms", "done"},
	} {
		if !slices.ContainsFunc(bytes.Split(log, []byte("\n")), func(line []byte) bool {
			return !slices.ContainsFunc(texts, func(text string) bool { return !bytes.Contains(line, []byte(text)) })
		}) {
			t.Errorf("no entry has %q:\n%s", texts, log)
		}
	}
}

func TestASheetIsReadAgainstAGroupAndWritesNothing(t *testing.T) {
	r := newRig(t)
	_, path := r.withDevice()
	r.call("PATCH", path+"/settings", change(r.install(path, goodDrawing), "TON[0].PT", "1s")).is(200)
	file := r.call("GET", path+"/settings/sheet?format=xlsx&group=4", nil).is(200).body
	read := decode[settingsheet.SheetImport](r.call("POST", path+"/settings/sheet/read", file).is(200))
	equal(t, read.Changes, []settingsheet.NewValue{{Name: "TON[0].PT", Old: "1000ms", Value: "200ms"}})
	equal(t, r.delay(path), "1000ms")
	r.call("POST", path+"/settings/sheet/read", []byte("no table")).fails(422, "bad_setting_sheet")
}
