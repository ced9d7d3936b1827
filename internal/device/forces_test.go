package device

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"baylogic/internal/link"
)

func (r *rig) mode(mode string) {
	r.t.Helper()
	_, err := r.SetMode("ann", mode)
	must(r.t, err)
}

func (r *rig) force(text string) {
	r.t.Helper()
	_, err := r.Force("ann", "", pairs(text))
	must(r.t, err)
}

func (r *rig) unforce(names ...string) {
	r.t.Helper()
	_, err := r.Release("bo", names)
	must(r.t, err)
}

// expectTest takes the mode, and then the forces.
func (r *rig) expectTest(want string) {
	r.t.Helper()
	status := r.Status()
	got := status.Mode
	for _, f := range status.Forces {
		got += " " + f.Name + "=" + f.Value
	}
	if got != want {
		r.t.Fatalf("status says %q, want %q", got, want)
	}
}

func TestForcingIsForTestModeAndAllOrNone(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		_, err := r.install(timerProgram+"AI1 =VAR0 END AI1 =VAR1 END", map[string]string{"VAR0": "", "VAR1": "VAR1"}, link.InstallOptions{})
		must(t, err)
		_, err = r.Force("", "", pairs("AI0=9"))
		refused(t, err, link.CodeNotInTestMode, "only in test mode")
		_, err = r.SetMode("", "blocked")
		refused(t, err, link.CodeBadValue, "is no mode")
		r.mode(link.ModeTest)
		for bad, cause := range map[string]string{
			"VAR0=1": "compiler's own", "PA0=1": "is a setting", "VBI0.0=1": "soft link", "TON[0].Q=1": "is a pin",
			"BI0.0=2": "BI0.0", "AI0=8": "two values", "BI0=1 BI0.3=1": "overlap", "I3P0.A=1": "analog channel",
		} {
			_, err = r.Force("", "", pairs("AI0=9 "+bad))
			refused(t, err, link.CodeBadValue, cause)
		}
		_, err = r.Force("", "another", pairs("AI0=9"))
		refused(t, err, link.CodeProgramChanged, "another program")
		r.expectTest("test")
		r.expect("AI0=0")

		r.force("AI0=9 ai0=9 VAR1=2 BI1=6 BI2.1=1 BI2.2=1")
		r.drive("AI0=1")
		r.expect("AI0=9 BO0.1=1 VAR1=2 BI1.1=1")
		_, err = r.Release("", []string{"AI0", "BI1.0"})
		refused(t, err, link.CodeBadName, "release the word")
		_, err = r.Release("", []string{"AI0", "nothing"})
		refused(t, err, link.CodeBadName, "nothing")
		r.unforce("BI2", "VAR1", "BO0.7")
		r.expectTest("test AI0=9 BI1=6")
		r.mode(link.ModeNormal)
		r.expectTest("normal")
		r.expect("AI0=1 BO0.1=0 BI1=0 BI2=0")
	})
}

func TestTheLimitOfForces(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.mode(link.ModeTest)
		var all []string
		for i := range maxForces {
			all = append(all, fmt.Sprintf("I%d=1", i))
		}
		r.force(strings.Join(all, " "))
		_, err := r.Force("", "", pairs("I0=2 BO0.0=1"))
		refused(t, err, link.CodeLimit, "at most 256")
		r.force("I255=3")
		r.expect("I0=1 I255=3 BO0.0=0")
	})
}

func TestNoRestartBringsAForcedValueBack(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		// VIO0.0 holds itself, so its logic writes the forced value back.
		code := timerProgram + "BI0.3 =VIO0.1 END BI0.4 VIO0.31 OR(2) =VIO0.31 END"
		r.download(code)
		r.mode(link.ModeTestBlocked)
		r.force("VIO0.0=1 VIO0.31=1 VIO1=7")
		r.force("VIO0.0=1")
		r.download(code + " BI0.5 =BO0.5 END")
		r.drive("BI0.3=1")
		r.expect("VIO0.0=1 VIO0.1=1 VIO1=7")

		killed := t.TempDir()
		must(t, os.CopyFS(killed, os.DirFS(r.folder)))
		r.stop()
		for _, folder := range []string{killed, r.folder} {
			again := openRig(t, folder)
			again.expectTest("normal")
			again.expect("VIO0.0=0 VIO0.31=0 VIO1=0")
			again.stop()
		}
	})
}

