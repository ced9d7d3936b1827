package device

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"baylogic/internal/link"
)

func setIn(group int, values string) link.SettingsRequest {
	return link.SettingsRequest{Set: &link.SettingChange{Group: group, Values: pairs(values)}}
}

func switchTo(group int) link.SettingsRequest {
	return link.SettingsRequest{Switch: &link.GroupSwitch{Group: group}}
}

func copyOnto(to, from int) link.SettingsRequest {
	return link.SettingsRequest{Copy: &link.GroupCopy{From: from, To: to}}
}

func (r *rig) changeGroups(request link.SettingsRequest) link.SettingsChanged {
	r.t.Helper()
	changed, err := r.ChangeSettings("ana", request)
	must(r.t, err)
	return changed
}

// The latch catches any scan that sees half of one group and half of another.
func TestGroupsAgreeWithAModelThroughKillsAndDownloads(t *testing.T) {
	const program = "LIBRARY generic-ied PARAMETERS PB0 = 0 TASK fast PA0 PA1 NE VIO0.0 OR(2) =VIO0.0 END VBI0.0 =BO0.0 END"
	onRig(t, func(t *testing.T, r *rig) {
		r.download(program)
		random := rand.New(rand.NewPCG(5, 4))
		var model [link.SettingGroups + 1]int
		active, softLink := 1, 0
		for step := range 120 {
			group, other, value := 1+random.IntN(8), 1+random.IntN(8), random.IntN(4)
			switch choice := random.IntN(10); {
			case choice < 4:
				r.changeGroups(setIn(group, fmt.Sprintf("PA0=%d PA1=%[1]d PB0=%[1]d VBI0.0=%d", value, step%2)))
				model[group], softLink = value, step%2
			case choice < 7:
				r.changeGroups(switchTo(group))
				active = group
			case choice < 9 && group != other:
				r.changeGroups(copyOnto(group, other))
				model[group] = model[other]
			default:
				r.download(program)
				killed := r
				r = r.afterKill()
				killed.stop()
			}
			r.expect(fmt.Sprintf("PA0=%d PB0=%[1]d BO0.0=%d VIO0.0=0", model[active], softLink))
			list, err := r.Settings()
			must(t, err)
			for _, s := range list.Settings {
				for group := 1; group <= link.SettingGroups; group++ {
					want := model[group]
					if s.Link {
						want = softLink
					}
					if s.In(group) != fmt.Sprint(want) || list.Active != active || r.Status().Group != active {
						t.Fatalf("step %d: %+v, want %v with group %d active", step, list, model[1:], active)
					}
				}
			}
		}
	})
}

func TestSpareGroupsFollowTheirNodes(t *testing.T) {
	const program = "LIBRARY generic-ied PARAMETERS TON[0].PT = 1s TON[1].PT = 1s SETTING TON[1].PT MAX %s TASK fast BI0.0 DFLT TON[0] END BI0.0 DFLT TON[1] END"
	onRig(t, func(t *testing.T, r *rig) {
		_, err := r.install(fmt.Sprintf(program, "9s"), map[string]string{"TON[0]": "trip", "TON[1]": "alarm"}, link.InstallOptions{})
		must(t, err)
		r.changeGroups(setIn(3, "TON[0].PT=5s"))
		swapped := map[string]string{"TON[1]": "trip", "TON[0]": "alarm"}
		_, err = r.install(fmt.Sprintf(program, "4s"), swapped, link.InstallOptions{})
		refused(t, err, link.CodeSettingConflict, "group 3: the site setting TON[0].PT=5000ms")

		installed, err := r.install(fmt.Sprintf(program, "9s"), swapped, link.InstallOptions{})
		must(t, err)
		if want := (link.Difference{Name: "TON[1].PT", Site: "5000ms", Project: "1000ms", Outcome: link.Kept, Group: 3}); !slices.Equal(installed.Differences, []link.Difference{want}) {
			t.Fatalf("%+v", installed.Differences)
		}
		r.expect("TON[0].PT=1000ms TON[1].PT=1000ms")
		r.changeGroups(switchTo(3))
		r.expect("TON[0].PT=1000ms TON[1].PT=5000ms")

		r.changeGroups(copyOnto(8, 3))
		_, err = r.install(fmt.Sprintf(program, "4s"), swapped, link.InstallOptions{ProjectSettings: true})
		must(t, err)
		if s := r.Status(); s.SiteSettings != 0 || s.Group != 3 {
			t.Fatalf("%+v", s)
		}
	})
}

func TestAChangeThatWasOvertakenIsRefused(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		seen := r.Status().Revision
		r.set("PA0=6")
		values := pairs("PA0=7 TON[0].PT=1s")
		for _, c := range []struct {
			request     link.SettingsRequest
			code, cause string
		}{
			{link.SettingsRequest{Set: &link.SettingChange{Values: values, Old: pairs("PA0=5")}}, link.CodeSettingChanged, "it is 6, and no longer 5"},
			{link.SettingsRequest{Set: &link.SettingChange{Values: values, Active: 2}}, link.CodeSettingChanged, "group 1"},
			{link.SettingsRequest{Switch: &link.GroupSwitch{Group: 2, Revision: seen}}, link.CodeSettingChanged, "meanwhile"},
			{link.SettingsRequest{Copy: &link.GroupCopy{From: 2, To: 1, Revision: seen}}, link.CodeSettingChanged, "meanwhile"},
			{setIn(2, "TON[0].PT=11s"), link.CodeBadValue, "maximum"},
			{setIn(9, "PA0=1"), link.CodeBadValue, "no setting group 9"},
			{switchTo(0), link.CodeBadValue, "no setting group 0"},
			{copyOnto(1, -1), link.CodeBadValue, "no setting group -1"},
			{copyOnto(2, 2), link.CodeBadValue, "itself"},
			{link.SettingsRequest{}, link.CodeBadRequest, "exactly one"},
		} {
			_, err := r.ChangeSettings("", c.request)
			refused(t, err, c.code, c.cause)
		}
		r.changeGroups(link.SettingsRequest{Switch: &link.GroupSwitch{Group: 2}, Preview: true})
		r.afterKill().expect("PA0=6 TON[0].PT=200ms")
		r.changeGroups(link.SettingsRequest{Set: &link.SettingChange{Values: values, Old: pairs("PA0=6.0 TON[0].PT=0.2s"), Active: 1}})
		r.expect("PA0=7 TON[0].PT=1000ms")
	})
}

func TestGroupChangesAreLogged(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		r.changeGroups(setIn(2, "PA0=7"))
		r.changeGroups(switchTo(2))
		r.changeGroups(copyOnto(2, 5))
		var got []string
		for _, e := range r.Events(link.EventsRequest{Limit: 100}).Events {
			if e.Kind == link.EventSetting {
				got = append(got, fmt.Sprintf("%s %s %s>%s %s", e.User, e.Signal, e.Old, e.Value, e.Text))
			}
		}
		want := []string{
			"ana PA0 5>7 in group 2, which is not active; was 5",
			"ana  1>2 switched from setting group 1 to group 2", "ana PA0 5>7 was 5",
			"ana  > setting group 5 was copied to group 2", "ana PA0 7>5 was 7",
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%q", got)
		}
	})
}
