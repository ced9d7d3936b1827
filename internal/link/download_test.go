package link

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

// incompressible takes about size bytes on the line.
func incompressible(size int) Package {
	source := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(source)
	return Package{Name: "馈线 1", Source: source, Drawing: true, Code: "LIBRARY generic-ied\n", Identities: map[string]string{"TON[0]": "delay"}}
}

func TestDownloadAndUploadOverNoise(t *testing.T) {
	lines := []struct {
		name  string
		baud  int
		asTCP bool
	}{{"1200", 1200, false}, {"9600", 9600, false}, {"115200", 115200, false}, {"TCP into a serial server", 115200, true}}
	for _, line := range lines {
		for seed := range uint64(5) {
			t.Run(fmt.Sprint(line.name, "/", seed), func(t *testing.T) {
				synctest.Test(t, func(t *testing.T) {
					b := newBench(t, line.baud)
					if line.asTCP {
						b.address = Address{HostPort: "server:1"}
					}
					b.toDevice.set(noisy(seed))
					b.toTool.set(noisy(seed + 100))
					c, sent := b.client(), incompressible(30_000)

					began := time.Now()
					_, err := c.Download(t.Context(), sent, DownloadOptions{})
					must(t, err)
					t.Logf("30 kB in %v", time.Since(began))
					got, err := c.Upload(t.Context())
					must(t, err)
					if !reflect.DeepEqual(got, sent) {
						t.Fatal("the upload differs from the download")
					}
				})
			})
		}
	}
}

func TestDownloadReportsEachStepAndLetsOtherCallsThrough(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := newBench(t, 9600)
		b.device.delay = 10 * time.Second
		c := b.client()

		var reports []Progress
		done := make(chan error, 1)
		go func() {
			_, err := c.Download(t.Context(), incompressible(20_000), DownloadOptions{Progress: func(p Progress) { reports = append(reports, p) }})
			done <- err
		}()
		for len(done) == 0 {
			asked := time.Now()
			_, err := c.Status(t.Context())
			must(t, err)
			if waited := time.Since(asked); waited > time.Second {
				t.Fatalf("a status waited %v of virtual time behind the download", waited)
			}
		}
		must(t, <-done)

		var steps []Step
		for i, report := range reports {
			steps = append(steps, report.Step)
			if i > 0 && report.Bytes < reports[i-1].Bytes || report.Bytes > report.Total {
				t.Fatalf("progress went from %v to %v", reports[i-1], report)
			}
		}
		if steps = slices.Compact(steps); len(reports) < 80 || !slices.Equal(steps, []Step{Sending, Sent, Accepted, Running}) {
			t.Fatalf("%d reports, of %v", len(reports), steps)
		}
	})
}

func TestDamagedPackageIsRefusedOnArrival(t *testing.T) {
	packed, err := incompressible(100).Pack(false)
	must(t, err)
	for i := range packed {
		d := dispatcher{device: &fakeDevice{}}
		damaged := slices.Clone(packed)
		damaged[i]++
		if err := d.receive(damaged); !Refused(err, CodeBadProgram) {
			t.Fatalf("byte %d: %v", i, err)
		}
		if _, err := d.install(InstallOptions{}); err == nil {
			t.Fatalf("byte %d: installed all the same", i)
		}
	}
}

func TestSizeLimits(t *testing.T) {
	if _, err := (Package{Source: make([]byte, maxUnpacked)}).Pack(false); !Refused(err, CodeLimit) {
		t.Errorf("a source over the limit: %v", err)
	}
	if _, err := incompressible(maxBody).Pack(false); !Refused(err, CodeLimit) {
		t.Errorf("a package over the limit: %v", err)
	}
	if _, _, err := decodeMessage(deflate([]byte{opRead | tagDeflated}, 1, make([]byte, maxBody+1))); err == nil {
		t.Error("a message that unpacks past the limit was taken")
	}
	var lane deviceLane
	if lane.receive(frame{call: 2, total: maxMessage + 1, payload: []byte{1}}); lane.request != nil {
		t.Error("a request over the limit was begun")
	}
}

func FuzzRequests(f *testing.F) {
	packed, err := incompressible(10).Pack(false)
	must(f, err)
	f.Add(append([]byte{opSend}, packed...))
	f.Add(deflate([]byte{opWatch | tagDeflated}, 1, []byte(`{"names":["BI0.0"]}`)))
	for op := range opUnwatch + 2 {
		f.Add(append([]byte{op}, `{"id":1,"values":[{"name":"PA0","value":"1"}]}`...))
	}
	f.Fuzz(func(t *testing.T, request []byte) {
		d := dispatcher{device: &fakeDevice{}, serial: true, watches: map[int]Watcher{}}
		if _, err := decodeReply(d.answer(request), nil); err != nil {
			t.Fatal(err)
		}
		if d.sent != nil {
			_, _ = Unpack(d.sent)
		}
	})
}
