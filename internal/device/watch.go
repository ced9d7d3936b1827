package device

import (
	"errors"
	"slices"

	"baylogic/devlib"
	"baylogic/internal/link"
	"baylogic/vm"
)

// maxExplained bounds the names in one watch that the device looks up in vain, since each costs a search for near names.
const maxExplained = 1000

// watch follows values from scan to scan, so that no change between two polls goes unseen.
type watch struct {
	device  *Device
	run     *run
	names   []link.Watched
	refs    []vm.Ref
	indexes []int // of each ref in names

	live     []trace // the scanner's own
	taken    []trace // live as it stood at the last poll
	reported []devlib.Value
}

// trace is a value, and how often it has changed since the last poll: 0, 1, or 2 for more.
type trace struct {
	value   devlib.Value
	changes uint8
}

// Watch starts comparing the names after every scan.
func (d *Device) Watch(program string, names []string) (link.Watcher, error) {
	if err := checkCount(len(names)); err != nil {
		return nil, err
	}
	r := d.scanner.running.Load()
	if err := r.expect(program); err != nil {
		return nil, err
	}
	w := &watch{device: d, run: r, names: make([]link.Watched, len(names))}
	for i, name := range names {
		ref, err := r.program.Lookup(name)
		if err == nil {
			w.names[i].Type = ref.Type.String()
			w.refs, w.indexes = append(w.refs, ref), append(w.indexes, i)
		} else if w.names[i].Error = err.Error(); i-len(w.refs) >= maxExplained {
			return nil, link.Refuse(link.CodeBadName, "more than %d of the names cannot be watched; the last: %v", maxExplained, err)
		}
	}
	w.live, w.taken, w.reported = make([]trace, len(w.refs)), make([]trace, len(w.refs)), make([]devlib.Value, len(w.refs))
	if err := w.join(); err != nil {
		return nil, err
	}
	// The first comparison was against nothing, and its changes do not count.
	if _, err := w.take(); err != nil {
		w.Close()
		return nil, err
	}
	return w, nil
}

func (w *watch) join() error {
	w.device.watching.Lock()
	defer w.device.watching.Unlock()
	watches := append(slices.Clone(*w.run.watches.Load()), w)
	total := 0
	for _, other := range watches {
		total += len(other.refs)
	}
	if total > maxNames {
		return link.Refuse(link.CodeLimit, "the device watches at most %d names for all tools together, and this would make %d", maxNames, total)
	}
	w.run.watches.Store(&watches)
	return nil
}

func (w *watch) Close() {
	w.device.watching.Lock()
	defer w.device.watching.Unlock()
	watches := slices.DeleteFunc(slices.Clone(*w.run.watches.Load()), func(other *watch) bool { return other == w })
	w.run.watches.Store(&watches)
}

func (w *watch) Describe() (string, []link.Watched) { return w.run.checksum, w.names }

// compare runs on the scanner.
func (w *watch) compare() {
	machine := w.run.machine
	for i := range w.refs {
		if value, t := machine.Get(w.refs[i]), &w.live[i]; value != t.value {
			t.value, t.changes = value, min(t.changes+1, 2)
		}
	}
}

// take fills taken after the next scan, and gives that scan's number.
func (w *watch) take() (scans int64, err error) {
	s := w.device.scanner
	err = s.do(&job{run: w.run, after: func() {
		scans = s.meter.scans.Load()
		copy(w.taken, w.live)
		for i := range w.live {
			w.live[i].changes = 0
		}
	}})
	if errors.Is(err, errReplaced) {
		err = link.Refuse(link.CodeProgramChanged, "the device has taken a download since this watch began")
	}
	return scans, err
}

func (w *watch) Poll(all bool) (link.Sample, error) {
	scans, err := w.take()
	if err != nil {
		return link.Sample{}, err
	}
	sample := link.Sample{Scans: scans}
	for i, t := range w.taken {
		same := t.value == w.reported[i]
		pulsed := t.changes > 1 && (same || t.value.Type == devlib.Bool)
		if all || pulsed || !same {
			sample.Changes = append(sample.Changes, link.Change{Index: w.indexes[i], Value: w.refs[i].Format(t.value), Pulsed: pulsed})
		}
		w.reported[i] = t.value
	}
	return sample, nil
}
