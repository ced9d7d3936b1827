package link

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func onBench(t *testing.T, test func(*testing.T, *bench)) {
	synctest.Test(t, func(t *testing.T) { test(t, newBench(t, 115200)) })
}

func set(ctx context.Context, c *Client, value string) error {
	readings, err := c.Set(ctx, "", []Assignment{{"PA0", value}})
	if err == nil && (len(readings) != 1 || readings[0].Value != value) {
		return errors.New("took another request's reply for the answer")
	}
	return err
}

func (b *bench) expectApplied(want ...string) {
	b.t.Helper()
	time.Sleep(time.Second)
	if got := b.device.applied(); !slices.Equal(got, want) {
		b.t.Fatalf("the device applied %q, want %q", got, want)
	}
}

// unruly loses frames, and repeats earlier ones ahead of the rest.
func unruly(seed uint64) func([]byte) []byte {
	random := rand.New(rand.NewPCG(seed, 1))
	var earlier [][]byte
	return func(data []byte) []byte {
		earlier = append(earlier, data)
		if random.IntN(5) == 0 {
			return nil
		}
		return slices.Concat(earlier[max(len(earlier)-1-random.IntN(6), 0)], data)
	}
}

func TestEachRequestAppliesOnceDespiteLostAndLateFrames(t *testing.T) {
	for seed := range uint64(10) {
		onBench(t, func(t *testing.T, b *bench) {
			c := b.client()
			b.toDevice.set(unruly(seed))
			b.toTool.set(unruly(seed + 100))
			var want []string
			for i := range 100 {
				want = append(want, strconv.Itoa(i))
				must(t, set(t.Context(), c, want[i]))
			}
			b.expectApplied(want...)
		})
	}
}

func TestEchoIsNotAnAnswer(t *testing.T) {
	onBench(t, func(t *testing.T, b *bench) {
		for _, pair := range [][2]*direction{{b.toDevice, b.toTool}, {b.toTool, b.toDevice}} {
			pair[0].set(func(data []byte) []byte { pair[1].queue <- data; return data })
		}
		c := b.client()
		must(t, set(t.Context(), c, "1"))
		b.expectApplied("1")

		b.powerOff()
		if err := set(t.Context(), c, "2"); !errors.Is(err, ErrUnknown) {
			t.Fatalf("with nothing but its echo: %v", err)
		}
	})
}

func TestNewToolOnTheSameLine(t *testing.T) {
	onBench(t, func(t *testing.T, b *bench) {
		var requests, replies []byte
		b.toDevice.set(func(data []byte) []byte { requests = append(requests, data...); return data })
		b.toTool.set(func(data []byte) []byte { replies = append(replies, data...); return data })
		first := b.client()
		must(t, set(t.Context(), first, "1"))
		_, err := first.Watch(t.Context(), "", []string{"BI0.0"})
		must(t, err)
		first.Close()

		// All that the first tool said arrives again, and the second uses the same call numbers.
		b.toTool.set(func(data []byte) []byte { return slices.Concat(replies, data) })
		b.toDevice.set(nil)
		b.toDevice.queue <- requests
		must(t, set(t.Context(), b.client(), "2"))
		b.expectApplied("1", "2")
		if left := b.device.count(0); left != 0 {
			t.Fatalf("%d watches outlived their session", left)
		}
	})
}

func TestRetryDoesNotReachARestartedDevice(t *testing.T) {
	onBench(t, func(t *testing.T, b *bench) {
		c := b.client()
		b.toTool.set(lose)
		failed := make(chan error)
		go func() { failed <- set(t.Context(), c, "1") }()
		time.Sleep(100 * time.Millisecond)
		b.powerOff()
		b.toTool.set(nil)
		b.powerOn()
		if err := <-failed; !errors.Is(err, ErrUnknown) || errors.Is(err, ErrDown) || !strings.Contains(err.Error(), "restarted") {
			t.Fatal(err)
		}
		b.expectApplied("1")
	})
}

func TestRequestHeldUpOnTheWayNeverApplies(t *testing.T) {
	onBench(t, func(t *testing.T, b *bench) {
		c := b.client()
		var held []byte
		b.toDevice.set(func(data []byte) []byte { held = append(held, data...); return nil })
		if err := set(t.Context(), c, "1"); !errors.Is(err, ErrUnknown) {
			t.Fatal(err)
		}
		b.toDevice.set(nil)
		b.toDevice.queue <- held
		if err := set(t.Context(), c, "2"); !errors.Is(err, ErrDown) || errors.Is(err, ErrUnknown) {
			t.Fatal(err)
		}
		b.expectApplied()
		must(t, set(t.Context(), b.client(), "3"))
		b.expectApplied("3")
	})
}

func TestSilentDeviceIsNoticedWithNothingAsked(t *testing.T) {
	onBench(t, func(t *testing.T, b *bench) {
		c := b.client()
		time.Sleep(5 * time.Minute)
		must(t, c.Err())

		b.toTool.set(lose)
		cut := time.Now()
		<-c.Done()
		if took := time.Since(cut); took > 2200*time.Millisecond || !errors.Is(c.Err(), ErrDown) {
			t.Fatalf("after %v of virtual time: %v", took, c.Err())
		}
	})
}

func TestAbandonedCallFinishesBeforeTheNext(t *testing.T) {
	onBench(t, func(t *testing.T, b *bench) {
		b.device.delay = 5 * time.Second
		c := b.client()
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		if err := set(ctx, c, "1"); !errors.Is(err, ErrUnknown) {
			t.Fatal(err)
		}
		if err := set(ctx, c, "2"); !errors.Is(err, ErrDown) {
			t.Fatal(err)
		}
		must(t, set(t.Context(), c, "3"))
		b.expectApplied("1", "3")
	})
}

func TestRefusalLeavesTheLinkUp(t *testing.T) {
	onBench(t, func(t *testing.T, b *bench) {
		c := b.client()
		if _, err := c.Set(t.Context(), "", []Assignment{{}}); !Refused(err, CodeBadValue) {
			t.Fatal(err)
		}
		must(t, set(t.Context(), c, "1"))
	})
}

func TestPollAfterAFailedOneGetsEveryValue(t *testing.T) {
	onBench(t, func(t *testing.T, b *bench) {
		watch, err := b.client().Watch(t.Context(), "", []string{"BI0.0"})
		must(t, err)
		expect := func(want int) {
			t.Helper()
			if sample, err := watch.Poll(t.Context()); err != nil || len(sample.Changes) != want {
				t.Fatal(sample, err)
			}
		}
		expect(1)
		expect(0)
		ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
		defer cancel()
		if _, err := watch.Poll(ctx); !errors.Is(err, ErrDown) {
			t.Fatal(err)
		}
		expect(1)
	})
}

func TestOtherVersionIsNamed(t *testing.T) {
	if answer, _ := new(gate).answer(packet{version: version + 1, typ: typeHello}); answer.typ != typeWrongVersion {
		t.Fatal(answer)
	}
	onBench(t, func(t *testing.T, b *bench) {
		b.toTool.set(func([]byte) []byte { return packet{version: 9, typ: typeWrongVersion}.encode() })
		if _, err := b.dial(); err == nil || !strings.Contains(err.Error(), "version 9") {
			t.Fatal(err)
		}
	})
}
