package device

import (
	"cmp"
	"math"
	"reflect"
	"sync/atomic"
	"time"

	"baylogic/devlib"
	"baylogic/vm"
)

const (
	// longestExtension is how much longer further triggers can make a record.
	longestExtension = 10 * time.Second
	// tapeSlack is how far the recorder may fall behind the scan. It covers the catching up after a test set's longest hold.
	tapeSlack = longestLag + time.Second
)

// layout is all that a record's shape depends on. A download that leaves it alone does not interrupt a record.
type layout struct {
	analog, binary []track
	triggers       []string
	frequency      int
	rate           float64
	// before, after and extension count samples.
	before, after, extension uint64
}

type track struct{ name, phase, circuit, unit string }

// tape takes every scan's samples from the scanner to the recorder, which leaves on it what a record may still need.
type tape struct {
	layout
	frames *pipe[frame]
	// words holds the samples of each frame: the analog ones as binary32, then the binary ones, 32 to a word.
	words []uint32
	width int
	// dropped counts the scans since the last frame that found no room.
	dropped atomic.Int64
}

type frame struct {
	at time.Duration
	// trigger is one more than the index of the first trigger that rose, or 0.
	trigger int32
	// missed counts the scans that are missing before this one.
	missed int32
}

func (t *tape) samples(n uint64) []uint32 {
	return t.words[int(n%uint64(len(t.frames.slots)))*t.width:][:t.width]
}

// sampler is a run's part in recording.
type sampler struct {
	tape          *tape // nil where nothing triggers
	triggers      []signal
	channels      []vm.Channel
	numbers, bits []vm.Ref
}

func (r *run) planRecords(recording vm.Recording) {
	if len(recording.Triggers) == 0 {
		return
	}
	const scans = 3_600_000
	rate := scans / r.program.SampleTask().ScanTime(scans).Seconds()
	count := func(d time.Duration) uint64 { return uint64(math.Ceil(d.Seconds()*rate - 1e-6)) }
	l := layout{
		frequency: r.program.Frequency(), rate: rate,
		before: count(recording.Before), after: count(recording.After), extension: count(longestExtension),
	}
	r.triggers, r.channels = r.signalsOf(recording.Triggers), recording.Channels
	for _, trigger := range r.triggers {
		l.triggers = append(l.triggers, cmp.Or(trigger.label, plainName(trigger.ref)))
	}
	for _, channel := range r.channels {
		l.analog = append(l.analog, channelTracks(channel, r.program.Label(channel.Name))...)
	}
	for _, value := range r.signalsOf(recording.Values) {
		t := track{name: cmp.Or(value.label, plainName(value.ref)), circuit: plainName(value.ref)}
		if value.ref.Type == devlib.Bool {
			r.bits, l.binary = append(r.bits, value.ref), append(l.binary, t)
		} else {
			r.numbers, l.analog = append(r.numbers, value.ref), append(l.analog, t)
		}
	}
	size, width := int(l.before+l.after+l.extension+count(tapeSlack))+1, len(l.analog)+(len(l.binary)+31)/32
	r.tape = &tape{layout: l, frames: newPipe[frame](size), words: make([]uint32, size*width), width: width}
}

func channelTracks(channel vm.Channel, label string) []track {
	whole := track{name: cmp.Or(label, channel.Name), circuit: channel.Name, unit: map[byte]string{'I': "A", 'U': "V"}[channel.Name[0]]}
	if channel.Phases == 1 {
		return []track{whole}
	}
	var tracks []track
	for _, phase := range []string{"A", "B", "C"} {
		tracks = append(tracks, track{whole.name + " " + phase, phase, whole.circuit, whole.unit})
	}
	return tracks
}

// inheritTape lets the run go on with its predecessor's tape, where that fits.
func (r *run) inheritTape(old *run) {
	if r.tape != nil && old.tape != nil && reflect.DeepEqual(r.tape.layout, old.tape.layout) {
		r.tape = old.tape
	}
}

// sample runs on the scanner, after a scan of the fastest task.
func (s *sampler) sample(machine *vm.Machine, at time.Duration) {
	t := s.tape
	if t == nil {
		return
	}
	f := frame{at: at}
	for i := range s.triggers {
		trigger := &s.triggers[i]
		value := machine.Get(trigger.ref)
		if value.Bool() && !trigger.last.Bool() && f.trigger == 0 {
			f.trigger = int32(i + 1)
		}
		trigger.last = value
	}
	if t.frames.room() == 0 {
		t.dropped.Add(1)
		return
	}
	words := t.samples(t.frames.added.Load())
	for _, channel := range s.channels {
		for phase := range channel.Phases {
			words[0], words = math.Float32bits(machine.LastSample(channel, phase)), words[1:]
		}
	}
	for i := range s.numbers {
		words[0], words = math.Float32bits(machine.Get(s.numbers[i]).Real()), words[1:]
	}
	clear(words)
	for i := range s.bits {
		words[i/32] |= uint32(machine.Get(s.bits[i]).Bits&1) << (i % 32)
	}
	f.missed = int32(min(t.dropped.Swap(0), math.MaxInt32))
	t.frames.put(f)
}
