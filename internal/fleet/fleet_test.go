package fleet

import (
	"context"
	"errors"
	"maps"
	"slices"
	"testing"
	"time"

	"baylogic/devlib"
	"baylogic/internal/device/devicetest"
	"baylogic/internal/link"
	"baylogic/vm"
)

const (
	follows = "LIBRARY generic-ied TASK fast BI0.0 =BO0.0 END"
	inverts = "LIBRARY generic-ied TASK fast BI0.0 NOT =BO0.0 END"

	// patience only ends a test that has already failed.
	patience = 30 * time.Second
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func loaded(t *testing.T, code string) *Running {
	t.Helper()
	program, err := vm.Load(code, devlib.Builtin)
	must(t, err)
	return &Running{Package: link.Package{Code: code, Source: []byte(code)}, Program: program}
}

func install(t *testing.T, d *Device, code string) (checksum string) {
	t.Helper()
	installed, err := d.Download(t.Context(), loaded(t, code), link.DownloadOptions{})
	must(t, err)
	return installed.Program
}

func start(t *testing.T) (running *devicetest.Device, d *Device, checksum string) {
	t.Helper()
	running = devicetest.Start(t)
	d = newDevice(endpoint{running.Address, devicetest.Key}, devlib.Builtin)
	return running, d, install(t, d, follows)
}

func drive(t *testing.T, d *Device, value string) {
	t.Helper()
	must(t, d.Use(t.Context(), func(client *link.Client) error {
		_, err := client.Drive(t.Context(), "", []link.Assignment{{Name: "BI0.0", Value: value}})
		return err
	}))
}

func view(t *testing.T, d *Device, program string, names ...string) *Viewer {
	v := d.View()
	t.Cleanup(v.Close)
	v.Subscribe(true, program, names)
	return v
}

func await(t *testing.T, v *Viewer, wanted func(News) bool) {
	t.Helper()
	for deadline := time.After(patience); !wanted(v.Take()); {
		select {
		case <-v.Wake():
		case <-deadline:
			t.Fatal("the news never came")
		}
	}
}

func output(value string) func(News) bool {
	return func(n News) bool { return n.Values["BO0.0"] == value }
}

func clientOf(t *testing.T, d *Device) (client *link.Client) {
	t.Helper()
	must(t, d.Use(t.Context(), func(c *link.Client) error { client = c; return nil }))
	return client
}

func TestOneLinkIsSharedAndClosedByItsLastHolder(t *testing.T) {
	_, d, program := start(t)
	if clientOf(t, d).Err() == nil {
		t.Fatal("the link stays open after a lone request")
	}
	first, second := view(t, d, program), view(t, d, program)
	client := clientOf(t, d)
	first.Close()
	if clientOf(t, d) != client || client.Err() != nil {
		t.Fatal("the link did not outlast the first viewer")
	}
	second.Subscribe(false, program, nil)
	if state := second.Take().State.Link; client.Err() == nil || state != Idle {
		t.Fatalf("the link is %s with nobody holding it", state)
	}
}

func TestValuesResumeAfterALostLink(t *testing.T) {
	running, d, program := start(t)
	v := view(t, d, program, "BO0.0")
	drive(t, d, "1")
	await(t, v, output("1"))
	running.Stop()
	await(t, v, func(n News) bool { return n.State.Link == Down && n.State.Cause != "" && n.State.Status == nil })
	if late := view(t, d, program, "BO0.0").Take(); len(late.Values) > 0 {
		t.Fatalf("a new viewer is given old values: %v", late.Values)
	}
	err := d.Use(t.Context(), func(*link.Client) error { return errors.New("ran with no link") })
	if !errors.Is(err, link.ErrDown) {
		t.Fatal(err)
	}
	running.Restart()
	await(t, v, output("0"))
}

func TestValuesBelongToOneProgram(t *testing.T) {
	_, d, program := start(t)
	old, next := view(t, d, program, "BO0.0"), view(t, d, loaded(t, inverts).Program.Checksum(), "BO0.0")
	await(t, old, output("0"))
	if early := next.Take(); len(early.Values) > 0 {
		t.Fatalf("values for a program that does not run: %v", early.Values)
	}
	checksum := install(t, d, inverts)
	await(t, next, output("1"))
	if news := old.Take(); len(news.Values) > 0 || news.State.Status.Program != checksum {
		t.Fatalf("the old program's viewer is given %+v", news)
	}
	// A download of the running program ends the device's watch as well.
	install(t, d, inverts)
	drive(t, d, "1")
	await(t, next, output("0"))
}

func TestAStalledViewerHoldsUpNobodyAndStillLearnsOfThePulse(t *testing.T) {
	_, d, program := start(t)
	stalled, quick := view(t, d, program, "BO0.0"), view(t, d, program, "BO0.0")
	await(t, stalled, output("0"))
	for _, value := range []string{"1", "0", "1", "0"} {
		drive(t, d, value)
		await(t, quick, output(value))
	}
	news := stalled.Take()
	if !maps.Equal(news.Values, map[string]string{"BO0.0": "0"}) || !slices.Equal(news.Pulsed, []string{"BO0.0"}) {
		t.Fatalf("the stalled viewer is given %+v", news)
	}
}

func TestASingleChangeIsNoPulse(t *testing.T) {
	_, d, program := start(t)
	slow, quick := view(t, d, program, "BO0.0"), view(t, d, program, "BO0.0")
	await(t, slow, output("0"))
	slow.Subscribe(true, program, []string{"BO0.0"})
	drive(t, d, "1")
	await(t, quick, output("1"))
	if news := slow.Take(); news.Values["BO0.0"] != "1" || len(news.Pulsed) > 0 {
		t.Fatalf("the slow viewer is given %+v", news)
	}
}

func TestASecondDownloadIsRefusedRatherThanQueued(t *testing.T) {
	_, d, _ := start(t)
	var second error
	installed, err := d.Download(t.Context(), loaded(t, inverts), link.DownloadOptions{Progress: func(p link.Progress) {
		if p.Step == link.Sent {
			_, second = d.Download(context.Background(), loaded(t, follows), link.DownloadOptions{})
		}
	}})
	must(t, err)
	if !errors.Is(second, ErrBusy) || installed.Program != loaded(t, inverts).Program.Checksum() {
		t.Fatalf("the second download gave %v", second)
	}
}
