package device

import (
	"testing"

	"baylogic/internal/link"
)

const otherProgram = "LIBRARY generic-ied PARAMETERS PA0 = 6.0 PA1 = 1.0 TASK fast AI0 PA0 GT =BO0.1 END TRUE =LED0.0 END"

func (r *rig) goBack() link.Installed {
	r.t.Helper()
	installed, err := r.Rollback("ann", link.RollbackOptions{})
	must(r.t, err)
	return installed
}

func TestTheWayBackOutlastsSettingsARepeatedDownloadAndAKill(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		first := r.download(timerProgram).Program
		_, err := r.Rollback("", link.RollbackOptions{})
		refused(t, err, link.CodeNoProgram, "no previous program")

		r.download(otherProgram)
		r.set("PA1=2")
		second := r.download(otherProgram).Program
		r = r.afterKill()
		_, cursor := r.eventsAfter("")
		if back := r.goBack(); back.Program != first || back.Cold || r.Status().Previous != second {
			t.Fatalf("%+v, %+v", back, r.Status())
		}
		if events, _ := r.eventsAfter(cursor); events[0].User != "ann" || events[0].Old != second || events[0].Value != first {
			t.Fatalf("%+v", events)
		}
		r.expect("LED0.0=0")
		r = r.afterKill()
		must(t, r.Confirm(first))
		r.goBack()
		r.expect("LED0.0=1")
	})
}

func TestGoingBackRestoresTheSiteSettingsThatWereGivenUp(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		r.set("TON[0].PT=350ms PA0=7 PA1=8")
		_, err := r.ChangeSettings("", link.SettingsRequest{Set: &link.SettingChange{Group: 3, Values: pairs("TON[0].PT=1s")}})
		must(t, err)
		_, err = r.install(otherProgram, nil, link.InstallOptions{ProjectSettings: true})
		must(t, err)
		// Set since then, and to the first program's own value.
		r.set("PA1=0")

		back := r.goBack()
		if d := back.Differences; len(d) != 3 || d[0] != (link.Difference{Name: "PA0", Site: "7", Project: "5", Was: "6", Outcome: link.Restored}) || d[2].Group != 3 {
			t.Fatalf("%+v", d)
		}
		r.expect("TON[0].PT=350ms PA0=7 PA1=0")
		r = r.afterKill()
		r.expect("TON[0].PT=350ms PA0=7 PA1=0")
		_, err = r.ChangeSettings("", link.SettingsRequest{Switch: &link.GroupSwitch{Group: 3}})
		must(t, err)
		r.expect("TON[0].PT=1000ms PA0=5")
	})
}

func TestAChangeMeantForAnotherProgramIsRefused(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		empty := link.InstallOptions{Expect: new("")}
		first, err := r.install(timerProgram, nil, empty)
		must(t, err)
		_, err = r.install(otherProgram, nil, empty)
		refused(t, err, link.CodeProgramChanged, "another program")

		onFirst := link.InstallOptions{Expect: &first.Program}
		second, err := r.install(otherProgram, nil, onFirst)
		must(t, err)
		_, err = r.Rollback("", link.RollbackOptions{InstallOptions: onFirst})
		refused(t, err, link.CodeProgramChanged, "another program")
		_, err = r.Rollback("", link.RollbackOptions{To: second.Program})
		refused(t, err, link.CodeProgramChanged, "previous program")
		must(t, r.Confirm(second.Program))
	})
}
