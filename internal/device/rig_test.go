package device

import (
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"baylogic/internal/link"
	"baylogic/internal/scanclock"
)

const timerProgram = `LIBRARY generic-ied
PARAMETERS
  TON[0].PT = 200ms
  PA0 = 5.0
  SETTING TON[0].PT LABEL "Trip delay" MIN 0ms MAX 10s
TASK fast
  BI0.0 DFLT TON[0] =BO0.0 END
  AI0 PA0 GT =BO0.1 END
  BI0.1 FALSE 0 CTU[0] END
  BI0.2 VIO0.0 OR(2) =VIO0.0 END
`

// stallingClock oversleeps once when told to.
type stallingClock struct {
	scanclock.Clock
	stall atomic.Int64
}

func (c *stallingClock) SleepUntil(t time.Duration) {
	c.Clock.SleepUntil(t + time.Duration(c.stall.Swap(0)))
}

// rig is a device in virtual time, on a real folder.
type rig struct {
	*Device
	t      *testing.T
	folder string
	clock  *stallingClock
}

func onRig(t *testing.T, test func(*testing.T, *rig)) {
	synctest.Test(t, func(t *testing.T) { test(t, openRig(t, t.TempDir()+"/间隔 1")) })
}

func openRig(t *testing.T, folder string) *rig {
	t.Helper()
	r := &rig{t: t, folder: folder, clock: &stallingClock{Clock: scanclock.Portable()}}
	var err error
	r.Device, err = Open(Config{Folder: folder, Clock: r.clock})
	must(t, err)
	t.Cleanup(r.stop)
	return r
}

func (r *rig) stop() {
	if r.Device != nil {
		must(r.t, r.Close())
		r.Device = nil
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func refused(t *testing.T, err error, code, text string) {
	t.Helper()
	if !link.Refused(err, code) || !strings.Contains(err.Error(), text) {
		t.Fatalf("got %v, want a refusal %s that says %q", err, code, text)
	}
}

func (r *rig) install(code string, identities map[string]string, options link.InstallOptions) (link.Installed, error) {
	packed, err := link.Package{Name: "test", Source: []byte(code), Code: code, Identities: identities}.Pack(false)
	must(r.t, err)
	return r.Install("", packed, options)
}

func (r *rig) download(code string) link.Installed {
	r.t.Helper()
	installed, err := r.install(code, nil, link.InstallOptions{})
	must(r.t, err)
	return installed
}

// pairs reads "A=1 B=2".
func pairs(text string) (values []link.Assignment) {
	for pair := range strings.FieldsSeq(text) {
		name, value, _ := strings.Cut(pair, "=")
		values = append(values, link.Assignment{Name: name, Value: value})
	}
	return values
}

func (r *rig) set(text string) {
	r.t.Helper()
	_, err := r.Set("", "", pairs(text))
	must(r.t, err)
}

func (r *rig) drive(text string) {
	r.t.Helper()
	_, err := r.Drive("", pairs(text))
	must(r.t, err)
}

func (r *rig) expect(text string) {
	r.t.Helper()
	var names, got []string
	for _, pair := range pairs(text) {
		names = append(names, pair.Name)
	}
	readings, err := r.Read(names)
	must(r.t, err)
	for _, reading := range readings {
		got = append(got, reading.Name+"="+reading.Value)
	}
	if strings.Join(got, " ") != text {
		r.t.Fatalf("read %s, want %s", got, text)
	}
}

func (r *rig) expectAlarms(texts ...string) {
	r.t.Helper()
	alarms := r.Status().Alarms
	if len(alarms) != len(texts) {
		r.t.Fatalf("alarms %v, want %q", alarms, texts)
	}
	for i, text := range texts {
		if !strings.Contains(alarms[i].Message, text) {
			r.t.Fatalf("alarms %v, want %q", alarms, texts)
		}
	}
}
