package bench

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"baylogic/devlib"
	"baylogic/diagram"
	"baylogic/internal/device/devicetest"
	"baylogic/internal/fleet"
	"baylogic/internal/link"
)

// liveRig is a bench with three real devices on loopback.
type liveRig struct {
	*Live
	t       *testing.T
	ctx     context.Context
	devices [BayCount]*devicetest.Device
}

func newLiveRig(t *testing.T) *liveRig {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	t.Cleanup(cancel)
	r := &liveRig{t: t, ctx: ctx}
	var stations [BayCount]Station
	for bay := range Bay(BayCount) {
		project, _ := compileExample(t, bay)
		library, err := devlib.Builtin(project.Library)
		must(t, err)
		r.devices[bay] = devicetest.StartWith(t, library)
		stations[bay] = Station{Address: r.devices[bay].Address, Key: devicetest.Key}
		r.download(bay)
	}
	r.Live = Start(ctx, stations)
	t.Cleanup(r.Stop)
	return r
}

func (r *liveRig) use(bay Bay, work func(*link.Client) error) {
	r.t.Helper()
	client, err := link.Dial(r.ctx, r.devices[bay].Address, devicetest.Key)
	must(r.t, err)
	defer client.Close()
	must(r.t, work(client))
}

func (r *liveRig) download(bay Bay, edits ...func(*diagram.Project)) {
	r.t.Helper()
	r.use(bay, func(client *link.Client) error {
		_, err := client.Download(r.ctx, fleet.PackageOf(compileExample(r.t, bay, edits...)), link.DownloadOptions{})
		return err
	})
}

func (r *liveRig) read(bay Bay, name string) (value string) {
	r.t.Helper()
	r.use(bay, func(client *link.Client) error {
		readings, err := client.Read(r.ctx, []string{name})
		if err == nil {
			value = readings[0].Value
		}
		return err
	})
	return value
}

// until does something between the bench's steps until its view meets a condition.
func (r *liveRig) until(met func(*View) bool, between func()) *View {
	r.t.Helper()
	for {
		must(r.t, r.order(r.ctx, between))
		if view := r.View(); met(view) {
			return view
		}
	}
}

func ready(v *View) bool {
	return !v.Busy && !slices.ContainsFunc(v.Bays[:], func(bay BayView) bool { return !bay.Online })
}

// shoot holds the bench up now and then, for longer than the incomer's delay, as a loaded machine would.
func (r *liveRig) shoot(fault Fault) *Shot {
	r.t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	for {
		r.until(ready, func() {})
		// The bench may learn of a download only now.
		err := r.Apply(r.ctx, fault)
		if errors.Is(err, ErrRelayAway) {
			continue
		}
		must(r.t, err)
		shot := r.until(ready, func() {
			if r.bench.faultIsFed() && random.IntN(8) == 0 {
				time.Sleep(busbarDelay + 20*ms)
			}
		}).Shot
		// Only a machine that stands still for seconds makes a device give up waiting.
		if !shot.Disturbed {
			return shot
		}
	}
}

func TestDevicesOnLinksDoWhatMachinesInVirtualTimeDo(t *testing.T) {
	r := newLiveRig(t)
	check := func(fault Fault, check func(outcome)) {
		t.Helper()
		seen := &rig{Bench: &Bench{shot: r.shoot(fault)}}
		for bay, view := range r.View().Bays {
			seen.breakers[bay].position = view.Position
		}
		check(outcome{t, seen, fault.Feeder, map[string][]time.Duration{}})
	}
	check(Fault{Place: Close, Feeder: Feeder2, Stuck: true}, stuckBreaker(0))
	if lamp := r.read(Feeder2, "Failure lamp"); lamp != "1" {
		t.Errorf("the feeder's lamp is %s", lamp)
	}

	r.devices[Feeder1].Stop()
	r.until(func(v *View) bool { return !v.Bays[Feeder1].Online }, func() {})
	if err := r.Apply(r.ctx, Fault{Place: Busbar}); !errors.Is(err, ErrRelayAway) {
		t.Fatalf("with a relay away: %v", err)
	}
	r.devices[Feeder1].Restart()
	r.download(Incomer, func(p *diagram.Project) { p.Pages[0].Name = "Changed on site" })
	check(Fault{Place: Distant, Feeder: Feeder1}, feederFault(stageDelay))
	if lamp := r.read(Feeder2, "Failure lamp"); lamp != "0" {
		t.Errorf("after a restore the feeder's lamp is %s", lamp)
	}
}
