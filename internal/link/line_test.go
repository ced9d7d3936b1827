package link

import (
	"context"
	"io"
	"log/slog"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
	"time"

	"baylogic/internal/devicekey"
)

var testKey, otherKey = devicekey.New("the right key"), devicekey.New("another key")

// direction is one half of a pretend cable, in virtual time.
type direction struct {
	baud int
	mu   sync.Mutex
	// meddle gives what arrives for what was sent.
	meddle func([]byte) []byte
	queue  chan []byte
}

func (d *direction) set(meddle func([]byte) []byte) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.meddle = meddle
}

func (d *direction) carry(data []byte) {
	if d.baud > 0 {
		time.Sleep(time.Duration(len(data)) * 10 * time.Second / time.Duration(d.baud))
	}
	data = slices.Clone(data)
	d.mu.Lock()
	if d.meddle != nil {
		data = d.meddle(data)
	}
	d.mu.Unlock()
	d.queue <- data
}

func lose([]byte) []byte { return nil }

// noisy damages, drops or doubles one byte in 1,000.
func noisy(seed uint64) func([]byte) []byte {
	random := rand.New(rand.NewPCG(seed, 0))
	return func(data []byte) (out []byte) {
		for _, b := range data {
			switch random.IntN(3000) {
			case 0:
				out = append(out, b^byte(1+random.IntN(255)))
			case 1:
			case 2:
				out = append(out, b, b)
			default:
				out = append(out, b)
			}
		}
		return out
	}
}

// plug is one opening of an end of the cable. The cable outlives it, as a serial line does.
type plug struct {
	in, out *direction
	unread  []byte
	closed  chan struct{}
}

func (p *plug) Read(buffer []byte) (int, error) {
	for len(p.unread) == 0 {
		select {
		case p.unread = <-p.in.queue:
		case <-p.closed:
			return 0, io.EOF
		}
	}
	n := copy(buffer, p.unread)
	p.unread = p.unread[n:]
	return n, nil
}

func (p *plug) Write(data []byte) (int, error) { p.out.carry(data); return len(data), nil }
func (p *plug) Close() error                   { close(p.closed); return nil }

// bench is a pretend device on a cable. It belongs inside a synctest bubble.
type bench struct {
	t                *testing.T
	address          Address
	key              devicekey.Key // the tool's
	toDevice, toTool *direction
	device           *fakeDevice
	powerOff         func()
}

func newBench(t *testing.T, baud int) *bench {
	b := &bench{t: t, key: testKey, address: Address{Path: "cable", Baud: baud}, device: &fakeDevice{}}
	b.toDevice = &direction{baud: baud, queue: make(chan []byte, 4096)}
	b.toTool = &direction{baud: baud, queue: make(chan []byte, 4096)}
	b.powerOn()
	t.Cleanup(func() {
		b.powerOff()
		time.Sleep(time.Minute) // for the bytes still on the cable
	})
	return b
}

func (b *bench) powerOn() {
	ctx, cancel := context.WithCancel(context.Background())
	var serving sync.WaitGroup
	serving.Go(func() {
		s := service{device: b.device, key: testKey, log: slog.New(slog.DiscardHandler)}
		_ = s.serve(ctx, &plug{in: b.toDevice, out: b.toTool, closed: make(chan struct{})}, "cable", nil)
	})
	b.powerOff = func() { cancel(); serving.Wait() }
}

func (b *bench) dial() (*Client, error) {
	return Connect(b.t.Context(), &plug{in: b.toTool, out: b.toDevice, closed: make(chan struct{})}, b.address, b.key)
}

func (b *bench) client() *Client {
	b.t.Helper()
	c, err := b.dial()
	must(b.t, err)
	b.t.Cleanup(func() { c.Close() })
	return c
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// fakeDevice notes what it is asked to do.
type fakeDevice struct {
	mu      sync.Mutex
	sets    []string
	packed  []byte
	watches int
	delay   time.Duration
}

func (d *fakeDevice) applied() []string {
	d.mu.Lock()
	defer d.mu.Unlock()
	return slices.Clone(d.sets)
}

func (d *fakeDevice) Set(_, _ string, values []Assignment) (readings []Reading, err error) {
	time.Sleep(d.delay)
	d.mu.Lock()
	defer d.mu.Unlock()
	for _, v := range values {
		if v.Name == "" {
			return nil, Refuse(CodeBadValue, "no name")
		}
		d.sets = append(d.sets, v.Value)
		readings = append(readings, Reading{Name: v.Name, Value: v.Value})
	}
	return readings, nil
}

func (d *fakeDevice) Install(_ string, packed []byte, _ InstallOptions) (Installed, error) {
	time.Sleep(d.delay)
	d.mu.Lock()
	defer d.mu.Unlock()
	d.packed = packed
	return Installed{Program: "new"}, nil
}

func (d *fakeDevice) Upload() ([]byte, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.packed, nil
}

func (d *fakeDevice) Watch(_ string, names []string) (Watcher, error) {
	d.count(1)
	return fakeWatcher{d, len(names)}, nil
}

func (d *fakeDevice) count(change int) int {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.watches += change
	return d.watches
}

func (*fakeDevice) Status() Status                                { return Status{Name: "fake"} }
func (*fakeDevice) Confirm(string) error                          { return nil }
func (*fakeDevice) Read([]string) ([]Reading, error)              { return nil, nil }
func (*fakeDevice) Settings() (Settings, error)                   { return Settings{}, nil }
func (*fakeDevice) Drive(string, []Assignment) ([]Reading, error) { return nil, nil }
func (*fakeDevice) Reset(string) error                            { return nil }
func (*fakeDevice) Events(EventsRequest) EventPage                { return EventPage{} }
func (*fakeDevice) Records() []RecordInfo                         { return nil }
func (*fakeDevice) Record(string) ([]byte, error)                 { return nil, nil }

func (*fakeDevice) TestSet(TestSetOptions) (Tester, error) {
	return nil, Refuse(CodeLimit, "no test set")
}

type fakeWatcher struct {
	device *fakeDevice
	names  int
}

func (w fakeWatcher) Describe() (string, []Watched) { return "", make([]Watched, w.names) }
func (w fakeWatcher) Close()                        { w.device.count(-1) }

func (fakeWatcher) Poll(all bool) (sample Sample, err error) {
	if all {
		sample.Changes = []Change{{Value: "1"}}
	}
	return sample, nil
}
