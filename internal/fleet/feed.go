package fleet

import (
	"context"
	"errors"
	"maps"
	"slices"

	"baylogic/internal/link"
)

// feed polls one connection for the names that the viewers want, as a single watch.
// Only its session's goroutine uses it. A method's error ends the connection.
type feed struct {
	session *session
	client  *link.Client
	program string
	watch   *link.Watch // nil while nothing is watched
	names   []string    // of the watch, sorted
}

func (f *feed) readStatus(ctx context.Context) error {
	status, err := f.client.Status(ctx)
	if err != nil {
		return err
	}
	f.session.succeed(f.client, status)
	if status.Program == f.program {
		return nil
	}
	f.program = status.Program
	return f.replaceWatch(ctx, nil, nil)
}

func (f *feed) poll(ctx context.Context) error {
	err := f.followViewers(ctx)
	if err == nil {
		err = f.sample(ctx)
	}
	if !link.Refused(err, link.CodeProgramChanged) {
		return err
	}
	// Any download ends a watch, also a download of the same program.
	f.session.whileCurrent(func(*Device) { f.session.forgetValues() })
	if err := f.replaceWatch(ctx, nil, nil); err != nil {
		return err
	}
	return f.readStatus(ctx)
}

func (f *feed) sample(ctx context.Context) error {
	if f.watch == nil {
		return nil
	}
	sample, err := f.watch.Poll(ctx)
	// A device with no program has no checksum to tie the watch to, so the tie is checked here too.
	if err == nil && f.watch.Program != f.program {
		return link.Refuse(link.CodeProgramChanged, "the device runs another program")
	}
	readings := make(map[string]reading, len(sample.Changes))
	for _, change := range sample.Changes {
		readings[f.names[change.Index]] = reading{text: change.Value, pulsed: change.Pulsed}
	}
	f.publish(readings)
	return err
}

// followViewers replaces the watch where it no longer fits what the viewers want.
func (f *feed) followViewers(ctx context.Context) error {
	names, changed := f.wanted()
	if !changed || f.covers(names) {
		return nil
	}
	if len(names) == 0 {
		return f.replaceWatch(ctx, nil, nil)
	}
	next, err := f.client.Watch(ctx, f.program, names)
	if link.Refused(err, link.CodeLimit) {
		f.refuseUnwatched(names, err)
		return nil
	}
	if err != nil {
		return err
	}
	// The old watch is read once more after the new one has begun, so that no pulse falls between them.
	lastRead := f.sample(ctx)
	if err := errors.Join(f.replaceWatch(ctx, next, names), lastRead); err != nil {
		return err
	}
	refusals := map[string]reading{}
	for i, watched := range next.Names {
		if watched.Error != "" {
			refusals[names[i]] = reading{text: watched.Error, refused: true}
		}
	}
	f.publish(refusals)
	return nil
}

func (f *feed) wanted() (names []string, changed bool) {
	union := map[string]struct{}{}
	f.session.whileCurrent(func(d *Device) {
		changed, f.session.namesChanged = f.session.namesChanged, false
		for viewer := range d.viewers {
			if changed && viewer.program == f.program {
				maps.Copy(union, viewer.names)
			}
		}
	})
	return slices.Sorted(maps.Keys(union)), changed
}

// covers lets a watch keep some names that are no longer wanted: sending the list again is slow on
// a serial line, and scrolling a drawing changes it all the time.
func (f *feed) covers(names []string) bool {
	return 2*len(names) >= len(f.names) && !slices.ContainsFunc(names, func(name string) bool { return !f.watches(name) })
}

func (f *feed) watches(name string) bool {
	_, found := slices.BinarySearch(f.names, name)
	return found
}

func (f *feed) replaceWatch(ctx context.Context, next *link.Watch, names []string) error {
	old := f.watch
	f.watch, f.names = next, names
	f.session.whileCurrent(func(*Device) {
		maps.DeleteFunc(f.session.latest, func(name string, _ reading) bool { return !f.watches(name) })
	})
	if old == nil {
		return nil
	}
	if err := old.Close(ctx); errors.Is(err, link.ErrDown) {
		return err
	}
	return nil
}

// refuseUnwatched leaves the running watch alone, so a viewer that asks too much costs the others nothing.
func (f *feed) refuseUnwatched(names []string, cause error) {
	refusals := map[string]reading{}
	for _, name := range names {
		if !f.watches(name) {
			refusals[name] = reading{text: cause.Error(), refused: true}
		}
	}
	f.publish(refusals)
}

func (f *feed) publish(readings map[string]reading) {
	if len(readings) == 0 {
		return
	}
	f.session.whileCurrent(func(d *Device) {
		maps.DeleteFunc(readings, func(name string, r reading) bool {
			old, known := f.session.latest[name]
			return known && old == r
		})
		for name, r := range readings {
			r.pulsed = false
			f.session.latest[name] = r
		}
		for viewer := range d.viewers {
			if viewer.program == f.program {
				viewer.noteChanges(readings)
			}
		}
	})
}