func TestForcesFollowADownloadWhereTheirCellDoes(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		const head = "LIBRARY generic-ied TASK fast "
		for _, cold := range []bool{false, true} {
			r.download(head + "AI0 =VAR0 END AI0 =VAR1 END AI0 =VAR2 END BI0.0 =BO0.0 END")
			r.mode(link.ModeTest)
			r.force("BI0.0=1 VAR0=1 VAR1=1 VAR2=1")
			installed, err := r.install(head+"AI1 =VAR0 END BI0.1 =VAR1 END BI0.0 =BO0.1 END", nil, link.InstallOptions{Cold: cold})
			must(t, err)
			if len(installed.Released) != 2 || !strings.Contains(installed.Released[0], "VAR1=1 was released") {
				t.Fatalf("released %q", installed.Released)
			}
			r.expectTest("test BI0.0=1 VAR0=1")
			r.expect("BO0.1=1 VAR0=1 VAR1=0")
			r.unforce()
			r.expect("BI0.0=0 BO0.1=0 VAR0=0")
		}
	})
}

func TestBlockedOutputsHoldAndNoForceReachesThePlant(t *testing.T) {
	// The forced input reaches BO0.0 through the slow task, which keeps it for a while after the release.
	const code = `LIBRARY generic-ied
TASK fast O0.0 =BO0.0 END BI0.1 =BO0.1 END
TASK slow BI0.0 =O0.0 END`
	onRig(t, func(t *testing.T, r *rig) {
		r.download(code)
		r.drive("BI0.1=1")
		random := rand.New(rand.NewPCG(5, 5))
		for range 40 {
			r.mode(link.ModeTestBlocked)
			r.force("BI0.0=1 BI0.1=0 AO3=2.5")
			r.download(code)
			test := r.bench(false, "BO0.0", "BO0.1", "BO0", "AO3")
			time.Sleep(21*ms + time.Duration(random.Int64N(int64(20*ms))))
			r.expect("BO0.0=1 BO0.1=0 AO3=2.5")
			r.mode(link.ModeNormal)
			time.Sleep(30 * ms)
			if changes := test.step(link.TestSetStep{}).Changes; len(changes) > 0 || !slices.Equal(test.Start().Initial, []string{"0", "1", "2", "0"}) {
				t.Fatalf("the plant saw %v, and then %v", test.Start().Initial, changes)
			}
			test.Close()
		}

		test := r.bench(false, "BO0.2")
		r.mode(link.ModeTestBlocked)
		r.force("BO0.2=1")
		held := test.step(link.TestSetStep{}).Changes
		r.mode(link.ModeTest)
		if freed := test.step(link.TestSetStep{}).Changes; len(held) != 0 || len(freed) != 1 {
			t.Fatalf("blocked: %v, and then: %v", held, freed)
		}
	})
}

func TestEventsSayWhoChangedWhatFromWhat(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		packed, err := link.Package{Code: timerProgram}.Pack(false)
		must(t, err)
		installed, err := r.Install("cy", packed, link.InstallOptions{})
		must(t, err)
		_, err = r.Set("di", "", pairs("PA0=7"))
		must(t, err)
		r.mode(link.ModeTest)
		r.force("AI1=2 AI2=3")
		r.unforce("AI1")
		r.mode(link.ModeNormal)
		must(t, r.Reset("ed"))

		var got []string
		for _, e := range r.Events(link.EventsRequest{Limit: 100}).Events {
			if e.User != "" {
				got = append(got, fmt.Sprintf("%s %s %s %s>%s", e.User, e.Kind, e.Signal, e.Old, e.Value))
			}
		}
		want := []string{
			"cy download  >" + installed.Program, "di setting PA0 5>7", "ann mode  normal>test", "ann force AI1 0>2", "ann force AI2 0>3",
			"bo release AI1 2>0", "ann release AI2 3>0", "ann mode  test>normal", "ed reset  >",
		}
		if !slices.Equal(got, want) {
			t.Fatalf("got %q\nwant %q", got, want)
		}
	})
}
