package device

import (
	"errors"
	"slices"

	"baylogic/internal/link"
	"baylogic/internal/observe"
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
	tracker *observe.Tracker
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
	w.tracker = observe.NewTracker(w.refs)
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
func (w *watch) compare() { w.tracker.Compare(w.run.machine) }

// take sets the values aside after the next scan, and gives that scan's number.
func (w *watch) take() (scans int64, err error) {
	s := w.device.scanner
	err = s.do(&job{run: w.run, after: func() {
		scans = s.meter.scans.Load()
		w.tracker.Take()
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
	sample := link.Sample{Scans: scans, Changes: w.tracker.Report(all)}
	for i, change := range sample.Changes {
		sample.Changes[i].Index = w.indexes[change.Index]
	}
	return sample, nil
}
