package device

import (
	"reflect"
	"testing"

	"baylogic/internal/link"
)

func TestSetIsAllOrNone(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		for bad, cause := range map[string]string{
			"TON[0].PT=11s": "the maximum is 10000ms", "TON[0].PT=fast": "is no TIME", "BO0.0=1": "BO0.0",
			"BI0.0=1": "BI0.0", "TON[9].PT=1s": "TON[9]", "pa0=8": "two values",
		} {
			_, err := r.Set("", "", pairs("PA0=7 "+bad))
			refused(t, err, link.CodeBadValue, cause)
		}
		_, err := r.Set("", "0123", pairs("PA0=7"))
		refused(t, err, link.CodeProgramChanged, "another program")
		_, err = r.Drive("", pairs("BI0.0=1 PA0=7"))
		refused(t, err, link.CodeBadValue, "PA0 is not an input")
		r.expect("PA0=5 BI0.0=0")
		r.afterKill().expect("PA0=5")
	})
}

func TestSetActsInOneScan(t *testing.T) {
	onRig(t, func(_ *testing.T, r *rig) {
		r.download("LIBRARY generic-ied TASK fast PA0 PA1 NE FALSE SR[0] =BO0.0 END")
		r.set("PA0=1 PA1=1")
		r.expect("BO0.0=0")
		r.set("PA0=2")
		r.expect("BO0.0=1")
	})
}

func TestWordsAndTheirBitsAgreeAfterAKill(t *testing.T) {
	onRig(t, func(_ *testing.T, r *rig) {
		r.download("LIBRARY generic-ied PARAMETERS PB0 = 2")
		r.set("PB0.5=1 VBI0=-1")
		r.set("PB0=13")
		r.set("PB0.0=0 VBI0.31=0")
		r.expect("PB0=12 VBI0=2147483647")
		r.afterKill().expect("PB0=12 VBI0=2147483647")
	})
}

func TestLabelThatLooksLikeAnAddressMovesNoValue(t *testing.T) {
	onRig(t, func(_ *testing.T, r *rig) {
		r.download(timerProgram)
		r.set("PA0=7")
		r.drive("BI0.2=1")
		r.download(`LIBRARY generic-ied PARAMETERS SIGNAL PA1 "PA0" SIGNAL VIO1 "VIO0"`)
		r.expect("%PA0=7 PA1=0 %VIO0=1")
		r.afterKill().expect("%PA0=7 PA1=0 %VIO0=1 VIO1=0")
	})
}

func TestSettingsList(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download(timerProgram)
		r.set("TON[0].PT=0.35s")
		list, err := r.Settings()
		must(t, err)
		want := []link.Setting{
			{Name: "TON[0].PT", Type: "TIME", Label: "Trip delay", Min: "0ms", Max: "10000ms", Opened: true, Value: "350ms", Project: "200ms", Site: true,
				Groups: []string{"350ms", "200ms", "200ms", "200ms", "200ms", "200ms", "200ms", "200ms"}},
			{Name: "PA0", Type: "REAL", Value: "5", Project: "5"},
		}
		if !reflect.DeepEqual(list.Settings, want) {
			t.Fatalf("%+v", list.Settings)
		}
		r.set("TON[0].PT=200ms")
		if s := r.Status(); s.SiteSettings != 0 || s.Revision != 3 {
			t.Fatalf("%+v", s)
		}
	})
}

func FuzzWhatIsSetOutlastsAKill(f *testing.F) {
	for _, seed := range [][2]string{
		{"trip DELAY", "0.0005ms"}, {"%pa0", "-0.0"}, {"PA1", "1e-40"}, {"PB0", "16#FFFFFFFF"}, {"VBI0.31", "true"}, {"#2", "1s"}, {"TON[0].", ""},
	} {
		f.Add(seed[0], seed[1])
	}
	f.Fuzz(func(t *testing.T, name, value string) {
		onRig(t, func(t *testing.T, r *rig) {
			r.download(timerProgram)
			want, err := r.Set("", "", []link.Assignment{{Name: name, Value: value}})
			if link.Refused(err, link.CodeBadValue) {
				return
			}
			must(t, err)
			r.download(timerProgram)
			if got, err := r.afterKill().Read([]string{name}); err != nil || !reflect.DeepEqual(got, want) {
				t.Fatalf("set %v, and read %v, %v", want, got, err)
			}
		})
	})
}
