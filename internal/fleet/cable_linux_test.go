package fleet

import (
	"errors"
	"log/slog"
	"sync"
	"testing"

	"baylogic/devlib"
	"baylogic/internal/device"
	"baylogic/internal/device/devicetest"
	"baylogic/internal/link"
	"baylogic/internal/link/cabletest"
)

func TestAReplacedCableRecoversByItselfAndCarriesNothingOld(t *testing.T) {
	cable := cabletest.New(t)
	port, err := link.Listen(link.Address{Path: cable.DeviceEnd, Baud: link.DefaultBaud})
	must(t, err)
	running, err := device.Open(device.Config{Folder: t.TempDir()})
	must(t, err)
	var serving sync.WaitGroup
	serving.Go(func() { port.Serve(t.Context(), running, devicetest.Key, slog.New(slog.DiscardHandler)) })
	t.Cleanup(func() { serving.Wait(); running.Close() })

	d := newDevice(endpoint{"serial:" + cable.ToolEnd, devicetest.Key}, devlib.Builtin)
	program := install(t, d, follows)
	v := view(t, d, program, "BO0.0")
	await(t, v, output("0"))

	cable.Pull()
	await(t, v, func(n News) bool { return n.State.Link == Down })
	driven := d.Use(t.Context(), func(client *link.Client) error {
		_, err := client.Drive(t.Context(), "", []link.Assignment{{Name: "BI0.0", Value: "1"}})
		return err
	})
	_, downloaded := d.Download(t.Context(), loaded(t, inverts), link.DownloadOptions{})
	if !errors.Is(driven, link.ErrDown) || !errors.Is(downloaded, link.ErrDown) {
		t.Fatal(driven, downloaded)
	}

	cable.Plug()
	await(t, v, output("0"))
	readings, err := clientOf(t, d).Read(t.Context(), []string{"BI0.0"})
	if err != nil || readings[0].Value != "0" || running.Status().Program != program {
		t.Fatalf("something asked for meanwhile was sent: %v, %v", readings, err)
	}
	drive(t, d, "1")
	await(t, v, output("1"))
}
