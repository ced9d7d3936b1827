package device

import (
	"fmt"
	"math/rand/v2"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/internal/observe"
	"baylogic/internal/scanclock"
	"baylogic/vm"
)

func TestScansAt1200HzWithNoProgram(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		time.Sleep(10*time.Second - 1)
		if s := r.Status(); s.Scans != 12000 || s.Overruns != 0 || s.Program != "" {
			t.Fatalf("%+v", s)
		}
		r.expectAlarms()
		_, err := r.Upload()
		refused(t, err, link.CodeNoProgram, "no program")
	})
}

func TestMissedScansAreRunAndCounted(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.clock.stall.Store(int64(500*time.Millisecond + 400*time.Microsecond))
		time.Sleep(time.Second - 1)
		if s := r.Status(); s.Scans != 1200 || s.Overruns != 600 {
			t.Fatalf("%+v", s)
		}
		r.expectAlarms("fell 500ms behind")
		must(t, r.Reset(""))
		r.expectAlarms()
	})
}

func TestQuickInputChangesEachGetAScan(t *testing.T) {
	onRig(t, func(_ *testing.T, r *rig) {
		r.download(timerProgram)
		r.clock.stall.Store(int64(time.Second))
		time.Sleep(time.Millisecond)
		// More than the queue holds would lose their order while they wait for room.
		var drivers sync.WaitGroup
		for i := range queueSize - 10 {
			drivers.Go(func() { r.drive(fmt.Sprint("BI0.1=", 1-i%2)) })
			synctest.Wait()
		}
		drivers.Wait()
		r.expect("CTU[0].CV=123 BI0.1=0")
	})
}

func TestMoreJobsThanTheQueueHolds(t *testing.T) {
	onRig(t, func(_ *testing.T, r *rig) {
		r.clock.stall.Store(int64(10 * time.Millisecond))
		var drivers sync.WaitGroup
		for i := range 2 * queueSize {
			drivers.Go(func() { r.drive(fmt.Sprintf("%s%d.%d=1", []string{"BI", "GOIN"}[i/256], i%256/32, i%32)) })
		}
		drivers.Wait()
		for word := range 8 {
			r.expect(fmt.Sprintf("BI%d=-1 GOIN%[1]d=-1", word))
		}
	})
}

// The sums hold a trace of every scan, so one input in the wrong scan shows at the end.
const tracingProgram = `LIBRARY generic-ied
TASK fast
  BI0.0 5ms TON[0] =BO0.0 END
  BI0.1 7ms TP[0] =BO0.1 END
  I0 31 MUL(2) BI0 BO0 ADD(3) =I0 END
TASK slow
  I1 31 MUL(2) BI0 BO0 ADD(3) =I1 END
`

func TestAgreesWithAPlainMachineThroughStalls(t *testing.T) {
	for seed := range uint64(5) {
		synctest.Test(t, func(t *testing.T) {
			folder := t.TempDir()
			first := openRig(t, folder)
			first.download(tracingProgram)
			first.stop()
			r := openRig(t, folder)

			program, err := vm.Load(tracingProgram, devlib.Builtin)
			must(t, err)
			plain := vm.NewMachine(program)
			random := rand.New(rand.NewPCG(seed, 0))
			var drivers sync.WaitGroup
			for range 200 {
				time.Sleep(time.Millisecond + time.Duration(random.Int64N(int64(10*time.Millisecond))))
				if random.IntN(10) == 0 {
					r.clock.stall.Store(random.Int64N(int64(100 * time.Millisecond)))
				}
				for plain.Next() < r.clock.Now() {
					plain.Scan()
				}
				word := fmt.Sprint(random.IntN(4))
				ref, value, err := program.ParseInput("BI0", word)
				must(t, err)
				plain.Set(ref, value)
				drivers.Go(func() { r.drive("BI0=" + word) })
			}
			drivers.Wait()

			watch, err := r.Watch("", []string{"I0", "I1"})
			must(t, err)
			sample, err := watch.Poll(true)
			must(t, err)
			for plain.Scans() < sample.Scans {
				plain.Scan()
			}
			for i, name := range []string{"I0", "I1"} {
				ref, err := program.Lookup(name)
				must(t, err)
				if want := plain.Get(ref).String(); sample.Changes[i].Value != want || want == "0" || r.Status().Overruns == 0 {
					t.Fatalf("seed %d: %s is %s on the device and %s in the machine", seed, name, sample.Changes[i].Value, want)
				}
			}
		})
	}
}

// freeClock is always on time, however long the scans take.
type freeClock struct {
	scanclock.Clock
	now time.Duration
}

func (c *freeClock) Now() time.Duration         { return c.now }
func (c *freeClock) SleepUntil(t time.Duration) { c.now = t }

func TestScanningAllocatesNothing(t *testing.T) {
	library, err := devlib.Builtin(devlib.DefaultName)
	must(t, err)
	packed, err := link.Package{Code: recordingProgram + "LED0.0 NOT =LED0.0 END"}.Pack(false)
	must(t, err)
	d := &Device{library: library}
	r, err := d.load(packed)
	must(t, err)
	s := newScanner(new(freeClock), library, r)

	w, err := prepareWrite(r, "", pairs("BI0.0=1"), r.program.ParseInput)
	must(t, err)
	r.watches.Store(&[]*watch{{run: r, refs: r.retained, tracker: observe.NewTracker(r.retained)}})
	handover, carry := vm.NewHandover(r.program, r.program, nil, nil), carrySignals(r, r)
	jobs := []*job{w.job(), {run: r, before: func() { handover.Apply(r.machine, r.machine); carry(); s.swap(r) }}}
	feed := newTestFeed(r, r.bits)
	feed.allow(0, false, 0)
	r.testFeed.Store(feed)
	states := make([]timedState, 1001)
	allocations := testing.AllocsPerRun(1000, func() {
		states[0].assignments = w.assignments
		feed.states.put(&states[0])
		states = states[1:]
		for _, j := range jobs {
			s.queue.add(j, s.clock.Now)
		}
		s.scan()
	})
	if allocations != 0 || s.queue.done.Load() < 2000 || s.events.length() < 1000 || r.tape.frames.length() < 1000 {
		t.Fatalf("%v allocations for each scan, over %d jobs", allocations, s.queue.done.Load())
	}
}

func TestResetClearsTheArithmeticAlarm(t *testing.T) {
	onRig(t, func(t *testing.T, r *rig) {
		r.download("LIBRARY generic-ied TASK fast 1.0 AI0 DIV =AO0 END")
		r.drive("AI0=2")
		r.expect("ALM0.0=1 AO0=0.5")
		r.expectAlarms("divided by zero")
		must(t, r.Reset(""))
		r.expect("ALM0.0=0")
		r.expectAlarms()
	})
}
