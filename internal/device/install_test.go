package device

import (
	"slices"
	"strings"
	"testing"
	"time"

	"baylogic/internal/link"
)

func TestRefusedDownloadChangesNothing(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		good := r.download(timerProgram)
		_, err := r.install("LIBRARY generic-ied\nTASK fast\nTRUE =BI0.0 END", nil, link.InstallOptions{})
		refused(t, err, link.CodeBadProgram, "line 3")
		_, err = r.install("LIBRARY feeder", nil, link.InstallOptions{})
		refused(t, err, link.CodeBadProgram, "this device has generic-ied")
		_, err = r.Install("", nil, link.InstallOptions{})
		refused(t, err, link.CodeBadProgram, "empty")

		must(t, r.Confirm(good.Program))
		must(t, r.afterKill().Confirm(good.Program))
	})
}

func TestDownloadDisturbsNoTimerAndMissesNoScan(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		r.drive("BI0.0=1")
		time.Sleep(150 * time.Millisecond)
		r.download(timerProgram + "TRUE =LED0.0 END")
		time.Sleep(40 * time.Millisecond)
		r.expect("BO0.0=0 LED0.0=1")
		time.Sleep(10 * time.Millisecond)
		r.expect("BO0.0=1")

		r.drive("BI0.2=1")
		r.drive("BI0.2=0")
		r.set("PA0=7 VBI0.1=1")
		_, err := r.install(timerProgram, nil, link.InstallOptions{Cold: true})
		must(t, err)
		r.afterKill().expect("VIO0.0=0")
		r.expect("BO0.0=0 VIO0.0=0 BI0.0=1 PA0=7 VBI0.1=1")

		// Between two scans, since a cold start may shift them by a nanosecond.
		time.Sleep(time.Second - r.scanner.period/2 - r.clock.Now())
		if s := r.Status(); s.Scans != 1200 || s.Overruns != 0 {
			t.Fatalf("%+v", s)
		}
	})
}

func TestFirstDownloadKeepsFirstValues(t *testing.T) {
	onRig(t, func(_ *testing.T, r *rig) {
		r.drive("BI0.0=1")
		r.download("LIBRARY generic-ied PARAMETERS VIO3 = 9")
		r.expect("VIO3=9 BI0.0=1")
	})
}

func TestSiteSettingsFollowTheirNode(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		const code = `LIBRARY generic-ied PARAMETERS TON[0].PT = 1s TON[1].PT = 2s
			TASK fast BI0.0 DFLT TON[0] END BI0.1 DFLT TON[1] END`
		expect := func(identities map[string]string, options link.InstallOptions, want ...link.Difference) {
			t.Helper()
			if installed, err := r.install(code, identities, options); err != nil || !slices.Equal(installed.Differences, want) {
				t.Fatalf("got %v, %v; want %v", installed.Differences, err, want)
			}
		}
		expect(map[string]string{"TON[0]": "trip", "TON[1]": "gone"}, link.InstallOptions{})
		r.set("TON[0].PT=350ms TON[1].PT=5s VBI0.0=1")

		moved := map[string]string{"TON[0]": "new", "TON[1]": "trip"}
		expect(moved, link.InstallOptions{},
			link.Difference{Name: "TON[1].PT", Site: "350ms", Project: "2000ms", Outcome: link.Kept},
			link.Difference{Name: "TON[1].PT", Site: "5000ms", Outcome: link.Dropped})
		r.expect("TON[0].PT=1000ms TON[1].PT=350ms")
		r.afterKill().expect("TON[0].PT=1000ms TON[1].PT=350ms")

		expect(moved, link.InstallOptions{ProjectSettings: true}, link.Difference{Name: "TON[1].PT", Site: "350ms", Project: "2000ms", Outcome: link.Replaced})
		r.expect("TON[1].PT=2000ms VBI0.0=1")
		expect(moved, link.InstallOptions{})
	})
}

func TestSiteSettingThatTheProjectAdoptsIsTheProjectsAgain(t *testing.T) {
	onRig(t, func(_ *testing.T, r *rig) {
		r.download(timerProgram)
		r.set("TON[0].PT=350ms")
		r.download(strings.Replace(timerProgram, "200ms", "350ms", 1))
		r.download(strings.Replace(timerProgram, "200ms", "400ms", 1))
		r.expect("TON[0].PT=400ms")
	})
}

func TestNoProjectSwitchesASoftLinkThatWasSet(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		r.set("VBI0.0=0")
		_, err := r.install("LIBRARY generic-ied PARAMETERS VBI0.0 = TRUE VBI0.1 = TRUE", nil, link.InstallOptions{ProjectSettings: true})
		must(t, err)
		r.expect("VBI0.0=0 VBI0.1=1")
		r.afterKill().expect("VBI0.0=0 VBI0.1=1")
	})
}

func TestSiteSettingThatNoLongerFitsRefusesTheDownload(t *testing.T) {
	for name, code := range map[string]string{
		"range": strings.Replace(timerProgram, "MAX 10s", "MAX 1s", 1),
		"type":  "LIBRARY generic-ied PARAMETERS PA0 = 5ms",
	} {
		t.Run(name, func(t *testing.T) {
			onRig(t, func(t *testing.T, r *rig) {
				good := r.download(timerProgram)
				r.set("TON[0].PT=2s PA0=7")
				_, err := r.install(code, nil, link.InstallOptions{})
				refused(t, err, link.CodeSettingConflict, "--project-settings")
				must(t, r.Confirm(good.Program))
				_, err = r.install(code, nil, link.InstallOptions{ProjectSettings: true})
				must(t, err)
			})
		})
	}
}
