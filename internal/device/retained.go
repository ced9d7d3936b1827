package device

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"time"

	"baylogic/devlib"
	"baylogic/internal/safefile"
)

// retainEvery bounds both what a kill can lose and how often the disk is written.
const retainEvery = 100 * time.Millisecond

// retainer keeps the retained cells on disk. They have a file of their own because they change often.
type retainer struct {
	file safefile.File
	// turn is held from sampling to saving, so an older sample never overwrites a newer.
	turn  turn
	epoch string
	saved []devlib.Value
}

type retainedCells struct {
	Epoch string `json:"epoch"`
	// Cells holds the bits of every cell that is not 0.
	Cells map[string]int64 `json:"cells"`
}

func (d *Device) restoreRetained(r *run) error {
	content, notice, err := d.retainer.file.Load()
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case errors.Is(err, safefile.ErrDamaged):
		// A bay with no logic at all is worse than one whose counters start again.
		d.storageAlarm(err.Error() + "; the retained cells start from their first values")
		return nil
	case err != nil:
		return err
	case notice != "":
		d.storageAlarm(notice)
	}
	var stored retainedCells
	if err := json.Unmarshal(content, &stored); err != nil {
		return fmt.Errorf("%s: %w", d.retainer.file.Path, err)
	}
	if stored.Epoch != r.epoch {
		return nil
	}
	d.retainer.epoch = r.epoch
	for _, ref := range r.retained {
		value := devlib.Value{Type: ref.Type, Bits: stored.Cells[plainName(ref)]}
		r.machine.Set(ref, value)
		d.retainer.saved = append(d.retainer.saved, value)
	}
	return nil
}

func (d *Device) keepRetaining() {
	ticker := time.NewTicker(retainEvery)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			d.retain()
		case <-d.closing:
			return
		}
	}
}

// retain puts the retained cells on disk as they stand after the next scan. A failure raises an alarm.
func (d *Device) retain() {
	d.retainer.turn.take()
	defer d.retainer.turn.give()
	var sampled *run
	var values []devlib.Value
	err := d.onRun(func(r *run) (*job, error) {
		sampled, values = r, make([]devlib.Value, len(r.retained))
		return &job{urgent: true, after: func() { r.gatherRetained(values) }}, nil
	})
	if err != nil {
		return // the device is stopping, and retainLast follows
	}
	if err := d.retainer.save(sampled, values); err != nil {
		d.storageAlarm(err.Error())
	}
}

// retainLast is retain for a scanner that has stopped.
func (d *Device) retainLast() error {
	d.retainer.turn.take()
	defer d.retainer.turn.give()
	r := d.scanner.running.Load()
	values := make([]devlib.Value, len(r.retained))
	r.gatherRetained(values)
	return d.retainer.save(r, values)
}

func (k *retainer) save(r *run, values []devlib.Value) error {
	if r.checksum == "" || r.epoch == k.epoch && slices.Equal(values, k.saved) {
		return nil
	}
	stored := retainedCells{Epoch: r.epoch, Cells: map[string]int64{}}
	for i, value := range values {
		if value.Bits != 0 {
			stored.Cells[plainName(r.retained[i])] = value.Bits
		}
	}
	content, err := json.Marshal(stored)
	if err == nil {
		err = k.file.Save(content)
	}
	if err != nil {
		return fmt.Errorf("cannot write the retained cells: %w", err)
	}
	k.epoch, k.saved = r.epoch, values
	return nil
}
