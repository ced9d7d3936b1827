package link

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"testing/synctest"
	"time"
)

// pull parts the cable, and gives the way to put it back. What the tool sent meanwhile then arrives
// after all, as it does from an adapter or a serial server with a buffer.
func (b *bench) pull(seed uint64) (replace func()) {
	var held []byte
	b.toDevice.set(func(data []byte) []byte { held = append(held, data...); return nil })
	b.toTool.set(lose)
	return func() {
		b.toDevice.set(noisy(seed))
		b.toTool.set(noisy(seed + 100))
		b.toDevice.queue <- held
	}
}

func TestCablePulledAtAnyPointOfADownload(t *testing.T) {
	for seed := range uint64(20) {
		synctest.Test(t, func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 4))
			b := newBench(t, 9600)
			c, sent := b.client(), incompressible(5000)
			done := make(chan error, 1)
			go func() {
				_, err := c.Download(t.Context(), sent, DownloadOptions{})
				done <- err
			}()
			time.Sleep(time.Duration(random.Int64N(int64(5 * time.Second))))
			replace := b.pull(seed)

			if seed%2 == 0 { // for a moment: the download goes on
				time.Sleep(time.Second)
				replace()
				must(t, <-done)
			} else {
				during := set(t.Context(), c, "asked while nobody knew")
				after := set(t.Context(), c, "asked while down")
				if err := <-done; !errors.Is(err, ErrDown) || during == nil || !errors.Is(after, ErrDown) {
					t.Fatal(err, during, after)
				}
				replace()
				b.expectApplied()
				if packed, _ := b.device.Upload(); packed != nil {
					t.Fatal("a download that failed was installed later")
				}
				c = b.client()
				_, err := c.Download(t.Context(), sent, DownloadOptions{})
				must(t, err)
			}
			if got, err := c.Upload(t.Context()); err != nil || !reflect.DeepEqual(got, sent) {
				t.Fatalf("the upload differs from the download: %v", err)
			}
			b.expectApplied()
		})
	}
}

func TestHandshakeThroughNoise(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := newBench(t, 9600)
		b.toDevice.set(noisy(1))
		b.toTool.set(noisy(2))
		for range 200 {
			c := b.client()
			must(t, set(t.Context(), c, "1"))
			c.Close()
		}
		b.expectApplied(slices.Repeat([]string{"1"}, 200)...)
	})
}
