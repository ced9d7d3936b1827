package link

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"testing/synctest"
	"time"

	"baylogic/internal/devicekey"
)

// record keeps what crosses from now on, a packet an element.
func (d *direction) record() (recorded func() [][]byte) {
	var tape [][]byte
	d.set(func(data []byte) []byte { tape = append(tape, data); return data })
	return func() [][]byte {
		d.mu.Lock()
		defer d.mu.Unlock()
		return slices.Clone(tape)
	}
}

func TestWrongOrMissingKeyIsSaidQuickly(t *testing.T) {
	for _, baud := range []int{9600, 115200} {
		synctest.Test(t, func(t *testing.T) {
			b := newBench(t, baud)
			answers := b.toTool.record()
			b.key = otherKey
			began := time.Now()
			if _, err := b.dial(); !errors.Is(err, ErrWrongKey) || !errors.Is(err, ErrDown) || time.Since(began) > 500*time.Millisecond {
				t.Fatalf("after %v of virtual time: %v", time.Since(began), err)
			}
			for _, p := range decodeAll(answers()...) {
				if len(p.payload) > 0 {
					t.Fatalf("a stranger was told %x", p.payload)
				}
			}
		})
	}
	if _, err := Dial(t.Context(), "serial:"+t.TempDir(), devicekey.Key{}); !errors.Is(err, ErrNoKey) {
		t.Fatal(err)
	}
}

func TestRecordedTrafficShowsNothing(t *testing.T) {
	onBench(t, func(t *testing.T, b *bench) {
		asked, answered := b.toDevice.record(), b.toTool.record()
		for range 2 {
			c := b.client()
			must(t, set(WithUser(t.Context(), "marta"), c, "4711.25"))
			c.Close()
		}
		seen := map[string]bool{}
		for _, p := range decodeAll(slices.Concat(asked(), answered())...) {
			for _, secret := range []string{"4711.25", "marta", "value", string(testKey.Secret()[:8])} {
				if bytes.Contains(p.payload, []byte(secret)) {
					t.Errorf("%q is on the line", secret)
				}
			}
			if start := string(p.payload[:12]); seen[start] && p.typ != typeProof {
				t.Errorf("a packet of type %x begins as an earlier one did", p.typ)
			} else {
				seen[start] = true
			}
		}
		b.expectApplied("4711.25", "4711.25")
	})
}

func TestReplayDoesNothing(t *testing.T) {
	for seed := range uint64(5) {
		onBench(t, func(t *testing.T, b *bench) {
			random := rand.New(rand.NewPCG(seed, 2))
			recorded := b.toDevice.record()
			first := b.client()
			must(t, set(t.Context(), first, "1"))
			must(t, set(t.Context(), first, "2"))
			tape := recorded()
			replay := func() {
				shuffled := slices.Clone(tape)
				random.Shuffle(len(tape), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
				for _, data := range slices.Concat(tape, shuffled) {
					b.toDevice.queue <- data
					time.Sleep(10 * time.Millisecond)
				}
			}
			replay() // into the same session
			must(t, set(t.Context(), first, "3"))
			first.Close()

			second := b.client()
			replay() // into another
			must(t, set(t.Context(), second, "4"))
			second.Close()

			b.powerOff()
			b.powerOn()
			answers := b.toTool.record()
			replay() // into a device whose clock and counters have started again
			if got := decodeAll(answers()...); len(got) == 0 || slices.ContainsFunc(got, func(p packet) bool { return p.typ == typeAnswer }) {
				t.Fatalf("the restarted device answered %v", got)
			}
			b.expectApplied("1", "2", "3", "4")
		})
	}
}

func TestRecordedDeviceIsNotTakenForTheDevice(t *testing.T) {
	onBench(t, func(t *testing.T, b *bench) {
		recorded := b.toTool.record()
		b.client().Close()
		tape := decodeAll(recorded()...)
		b.powerOff()
		b.toDevice.set(func(data []byte) []byte {
			for _, p := range tape {
				p.session = decodeAll(data)[0].session
				b.toTool.queue <- p.encode()
			}
			return nil
		})
		if _, err := b.dial(); !errors.Is(err, ErrDown) {
			t.Fatal(err)
		}
	})
}

// tampering puts two altered copies ahead of every packet. Their checksums are right.
func tampering(seed uint64) func([]byte) []byte {
	random := rand.New(rand.NewPCG(seed, 3))
	return func(data []byte) (out []byte) {
		for range 2 {
			p := decodeAll(data)[0]
			switch choice := random.IntN(8); {
			case choice == 0 || len(p.payload) == 0:
				p.session++
			case choice == 1:
				p.payload = p.payload[:random.IntN(len(p.payload))]
			case choice == 2:
				p.typ ^= packetType(1 + random.IntN(7))
			default:
				p.payload[random.IntN(len(p.payload))] ^= 1 << random.IntN(8)
			}
			out = append(out, p.encode()...)
		}
		return append(out, data...)
	}
}

func TestTamperedPacketsAreNotBelieved(t *testing.T) {
	for seed := range uint64(10) {
		onBench(t, func(t *testing.T, b *bench) {
			b.toDevice.set(tampering(seed))
			b.toTool.set(tampering(seed + 100))
			c := b.client()
			var want []string
			for i := range 50 {
				want = append(want, strconv.Itoa(i))
				must(t, set(t.Context(), c, want[i]))
			}
			b.expectApplied(want...)
		})
	}
}

func TestStrangerOnTheLineDisturbsNoTool(t *testing.T) {
	onBench(t, func(t *testing.T, b *bench) {
		share := newShare().PublicKey().Bytes()
		b.toDevice.set(func(data []byte) []byte {
			session := decodeAll(data)[0].session
			return slices.Concat(greeting(otherKey, typeHello, session, share, nil).encode(),
				greeting(otherKey, typeProof, session+1, share, share).encode(), data)
		})
		b.toTool.set(func(data []byte) (out []byte) {
			for _, typ := range []packetType{typeNoSession, typeFull, typeWrongKey} {
				out = append(out, refusal(typ, decodeAll(data)[0]).encode()...)
			}
			return slices.Concat(out, packet{version: 9, typ: typeWrongVersion}.encode(), data)
		})
		c := b.client()
		watch, err := c.Watch(t.Context(), "", []string{"BI0.0"})
		must(t, err)
		time.Sleep(time.Minute)
		_, err = watch.Poll(t.Context())
		must(t, err)
	})
}

func TestStrangerKeepsNoSessionAlive(t *testing.T) {
	onBench(t, func(t *testing.T, b *bench) {
		recorded := b.toDevice.record()
		c := b.client()
		_, err := c.Watch(t.Context(), "", []string{"BI0.0"})
		must(t, err)
		c.Close()
		for range 4 {
			b.toDevice.queue <- slices.Concat(recorded()...)
			time.Sleep(idleLimit / 3)
		}
		if left := b.device.count(0); left != 0 {
			t.Fatalf("%d watches outlived their tool", left)
		}
	})
}
